"""The edited tree of a figure with gaps.

An element that is drawn more than once needs other gaps each time. So a `use` whose picture differs from its edited
target is given a target of its own, among new definitions.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ...document import Stretch
from ...page import Shape
from .areas import bounds
from .cascade import Cascade
from .clipping import Clipping
from .cutting import cut
from .paints import anchored
from .restyle import noticed
from .reuse import sole_uses
from .schemes import Schemes
from .splice import edited, new
from .tree import HREFS, Node, Tree

Uses = tuple[Node, ...]
_FOLLOWING = ("textPath", "mpath")  # these take only the outline of their target


class Rewrite:
    def __init__(
        self,
        tree: Tree,
        cascade: Cascade,
        cuts: Mapping[Shape, Sequence[Stretch]],
        clippings: Sequence[Clipping],
        wrap: bool,
    ) -> None:
        """Without `wrap`, an element is put into a new group only where nothing else will do."""
        self.tree, self._wrap = tree, wrap
        self.definitions: list[Node] = []
        self._taken, self._counts = set(tree.ids), dict[str, int]()
        self._uncut: dict[Node, str] = {}  # the ids of copies without gaps
        self._sole, self._schemes = sole_uses(tree), Schemes(cascade, tree.digest)
        self._cut = {
            self._way(shape.source.context.uses, shape.source.node): self._cut_out(shape, cuts[shape]) for shape in cuts
        }
        self.definitions += self._schemes.sheets()
        self._clipped = {self._way(each.context.uses, each.node): each for each in clippings}
        ways = [*self._cut, *self._clipped]
        self._chains = {uses[:n] for uses, _ in ways for n in range(1, len(uses) + 1)}
        # The elements that no longer look as they did in their own place. One that is only wrapped still does.
        self._changed: set[Node] = set()
        for uses, node in ways:
            clipping = self._clipped.get((uses, node))
            wrapped = not uses and clipping is not None and clipping.only_wraps(wrap)
            self._changed.update(list((uses[0] if uses else node).lineage())[wrapped:])
        [self.root] = self._rebuilt(tree.root, ())

    def unique(self, stem: str) -> str:
        name = stem
        while name in self._taken:
            self._counts[stem] = self._counts.get(stem, 1) + 1
            name = f"{stem}-{self._counts[stem]}"
        self._taken.add(name)
        return name

    def _way(self, uses: Uses, node: Node) -> tuple[Uses, Node]:
        """An element, and those of the `use` elements that lead to it which need a copy of their target."""
        return tuple(use for use in uses if use not in self._sole), node

    def _cut_out(self, shape: Shape, stretches: Sequence[Stretch]) -> Node:
        stroke = None
        if gradient := shape.source.paints.boxed:
            outline = shape.source.context.matrix.inverse().apply(np.concatenate([r for r, _ in shape.subpaths]))
            name = self.unique(f"cased-gradient-{self.tree.digest}")
            self.definitions.append(anchored(gradient, bounds(outline), name, self.tree))
            stroke = f"url(#{name})"
        return cut(shape, stretches, self.tree, stroke, self._schemes)

    def _rebuilt(self, node: Node, uses: Uses | None) -> list[Node]:
        """An element in its own place if `uses` is empty, and otherwise in a copy: for None, one without gaps."""
        result = node if uses is None else self._cut.get((uses, node), node)
        if name := self._new_target(node, uses):
            result = edited(node, attrib={k: f"#{name}" if k in HREFS else v for k, v in node.attrib.items()})
        if uses != () and "id" in node.attrib and node.start >= 0:
            result = edited(result, attrib={key: value for key, value in result.attrib.items() if key != "id"})
        if node.children:
            children = []
            for child in node.children:
                children += self._rebuilt(child, uses)
            if children != node.children:
                result = edited(result, children=children + result.children[len(node.children) :])
        if uses is None or not (clipping := self._clipped.get((uses, node))):
            return [result]
        clipped, definition = clipping.applied(result, self._wrap, self.unique)
        self.definitions.append(definition)
        return clipping.with_twins(clipped, self._rebuilt(node, None)[0]) if clipping.twins else [clipped]

    def _new_target(self, node: Node, uses: Uses | None) -> str | None:
        """The id of the copy that an element is to name, if it needs one."""
        if node.name not in ("use", *_FOLLOWING) or node.start < 0 or not (target := self.tree.target(node)):
            return None
        if node.name in _FOLLOWING:
            return self._copy(target, None) if ((), target) in self._cut else None
        if uses is not None and (*uses, node) in self._chains:
            return self._copy(target, (*uses, node))
        return self._copy(target, None) if target in self._changed and node not in self._sole else None

    def _copy(self, target: Node, uses: Uses | None) -> str:
        if uses is None and target in self._uncut:
            return self._uncut[target]
        name = self.unique(target.get("id") + ("-cased" if uses else "-whole"))
        if uses is None:
            self._uncut[target] = name
        parts = self._rebuilt(target, uses)
        copy = parts[0] if len(parts) == 1 else new("g", {}, parts)
        # It leaves its ancestors, and so the namespaces that they declare.
        spaces = {
            f"xmlns:{prefix}".rstrip(":"): space
            for prefix, space in target.prefixes.items()
            if self.tree.root.prefixes.get(prefix) != space
        }
        copy = edited(copy, attrib=copy.attrib | spaces | {"id": name}, wanted=copy.wanted or {})
        self.definitions.append(replace(copy, start=-1, end=-1))
        return name


def with_definitions(root: Node, definitions: list[Node], cascade: Cascade) -> Node:
    """They go where no selector counts them: into the root's own `defs`, or else into a new one at either end."""
    if not definitions:
        return root
    for n, child in enumerate(root.children):
        if child.name == "defs" and child.start >= 0 and child.attrib.keys() <= {"id"}:
            filled = edited(child, children=child.children + definitions)
            return edited(root, children=[*root.children[:n], filled, *root.children[n + 1 :]])
    defs, start = new("defs", {}, definitions), root.children[0].start
    last = edited(root, children=[*root.children, defs])
    first = edited(root, children=[replace(defs, start=start, end=start), *root.children])
    return first if noticed(last, cascade) and not noticed(first, cascade) else last
