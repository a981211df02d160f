"""Two other ways to the fewest switches of segments in general position. Neither uses edgecasing."""

from collections import defaultdict
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import shapely
from scipy import optimize, sparse

Crossing = tuple[int, int]


def crossings_along(segments: np.ndarray) -> tuple[dict[Crossing, np.ndarray], dict[int, list[Crossing]]]:
    lines = shapely.linestrings(segments)
    pairs = [(i, j) for i, j in shapely.STRtree(lines).query(lines, "crosses").T.tolist() if i < j]
    points = {(i, j): shapely.get_coordinates(lines[i].intersection(lines[j]))[0] for i, j in pairs}
    along = defaultdict(list)
    for pair in pairs:
        for edge in pair:
            along[edge].append(pair)
    for edge, run in along.items():
        run.sort(key=lambda pair: np.linalg.norm(points[pair] - segments[edge, 0]))
    return points, along


def by_the_paper(segments: np.ndarray) -> int:
    """Theorem 1 on networkx: odd faces, breadth-first distances in the dual, a perfect matching."""
    points, along = crossings_along(segments)
    places: dict[object, np.ndarray] = {**points}
    graph = nx.Graph()
    for edge, run in along.items():
        places["source", edge], places["target", edge] = segments[edge]
        nx.add_path(graph, [("source", edge), *run, ("target", edge)])
    plane = nx.PlanarEmbedding()
    plane.set_data({v: sorted(graph[v], key=lambda w: np.arctan2(*(places[w] - places[v]))) for v in graph})

    face_of, odd = {}, []
    for side in plane.edges:
        if side not in face_of:
            walk = plane.traverse_face(*side)
            face_of |= dict.fromkeys(pairwise([*walk, walk[0]]), side)
            odd += [side] * (sum(node in points for node in walk) % 2)
    dual = nx.Graph((face_of[u, v], face_of[v, u]) for u, v in graph.edges)
    distance = {face: nx.single_source_shortest_path_length(dual, face) for face in odd}
    pairs = nx.Graph((f, g, {"weight": distance[f][g]}) for f, g in combinations(odd, 2) if g in distance[f])
    return sum(distance[f][g] for f, g in nx.min_weight_matching(pairs))


def by_integer_program(segments: np.ndarray, seconds: float) -> tuple[int, bool]:
    """A binary variable for each crossing and each possible switch. Returns the value, and whether it is proven."""
    points, along = crossings_along(segments)
    column = {pair: number for number, pair in enumerate(points)}
    pieces = [(edge, a, b) for edge, run in along.items() for a, b in pairwise(run)]
    rows, low = sparse.lil_array((2 * len(pieces), len(column) + len(pieces))), []
    for number, (edge, a, b) in enumerate(pieces):
        # The edge is on top at crossing (i, j) when x is 1 if it is i, and when x is 0 if it is j.
        for row, sign in enumerate((1, -1), 2 * number):
            rows[row, len(column) + number] = 1
            rows[row, column[a]] = sign * (1 if edge == a[0] else -1)
            rows[row, column[b]] = -sign * (1 if edge == b[0] else -1)
            low.append(sign * ((edge != b[0]) - (edge != a[0])))
    cost = np.r_[np.zeros(len(column)), np.ones(len(pieces))]
    found = optimize.milp(
        cost,
        integrality=np.ones(len(cost)),
        bounds=optimize.Bounds(0, 1),
        constraints=optimize.LinearConstraint(rows.tocsr(), low),
        options={"time_limit": seconds},
    )
    return round(found.fun), found.status == 0
