"""Positions for graphs that come without any."""
