"""Media queries, as they come out for a still picture at its own size on a light screen."""

import operator
import re

from .values import length

_FEATURES = {"prefers-color-scheme": "light", "prefers-reduced-motion": "no-preference", "hover": "hover"}
_SIGNS = {"<": operator.lt, "<=": operator.le, "=": operator.eq, ">=": operator.ge, ">": operator.gt}


def holds(queries: str, size: tuple[float, float], plain: bool) -> bool:
    """A `plain` reading knows neither ranges, as in (width > 9px), nor `or`."""
    for query in queries.lower().split(","):
        words = re.findall(r"\([^()]*\)|[\w-]+", query)
        either = "or" in words and not plain
        tests = [word for word in words if word not in ("not", "only", "and") and not (either and word == "or")]
        if (any if either else all)(_feature(word, size, plain) for word in tests) != (words[:1] == ["not"]):
            return True
    return False


def varies(queries: str) -> bool:
    """They may come out differently on another screen."""
    return {"", "all", "screen", "only screen"}.isdisjoint(query.strip() for query in queries.lower().split(","))


def _feature(word: str, size: tuple[float, float], plain: bool) -> bool:
    name, _, value = (part.strip() for part in word.strip("()").partition(":"))
    if name in ("min-width", "max-width", "min-height", "max-height"):
        actual, bound = size[name.endswith("height")], length(value) or 0
        return actual >= bound if name.startswith("min") else actual <= bound
    if not plain and name == "orientation":
        return value == ("landscape" if size[0] > size[1] else "portrait")
    if not plain and len(parts := re.split(r"\s*([<>]=?|=)\s*", name)) > 1:
        sides = [{"width": size[0], "height": size[1]}.get(part, length(part)) for part in parts[::2]]
        steps = zip(sides, parts[1::2], sides[1:], strict=False)
        return all(left is not None and right is not None and _SIGNS[sign](left, right) for left, sign, right in steps)
    return name in ("all", "screen", "color") or _FEATURES.get(name) == value
