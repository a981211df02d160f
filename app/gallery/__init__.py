"""Manifests, and the figures that they list."""
