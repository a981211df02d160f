"""nauty's graph6 and sparse6, which networkx decodes."""

from ... import limits
from ...builder import Builder
from .lines import content


def read_graph6(text: str, builder: Builder) -> None:
    import networkx as nx

    (place, line), *others = content(text, builder)
    if others:
        builder.warnings.append("only the first graph is drawn; give each graph a file of its own")
    code = line.removeprefix(">>graph6<<").removeprefix(">>sparse6<<")
    if code.startswith(("&", ">>digraph6<<")):
        builder.fail(place, "this is digraph6, which is not read; list its edges with nauty's showg -e")
    sparse, body = code.startswith(":"), code.removeprefix(":")
    if not body or not all("?" <= character <= "~" for character in body):
        builder.fail(place, "this is not graph6 or sparse6")
    # Each character holds six bits. The number of vertices takes one, or three after ~, or six after ~~.
    digits = body[2:8] if body.startswith("~~") else body[1:4] if body.startswith("~") else body[0]
    count = sum((ord(digit) - 63) << 6 * at for at, digit in enumerate(reversed(digits)))
    builder.limit(place, count, limits.VERTICES, "vertices")
    builder.limit(place, len(body), limits.EDGES, "characters")
    try:
        graph = (nx.from_sparse6_bytes if sparse else nx.from_graph6_bytes)(code.encode())
    except (nx.NetworkXError, ValueError, IndexError):
        builder.fail(place, "this graph6 or sparse6 is damaged or cut short")
    for vertex in graph:
        builder.vertex(place, vertex, None)
    for source, target in graph.edges():
        builder.edge(place, source, target)
