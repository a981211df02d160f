"""Boxes, prisms and lattices of them, as a reader sees them in a flat drawing."""
