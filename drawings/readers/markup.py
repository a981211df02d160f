"""Labels written in HTML, as the plain text of a `Label` with its sub- and superscripts."""

import html
import re
import unicodedata
from functools import cache

from ..builder import Builder
from ..looks import SCRIPT_END, SUBSCRIPT, SUPERSCRIPT

_SCRIPT_BLOCKS = ((0x2070, 0x209C), (0xB2, 0xB3), (0xB9, 0xB9), (0x2B0, 0x2E4), (0x1D2C, 0x1DBF), (0x2C7C, 0x2C7D))
_TAGS_READ = {"html", "head", "body", "center", "br", "p", "div", "span", "sub", "sup"}


@cache
def _script_characters(marker: str) -> dict[str, str]:
    """Unicode's lowered or raised form of each character that has one."""
    kind, found = "<sub>" if marker == SUBSCRIPT else "<super>", dict[str, str]()
    for first, last in _SCRIPT_BLOCKS:
        for script in map(chr, range(first, last + 1)):
            match unicodedata.decomposition(script).split():
                case [tag, code] if tag == kind:
                    found.setdefault(chr(int(code, 16)), script)
    return found | {"-": found["\N{MINUS SIGN}"]}


def scripted(text: str, marker: str) -> str:
    """Text as a SUBSCRIPT or SUPERSCRIPT: in Unicode's own characters if it has them all, else between markers."""
    characters = _script_characters(marker)
    if all(character in characters for character in text):
        return "".join(characters[character] for character in text)
    return f"{marker}{text}{SCRIPT_END}"


def is_html(text: str) -> bool:
    """Java programs, such as yEd and Cytoscape, show a label that starts with <html> as HTML."""
    return text.lstrip()[:6].lower() == "<html>"


def from_html(builder: Builder, text: str) -> str:
    """Lines and scripts are kept. Any other markup is noted as left out."""
    text = re.sub(r"(?i)<head>.{0,5000}?</head>|<!--.{0,5000}?-->", "", " ".join(text.split()))
    markers: list[str] = []  # of the scripts that are open
    runs: list[list[str]] = []  # each a marker, or "" on the baseline, and its text
    for closing, name, settings, words in re.findall(r"<(/?)([A-Za-z]\w*+)([^<>]*+)>|([^<]+|<)", text):
        tag = name.lower()
        if tag in ("sub", "sup"):
            markers = markers[:-1] if closing else [*markers, SUBSCRIPT if tag == "sub" else SUPERSCRIPT]
            if len(markers) > 1:
                builder.leave_out("scripts within scripts")
        elif tag == "br" or (closing and re.fullmatch(r"p|div|li|tr|h\d", tag)):
            runs.append(["", "\n"])
        elif closing and tag in ("td", "th"):
            runs.append(["", " "])
        elif words and runs and runs[-1][0] == "".join(markers[:1]):
            runs[-1][1] += words
        elif words:
            runs.append(["".join(markers[:1]), words])
        if tag and not closing and (tag not in _TAGS_READ or re.search(r"(?i)style|color|left|right", settings)):
            builder.leave_out("images" if tag == "img" else "the formatting of HTML labels")
    return "".join(scripted(html.unescape(run), marker) if marker else html.unescape(run) for marker, run in runs)
