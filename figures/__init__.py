"""Figures that others drew: finding their edges, and cutting gaps into them in place."""
