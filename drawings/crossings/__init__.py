"""Where edges cross: the arrangement, its junctions and its faces."""
