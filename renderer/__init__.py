"""Page layout, the geometry of gaps and strips, and the writers."""
