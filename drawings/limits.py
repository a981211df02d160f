"""Sizes past which input is refused, before time or memory run out."""

CROSSINGS = 5_000_000
SEGMENTS = 5_000_000  # straight segments, after curves are flattened
NEAR_PAIRS = 300_000_000  # pairs of segments whose bounding boxes meet
COORDINATE = 1e100
FILE_BYTES = 100_000_000  # after unpacking
REPORT_BYTES = 2_000_000_000  # a report lists every crossing, and so outgrows its drawing
NESTING = 200  # levels of brackets or elements
ITEMS = 10_000_000  # XML elements, GML values or table cells
VERTICES = 1_000_000
EDGES = 1_000_000
DOT_PARSING_SECONDS = 15
GRAPHVIZ_SECONDS = 60
GRAPHVIZ_BYTES = 3_000_000_000
LAYOUT_VERTICES = 50_000
