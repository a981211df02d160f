"""A figure's own style sheets, as they apply to a still picture on a light screen. Nothing is imported."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import cssselect2
import tinycss2

from ....drawings.errors import InputError
from ... import limits
from .tree import Node, Tree
from .values import colour, length

MARKERS = ("marker-start", "marker-mid", "marker-end")
_IMPORTANT = re.compile(r"!\s*important\s*$", re.IGNORECASE)
_INTRICATE = re.compile(r"""["'\\{]|/\*|\([^()]*;""")
_FEATURES = {"prefers-color-scheme": "light", "prefers-reduced-motion": "no-preference", "hover": "hover"}
_STEPS = 25 * limits.REPEATS


class Declaration(NamedTuple):
    name: str
    value: str
    important: bool = False


class Sheets:
    def __init__(self, tree: Tree, size: tuple[float, float]) -> None:
        self.matcher, self.rules = cssselect2.Matcher(), list[tuple[Declaration, ...]]()
        self._size, self._name = size, tree.name
        self._namespaces: dict[str | None, str] = {}
        for node in tree.root.subtree():
            if node.tag.endswith("}style") or node.name == "style":
                css = node.get("type", "text/css").strip().lower() in ("text/css", "")
                if css and self._media(node.get("media")):
                    self._add(tinycss2.parse_stylesheet(node.words(), True, True))

    def wrap(self, root: Node) -> Element:
        element = Element.from_xml_root(root)
        element.budget = _Budget(self._name, _STEPS + 200 * sum(1 for _ in root.subtree()))
        return element

    def matching(self, element: Element) -> tuple[int, ...]:
        """The numbers of the rules that apply, weakest first."""
        return tuple([rule for _, _, pseudo, rule in self.matcher.match(element) if not pseudo])

    def _add(self, rules: list[Any]) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                if found := declarations(tinycss2.serialize(rule.content)):
                    for selector in selectors(tinycss2.serialize(rule.prelude), self._namespaces):
                        self.matcher.add_selector(selector, len(self.rules))
                    self.rules.append(found)
            elif rule.type == "at-rule":
                kind, prelude = rule.lower_at_keyword, tinycss2.serialize(rule.prelude).strip()
                if kind == "namespace" and (named := re.fullmatch(r"""(?:([\w-]+)\s+)?(?:url\()?(.*)""", prelude)):
                    self._namespaces[named[1]] = named[2].strip("\"') ")
                supported = kind == "layer" or (kind == "supports" and not prelude.startswith("not"))
                if rule.content and (supported or (kind == "media" and self._media(prelude))):
                    self._add(tinycss2.parse_rule_list(rule.content, True, True))

    def _media(self, queries: str) -> bool:
        for query in queries.lower().split(","):
            words = re.findall(r"\([^()]*\)|[\w-]+", query)
            holds = all(self._feature(word) for word in words if word not in ("not", "only", "and"))
            if holds != (words[:1] == ["not"]):
                return True
        return False

    def _feature(self, word: str) -> bool:
        name, _, value = (part.strip() for part in word.strip("()").partition(":"))
        if name in ("min-width", "max-width", "min-height", "max-height"):
            actual, bound = self._size[name.endswith("height")], length(value) or 0
            return actual >= bound if name.startswith("min") else actual <= bound
        return name in ("all", "screen", "color") or _FEATURES.get(name) == value


class _Budget:
    """Matching backtracks, so a long selector on a deep or wide tree could take for ever."""

    def __init__(self, name: str, steps: int) -> None:
        self.name, self.steps, self.left = name, steps, steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise InputError(f"{self.name}: matching its selectors takes more than the limit of {self.steps:,} steps")


class Element(cssselect2.ElementWrapper):
    """An element as selectors see it. The library's own keeps a list of all earlier siblings for every element."""

    budget: _Budget

    def __init__(self, node: Node, parent: Element | None, *args: Any, **keywords: Any) -> None:
        super().__init__(node, parent, *args, **keywords)
        if parent:
            self.budget = parent.budget
            self.budget.spend(10 + len(node.children))  # :has() makes new ones each time that it looks

    @property
    def ancestors(self) -> Iterator[Element]:
        element = self
        while element := element.parent:
            self.budget.spend(1)
            yield element

    @property
    def previous_siblings(self) -> Iterator[Element]:
        element = self
        while element := element.previous:
            self.budget.spend(1)
            yield element


def selectors(text: str, namespaces: dict[str | None, str] | None = None) -> list[Any]:
    """Empty if the text is no selector."""
    try:
        return cssselect2.compile_selector_list(text, namespaces)
    except (cssselect2.SelectorError, SyntaxError, RecursionError, MemoryError, ValueError, TypeError, AttributeError):
        return []


def split_declarations(text: str) -> list[Declaration]:
    """As they were written. Most need no tokeniser, which is slow."""
    if _INTRICATE.search(text):
        parsed = tinycss2.parse_blocks_contents(text, True, True)
        return [
            Declaration(each.name, _without_comments(each.value), each.important)
            for each in parsed
            if each.type == "declaration"
        ]
    found = []
    for part in text.split(";"):
        name, colon, value = part.partition(":")
        if colon:
            value, important = _IMPORTANT.subn("", value) if "!" in value else (value, 0)
            found.append(Declaration(name.strip(), value.strip(), bool(important)))
    return found


def _without_comments(tokens: list[Any]) -> str:
    return tinycss2.serialize([token for token in tokens if token.type != "comment"]).strip()


@lru_cache(maxsize=1024)
def declarations(text: str) -> tuple[Declaration, ...]:
    """Those that a renderer would accept, with `marker` spelt out."""
    found: list[Declaration] = []
    for name, value, important in split_declarations(text):
        name = name if name.startswith("--") else name.lower()
        if name == "marker":
            found += [Declaration(each, value, important) for each in MARKERS]
        elif valid(name, value):
            found.append(Declaration(name, value, important))
    return tuple(found)


def valid(name: str, value: str) -> bool:
    """A value that is not lets a weaker declaration show through."""
    if name not in ("fill", "stroke", "color", "stroke-width"):
        return bool(value)
    lower = value.lower()
    if lower in ("inherit", "initial", "unset") or "var(" in lower:
        return True
    if name == "stroke-width":
        return (width := length(value)) is not None and width >= 0
    return lower.startswith(("none", "currentcolor", "context-", "url(")) or colour(value) is not None
