"""The switchboard: which faults are on in this process."""

from .catalogue import FAULTS, Fault

_BY_NAME = {fault.name: fault for fault in FAULTS}
_switches = dict.fromkeys(_BY_NAME, False)


class UnknownFault(Exception):
    """A name that is not in the catalogue. Ignoring it would pass off a correct matcher as a faulty one."""

    def __init__(self, name: str) -> None:
        super().__init__(f"no fault is named {name!r}")


def named(name: str) -> Fault:
    if name not in _BY_NAME:
        raise UnknownFault(name)
    return _BY_NAME[name]


def switch_on(names: list[str]) -> None:
    for name in names:
        _switches[named(name).name] = True


def has(name: str) -> bool:
    try:
        return _switches[name]
    except KeyError:
        raise UnknownFault(name) from None
