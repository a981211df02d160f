"""The layouts on offer. This module imports nothing, so that help can list them."""

GRAPHVIZ = ("dot", "neato", "fdp", "sfdp", "circo", "twopi")

# The most vertices for each. networkx cannot be stopped by the clock, so size is what bounds its time.
NETWORKX = {
    "spring": 1_000,
    "kamada-kawai": 500,
    "spectral": 499,  # beyond this networkx changes to an eigensolver with a random start
    "planar": 2_000,
    "circular": 50_000,
    "spiral": 50_000,
    "random": 50_000,
}

LAYOUTS = (*GRAPHVIZ, *NETWORKX)


def default_layout(vertices: int, edges: int, layered: bool) -> str:
    """The best-looking Graphviz layout that stays quick at this size."""
    if layered and vertices <= 500 and edges <= 700:
        return "dot"
    return "neato" if vertices <= 500 and edges <= 10_000 else "sfdp"
