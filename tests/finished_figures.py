"""Finished figures as authors make them, each with the number of crossings that a reader sees between its edges."""

import shutil
import subprocess
from itertools import combinations

import networkx as nx
import numpy as np
from matplotlib.figure import Figure

PENTAGON = [(100 + 80 * np.sin(a), 100 - 80 * np.cos(a)) for a in np.arange(5) * 2 * np.pi / 5]
K5 = list(combinations(PENTAGON, 2))


def svg(*parts, size=200):
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" width="{size}pt" height="{size}pt" viewBox="0 0 {size} {size}">'
    return f'{opening}\n<g fill="none" stroke="black">\n' + "\n".join(parts) + "\n</g>\n</svg>\n"


def path(points, more="", closed=False):
    return f'<path d="M{"L".join(f"{x:.2f} {y:.2f}" for x, y in points)}{"Z" * closed}" {more}/>'


def lines(pairs, more=""):
    return "".join(path(pair, more) for pair in pairs)


def discs(points, radius=5, more='fill="gold"'):
    return "".join(f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius}" {more}/>' for x, y in points)


def shortened(pairs, by):
    return [(a + (step := by * (b - a) / np.hypot(*(b - a))), b - step) for a, b in np.array(pairs)]


def grid(step=20, more='stroke="#bbb" stroke-width=".5"'):
    return lines([pair for n in range(20, 181, step) for pair in ([(n, 20), (n, 180)], [(20, n), (180, n)])], more)


def trefoil(count=90):
    t = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t)]) * 28 + 100


def coil(turns=6):
    t = np.linspace(0, 2 * np.pi * turns, 16 * turns)
    return [(20, 100), *np.column_stack([70 + t - 3 * np.cos(t), 100 - 4 * np.sin(t)]), (180, 100)]


def barbs(pairs, angles):
    """Arrowheads as loose lines, one path each."""
    for a, b in np.array(pairs):
        back = np.arctan2(*(a - b)[::-1])
        yield from (path([b + 9 * np.array([np.cos(back + turn), np.sin(back + turn)]), b]) for turn in angles)


