"""The note of styling that a reader does not use, so that nothing leaves a picture unmentioned.

Where a format keeps styling apart from data, its reader lists the names that it accounts for, and every other name is
reported: forgetting one gives a needless warning, never a silent loss. Where the two are mixed, as in JSON or a
table, the names in `vocabulary.STYLING` are reported.
"""

import re
from collections.abc import Mapping
from typing import Any

from ..builder import Builder, to_float

# A typeface is the figure's to choose, unless its name stands for emphasis, code or symbols.
_MEANINGFUL_FONT = re.compile("bold|italic|oblique|mono|courier|consol|symbol|dingbat", re.IGNORECASE)
_SWITCHED_OFF = ("", "none", "false", "no", "normal", "null", "{}", "[]")
_IN_WORDS = {
    **dict.fromkeys(("color2", "fill2"), "gradients"),
    **dict.fromkeys(("backgroundColor", "lineColor", "backgroundFill", "backgroundStroke"), "boxes round labels"),
    **dict.fromkeys(("fontStyle", "fontWeight", "font-style", "font-weight"), "bold and italic text"),
    **dict.fromkeys(("rotationAngle", "upX", "upY", "text-rotation"), "the rotation of text"),
}


class Accounted:
    """Names that a reader uses or that change nothing in a picture. `name=a|b` changes nothing with these values."""

    def __init__(self, names: str) -> None:
        pairs = (entry.partition("=") for entry in names.split())
        self.harmless = {name: values.lower().split("|") if values else None for name, _, values in pairs}

    def report_rest(self, builder: Builder, owner: str, settings: Mapping[str, Any]) -> None:
        """Note each of the `owner`'s settings that is not accounted for, unless it is switched off."""
        for name, value in settings.items():
            harmless = self.harmless.get(name, [])
            if harmless is not None and not (is_among(value, harmless) if harmless else is_off(value)):
                builder.leave_out(_IN_WORDS.get(name) or f"{owner} {' '.join(name.split())[:30]}")


def is_among(value: object, words: list[str] | tuple[str, ...]) -> bool:
    number = to_float(value.removesuffix("px") if isinstance(value, str) else value)
    return (f"{number:g}" if number == number else str(value).strip().lower()) in words


def is_off(value: object) -> bool:
    return is_among(value, ("0", "nan", *_SWITCHED_OFF))


def report_font(builder: Builder, name: object) -> None:
    if isinstance(name, str) and _MEANINGFUL_FONT.search(name):
        builder.leave_out("font", name)
