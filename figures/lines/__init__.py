"""From a page's shapes to the lines that a reader sees."""
