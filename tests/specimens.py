"""Small drawings that many tests share: awkward ones by name, and seeded random ones."""

import dataclasses
import math

import networkx as nx
import numpy as np

import edgecasing as ec
from edgecasing.drawings.builder import Builder
from edgecasing.drawings.readers.svg_path import parse_path


def from_paths(*paths, looks=None):
    """One edge per SVG path, with a vertex at each distinct end."""
    builder, seen = Builder("paths", y_down=True), set()
    for number, path in enumerate(paths):
        route = parse_path(path)
        ends = [tuple(route[0, 0].tolist()), tuple(route[-1, 3].tolist())]
        for end in ends:
            if end not in seen:
                seen.add(end)
                builder.vertex("", end, end)
        builder.edge("", *ends, route, (looks or {}).get(number))
    return builder.build()


def regular(n):
    pos = {v: (math.cos(2 * math.pi * v / n), math.sin(2 * math.pi * v / n)) for v in range(n)}
    return ec.from_networkx(nx.complete_graph(n), pos)


def random_segments(count, seed):
    return ec.from_segments(np.random.default_rng(seed).random((count, 2, 2)))


def random_curves(count, seed):
    """Cubics wild enough to cross themselves now and then."""
    rng = np.random.default_rng(seed)
    points = rng.random((count, 4, 2))
    points[:, 1:3] = 3 * points[:, 1:3] - 1
    return from_paths(*("M{} {} C{} {} {} {} {} {}".format(*row.ravel().tolist()) for row in points))


def random_lattice(count, seed, corners=2, side=5):
    """Polylines on a small lattice, so full of junctions, touches and overlaps."""
    points = np.random.default_rng(seed).integers(0, side, (count, corners, 2))
    return from_paths(*("M" + " L".join(f"{x} {y}" for x, y in row) for row in points))


def moved(drawing, angle, scale, shift):
    matrix = scale * np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    routes = {edge: route @ matrix + shift for edge, route in drawing.routes.items()}
    return dataclasses.replace(drawing, positions=drawing.positions @ matrix + shift, routes=routes)


# name: (crossings, paths)
AWKWARD = {
    "cross": (1, ["M0 0 L90 70", "M0 60 L80 0"]),
    "through a bend": (1, ["M0 40 H80", "M10 0 L30 40 L25 90"]),
    "bend touches": (0, ["M0 40 H80", "M10 0 L30 40 L70 0"]),
    "bends cross": (1, ["M0 0 L40 40 L0 70", "M0 30 L40 40 L90 45"]),
    "bends kiss": (0, ["M0 0 L40 40 L0 70", "M80 0 L40 40 L90 75"]),
    "nested bends": (0, ["M0 0 L40 40 L0 80", "M0 30 L40 40 L0 50"]),
    "shared end": (0, ["M0 0 L80 10", "M0 0 L70 60"]),
    "end on an edge": (0, ["M0 0 L90 30", "M30 10 L20 80"]),
    "end on a curve": (0, ["M-50 0 A50 50 0 0 1 50 0", "M0 0 L30 -40"]),
    "shared stretch": (0, ["M0 0 L20 30 H60 L80 70", "M0 70 L20 30 H60 L80 0"]),
    "twin edges crossed": (1, ["M0 30 H90", "M90 30 H0", "M40 0 L50 70"]),
    "twin curves": (0, ["M0 0 C20 60 70 60 90 10", "M90 10 C70 60 20 60 0 0"]),
    "tangent line": (0, ["M-50 0 A50 50 0 0 1 50 0", "M-10 -70 L70 -10"]),
    "tangent arcs": (0, ["M-50 0 A50 50 0 0 1 50 0", "M-18 -16 A30 30 0 0 1 42 -16"]),
    "curves leave together": (0, ["M0 0 C30 0 60 10 90 60", "M0 0 C12 0 24 1.7 36 8"]),
    "loop the loop": (1, ["M0 0 C140 90 -60 90 80 0"]),
    "polyline knot": (1, ["M0 0 L60 60 H10 L70 0"]),
    "lens": (2, ["M0 0 Q45 120 90 0", "M0 70 Q45 -50 90 70"]),
    "three lines": (1, ["M0 30 H60", "M0 0 L60 60", "M45 0 L15 60"]),
    "lines and a curve": (1, ["M-20 16 H60", "M10 36 L30 -4", "M0 0 Q50 50 100 0", "M20 -30 V60"]),
    "near triple": (3, ["M0 40 H80", "M15 0 L65.5 80", "M65 0 L16 80.7"]),
    "shallow": (1, ["M0 0 L240 8", "M0 8 L240 0"]),
    "beside a vertex": (1, ["M0 40 H90", "M3 0 V80"]),
    "point": (0, ["M5 5 L5 5", "M0 0 L10 10"]),
}


def awkward(name):
    return from_paths(*AWKWARD[name][1])
