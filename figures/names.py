"""Names that the command line's help reads, so this imports nothing."""

OVERLAYS = ("edges", "crossings", "strokes")
FIGURE_SUFFIXES = (".svg", ".pdf", ".ipe")
