"""Keep every element's style through an edit.

A `line` turned `path` drops out of `line { }` rules and into `path { }` ones, and shifts its siblings' `nth-of-type`.
So the sheets are matched again on the edited tree, and whatever then differs is put right in the `style` attribute.
"""

from .cascade import INITIAL, Cascade, is_inherited
from .declarations import split_declarations
from .selectors import Element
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
        rules = cascade.sheets.matching(element)
        actual, important = cascade.declared_under(node, rules)
        # What we set must also outrank the rules that hold only for other viewers.
        dormant = (cascade.sheets.rules[rule] for rule in rules if not cascade.sheets.rules[rule].place.holds)
        contested = {name for rule in dormant for name, _, strong in rule.declarations if strong}
        contested.intersection_update(node.wanted or ())
        if (actual != wanted or contested) and (node.start >= 0 or node.wanted is not None):
            lost = [name for name in wanted | actual if wanted.get(name) != actual.get(name) or name in contested]
            important |= contested
            values = {name: wanted.get(name) or _unset(name, node, outer) for name in lost}
            values = {name: value + " !important" * (name in important) for name, value in values.items()}
            node = edited(node, attrib=_with_style(node, values))
        children = []
        for child in element.iter_children():
            children.append(visit(child, wanted))
        return node if children == node.children else edited(node, children=children)

    return visit(cascade.sheets.wrap(root), {}) if cascade.sheets.rules else root


def noticed(root: Node, cascade: Cascade) -> bool:
    """Some rule, whether or not it holds, selects other elements in this edited tree than it did.

    A new group may take the rules of the element in it, whose own values outrank what it inherits.
    """
    sheets = cascade.sheets
    for element in sheets.wrap(root).iter_subtree() if sheets.rules else ():
        node: Node = element.etree_element
        rules = {sheets.rules[number] for number in sheets.matching(element)}
        if node.original or node.wanted is None:
            if rules != set(cascade.rules(node.original or node)):
                return True
        elif node.name == "g" and node.start >= 0:
            [held] = node.children
            if not rules <= set(cascade.rules(held.original or held)):
                return True
    return False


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