SQUARE = [(20, 60), (180, 60), (140, 180), (60, 20)]
LATTICE = [(x, y) for x in (20, 100, 180) for y in (20, 100, 180)]
LETTERS = "".join(
    f'<text x="{x}" y="{y + 4}" text-anchor="middle" font-size="12" stroke="none" fill="black">A</text>'
    for x, y in PENTAGON
)
BRAID = "".join(f'<path d="M20 {a}C100 {a} 100 {b} 180 {b}"/>' for a, b in ((40, 160), (90, 40), (160, 110)))
DRAWN = {
    "discs": (svg(lines(K5), discs(PENTAGON)), 5),
    "edges over the discs": (svg(discs(PENTAGON), lines(K5)), 5),
    "edges that stop short": (svg(discs(PENTAGON, 8), lines(shortened(K5, 13))), 5),
    "a star as one closed path": (svg(path(PENTAGON[::2] + PENTAGON[1::2], closed=True), discs(PENTAGON)), 5),
    "edges in halves": (
        svg(
            lines(half for a, b in np.array(K5) for half in [(a, (2 * a + b) / 3), (b, (2 * a + b) / 3)]),
            discs(PENTAGON),
        ),
        5,
    ),
    "edges drawn twice": (svg(lines(K5), lines([pair[::-1] for pair in K5], 'stroke="red"'), discs(PENTAGON)), 5),
    "text for vertices": (svg(lines(shortened(K5, 10)), LETTERS), 5),
    "dots made by round caps": (
        svg(lines(K5), lines([(p, p) for p in PENTAGON], 'stroke-width="8" stroke-linecap="round"'), grid()),
        5,
    ),
    "no marks at all": (svg(lines(K5)), 5),
    "in a frame over a grid": (
        svg(grid(), '<rect x="5" y="5" width="190" height="190"/>', lines(K5), discs(PENTAGON)),
        5,
    ),
    "vertices on the grid's lines": (svg(grid(), lines(combinations(SQUARE, 2)), discs(SQUARE)), 1),
    "a lattice of long lines": (svg(grid(80, ""), lines([[(20, 20), (180, 100)]]), discs(LATTICE)), 1),
    "a cluster round two vertices": (
        svg('<rect x="40" y="140" width="120" height="40" fill="#eef"/>', lines(K5), discs(PENTAGON)),
        5,
    ),
    "a tint that an edge ends in": (
        svg(
            '<rect x="70" y="60" width="60" height="30" fill="#eef" stroke="none"/>',
            lines([*K5, [(100, 20), (100, 68)]]),
            discs(PENTAGON),
        ),
        5,
    ),
    "a crossing under a label": (svg(lines(K5), discs(PENTAGON), discs([(82, 75)], 6, 'fill="pink" stroke="none"')), 4),
    "a stroke in the ground's colour": (
        svg(lines([PENTAGON[:3:2]], 'stroke="white"'), lines(K5[2:]), discs(PENTAGON)),
        3,
    ),
    "halos": (svg(*(path(pair, 'stroke="white" stroke-width="5"') + path(pair) for pair in K5), discs(PENTAGON)), 0),
    "a knot": (svg(path(trefoil(), 'stroke-width="3"', closed=True)), 3),
    "a knot that starts at a crossing": (
        svg(path([(100, 100), (180, 20), (180, 180), (20, 20), (20, 180)], closed=True)),
        1,
    ),
    "a link": (svg(discs([(75, 100), (125, 100)], 45, 'stroke-width="3"')), 2),
    "a braid": (svg(BRAID), 2),
    "sets": (svg(discs([(75, 100), (125, 100)], 70, ""), LETTERS), 0),
    "drawn very large": (svg(grid(), lines(shortened(K5, 12)), discs(PENTAGON, 7)).replace("200pt", "6000pt"), 5),
    "a chart drawn very large": (
        svg(
            lines([[(20, 180), (190, 180)], *([(x, 180), (x, 184)] for x in range(40, 190, 30))]),
            lines([[(30, 30), (100, 60), (180, 160)], [(30, 160), (100, 120), (180, 30)]]),
        ).replace("200pt", "1500pt"),
        0,
    ),
    "axes as a bare corner": (svg(path([(20, 20), (20, 180), (190, 180)]), BRAID), 0),
    "arrowheads of two lines": (svg(lines(shortened(K5, 12)), *barbs(shortened(K5, 12), (-0.4, 0.4)), LETTERS), 5),
    "harpoons": (svg(lines(shortened(K5, 12)), *barbs(shortened(K5, 12), (0.5,)), LETTERS), 5),
    "a short edge close to a long one": (
        svg(
            lines([[(20, 20), (180, 20)], [(20, 20), (38, 28)], [(30, 10), (30, 60)]]),
            discs([(20, 20), (180, 20), (38, 28), (30, 10), (30, 60)], 2),
        ),
        2,
    ),
    "edges there and back in one path": (
        svg(lines(way for pair in K5 for way in (pair, pair[::-1])).replace('" /><path d="', ""), discs(PENTAGON)),
        5,
    ),
    "a coil": (
        svg(path(coil()), lines([[(150, 20), (150, 180)]]), discs([(20, 100), (180, 100), (150, 20), (150, 180)])),
        1,
    ),
    "a cross between two labels": (
        svg(lines([[(96, 24), (104, 32)], [(104, 24), (96, 32)]]), LETTERS, LETTERS.replace('y="24.0"', 'y="42"')),
        0,
    ),
    "a table": (svg(grid(40, ""), LETTERS), 0),
    "hatching": (svg(lines([(n, 20), (n + way, 100)] for n in range(80, 121, 5) for way in (-60, 60))), 0),
}


