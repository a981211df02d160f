"""Paths through vertices with just two edges, taken as one edge."""

from collections import defaultdict

from .strokes import Stroke


def join_strands(edges: list[Stroke | None]) -> None:
    """Join the edges at each vertex that has just two. The strand keeps the lowest number."""
    meeting = defaultdict(list)
    for number, edge in enumerate(edges):
        for vertex in edge.vertices if edge else ():
            meeting[vertex].append(number)
    for vertex, numbers in meeting.items():
        if vertex < 0 or len(numbers) != 2:
            continue
        low, high = sorted(numbers)
        first, second = edges[low], edges[high]
        assert first and second
        if low == high:
            edges[low] = Stroke(first.links, (-1, -1), (0, 0), is_ring=True)
            continue
        first = first if first.vertices[1] == vertex else first.reversed()
        second = second if second.vertices[0] == vertex else second.reversed()
        ends, heads = (first.vertices[0], second.vertices[1]), (first.arrowheads[0], second.arrowheads[1])
        edges[low], edges[high] = Stroke(first.links + second.links, ends, heads), None
        far = meeting[second.vertices[1]]
        far[far.index(high)] = low
