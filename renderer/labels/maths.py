"""LaTeX formulas as outlines, set by ziamath in the STIX Two font that comes with it.

ziamath goes by way of MathML, and draws something for almost any input. So the source is checked first and the
MathML next, and whatever would come out wrong is refused.
"""

import re
import unicodedata
import warnings
from functools import lru_cache
from itertools import accumulate
from xml.etree.ElementTree import Element, fromstring

import numpy as np

from ...drawings.colours import Colour, parse_colour
from ..scene import Formula, Outline, polygons, rectangle

SIZE = 24.0  # ziamath's own, which suits the few lengths that it does not scale
OWN_COLOUR = "currentColor"
MALFORMED = "it is not well-formed LaTeX"
ENVIRONMENTS = re.compile(r"[pbBvV]?matrix|smallmatrix|array|cases|aligned|split")

# Alphabets that ziamath passes over, by their names in MathML and in Unicode; and letters that it leaves upright.
ALPHABETS = {"sans-serif": "SANS-SERIF", "monospace": "MONOSPACE", "double-struck": "DOUBLE-STRUCK"}
ITALICS = dict(zip("ϵϑϰϕϱϖ", "𝜖𝜗𝜘𝜙𝜚𝜛", strict=True))
OPERATORS = {sign: {"stretchy": "false"} for sign in "∑∏∐∫∬∭∮⋃⋂⋁⋀⨁⨂"} | {
    ",": {"rspace": "thinmathspace"},
    "mod": {"lspace": "thickmathspace", "rspace": "thickmathspace"},
}
DISPLAYED_BINOMIAL = "2.047em"  # the height that latex2mathml gives its brackets, even within a line
SPACED = "⊕⊗⊙×∘∪∩∧∨+−⋅=<>≤≥≡≈≅∼≺⪯⊢⊨→←↔⇒⟶↦"  # operators that keep their space when they carry a script


class CannotSet(Exception):
    """Its message is the reason."""


@lru_cache(maxsize=4096)
def set_formula(source: str) -> Formula:
    """`source` is what stands between the dollar signs."""
    _check_syntax(source)
    with warnings.catch_warnings(action="ignore"):  # of its own use of deprecated functions
        import ziamath
        from ziamath.tex import tex2mml

    config = ziamath.config
    settings = config.svg2, config.precision, config.math.color
    config.svg2, config.precision, config.math.color = False, 3, OWN_COLOUR
    try:
        with warnings.catch_warnings(action="ignore"):
            # The space keeps ziamath from rewriting \binom, which it gets wrong where braces nest.
            mathml = fromstring(tex2mml(source.replace(r"\binom{", r"\binom {"), inline=True))
            _mend(mathml)
            setting = ziamath.Math(mathml, size=SIZE)
            for character in "".join(mathml.itertext()):
                if unicodedata.category(character)[0] not in "CZ" and not setting.font.glyphindex(character):
                    raise CannotSet(f"the maths font has no {character}")
            return _outlined(setting.drawon(Element("svg")), setting.node.bbox.xmax)
    except CannotSet:
        raise
    except Exception:  # the two libraries have no common kind of error
        raise CannotSet(MALFORMED) from None
    finally:
        config.svg2, config.precision, config.math.color = settings


def _check_syntax(source: str) -> None:
    """Mistakes that would stop TeX, but that latex2mathml passes over."""
    bare = re.sub(r"\\[^A-Za-z]", "", source)
    depths = [0, *accumulate(1 if brace == "{" else -1 for brace in re.findall("[{}]", bare))]
    if min(depths) < 0 or depths[-1] or re.search("[%#]", bare) or ("&" in bare and r"\begin" not in bare):
        raise CannotSet(MALFORMED)
    opened, closed = (re.findall(rf"\\{word}\s*{{(.*?)}}", bare) for word in ("begin", "end"))
    if sorted(opened) != sorted(closed):
        raise CannotSet(MALFORMED)
    for name in opened:
        if not ENVIRONMENTS.fullmatch(name):
            raise CannotSet(f"the environment {name} is unknown")


