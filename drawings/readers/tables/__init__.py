"""Tables of edges, vertices and segments."""
