"""Why there may be no knowing where, or whether, a viewer shows an element.

A clip follows its element through any change of colour or dashes. It is wrong only if the element, or its bridge, moves
or vanishes, and so only that is a doubt.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from ...page import Page
from .basic_shapes import GEOMETRY
from .cascade import Cascade
from .context import Context
from .tree import Node, Tree
from .values import opacity

_ANIMATIONS = ("animate", "set", "animateTransform", "animateMotion")
_TRANSFORMS = ("transform", "translate", "rotate", "scale")
_LENGTHS = frozenset().union(*GEOMETRY.values()) - {"d", "points"}
_MOVING = _LENGTHS.union(
    _TRANSFORMS,
    ("d", "points", "viewBox", "href", "transform-origin", "transform-box", "offset", "offset-path", "offset-distance"),
    ("display", "visibility", "clip-path", "mask", "mask-image"),
)
# Units that depend on the window or on a font's design, and sums that are not worked out.
_UNKNOWN_LENGTH = re.compile(r"[\d.](?:r?ex|r?ch|r?lh|[sld]?v[a-z]+|cq[a-z]+)\b|(?:var|min|max|clamp)\(|\(.*\(")
# Transforms in depth or with sums, and those without a unit, which browsers ignore and other viewers obey.
_UNKNOWN_TRANSFORM = re.compile(
    r"rotate(?:[xy]|3d)|perspective|\([^()]*\(|[\d.](?:r?ex|r?ch|[sld]?v[a-z]+)\b"
    r"|(?:translate|rotate|skew)[xy]?\((?:[^()]*[\s,])?[-+]?[0.]*+[1-9][\d.]*+[\s,)]"
)
_FLAT_TURN = re.compile(r"none|(?:z\s+)?\S+")


class Doubts:
    def __init__(self, tree: Tree, cascade: Cascade) -> None:
        self.tree, self.cascade = tree, cascade
        self._conditional = any(rule.place.condition for rule in cascade.sheets.rules)
        self._restless: dict[Node, bool] = {}
        self._animations: dict[Node | None, list[Node]] = {}
        for node in tree.root.subtree():
            if node.name in _ANIMATIONS:
                self._animations.setdefault(tree.target(node) or node.parent, []).append(node)

    def about(self, node: Node, context: Context) -> str:
        """Empty if there is none. The context is the one inside the element."""
        own = context.style.own
        if self._is_animated(node, own):
            return "it is animated"
        if condition := self._condition(node):
            return f"whether or where it shows depends on {condition}"
        if "systemLanguage" in node.attrib:
            return "whether it shows depends on the viewer's language"
        lengths = [own.get(key) or node.attrib[key] for key in _LENGTHS if key in own or key in node.attrib]
        if context.windowed and node.parent and _follows_window(node, own, lengths):
            return "its place depends on the size of the window"
        if any(map(_UNKNOWN_LENGTH.search, lengths)) or _is_oddly_moved(own):
            return "its place is given in a way that viewers work out differently"
        effects = [effect for name in ("clip-path", "mask", "filter") if (effect := self.tree.linked(own.get(name)))]
        if any(map(self._holds_animation, effects)):
            return "its clip, mask or filter is animated"
        return "a filter moves it" if any(map(_displaces, effects)) else ""

    def has_moving_dashes(self, context: Context) -> bool:
        """Dashes are inherited, so the elements round it count too."""
        at: Context | None = context
        while at and at.node:
            if any(name.startswith("stroke-dash") for name, _ in self._changes(at.node, at.style.own)):
                return True
            at = at.outer
        return False

    def _is_animated(self, node: Node, own: dict[str, str]) -> bool:
        return _unsettle(self._changes(node, own))

    def _changes(self, node: Node, own: dict[str, str]) -> Iterator[tuple[str, str]]:
        """The properties that are animated, with each value that they take."""
        for animation in self._animations.get(node, ()):
            name = "transform" if animation.name == "animateMotion" else animation.get("attributeName")
            for value in ";".join(animation.get(key) for key in ("from", "to", "values")).split(";"):
                yield name.removeprefix("xlink:"), value
        if keyframes := self.cascade.sheets.keyframes:
            for word in re.findall(r"[\w-]+", f"{own.get('animation', '')} {own.get('animation-name', '')}"):
                yield from ((name, value) for name, value, _ in keyframes.get(word, ()))

    def _holds_animation(self, effect: Node) -> bool:
        if effect not in self._restless:
            declared = ((node, self.cascade.declared(node).values) for node in effect.subtree())
            self._restless[effect] = any(self._is_animated(node, own) for node, own in declared)
        return self._restless[effect]

    def _condition(self, node: Node) -> str:
        """An at-rule that moves the element, hides it, or undoes what hid it."""
        rules = self.cascade.rules(node) if self._conditional else []
        given = [*node.attrib.items(), *((name, value) for rule in rules for name, value, _ in rule.declarations)]
        for rule in rules:
            if rule.place.condition:
                own = {name: value for name, value, _ in rule.declarations}
                if _unsettle(pair for pair in given if pair[0] in own) or self._is_animated(node, own):
                    return " ".join(rule.place.condition.split())
        return ""


def settle_doubts(page: Page) -> None:
    """Give each shape its doubt. What befalls all strokes as one leaves their crossings as they are, and is none."""
    stroked = [shape for shape in page.shapes if shape.pen]
    counts = Counter(doubt for shape in stroked for doubt in shape.source.context.doubts)
    shared = {doubt for doubt, count in counts.items() if count >= len(stroked)}
    for shape in page.shapes:
        doubts = shape.source.context.doubts
        causes = [each.cause for each in doubts if each not in shared or each.node is shape.source.node]
        shape.doubt = causes[0] if causes else ""


def _unsettle(changes: Iterable[tuple[str, str]]) -> bool:
    """One of these values of properties moves an element or hides it."""
    return any(
        name in _MOVING
        or (name in ("opacity", "stroke-opacity", "stroke-width") and not opacity(value))
        or (name == "stroke" and value.strip() in ("none", "transparent"))
        for name, value in changes
    )


def _follows_window(node: Node, own: dict[str, str], lengths: list[str]) -> bool:
    if node.name in ("svg", "symbol") and "viewBox" in node.attrib and not node.attrib.keys() >= {"width", "height"}:
        return True
    transforms = [own[name] for name in _TRANSFORMS if name in own]
    origin = own.get("transform-origin", "") if transforms or "transform" in node.attrib else ""
    if own.get("transform-box", "view-box") != "view-box":
        transforms = []  # their percentages are of the element's own box
    elif re.search("%|center|right|bottom", origin):
        return True
    return any("%" in text for text in (*lengths, *transforms))


def _is_oddly_moved(own: dict[str, str]) -> bool:
    return (
        bool(_UNKNOWN_TRANSFORM.search(own.get("transform", "").lower()))
        or any("(" in own.get(name, "") for name in ("translate", "rotate", "scale", "offset", "offset-path"))
        or not _FLAT_TURN.fullmatch(own.get("rotate", "none"))
    )


def _displaces(effect: Node) -> bool:
    """A shadow is offset too, but the element itself is then painted over it."""
    steps = [child.name for child in effect.children if child.name.startswith("fe")]
    return "feDisplacementMap" in steps or steps[-1:] == ["feOffset"]
