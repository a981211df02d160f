"""Telling a figure's edges from everything else in it."""
