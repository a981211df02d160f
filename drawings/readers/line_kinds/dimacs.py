"""The DIMACS formats for cliques, colouring, shortest paths and flows, and the PACE challenges' `.gr`."""

from ... import limits
from ...builder import Builder
from ...errors import quote
from ..attributes import DIRECTED
from .lines import check_count, content, numbered, whole


def read_dimacs(text: str, builder: Builder) -> None:
    lines = [(place, words) for place, line in content(text, builder) if (words := line.split())[0] != "c"]
    home, problem = lines[0] if lines else ("line 1", [])
    if len(problem) < 4 or problem[0] != "p" or problem[1] in ("cnf", "wcnf", "aux"):
        builder.fail(home, "a DIMACS graph starts with a line like 'p edge 5 10'")
    sizes = [whole(builder, home, word) for word in problem[2:5]]
    count, stated = (sizes[0] + sizes[1], sizes[2]) if problem[1] == "ocr" and sizes[2:] else sizes[:2]
    builder.limit(home, count, limits.VERTICES, "vertices")
    edges: list[tuple[str, str, int, int]] = []
    positions = {}
    for place, words in lines[1:]:
        kind, numbers = ("e", words) if words[0].isdigit() else (words[0], words[1:])
        if kind not in ("e", "a", "n", "v", "d", "x") or len(numbers) < (2 if kind in "ea" else 1):
            builder.fail(place, f"{quote(' '.join(words))} is not a line of a DIMACS graph")
        if kind in "ea":
            source, target = (numbered(builder, place, word, count) for word in numbers[:2])
            edges.append((place, kind, source, target))
        elif kind == "v" and len(numbers) > 2:
            positions[numbered(builder, place, numbers[0], count)] = numbers[1:4]
    if 2 * len(edges) != stated:  # some files count an edge at both its ends, and some list it so
        listed = {edge[2:] for edge in edges if edge[1] == "e"}
        twice = len(listed) == len(edges) and all(edge[::-1] in listed for edge in listed)
        check_count(builder, home, stated, stated if twice and len(edges) == 2 * stated else len(edges), "edges")
        edges = [edge for edge in edges if not twice or edge[2] <= edge[3]]
    for number in range(1, count + 1):
        builder.vertex(f"vertex {number}", number, positions.get(number))
    for place, kind, source, target in edges:
        builder.edge(place, source, target, None, DIRECTED if kind == "a" else None)
