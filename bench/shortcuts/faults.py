"""Which fault is on in this process."""

from .catalogue import FAULTS

_switches = {fault.name: False for fault in FAULTS}


def switch_on(name: str) -> None:
    """Every other fault goes off."""
    _switches.update((other, other == name) for other in _switches)


def has(name: str) -> bool:
    return _switches[name]
