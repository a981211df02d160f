"""Sizes past which input is refused, before time or memory run out."""

CROSSINGS = 5_000_000
SEGMENTS = 5_000_000  # straight segments, after curves are flattened
NEAR_PAIRS = 300_000_000  # pairs of segments whose bounding boxes meet
COORDINATE = 1e100
