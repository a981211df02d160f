"""PDF's operators, and the operands that each takes."""

from typing import Any

from .operations import Operation

CLIPPING = {b"W", b"W*"}
BUILDING = {b"m", b"l", b"c", b"v", b"y", b"re", b"h", *CLIPPING}
STROKING = {b"S", b"s", b"B", b"B*", b"b", b"b*"}
FILLING = {b"f", b"F", b"f*", b"B", b"B*", b"b", b"b*"}
CLOSING = {b"s", b"b", b"b*"}
TEXT_STYLE = {
    b"Tc": "letter_spacing",
    b"Tw": "word_spacing",
    b"Tz": "percent_width",
    b"TL": "leading",
    b"Ts": "rise",
    b"Tr": "mode",
}

_UNCHECKED = {b"M", b"ID", b"SC", b"sc", b"SCN", b"scn"}  # whatever operands they have are taken
# Operands that do not matter here are not listed.
_TYPES: dict[str, list[type]] = {
    "h W W* S s B B* b b* f F f* n q Q j ri i BT ET T* DP EMC BX EX BI d0 d1": [],
    "w J G g Tc Tw Tz TL Ts Tr": [float],
    "m l Td TD": [float] * 2,
    "RG rg": [float] * 3,
    "v y re K k": [float] * 4,
    "c cm Tm": [float] * 6,
    "gs CS cs sh Do BMC MP": [str],
    "Tj '": [bytes],
    '"': [float, float, bytes],
    "TJ": [list],
    "Tf": [str, float],
    "d": [list, float],
}
OPERANDS = {operator.encode(): types for operators, types in _TYPES.items() for operator in operators.split()}


def checked(step: Operation) -> list[Any] | None:
    """The operands that count, or None if the operator is unknown or lacks them. Viewers ignore any before those."""
    if step.operator == b"BDC":
        return step.operands[-2:] if len(step.operands) >= 2 else None
    if step.operator in _UNCHECKED:
        return step.operands
    types = OPERANDS.get(step.operator)
    if not types:
        return types
    values = step.operands[-len(types) :]
    return values if list(map(type, values)) == types else None
