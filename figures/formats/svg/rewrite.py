"""The edited tree of a figure with gaps.

An element that is drawn more than once needs other gaps each time. So a `use` whose picture differs from its edited
target is given a target of its own, in new definitions at the end of the file.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...document import Stretch
from ...page import Shape
from .areas import bounds
from .cutting import cut
from .paints import anchored
from .splice import edited
from .tree import HREFS, Node, Tree

Uses = tuple[Node, ...]
_REFERRING = ("use", "textPath", "mpath")


class Rewrite:
    def __init__(self, tree: Tree, cuts: Mapping[Shape, Sequence[Stretch]]) -> None:
        self.tree = tree
        self.definitions: list[Node] = []
        self._taken, self._counts = set(tree.ids), dict[str, int]()
        self._uncut: dict[Node, str] = {}  # the ids of copies without gaps
        self._cut = {
            (shape.source.context.uses, shape.source.node): self._cut_out(shape, cuts[shape]) for shape in cuts
        }
        self._chains = {uses[:n] for uses, _ in self._cut for n in range(1, len(uses) + 1)}
        # The elements that no longer look as they did in their own place.
        self._changed: set[Node] = set()
        for uses, node in self._cut:
            at: Node | None = uses[0] if uses else node
            while at and at not in self._changed:
                self._changed.add(at)
                at = at.parent
        self.root = self._rebuilt(tree.root, ())

    def unique(self, stem: str) -> str:
        name = stem
        while name in self._taken:
            self._counts[stem] = self._counts.get(stem, 1) + 1
            name = f"{stem}-{self._counts[stem]}"
        self._taken.add(name)
        return name

    def _cut_out(self, shape: Shape, stretches: Sequence[Stretch]) -> Node:
        stroke = None
        if gradient := shape.source.paints.boxed:
            outline = shape.source.context.matrix.inverse().apply(np.concatenate([r for r, _ in shape.subpaths]))
            name = self.unique("cased-gradient")
            self.definitions.append(anchored(gradient, bounds(outline), name, self.tree))
            stroke = f"url(#{name})"
        return cut(shape, stretches, self.tree, stroke)

    def _rebuilt(self, node: Node, uses: Uses | None) -> Node:
        """An element in its own place if `uses` is empty, and otherwise in a copy: for None, one without gaps."""
        result = node if uses is None else self._cut.get((uses, node), node)
        if node.name in _REFERRING and node.start >= 0 and (target := self.tree.target(node)):
            chain = None if uses is None else (*uses, node)
            if chain in self._chains or target in self._changed:
                href = "#" + self._copy(target, chain if chain in self._chains else None)
                result = edited(node, attrib={k: href if k in HREFS else v for k, v in node.attrib.items()})
        if uses != () and "id" in node.attrib and node.start >= 0:
            result = edited(result, attrib={key: value for key, value in result.attrib.items() if key != "id"})
        if node.children:
            children = []
            for child in node.children:
                children.append(self._rebuilt(child, uses))
            if children != node.children:
                result = edited(result, children=children + result.children[len(children) :])
        return result

    def _copy(self, target: Node, uses: Uses | None) -> str:
        if uses is None and target in self._uncut:
            return self._uncut[target]
        name = self.unique(target.get("id") + ("-cased" if uses else "-whole"))
        if uses is None:
            self._uncut[target] = name
        copy = self._rebuilt(target, uses)
        # It leaves its ancestors, and so the namespaces that they declare.
        spaces = {
            f"xmlns:{prefix}".rstrip(":"): space
            for prefix, space in target.prefixes.items()
            if self.tree.root.prefixes.get(prefix) != space
        }
        copy = edited(copy, attrib=copy.attrib | spaces | {"id": name}, wanted=copy.wanted or {})
        self.definitions.append(replace(copy, start=-1, end=-1))
        return name
