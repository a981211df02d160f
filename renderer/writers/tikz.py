"""TikZ, with labels in the paper's own font. The file compiles alone, and can be \\input as it is."""

import math
from collections.abc import Callable

from ...drawings.colours import Colour
from ..scene import Disc, Paint, Scene, Shape, Text, rectangle, walk
from .numbers import fill_in, number
from .tex_text import escape, escape_around_maths, is_foreign

POINT = "(%.3f,%.3f)"
VERBS = {
    ord("M"): f"\n  {POINT}",
    ord("L"): f" -- {POINT}",
    ord("C"): f" .. controls {POINT} and {POINT} .. {POINT}",
    ord("Z"): " -- cycle",
}

OPENING = r"""% A cased drawing made by edgecasing. Compile this file, or \input it after \usepackage{tikz}.
\ifdefined\tikzpicture\def\edgecasingend{}\else
\documentclass{article}
\IfFileExists{lmodern.sty}{\usepackage[T1]{fontenc}\usepackage{lmodern}}{}
\usepackage[papersize={WIDTHbp,HEIGHTbp}]{geometry}
\usepackage{amssymb,tikz}
\begin{document}\hoffset=-1in\voffset=-1in
\def\edgecasingend{\egroup\shipout\box0\end{document}}\setbox0\hbox\bgroup
\fi
\begin{tikzpicture}[x=1bp,y=-1bp,line join=round,every node/.style={anchor=base,inner sep=0}]
\useasboundingbox (0,0) rectangle (WIDTH,HEIGHT);
% A label in a wider font than the layout allowed for is squeezed to fit.
\def\fit#1#2{\sbox0{#2}\ifdim\wd0>#1bp\resizebox{#1bp}{\height}{#2}\else#2\fi}"""
CLOSING = "\\end{tikzpicture}\\edgecasingend%\n"


def write_tikz(scene: Scene, warn: Callable[[str], None]) -> bytes:
    colours: dict[str, str] = {}

    def name(colour: Colour) -> str:
        return colours.setdefault(colour.hex[1:].upper(), f"ec{len(colours)}")

    items = list(walk(scene.groups))
    if scene.background:
        items.insert(0, Shape(rectangle((0, 0), (scene.width, scene.height)), Paint(fill=scene.background)))
    body = []
    for item in items:
        if isinstance(item, Text):
            body.append(_text(item, name(item.colour)))
        elif isinstance(item, Disc):
            circle = f"({number(item.x)},{number(item.y)}) circle[radius={number(item.radius)}bp]"
            body.append(f"\\path[{_options(item.paint, name)}] {circle};")
        else:
            path = fill_in(item.outline.verbs.translate(VERBS), item.outline.points)
            body.append(f"\\path[{_options(item.paint, name)}]{path};")
    if foreign := sorted({c for item in items if isinstance(item, Text) for c in item.text if is_foreign(c)}):
        warn(f"pdfLaTeX shows ? for {' '.join(foreign[:12])} unless a package sets them up; LuaLaTeX needs a font")
    opening = OPENING.replace("WIDTH", number(scene.width)).replace("HEIGHT", number(scene.height))
    definitions = [f"\\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in colours.items()]
    return "\n".join([opening, *definitions, *body, CLOSING]).encode()


def _options(paint: Paint, name: Callable[[Colour], str]) -> str:
    options = []
    for role, colour in (("fill", paint.fill), ("draw", paint.stroke)):
        if colour:
            options.append(f"{role}={name(colour)}")
            options += [f"{role} opacity={number(colour.alpha)}"] * (colour.alpha < 1)
    if paint.stroke:
        options.append(f"line width={number(paint.width)}bp")
    if paint.round_caps:
        options.append("line cap=round")
    if paint.dash:
        pattern = " ".join(f"{('on', 'off')[n % 2]} {number(part)}bp" for n, part in enumerate(paint.dash))
        options.append(f"dash pattern={pattern},dash phase={number(paint.dash_offset)}bp")
    return ",".join(options)


def _text(text: Text, colour: str) -> str:
    size = number(text.size)
    font = (
        rf"\fontsize{{{size}}}{{{size}}}\selectfont" + r"\bfseries" * text.bold + r"\ttfamily" * (text.font == "mono")
    )
    opacity = f",text opacity={number(text.colour.alpha)}" * (text.colour.alpha < 1)
    if text.source is None:
        content = rf"\fit{{{math.ceil(1.06 * text.width + 1)}}}{{{escape(text.text)}}}"
    else:
        content = escape_around_maths(text.source)
    return rf"\node[text={colour}{opacity},font={font}] at ({number(text.x)},{number(text.y)}) {{{content}}};"
