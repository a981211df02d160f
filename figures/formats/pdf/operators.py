"""PDF's operators, and the operands that each takes."""

from typing import Any

from .operations import Operation

CLIPPING = {b"W", b"W*"}
BUILDING = {b"m", b"l", b"c", b"v", b"y", b"re", b"h", *CLIPPING}
STROKING = {b"S", b"s", b"B", b"B*", b"b", b"b*"}
FILLING = {b"f", b"F", b"f*", b"B", b"B*", b"b", b"b*"}
TEXT_STYLE = {
    b"Tc": "letter_spacing",
    b"Tw": "word_spacing",
    b"Tz": "percent_width",
    b"TL": "leading",
    b"Ts": "rise",
    b"Tr": "mode",
}

# Operands that do not matter here, or that vary in number, are not listed.
_OPERANDS: dict[str, list[type]] = {
    "h W W* S s B B* b b* f F f* n q Q j M ri i BT ET T* DP EMC BX EX BI ID d0 d1 SC sc SCN scn": [],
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
_SIGNATURES = {operator.encode(): types for operators, types in _OPERANDS.items() for operator in operators.split()}


def checked(step: Operation) -> list[Any] | None:
    """The operands that count, or None if the operator is unknown or lacks them. Viewers ignore any before those."""
    if step.operator == b"BDC":
        return step.operands[-2:] if len(step.operands) >= 2 else None
    types = _SIGNATURES.get(step.operator)
    if not types:
        return types
    values = step.operands[-len(types) :]
    return values if list(map(type, values)) == types else None
