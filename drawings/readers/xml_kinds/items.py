"""What the nodes and edges of GraphML and GEXF have in common."""

from xml.etree.ElementTree import Element

from ...builder import Builder
from ...errors import quote


def first_graph(root: Element, builder: Builder) -> Element:
    graphs = root.findall("graph")
    if not graphs:
        builder.fail("top level", "there is no <graph> element")
    if len(graphs) > 1:
        builder.leave_out("all graphs but the first")
    return graphs[0]


def node_name(builder: Builder, number: int, node: Element) -> tuple[str, str]:
    """Its place for messages, and its id."""
    key = node.get("id")
    if key is None:
        builder.fail(f"vertex {number}", "it has no id")
    return f"vertex {quote(key)}", key


def edge_name(builder: Builder, number: int, edge: Element) -> tuple[str, str, str]:
    """Its place for messages, its source and its target."""
    source, target = edge.get("source"), edge.get("target")
    if source is None or target is None:
        builder.fail(f"edge {number}", "it needs a source and a target")
    return f"edge {number}", source, target


def settings(parent: Element | None, path: str) -> dict[str, str]:
    """The attributes of a descendant that may be missing."""
    found = None if parent is None else parent.find(path)
    return {} if found is None else found.attrib
