"""How `use` multiplies a figure, worked out before any of it is drawn."""

from collections import Counter

from ....drawings.errors import quote
from ... import limits
from .tree import Node, Tree

GROUPS = ("g", "a", "svg", "switch")


def check_reuse(tree: Tree) -> None:
    sizes: dict[Node, int | None] = {}  # None while an element is being counted

    def size(node: Node, depth: int) -> int:
        if depth > limits.NESTING:
            raise tree.error(node.start, f"`use` is nested deeper than the limit of {limits.NESTING} levels")
        if node not in sizes:
            sizes[node] = None
            if node.name == "use":
                inner = [target] if (target := tree.target(node)) else []
            else:
                inner = [child for child in node.children if child.name in GROUPS or child.name == "use"]
                inner = inner if node.name in GROUPS or node.name == "symbol" else []
            total = 1 + (len(node.children) - len(inner) if node.name != "use" else 0)
            for each in inner:
                total += size(each, depth + 1)
            sizes[node] = total
        if (counted := sizes[node]) is None:
            raise tree.error(node.start, f"{quote(node.get('id') or node.name)} contains a `use` of itself")
        return counted

    if size(tree.root, 1) > limits.REPEATS + sum(1 for _ in tree.root.subtree()):
        raise tree.error(tree.root.start, f"`use` repeats more than the limit of {limits.REPEATS:,} elements")


def use_counts(tree: Tree) -> Counter[Node]:
    """How many `use` elements name each element."""
    return Counter(target for node in tree.root.subtree() if node.name == "use" and (target := tree.target(node)))


def sole_uses(tree: Tree) -> set[Node]:
    """The `use` elements whose target is drawn that once and nowhere else, and so can be edited where it stands."""
    counts, sole = use_counts(tree), set[Node]()
    waiting = [tree.root]  # elements that are drawn just once
    while waiting:
        node = waiting.pop()
        if node.name != "use":
            waiting += [child for child in node.children if child.name in (*GROUPS, "use") and not counts[child]]
        elif target := tree.target(node):
            line = list(target.lineage())
            if sum(counts[each] for each in line) == 1 and any(each.name in ("defs", "symbol") for each in line):
                sole.add(node)
                waiting.append(target)
    return sole
