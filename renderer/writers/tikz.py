"""TikZ, with labels in the paper's own font. The file compiles alone, and can be \\input as it is."""

import math
import re
from collections.abc import Callable

from ...drawings.colours import Colour
from ..labels.lines import maths_warnings
from ..scene import Disc, Paint, Run, Scene, Shape, Text, rectangle, walk
from .numbers import fill_in, number
from .right_to_left import has_right_to_left
from .tex_text import escape, escape_run, is_foreign, is_maths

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

UNDEFINED = r"""% Maths needs \usepackage{amsmath,amssymb}. A command that is not defined is shown as typed.
\def\astyped#1{\providecommand#1{\GenericWarning{}{edgecasing Warning: \string#1 is undefined}%
  \mbox{\ttfamily\string#1}}}"""
PACKAGES = {r"\bm": "bm", r"\mathscr": "mathrsfs", r"\cancel": "cancel", r"\coloneqq": "mathtools"}
WIDER_WORDS, WIDER_MATHS = 1.06, 1.15  # than they were measured, before they are squeezed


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
    texts = [item for item in items if isinstance(item, Text)]
    for warning in _warnings(texts):
        warn(warning)
    opening = _opening([run for text in texts for run in text.runs if is_maths(run)])
    opening = opening.replace("WIDTH", number(scene.width), 2).replace("HEIGHT", number(scene.height), 2)
    definitions = [f"\\definecolor{{{name}}}{{HTML}}{{{code}}}" for code, name in colours.items()]
    return "\n".join([opening, *definitions, *body, CLOSING]).encode()


def _opening(formulas: list[Run]) -> str:
    if not formulas:
        return OPENING
    commands = sorted(
        {word for run in formulas for word in re.findall(r"\\[A-Za-z]+|\\.", run.text) if word[1].isalpha()}
    )
    extras = [PACKAGES[command] for command in commands if command in PACKAGES]
    loads = "".join(rf"\IfFileExists{{{name}.sty}}{{\usepackage{{{name}}}}}{{}}" for name in extras)
    opening = OPENING.replace(r"\usepackage{amssymb,tikz}", r"\usepackage{amsmath,amssymb,tikz}" + loads)
    return "\n".join([opening, UNDEFINED, "".join(rf"\astyped{command}" for command in commands) + "%"])


def _warnings(texts: list[Text]) -> list[str]:
    runs = [run for text in texts for run in text.runs]
    warnings = maths_warnings(run for run in runs if not is_maths(run))
    if unknown := sorted({run.fault.split()[0] for run in runs if run.fault.startswith("\\")}):
        warnings.append(f"maths shows {' '.join(unknown[:12])} as typed unless your document defines such commands")
    if foreign := sorted({c for text in texts for c in text.text if is_foreign(c)}):
        warnings.append(
            f"pdfLaTeX shows ? for {' '.join(foreign[:12])} unless a package sets them up; LuaLaTeX needs a font"
        )
    if any(has_right_to_left(text.text) for text in texts):
        warnings.append("right-to-left text comes out reversed unless your document sets it up, as with babel's bidi")
    return warnings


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
    content = "".join(escape_run(run, text.size) for run in text.runs) or escape(text.text)
    if text.source is None or text.runs:
        most = (WIDER_MATHS if any(map(is_maths, text.runs)) else WIDER_WORDS) * text.width
        content = rf"\fit{{{math.ceil(most + 1)}}}{{{content}}}"
    return rf"\node[text={colour}{opacity},font={font}] at ({number(text.x)},{number(text.y)}) {{{content}}};"
