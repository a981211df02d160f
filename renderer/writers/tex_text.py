"""Users' text as LaTeX that prints it as typed."""

import re
import unicodedata

from ..labels.lines import FORMULA
from ..labels.maths import MALFORMED
from ..scene import Run
from .numbers import number

_COMMANDS = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho varsigma sigma tau"
    " upsilon varphi chi psi omega epsilon phi Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega"
    " leq geq neq approx equiv infty in subset subseteq cup cap emptyset wedge vee neg forall exists"
    " rightarrow leftarrow leftrightarrow Rightarrow times cdot pm ell partial oplus otimes top bot"
)
_CHARACTERS = "αβγδεζηθικλμνξπρςστυφχψωϵϕΓΔΘΛΞΠΣΥΦΨΩ≤≥≠≈≡∞∈⊂⊆∪∩∅∧∨¬∀∃→←↔⇒×·±ℓ∂⊕⊗⊤⊥"
SYMBOLS = dict(zip(_COMMANDS.split(), _CHARACTERS, strict=True))
SCRIPTS = {
    "_": dict(zip("0123456789+-ijkn", "₀₁₂₃₄₅₆₇₈₉₊₋ᵢⱼₖₙ", strict=True)),
    "^": dict(zip("0123456789+-in", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ⁱⁿ", strict=True)),
}

_ESCAPES = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    '"': r"{\fontencoding{T1}\selectfont\textquotedbl}",
    "[": "{[}",  # or a table would take it for an argument of the \\ before it
    "*": "{*}",
    "\N{MINUS SIGN}": r"\ensuremath{-}",
}
_ESCAPES |= {character: rf"\ensuremath{{\{name}}}" for name, character in SYMBOLS.items()}
_ESCAPES |= {c: rf"\ensuremath{{{mark}{{{plain}}}}}" for mark, table in SCRIPTS.items() for plain, c in table.items()}
_ONLY_IN_T1 = "ĄąĘęĮįŲųÐðÞþĐđŊŋ«»‹›„‚"
_IN_EVERY_FONT = re.compile(
    "[\x20-\x7e\xa0-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014c-\u0165\u0168-\u017e–—‘’“”…€ȘșȚț]"
)


def is_foreign(character: str) -> bool:
    """Whether pdfLaTeX needs a package of the author's choosing for it."""
    if script := _script(character):
        return is_foreign(script[1])
    return not (character in _ESCAPES or character in _ONLY_IN_T1 or _IN_EVERY_FONT.match(character))


def escape(text: str) -> str:
    tex = "".join(map(_character, unicodedata.normalize("NFC", text)))
    tex = re.sub(r"([-,])(?=\1)", r"\1{}", tex)  # no ligatures
    return re.sub(r"(?<= ) |^ ", r"\\ ", tex)


def is_maths(run: Run) -> bool:
    """TeX knows more than our own setter, so it gets every formula that would not stop it."""
    return bool(run.formula or run.fault) and run.fault != MALFORMED


def escape_run(run: Run, size: float) -> str:
    """`size` is the line's, in points."""
    if is_maths(run) and (found := FORMULA.fullmatch(run.text)):
        tex = f"${''.join(map(_in_maths, found[2]))}$"
    else:
        tex = escape(run.text)
    if run.size == 1:
        return tex
    smaller = number(run.size * size)
    return rf"\raisebox{{{number(run.rise * size)}bp}}{{\fontsize{{{smaller}}}{{{smaller}}}\selectfont{{}}{tex}}}"


def _in_maths(character: str) -> str:
    return character if character.isascii() else _ESCAPES.get(character, rf"\text{{{_character(character)}}}")


def _script(character: str) -> tuple[str, str] | None:
    """For a lowered or raised character that the tables lack: "sub" or "super", and the plain character."""
    found = re.fullmatch(r"<(sub|super)> (\w+)", unicodedata.decomposition(character))
    known = character in _ESCAPES or _IN_EVERY_FONT.match(character)
    return (found[1], chr(int(found[2], 16))) if found and not known else None


def _character(character: str) -> str:
    if script := _script(character):
        return rf"\text{script[0]}script{{{_character(script[1])}}}"
    if character in _ONLY_IN_T1:
        return rf"{{\fontencoding{{T1}}\selectfont {character}}}"
    if is_foreign(character):
        # LuaLaTeX and XeLaTeX take anything; pdfLaTeX shows a question mark where it would have stopped.
        known = rf"\ifcsname u8:\detokenize{{{character}}}\endcsname {character}\else?\fi"
        return rf"{{\ifdefined\Umathcode {character}\else{known}\fi}}"
    return _ESCAPES.get(character, character)
