"""Users' text as LaTeX that prints it as typed."""

import re
import unicodedata

from ..labels.maths import FORMULA, SCRIPTS, SYMBOLS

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
    return not (character in _ESCAPES or character in _ONLY_IN_T1 or _IN_EVERY_FONT.match(character))


def escape(text: str) -> str:
    tex = "".join(map(_character, unicodedata.normalize("NFC", text)))
    tex = re.sub(r"([-,])(?=\1)", r"\1{}", tex)  # no ligatures
    return re.sub(r"(?<= ) |^ ", r"\\ ", tex)


def escape_around_maths(text: str) -> str:
    parts = FORMULA.split(text)
    return "".join(f"${part}$" if number % 2 else escape(part.replace(r"\$", "$")) for number, part in enumerate(parts))


def _character(character: str) -> str:
    if character in _ONLY_IN_T1:
        return rf"{{\fontencoding{{T1}}\selectfont {character}}}"
    if is_foreign(character):
        # LuaLaTeX and XeLaTeX take anything; pdfLaTeX shows a question mark where it would have stopped.
        known = rf"\ifcsname u8:\detokenize{{{character}}}\endcsname {character}\else?\fi"
        return rf"{{\ifdefined\Umathcode {character}\else{known}\fi}}"
    return _ESCAPES.get(character, character)
