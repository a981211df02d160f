"""Keep every element's style through an edit.

A `line` turned `path` drops out of `line { }` rules and into `path { }` ones, and shifts its siblings' `nth-of-type`.
So the sheets are matched again on the edited tree, and whatever then differs is put right in the `style` attribute.
"""

from .cascade import INITIAL, Cascade, is_inherited
from .sheets import Element, split_declarations
from .splice import edited
from .transforms import parse_transform
from .tree import Node


def styled(node: Node, properties: dict[str, str]) -> Node:
    """A copy that is to have these properties, whatever the sheets say."""
    return edited(node, attrib=_with_style(node, properties), wanted=(node.wanted or {}) | properties)


def restyled(root: Node, cascade: Cascade) -> Node:
    def visit(element: Element, outer: dict[str, str]) -> Node:
        node: Node = element.etree_element
        old = node.original or (node if node.wanted is None else None)
        wanted = (cascade.declared(old).values if old else {}) | (node.wanted or {})
        actual, important = cascade.declared_at(element)
        if actual != wanted and (node.start >= 0 or node.wanted is not None):
            lost = [name for name in wanted | actual if wanted.get(name) != actual.get(name)]
            values = {name: wanted.get(name) or _unset(name, node, outer) for name in lost}
            values = {name: value + " !important" * (name in important) for name, value in values.items()}
            node = edited(node, attrib=_with_style(node, values))
        children = []
        for child in element.iter_children():
            children.append(visit(child, wanted))
        return node if children == node.children else edited(node, children=children)

    return visit(cascade.sheets.wrap(root), {}) if cascade.sheets.rules else root


def _unset(name: str, node: Node, outer: dict[str, str]) -> str:
    """What undoes a rule. More programs understand a plain value than a keyword."""
    if name == "transform":
        return parse_transform(node.get("transform").strip()).css
    if is_inherited(name):
        return outer[name] if name in outer and not name.startswith("font") else "inherit"
    if name == "overflow" and node.name in ("svg", "symbol"):
        return "hidden"
    return INITIAL.get(name) or node.get(name) or "unset"


def _with_style(node: Node, properties: dict[str, str]) -> dict[str, str]:
    if not properties:
        return node.attrib
    old = split_declarations(node.get("style"))
    kept = [f"{name}:{value}" + " !important" * strong for name, value, strong in old if name.lower() not in properties]
    parts = kept + [f"{name}:{value}" for name, value in properties.items()]
    if "font" in properties:  # a shorthand would undo its parts if it came after them
        parts.sort(key=lambda part: not part.startswith("font:"))
    return node.attrib | {"style": ";".join(parts)}
