"""Small text formats that list a graph line by line, and could be taken for tables."""