def _mend(mathml: Element) -> None:
    """Bring the MathML nearer to what TeX would set, and refuse commands that were left untranslated."""
    for element in list(mathml.iter()):
        element.tag = element.tag.rpartition("}")[2]
        if command := re.search(r"\\[A-Za-z]+", element.text or ""):
            raise CannotSet(f"{command[0]} is unknown")
        if element.tag == "mrow":
            element[:] = [part for child in element for part in _spaced(child)]
        elif element.tag == "mo":
            element.attrib |= OPERATORS.get(element.text or "", {})
            if element.get("minsize") == DISPLAYED_BINOMIAL:
                element.attrib |= {"minsize": "1.2em", "maxsize": "1.2em"}
        if element.text:
            _mend_letters(element, element.text)


def _mend_letters(element: Element, text: str) -> None:
    variant = element.get("mathvariant")
    if element.tag == "mtext":
        text = re.sub(r"\\([#$%&_{}\s])", r"\1", text)
    if variant in ALPHABETS:
        text = "".join(_in_alphabet(character, ALPHABETS[variant]) for character in text)
    elif variant == "bold":
        element.set("mathvariant", "bold normal")  # or single letters are italic too
    elif variant is None and element.tag == "mi":
        text = ITALICS.get(text, text)
    element.text = text


def _in_alphabet(character: str, alphabet: str) -> str:
    if not (character.isascii() and character.isalnum()):
        return character
    name = unicodedata.name(character).replace("LATIN ", "").replace("LETTER ", "")
    try:
        return unicodedata.lookup(f"MATHEMATICAL {alphabet} {name}")
    except KeyError:  # the letters of the number sets were in Unicode earlier
        return unicodedata.lookup(f"{alphabet} {name}")


def _spaced(element: Element) -> list[Element]:
    """An operator with a script, as in X \\otimes_R Y, would lose the space round it."""
    if not element.tag.endswith(("msub", "msup", "msubsup")) or element[0].text not in tuple(SPACED):
        return [element]
    before, after = (Element("mspace", width="0.22em") for _ in range(2))
    return [before, element, after]


def _outlined(svg: Element, advance: float) -> Formula:
    """From the paths and rules that ziamath draws."""
    inks: dict[Colour | None, list[Outline]] = {}
    for element in svg:
        paint = element.get("stroke") or element.get("fill", OWN_COLOUR)
        parts = list(element) if element.tag == "g" else [element]  # a long arrow or bracket is put together
        inks.setdefault(None if paint == OWN_COLOUR else parse_colour(paint), []).extend(map(_outline, parts))
    points = np.concatenate([part.points for parts in inks.values() for part in parts] or [np.zeros((1, 2))])
    (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
    left = min(left, 0)
    joined = tuple(
        (
            Outline("".join(p.verbs for p in parts), (np.concatenate([p.points for p in parts]) - (left, 0)) / SIZE),
            colour,
        )
        for colour, parts in inks.items()
    )
    return Formula(joined, float(max(right, advance) - left) / SIZE, float(-top) / SIZE, float(bottom) / SIZE)


def _outline(element: Element) -> Outline:
    if element.tag == "path" and "stroke" not in element.attrib:
        return _glyph(element.attrib["d"])
    if element.tag != "rect":
        raise CannotSet("it strikes something out or rings it")
    x, y, width, height = (float(element.attrib[key]) for key in ("x", "y", "width", "height"))
    low, high, rim = np.array([x, y]), np.array([x + width, y + height]), float(element.get("stroke-width", 0)) / 2
    if not rim:
        return rectangle(low, high)
    # A frame: the inner rectangle runs the other way round, and so is a hole.
    return polygons([rectangle(low - rim, high + rim).points, rectangle(low + rim, high - rim).points[::-1]])


def _glyph(path: str) -> Outline:
    verbs, points = "", list[np.ndarray]()
    for verb, numbers in re.findall("([MLQCZ])([^MLQCZ]*)", path):
        given = list(np.array(numbers.replace(",", " ").split(), float).reshape(-1, 2))
        if verb == "Q":  # the same curve as a cubic
            verb, given = "C", [(points[-1] + 2 * given[0]) / 3, (given[1] + 2 * given[0]) / 3, given[1]]
        verbs += verb
        points += given
    return Outline(verbs, np.array(points))