def networkx_k6(ax, graph=None, **keywords):
    graph = graph or nx.complete_graph(6)
    angles = np.array([0, 1.1, 2, 3.3, 4.1, 5.4])
    nx.draw_networkx(graph, dict(enumerate(np.column_stack([np.cos(angles), np.sin(angles)]))), ax=ax, **keywords)


def curves(ax):
    x = np.linspace(0, 10, 200)
    ax.plot(x, np.sin(x), x, np.cos(x), x, x / 5 - 1)


def series(ax):
    ax.plot(np.random.default_rng(0).random((8, 3)), "o-")
    ax.grid()


def scatter(ax):
    ax.scatter(*np.random.default_rng(0).random((2, 400)))
    ax.plot([0, 1], [0, 1], [0, 1], [1, 0])
    ax.margins(0)
    ax.grid()


def error_bars(ax):
    rng = np.random.default_rng(0)
    ax.errorbar(*rng.random((2, 12)), xerr=0.15, yerr=0.15, fmt="o", capsize=3)


def boxes(ax):
    ax.boxplot(np.random.default_rng(0).standard_t(3, (60, 4)))
    ax.grid()


def contours(ax):
    x, y = np.mgrid[-2:2:40j, -2:2:40j]
    ax.contour(x, y, x * y)
    ax.contour(x, y, x * x - y * y)


def labelled_grid(ax):
    series(ax)
    ax.tick_params(length=0)
    ax.set_frame_on(False)


def radar(ax):
    for values in np.random.default_rng(0).random((3, 6)):
        ax.plot(np.arange(7) * np.pi / 3, [*values, values[0]], "o-")


def helix(ax):
    t = np.linspace(0, 12, 90)
    ax.plot(np.cos(t), np.sin(t), t)


PROJECTIONS = {"radar": "polar", "helix": "3d"}
ONE_WAY = nx.DiGraph(nx.complete_graph(6).edges)
PLOTTED = {
    **{f"marker {shape}": (lambda ax, shape=shape: networkx_k6(ax, node_shape=shape), 15) for shape in "os^d*"},
    **{
        f"arrows {style}": (lambda ax, style=style: networkx_k6(ax, ONE_WAY, arrowstyle=style), 15)
        for style in ("-|>", "->", "<|-|>", "-[")
    },
    "arrows both ways": (lambda ax: networkx_k6(ax, nx.complete_graph(6, nx.DiGraph)), 15),
    "large vertices": (lambda ax: networkx_k6(ax, node_size=2000, edgecolors="k", alpha=0.5), 15),
    "labels alone": (lambda ax: networkx_k6(ax, node_size=0), 15),
    "white vertices": (lambda ax: networkx_k6(ax, node_color="white"), 15),
    "curves": (curves, 0),
    "series": (series, 0),
    "short series": (lambda ax: ax.plot(np.random.default_rng(0).random((3, 4)), "o-"), 0),
    "curves without ticks": (lambda ax: (curves(ax), ax.set(xticks=[], yticks=[])), 0),
    "a grid with labels for ticks": (labelled_grid, 0),
    "radar": (radar, 0),
    "helix": (helix, 0),
    "scatter": (scatter, 0),
    "error bars": (error_bars, 0),
    "boxes": (boxes, 0),
    "contours": (contours, 0),
}


def plot(name, file):
    figure = Figure(figsize=(5, 4))
    PLOTTED[name][0](figure.add_subplot(projection=PROJECTIONS.get(name)))
    figure.savefig(file)
    return file


def dot_k33(graph="", node="", edge=""):
    places = {"a": "0,0", "b": "130,0", "c": "300,0", "x": "0,200", "y": "220,200", "z": "300,200"}
    nodes = "".join(f'{name} [pos="{place}"];' for name, place in places.items())
    return f"digraph {{ {graph}; node [{node}]; edge [{edge}]; {nodes} {{a b c}} -> {{x y z}} }}".replace("{ ;", "{")


