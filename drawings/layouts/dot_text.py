"""What must be known about DOT text, or taken out of it, before Graphviz sees it."""

import re

_TOKEN = re.compile(r'"(?:[^"\\]++|\\.)*+"|//[^\n]*+|^#[^\n]*+|/\*.*?(?:\*/|\Z)|[{}<]', re.DOTALL | re.MULTILINE)
_ANGLE = re.compile("[<>]")


def count_graphs(dot: str) -> int:
    """The number of outermost pairs of braces, apart from those in strings, comments and HTML labels."""
    graphs = depth = at = 0
    while token := _TOKEN.search(dot, at):
        at = token.end()
        if token[0] == "<":
            at = _end_of_html(dot, at)
        elif token[0] == "{":
            graphs += depth == 0
            depth += 1
        elif token[0] == "}":
            depth -= 1
    return graphs


def _end_of_html(dot: str, start: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(dot, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    return len(dot)


def without_images(dot: str) -> tuple[str, int]:
    """The text without the images of its HTML labels, which Graphviz would open, and their number."""
    return re.subn(r"(?i)<img\s[^<>]*+>(?:\s*</img>)?", " ", dot)
