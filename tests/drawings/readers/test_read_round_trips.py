"""Random graphs come back from the files that networkx, pandas and scipy write, or are refused in one line."""

import json
import random

import networkx as nx
import pytest
import scipy.io

import edgecasing as ec

pandas = pytest.importorskip("pandas")

NAMES = {
    "numbers": lambda n: n,
    "words": lambda n: ["start", "end", "Åre", "Ann", "Bo", "hub", "Cy", "Di", "Ed", "Flo", "Gus", "Hal"][n],
    "codes": lambda n: f"n{n}",
    "pairs": lambda n: divmod(n, 4),
    "spaced": lambda n: f"Saint {'ABCDEFGHIJKL'[n]}",
}
ALL, TEXT, WORDS = tuple(NAMES), ("numbers", "words", "codes", "spaced"), ("numbers", "words", "codes", "pairs")


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def edge_table(source="source", target="target", **options):
    return lambda graph, path: nx.to_pandas_edgelist(graph, source, target).to_csv(path, **options)


def matrix(**options):
    return lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path, **options)


def market(dense):
    def write(graph, path):
        with path.open("wb") as file:
            scipy.io.mmwrite(file, nx.to_numpy_array(graph) if dense else nx.to_scipy_sparse_array(graph))

    return write


# The writer, the kinds of name that it must get through, and what its file holds beside the edges' ends.
WRITERS = {
    "graphml": (nx.write_graphml, ALL, "names isolated direction parallel"),
    "gexf": (nx.write_gexf, ALL, "names isolated direction parallel"),
    "gml": (nx.write_gml, TEXT, "isolated direction parallel"),
    "pajek": (nx.write_pajek, TEXT, "isolated direction parallel"),
    "dot": (nx.nx_agraph.write_dot, ALL, "names isolated direction parallel"),
    "node-link": (as_json(lambda g: nx.node_link_data(g, edges="edges")), ALL, "isolated direction parallel"),
    "adjacency": (as_json(nx.adjacency_data), ALL, "isolated direction parallel"),
    "cytoscape": (as_json(nx.cytoscape_data), ALL, "names isolated direction parallel"),
    "adjlist": (nx.write_adjlist, WORDS, "names isolated parallel"),
    "multiline": (nx.write_multiline_adjlist, WORDS, "names isolated parallel"),
    "edgelist": (nx.write_edgelist, WORDS, "names parallel"),
    "bare edgelist": (lambda g, path: nx.write_edgelist(g, path, data=False), WORDS, "names parallel"),
    "comma edgelist": (lambda g, path: nx.write_edgelist(g, path, delimiter=","), ALL, "names parallel"),
    "weighted edgelist": (nx.write_weighted_edgelist, WORDS, "names parallel"),
    "graph6": (lambda g, path: nx.write_graph6(g, path, header=False), ("numbers",), "isolated undirected"),
    "sparse6": (nx.write_sparse6, ("numbers",), "isolated undirected"),
    "to_csv": (edge_table(), ALL, "names parallel"),
    "to_csv without index": (edge_table(index=False), ALL, "names parallel"),
    "to_csv with tabs": (edge_table("u", "v", sep="\t"), ALL, "names parallel"),
    "to_csv with own names": (edge_table("who", "whom"), ALL, "names parallel"),
    "to_csv without header": (edge_table(index=False, header=False), ALL, "names parallel"),
    "named matrix": (matrix(), TEXT, "names isolated direction"),
    "bare matrix": (matrix(index=False, header=False), TEXT, "isolated direction"),
    "sparse Matrix Market": (market(dense=False), TEXT, "isolated direction"),
    "dense Matrix Market": (market(dense=True), TEXT, "isolated direction"),
}


def random_graph(rng, name, holds):
    directed = "undirected" not in holds and rng.random() < 0.5
    parallel = "parallel" in holds and rng.random() < 0.3
    graph = [[nx.Graph, nx.DiGraph], [nx.MultiGraph, nx.MultiDiGraph]][parallel][directed]()
    vertices = [name(n) for n in range(rng.randint(5, 12))]
    graph.add_nodes_from(vertices)
    weight = rng.choice([lambda: rng.randint(1, 5), lambda: rng.randint(1, 99) / 8])
    for _ in range(rng.randint(4, 20)):
        graph.add_edge(*rng.sample(vertices, 2), weight=weight())
    return graph


def differences(graph, drawing, holds):
    """Where the file has no names, vertices go by their order."""
    if "names" in holds:
        theirs, ours = {v: str(v) for v in graph}, drawing.ids
    else:
        theirs, ours = {v: n for n, v in enumerate(graph)}, range(len(drawing.ids))
    vertices = {theirs[v] for v in graph if "isolated" in holds or graph.degree(v)}
    order = tuple if graph.is_directed() else sorted
    edges = sorted(order([theirs[a], theirs[b]]) for a, b in graph.edges())
    heads = sum(look.head == "triangle" for look in drawing.edge_looks.values())
    checks = {
        "vertices": set(ours) == vertices,
        "edges": sorted(order([ours[a], ours[b]]) for a, b in drawing.ends.tolist()) == edges,
        "direction": heads == len(edges) * graph.is_directed() or ("direction" not in holds and not heads),
    }
    return [name for name, right in checks.items() if not right]


@pytest.mark.parametrize("writer", WRITERS)
def test_round_trips(tmp_path, writer):
    (write, carried, holds), rng, path = WRITERS[writer], random.Random(writer), tmp_path / "graph"
    outcomes = []
    for kind in [*NAMES] * (1 if writer == "dot" else 4):  # Graphviz is slow to start
        if kind not in carried and not (kind == "spaced" and carried is WORDS):
            continue
        graph = random_graph(rng, NAMES[kind], holds.split())
        write(graph, path)
        try:
            drawing = ec.read(path, layout="circular")
        except ec.InputError as error:
            assert "\n" not in str(error)
            outcomes += [False] * (kind in carried)
            continue
        assert not differences(graph, drawing, holds.split()), path.read_text()
        outcomes.append(True)
    assert sum(outcomes) >= 0.9 * len(outcomes) > 0
