"""Cuts bytes into characters, rightly or with one fault. A stray byte is taken for U+FFFD."""

import re
from itertools import accumulate

STRAY = "\ufffd"
TAIL = rb"[\x80-\xbf]"
WELL_FORMED = (rb"[\x00-\x7f]|[\xc2-\xdf]T|\xe0[\xa0-\xbf]T|[\xe1-\xec\xee\xef]TT|\xed[\x80-\x9f]T|"
               rb"\xf0[\x90-\xbf]TT|[\xf1-\xf3]TTT|\xf4[\x80-\x8f]TT")

# What a faulty decoder also takes for one character. T is a continuation byte.
DECODED_ANYWAY = {
    "overlong-pair-is-decoded": rb"[\xc0\xc1]T",
    "overlong-triple-is-decoded": rb"\xe0TT",
    "overlong-four-is-decoded": rb"\xf0TTT",
    "overlong-nul-is-decoded": rb"\xc0\x80",
    "surrogate-is-decoded": rb"\xedTT",
    "last-of-four-is-unchecked": rb"[\xf1-\xf3]TT.|\xf0[\x90-\xbf]T.",
}
ONE_STRAY = {
    "beyond-unicode-is-one-character": rb"\xf4TTT",
    "five-bytes-are-one-character": rb"[\xf8-\xfb]TTTT",
    "surrogate-pair-is-joined": rb"\xed[\xa0-\xaf]T\xed[\xb0-\xbf]T",
    "lead-byte-swallows-neighbour": rb"[\xc2-\xdf].",
    "truncated-sequence-is-one-stray": rb"[\xe1-\xec]T|[\xf1-\xf3]TT?|\xf0[\x90-\xbf]T?",
    "continuation-run-is-one-stray": rb"T+",
}
# Where a faulty decoder believes that the subject ends.
TRUNCATED_END = re.compile(rb"(?:[\xc2-\xf4]|[\xe1-\xec\xf1-\xf3][\x80-\xbf])\Z")


class Text:
    """The characters that the matcher sees, and the bytes that each came from."""

    def __init__(self, units: list[bytes], chars: str, strays: frozenset[int] = frozenset()) -> None:
        self.units = units
        self.chars = chars
        self.strays = strays
        self.offsets = [0, *accumulate(map(len, units))]

    def cut(self, start: int, end: int | None = None) -> bytes:
        return b"".join(self.units[start:end])


def _unchecked(unit: bytes) -> str:
    code = unit[0] & (0x7f >> len(unit))
    for byte in unit[1:]:
        code = code << 6 | byte & 0x3f
    return chr(code)


def from_utf8(data: bytes, fault: str) -> Text:
    if fault == "truncated-end-is-dropped":
        data = TRUNCATED_END.sub(b"", data)
    choices = (WELL_FORMED, DECODED_ANYWAY.get(fault, b"(?!)"), ONE_STRAY.get(fault, b"(?!)"))
    reader = re.compile((b"(%b)|(%b)|%b|." % choices).replace(b"T", TAIL), re.S)
    units: list[bytes] = []
    chars: list[str] = []
    strays = set()
    for found in reader.finditer(data):
        unit = found[0]
        if found.lastindex:
            chars.append(unit.decode() if found[1] else _unchecked(unit))
        elif fault == "stray-ends-subject":
            break
        elif fault == "continuation-joins-wide-character" and unit < b"\xc0" and units and len(units[-1]) > 1:
            units[-1] += unit
            continue
        else:
            strays.add(len(units))
            chars.append(unit.decode("latin-1") if fault == "stray-is-latin-1" else STRAY)
        units.append(STRAY.encode() if fault == "offsets-count-replacement" and not found[1] else unit)
    return Text(units, "".join(chars), frozenset(strays))


def from_bytes(data: bytes, fault: str) -> Text:
    if fault == "nul-ends-subject":
        data = data.partition(b"\0")[0]
    if fault == "byte-ff-is-end-of-file":
        data = data.partition(b"\xff")[0]
    return Text([bytes([byte]) for byte in data], data.decode("latin-1"))