DOT = {
    **{
        f"shape {shape}": dot_k33(node=f"shape={shape}")
        for shape in ("plaintext", "point", "record", "doublecircle", "diamond", "cylinder", "box3d")
    },
    **{
        f"head {head}": dot_k33(edge=f"arrowhead={head}")
        for head in ("odot", "tee", "crow", "obox", "inv", "normalnormal", "lnormal")
    },
    "filled and dashed": dot_k33('bgcolor="#ffeedd"', 'shape=box style="filled,rounded"', "style=dashed dir=both"),
}

CORNERS = r"\foreach \i in {0,...,4} \node[%s] (\i) at (72*\i:2) {%s};"
CHORDS = r"\foreach \a/\b in {0/1,0/2,0/3,0/4,1/2,1/3,1/4,2/3,2/4,3/4} \draw[%s] (\a) to %s (\b);"
AXES = r"\draw[->] (-3,0.3) -- (3,0.3) node[right] {$x$}; \draw[->] (0.1,-3) -- (0.1,3) node[above] {$y$};"
TIKZ = {
    "text and arrows": (CORNERS % ("", r"$A_\i$") + CHORDS % ("->", ""), 5),
    "text and hooks": (CORNERS % ("", r"$a$") + CHORDS % ("|->>", ""), 5),
    "dots on axes": (AXES + CORNERS % ("circle,fill,inner sep=1pt", "") + CHORDS % ("", ""), 5),
    "shortened and bent": (
        CORNERS % ("circle,draw", r"\i") + CHORDS % ("-stealth,shorten >=3pt,shorten <=3pt,bend left=8", ""),
        5,
    ),
    "labelled edges": (
        CORNERS % ("draw", r"\i") + CHORDS % ("thick", r"node[fill=white,inner sep=1pt,font=\tiny] {1}"),
        5,
    ),
    "double lines": (CORNERS % ("circle,draw", r"\i") + CHORDS % ("double", ""), 5),
    "hooked arrows": (CORNERS % ("", r"$a$") + CHORDS % ("{Hooks[right]}->", ""), 5),
    "double arrows": (
        r"\node (a) at (0,0) {$a$}; \node (b) at (3,0) {$b$}; \node (c) at (1,1) {$c$}; \node (d) at (1,-1) {$d$};"
        r"\draw[double equal sign distance,-Implies] (a) -- (b); \draw[double equal sign distance] (c) -- (d);",
        1,
    ),
    "an arrow that leaves the diagram": (
        r"\node[draw] (a) at (0,0) {in}; \node[draw] (b) at (1,1) {up}; \node[draw] (c) at (1,-1) {down};"
        r"\draw[->] (b) -- (c); \draw[->] (a) -- (3,0);",
        1,
    ),
    "functions on axes": (AXES + r"\draw plot[domain=-2:2] (\x,{\x*\x-2}); \draw (-2,-1) -- (2,1);", 0),
    "a cube of maps": (
        r"\foreach \n/\x/\y in {a/0/0,b/3/0,c/0/3,d/3/3} {\node (\n) at (\x,\y) {$X$};"
        r"\node (\n2) at (\x+1.4,\y+1.2) {$Y'$}; \draw[->] (\n) -- (\n2);}"
        r"\foreach \s/\t in {a/b,a/c,b/d,c/d} {\draw[->] (\s) -- (\t); \draw[->] (\s2) -- (\t2);}",
        2,
    ),
}


def tikz_paper(folder):
    """A PDF with one of the TikZ pictures on each page; None without pdfLaTeX."""
    if not shutil.which("pdflatex"):
        return None
    pages = (rf"Some text.\par\begin{{tikzpicture}}{picture}\end{{tikzpicture}}" for picture, _ in TIKZ.values())
    preamble = r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{arrows.meta}\begin{document}"
    source = preamble + "\\newpage\n".join(pages) + r"\end{document}"
    (folder / "paper.tex").write_text(source)
    subprocess.run(["pdflatex", "-interaction=batchmode", "paper.tex"], cwd=folder, check=True, capture_output=True)
    return folder / "paper.pdf"
