"""A figure's own style sheets as one list of rules. No other file is opened.

The rules that hold are those for a still picture on a light screen. The others are kept too, since they tell what
another viewer may show, and whether it would notice an edit.
"""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

import cssselect2
import tinycss2

from . import media
from .declarations import Declaration, declarations
from .selectors import Element, selectors, wrapped
from .tree import Node, Tree

_POINTER = re.compile(r":(?:hover|active|focus(?:-within|-visible)?|target)\b")
_LONGEST_SELECTOR = 10_000  # characters; each `&` in a nested rule repeats the selector round it


class Place(NamedTuple):
    """What a rule takes from the blocks round it."""

    selector: str = ""
    holds: bool = True
    condition: str = ""  # the at-rule under which it holds for some viewers and not for others
    layer: tuple[int, ...] = ()  # for each level of nested layers, when that layer was first named


class Rule(NamedTuple):
    declarations: tuple[Declaration, ...]
    place: Place

    @property
    def rank(self) -> tuple[float, ...]:
        """A later layer outranks an earlier one, and what is in no layer outranks both."""
        return (*self.place.layer, float("inf"))


class Sheets:
    def __init__(self, tree: Tree, size: tuple[float, float], plain: bool = False) -> None:
        """A `plain` reading passes over nested rules, the order of layers, and ranges in media queries."""
        self.rules: list[Rule] = []
        self.keyframes: dict[str, list[Declaration]] = {}
        self.unread = list(tree.sheets)  # the addresses of sheets in other files
        self.is_plain = True  # a plain reading would give the same rules
        self._matcher, self._size, self._name, self._plain = cssselect2.Matcher(), size, tree.name, plain
        self._namespaces: dict[str | None, str] = {}
        self._layers: dict[tuple[tuple[int, ...], object], int] = {}
        for node in tree.root.subtree():
            if node.tag.endswith("}style") or node.name == "style":
                if node.get("type", "text/css").strip().lower() in ("text/css", ""):
                    rules = tinycss2.parse_stylesheet(node.words(), True, True)
                    self._add(rules, self._under_media(node.get("media"), Place()))
            elif node.tag.endswith("}link") and "stylesheet" in node.get("rel"):
                self.unread.append(node.get("href"))

    def wrap(self, root: Node) -> Element:
        return wrapped(root, self._name)

    def matching(self, element: Element) -> tuple[int, ...]:
        """The numbers of the rules that select an element, whether or not they hold, weakest first."""
        found = [rule for _, _, pseudo, rule in self._matcher.match(element) if not pseudo]
        return tuple(sorted(found, key=lambda rule: self.rules[rule].rank) if self._layers else found)

    def _add(self, rules: list[Any], place: Place) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                if selector := _nested(rule.prelude, place.selector):
                    self._add_block(rule.content, place._replace(selector=selector))
            elif rule.type == "at-rule":
                inner = self._inside(rule, place)
                if inner and rule.content and place.selector:
                    self._add_block(rule.content, inner)
                elif inner and rule.content:
                    self._add(tinycss2.parse_rule_list(rule.content, True, True), inner)

    def _add_block(self, content: list[Any], place: Place) -> None:
        if found := declarations(tinycss2.serialize(content)):
            self._add_rule(Rule(found, place))
            if _POINTER.search(place.selector):
                pointed_at = place._replace(selector=_POINTER.sub(":is(*)", place.selector), holds=False, condition="")
                self._add_rule(Rule(found, pointed_at))
        if not self._plain and any(token.type == "{} block" for token in content):
            self.is_plain = False
            self._add(tinycss2.parse_blocks_contents(content, True, True), place)

    def _add_rule(self, rule: Rule) -> None:
        for selector in selectors(rule.place.selector, self._namespaces):
            self._matcher.add_selector(selector, len(self.rules))
        self.rules.append(rule)

    def _inside(self, rule: Any, place: Place) -> Place | None:
        """The place of the rules in an at-rule's block; None if it is not of a kind that holds rules."""
        kind, prelude = rule.lower_at_keyword, tinycss2.serialize(rule.prelude).strip()
        if kind == "media":
            return self._under_media(prelude, place)
        if kind == "supports":
            return place._replace(holds=place.holds and not prelude.startswith("not"))
        if kind in ("container", "scope"):
            return place._replace(holds=False, condition=f"@{kind} {prelude}")
        if kind == "layer":
            return place if self._plain else self._in_layer(prelude, place)
        if kind == "namespace" and (named := re.fullmatch(r"""(?:([\w-]+)\s+)?(?:url\()?(.*)""", prelude)):
            self._namespaces[named[1]] = named[2].strip("\"') ")
        elif kind == "import" and (address := re.match(r"""(?i)(?:url\()?\s*["']?([^"')]*)""", prelude)):
            self.unread.append(address[1])
        elif kind.endswith("keyframes") and rule.content:
            self.keyframes.setdefault(prelude.strip("\"'"), []).extend(_frames(rule.content))
        return None

    def _under_media(self, queries: str, place: Place) -> Place:
        holds = media.holds(queries, self._size, self._plain)
        self.is_plain &= holds == media.holds(queries, self._size, True)
        condition = f"@media {queries}" if media.varies(queries) else place.condition
        return place._replace(holds=place.holds and holds, condition=condition)

    def _in_layer(self, names: str, place: Place) -> Place:
        """Layers take their order from where each is first named. One without a name is unlike any other."""
        self.is_plain = False
        for name in names.split(","):
            layer = place.layer
            for part in name.strip().split("."):
                layer += (self._layers.setdefault((layer, part or object()), len(self._layers)),)
        return place._replace(layer=layer)


def _nested(prelude: list[Any], outer: str) -> str:
    """A rule's selector in full. Within another rule, `&` stands for that one's, and is implied where it is missing."""
    if not outer:
        return tinycss2.serialize(prelude)
    parts: list[list[Any]] = [[]]
    for token in prelude:
        if token == ",":
            parts.append([])
        else:
            parts[-1].append(token)
    text = ",".join(part if "&" in part else f"& {part}" for part in map(tinycss2.serialize, parts))
    return text.replace("&", f":is({outer})") if text.count("&") * len(outer) < _LONGEST_SELECTOR else ""


def _frames(content: list[Any]) -> Iterator[Declaration]:
    for frame in tinycss2.parse_rule_list(content, True, True):
        if frame.type == "qualified-rule":
            yield from declarations(tinycss2.serialize(frame.content))
