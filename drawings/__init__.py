"""Drawings of graphs, their readers and their crossings."""
