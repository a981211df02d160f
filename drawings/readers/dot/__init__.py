"""Graphviz's DOT, as Graphviz itself reads and draws it."""
