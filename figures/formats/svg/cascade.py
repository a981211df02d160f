"""The cascade: what each element declares through attributes, sheets and `style`, and what it then inherits."""

from __future__ import annotations

import re
from copy import copy
from dataclasses import dataclass, field
from typing import NamedTuple

from .declarations import MARKERS, Declaration, declarations, valid
from .sheets import Rule, Sheets
from .tree import Node, Tree
from .values import USUAL_FONT, FontSizes, length

INHERITED = frozenset(
    """fill fill-opacity fill-rule stroke stroke-width stroke-opacity stroke-dasharray stroke-dashoffset stroke-linecap
    stroke-linejoin stroke-miterlimit color visibility clip-rule paint-order shape-rendering pointer-events cursor font
    font-family font-size font-style font-weight font-variant font-stretch letter-spacing word-spacing text-anchor
    text-transform dominant-baseline direction writing-mode white-space""".split()  # noqa: SIM905
).union(MARKERS)
# Properties that are not inherited, with the values that they have where nothing sets them.
INITIAL = {
    "opacity": "1",
    "display": "inline",
    "clip-path": "none",
    "mask": "none",
    "filter": "none",
    "vector-effect": "none",
    "overflow": "visible",
    "mix-blend-mode": "normal",
    "transform-origin": "0 0",
    "stop-color": "black",
    "stop-opacity": "1",
    "alignment-baseline": "auto",
}
_ATTRIBUTES = INHERITED.union(INITIAL) - {"font", "mix-blend-mode"}
_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\((?:[^()]|\([^()]*\))*\))*))?\)")
_FONT_SIZE = re.compile(r"(?:^|\s)([\d.]+(?:[a-z]+|%))")


class Declared(NamedTuple):
    """Elements that declare the same share one of these."""

    values: dict[str, str]
    important: frozenset[str]


@dataclass(eq=False, slots=True)
class Style:
    own: dict[str, str] = field(default_factory=dict)  # what the element itself declares
    values: dict[str, str] = field(default_factory=dict)  # the inherited properties, its own among them
    font: FontSizes = USUAL_FONT
    above_root: bool = True
    children: dict[int, Style] = field(default_factory=dict)

    @property
    def em(self) -> float:
        return self.font.em


class Cascade:
    def __init__(self, tree: Tree, sheets: Sheets) -> None:
        self.sheets = sheets
        self._shared: dict[object, Declared] = {}
        self._matches: dict[Node, tuple[int, ...]] = {}
        if self.sheets.rules:
            for element in self.sheets.wrap(tree.root).iter_subtree():
                self._matches[element.etree_element] = self.sheets.matching(element)

    def assuming(self, condition: str) -> Cascade:
        """The cascade of a viewer for whom this is the one conditional at-rule that holds."""
        other = copy(self)
        other.sheets, other._shared = copy(self.sheets), {}
        other.sheets.rules = [
            Rule(found, place._replace(holds=place.condition == condition) if place.condition else place)
            for found, place in self.sheets.rules
        ]
        return other

    def declared(self, node: Node) -> Declared:
        """Of an element that was read."""
        return self.declared_under(node, self._matches.get(node, ()))

    def rules(self, node: Node) -> list[Rule]:
        """All that select an element that was read, whether or not they hold."""
        return [self.sheets.rules[number] for number in self._matches.get(node, ())]

    def may_declare(self, node: Node) -> set[str]:
        """The properties that an element declares for some viewer."""
        return {each.name for rule in self.rules(node) for each in rule.declarations}.union(self.declared(node).values)

    def style(self, node: Node, parent: Style) -> Style:
        declared = self.declared(node)
        if id(declared) not in parent.children:
            parent.children[id(declared)] = _computed(declared.values, parent)
        return parent.children[id(declared)]

    def style_in_place(self, node: Node) -> Style:
        """Markers, clip paths and gradients inherit from their own ancestors, not from what refers to them."""
        return self.style(node, self.style_in_place(node.parent) if node.parent else Style())

    def declared_under(self, node: Node, rules: tuple[int, ...]) -> Declared:
        """Of any element that these rules select."""
        attributes = tuple([pair for pair in node.attrib.items() if pair[0] in _ATTRIBUTES])
        key = (attributes, rules, node.attrib.get("style", ""))
        if key not in self._shared:
            found = [Declaration(name, value.strip()) for name, value in attributes if valid(name, value.strip())]
            holding = [self.sheets.rules[rule] for rule in rules if self.sheets.rules[rule].place.holds]
            found += [each for rule in holding for each in rule.declarations]
            found += (inline := declarations(key[2]))
            # Among important declarations, the layers rank the other way round.
            holding.sort(key=lambda rule: rule.rank, reverse=True)
            ranked = [*(each for rule in holding for each in rule.declarations), *inline]
            strong = {name: value for name, value, important in ranked if important}
            self._shared[key] = Declared({name: value for name, value, _ in found} | strong, frozenset(strong))
        return self._shared[key]


def is_inherited(name: str) -> bool:
    return name in INHERITED or name.startswith("--")


def _computed(declared: dict[str, str], parent: Style) -> Style:
    own, values = {}, dict(parent.values)
    variables = parent.values | declared
    for name, value in declared.items():
        if "var(" in value:
            value = _substituted(value, variables)
        keyword = value.lower()
        if keyword == "initial":
            values.pop(name, None)
        elif keyword == "inherit" and not is_inherited(name) and name in parent.own:
            own[name] = parent.own[name]
        elif keyword not in ("inherit", "unset", "revert", "") and (name, keyword) != ("color", "currentcolor"):
            own[name] = value
            if is_inherited(name):
                values[name] = value
    size = own.get("font-size") or ("font" in own and (found := _FONT_SIZE.search(own["font"])) and found[1]) or None
    em = length(size, parent.em, parent.font)
    em = parent.em if em is None else abs(em)
    return Style(own, values, FontSizes(em, em if parent.above_root else parent.font.rem), above_root=False)


def _substituted(value: str, variables: dict[str, str]) -> str:
    """Empty if the variables are missing, go round in a circle or grow without end."""
    for _ in range(16):
        if len(value) > 2000:
            break
        value, count = _VARIABLE.subn(lambda found: variables.get(found[1], found[2] or "")[:2001], value)
        if not count:
            return value.strip()
    return ""
