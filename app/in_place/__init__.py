"""Casing a finished figure in place."""
