"""Formats without a mark of their own, which only the pattern of their lines tells from a table of edges."""

import re

from ...builder import Builder
from .adjacency_list import is_adjacency_list

_INTERACTIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # the kinds that Cytoscape's manual lists


def closer_look(text: str, builder: Builder) -> str:
    """The name of the format of text that could be a table."""
    if re.fullmatch(r"\s*+(?::[?-~]++|[?-~]++)\s*+", text) and _has_graph6_length(text.strip()):
        return "graph6"
    if _is_tgf(text):
        return "tgf"
    rows = [line.split() for line in text[:200_000].split("\n")[:2000] if line.strip() and line[0] not in "#%"]
    if any(len(row) > 2 for row in rows) and all(len(row) == 1 or row[1] in _INTERACTIONS for row in rows):
        return "sif"
    if is_adjacency_list(text):
        return "adjlist"
    if _is_metis(text, rows):
        builder.fail("line 1", "this looks like METIS, which is not read; save the graph as a table of edges")
    if re.match(r"# [\w.-]+\n[\w.-]+(?: [\d.]+)?\n", text) and all(len(row) == 1 for row in rows):
        builder.fail("line 1", "this looks like LGL, which is not read; save the graph as a table of edges")
    return "csv"


def _has_graph6_length(code: str) -> bool:
    """Its first character gives the number of vertices, and each further one six pairs of them."""
    count = ord(code[0]) - 63
    return code[0] in ":~" or (count > 1 and len(code) == 1 + (count * (count - 1) // 2 + 5) // 6)


def _is_tgf(text: str) -> bool:
    """One line with just #, and below it only edges between the vertices above."""
    parts = re.split(r"(?m)^#[ \t]*$", text, maxsplit=2)
    if len(parts) != 2 or re.match(r"\s*[#%]", text):
        return False
    vertices, edges = ([line.split() for line in part.split("\n") if line.strip()] for part in parts)
    ids = {row[0] for row in vertices}
    return len(ids) == len(vertices) > 0 and bool(edges) and all(len(row) > 1 and ids >= {*row[:2]} for row in edges)


def _is_metis(text: str, rows: list[list[str]]) -> bool:
    """The numbers of vertices and edges, then a line of neighbours for each vertex, perhaps with weights."""
    if len(rows) < 4 or not 2 <= len(rows[0]) <= 4 or not re.fullmatch(r"[0-9]{1,9} [0-9]{1,9}", " ".join(rows[0][:2])):
        return False
    lines = [line.split() for line in text.split("\n") if line.strip() and line[0] != "%"][1:]
    vertices, edges = map(int, rows[0][:2])
    if len(rows[0]) > 2 and rows[0][2].strip("0"):
        return len(lines) == vertices and len({len(line) for line in lines}) > 2
    pairs = {(str(number), other) for number, line in enumerate(lines, 1) for other in line}
    listed_twice = all(pair[::-1] in pairs for pair in pairs) or any(len(line) != 2 for line in lines)
    return len(lines) <= vertices and sum(map(len, lines)) == 2 * edges and listed_twice
