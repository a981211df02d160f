"""Sizes past which a figure is refused, before time or memory run out."""

NESTING = 200  # levels of elements, groups or forms
UNPACKED_BYTES = 200_000_000  # of a file's streams or entities
REPEATS = 500_000  # elements or operators reached again through `use`, forms or symbols, on one page
CUBICS = 2_000_000  # on one page
OPERATORS = 3_000_000  # and letters, on one page of a PDF
PAGES = 5_000
