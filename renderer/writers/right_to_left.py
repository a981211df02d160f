"""Right-to-left text for writers that set characters one by one from the left."""

import re
import unicodedata

# Arabic letters that have no joined forms in Unicode, vowel points, and the scripts from Syriac to Mongolian whose
# letters change shape or place. Thai and Lao are legible without.
_NEEDS_SHAPING = re.compile(
    "[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u0620-\u063f\u0641-\u065f\u066e-\u06d3\u0700-\u0dff\u0f00-\u109f\u1780-\u18af]"
)


def has_right_to_left(text: str) -> bool:
    return not text.isascii() and any(unicodedata.bidirectional(character) in ("R", "AL") for character in text)


def starts_right_to_left(text: str) -> bool:
    """Whether its first letter does, which gives the whole line its direction."""
    kinds = (unicodedata.bidirectional(character) for character in text)
    return next((kind != "L" for kind in kinds if kind in ("L", "R", "AL")), False)


def from_the_left(text: str) -> str:
    """The characters in the order that they are seen, with Arabic letters in their joined forms."""
    if not has_right_to_left(text):
        return text
    from arabic_reshaper import ArabicReshaper
    from bidi.algorithm import get_display

    joined = ArabicReshaper({"delete_harakat": False}).reshape(text) if re.search("[\u0600-\u06ff]", text) else text
    return get_display(re.sub("[\u2066-\u2069]", "", joined))  # it stops at the marks that isolate a phrase


def needs_shaping(shown: str) -> bool:
    """Whether what `from_the_left` gave is still not right when set character by character."""
    return bool(_NEEDS_SHAPING.search(shown))
