"""Built-in widths of characters, so that layout is the same whichever fonts are installed."""

import unicodedata
from functools import lru_cache

# Advance widths of the printable ASCII characters in thousandths of the size. Arial and Liberation Sans
# share Helvetica's; Times New Roman and Liberation Serif share those of Times.
_WIDTHS = {
    "sans": (
        "278 278 355 556 556 889 667 222 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 "
        "556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 "
        "667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 222 556 556 500 556 556 278 556 "
        "556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584 "
    ),
    "serif": (
        "250 333 408 500 500 833 778 333 333 333 500 564 250 333 250 278 500 500 500 500 500 500 500 500 "
        "500 500 278 278 564 564 564 444 921 722 667 667 722 611 556 722 722 333 389 722 611 889 722 722 "
        "556 722 667 556 611 722 722 944 722 722 611 333 278 333 469 500 333 444 500 444 500 444 333 500 "
        "500 278 278 500 278 778 500 500 500 500 333 389 278 500 500 722 500 500 444 480 200 480 541 "
    ),
    "mono": "600 " * 95,
}
ASCII = {font: [int(width) / 1000 for width in widths.split()] for font, widths in _WIDTHS.items()}


@lru_cache(maxsize=4096)
def _advance(character: str, font: str) -> float:
    if unicodedata.combining(character):
        return 0.0
    if unicodedata.east_asian_width(character) in "WF":
        return 1.0
    base = unicodedata.normalize("NFD", character)[0]
    if " " <= base <= "~":
        return ASCII[font][ord(base) - 32]
    return {"Ll": 0.6, "Lu": 0.76, "No": 0.42, "Pd": 0.9, "So": 1.0}.get(unicodedata.category(base), 0.7)


def text_width(words: str, font: str = "sans") -> float:
    """In font sizes."""
    return sum(_advance(character, font) for character in words)
