"""A talk and a book to measure with, typeset by pdflatex with beamer and TikZ as their authors would."""

import subprocess
from itertools import combinations
from pathlib import Path

import numpy as np

OVERLAYS = 5  # slides in a frame
PAGES_PER_GRAPH = 10
WORDS = (
    "a an and at bridge by casing crossing cycle drawing each edge every face fewest figure for graph has in is it"
    " least matching more no of on one order over path planar shortest so switch than that the there tunnel two under"
    " vertex we weaving which with $G$ $e_i$ $x^2+y$ $O(n\\log{}n)$ \\emph{stacking}"
)
VERTEX = r"\tikzset{vertex/.style={circle,draw,fill=white,inner sep=0,minimum size=4mm,font=\tiny}}"


def talk(path: Path, slides: int, walks: bool = False) -> Path:
    """Of every three frames, one has only text, one builds up a graph of its own, and one shows K16.

    With `walks`, each slide of K16 marks one more edge of a walk in it, so that hardly any two are the same.
    """
    rng, frames = np.random.default_rng(0), []
    for frame in range(slides // OVERLAYS):
        if frame % 3 == 0:
            body = _bullets(rng, 18)
        else:
            figure = _random_graph(rng, in_steps=True) if frame % 3 == 1 else _k16(rng, walks)
            body = rf"\begin{{columns}}\column{{.6\textwidth}}{figure}\column{{.35\textwidth}}{_bullets(rng, 5)}"
            body += r"\end{columns}"
        frames.append(rf"\begin{{frame}}{{{_words(rng, 4)}}}{body}\end{{frame}}")
    return _typeset(path, r"\documentclass{beamer}\setbeamertemplate{footline}[frame number]", frames)


def book(path: Path, pages: int) -> Path:
    """Running text with fractions, under a ruled heading. Of every ten pages one has a graph, and one a ruled table."""
    rng, parts = np.random.default_rng(0), []
    for page in range(pages):
        if page % PAGES_PER_GRAPH == 4:
            display = _random_graph(rng, in_steps=False)
        elif page % PAGES_PER_GRAPH == 8:
            rows = (" & ".join(map(str, row)) + r"\\\hline" for row in rng.integers(1000, size=(8, 4)))
            display = r"\begin{tabular}{|r|r|r|r|}\hline " + " ".join(rows) + r"\end{tabular}"
        else:
            display = rf"$\displaystyle\frac{{n^2 - {page}}}{{\sqrt{{k + 1}}}}$\end{{center}}{_words(rng, 200)}"
            display += r"\begin{center}$\sum_i x_i$"
        parts.append(rf"{_words(rng, 150)}\begin{{center}}{display}\end{{center}}{_words(rng, 150)}\newpage")
    heading = r"\makeatletter\def\@oddhead{\underline{\makebox[\textwidth]{Casing\hfill}}}\makeatother"
    return _typeset(path, r"\documentclass[a4paper]{article}" + heading, parts)


def _words(rng: np.random.Generator, count: int) -> str:
    return " ".join(rng.choice(WORDS.split(), count)) + "."


def _bullets(rng: np.random.Generator, words: int) -> str:
    items = "".join(rf"\item<{step}-> {_words(rng, words)}" for step in range(1, OVERLAYS + 1))
    return rf"\begin{{itemize}}{items}\end{{itemize}}"


def _random_graph(rng: np.random.Generator, in_steps: bool) -> str:
    """12 vertices near a circle, and 25 edges."""
    pairs = rng.permutation(list(combinations(range(12), 2)))[:25]
    edges = [rf"\draw ({u}) -- ({v});" for u, v in pairs]
    if in_steps:
        edges = [rf"\only<{max(number // 3 - 3, 1)}->{{{edge}}}" for number, edge in enumerate(edges)]
    return _picture(np.arange(12) * 30 + rng.uniform(-6, 6, 12), rng.uniform(2.3, 3, 12), edges)


def _k16(rng: np.random.Generator, walks: bool) -> str:
    walk = rng.permutation(16)[:OVERLAYS].tolist()
    steps = {frozenset(walk[step - 1 : step + 1]): step + 1 for step in range(1, OVERLAYS) if walks}
    edges = []
    for u, v in combinations(range(16), 2):
        plain = rf"\draw ({u}) -- ({v});"
        step = steps.get(frozenset((u, v)))
        edges.append(rf"\alt<{step}->{{\draw[red,very thick] ({u}) -- ({v});}}{{{plain}}}" if step else plain)
    return _picture(np.arange(16) * 22.5, np.full(16, 3.0), edges)


def _picture(angles: np.ndarray, radii: np.ndarray, edges: list[str]) -> str:
    places = enumerate(zip(angles, radii, strict=True))
    vertices = [rf"\node[vertex] ({n}) at ({angle:.1f}:{radius:.2f}) {{{n}}};" for n, (angle, radius) in places]
    return "\n".join([r"\begin{tikzpicture}", *vertices, *edges, r"\end{tikzpicture}"])


def _typeset(path: Path, preamble: str, parts: list[str]) -> Path:
    source = path.with_suffix(".tex")
    source.write_text(
        "\n".join([preamble, r"\usepackage{tikz}", VERTEX, r"\begin{document}", *parts, r"\end{document}"])
    )
    subprocess.run(
        ["pdflatex", "-interaction=batchmode", source.name], cwd=path.parent, check=True, capture_output=True
    )
    return path
