"""The options of a figure. Python keywords, command-line flags and style files all have these names."""

from __future__ import annotations

import os
import tomllib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any

from ...drawings.colours import Colour, parse_colour
from ...drawings.errors import InputError, quote, unknown
from ...drawings.input_files import read_bytes
from ...drawings.looks import ARROWS, DASHES, SHAPES
from .themes import PRESETS, THEMES
from .units import parse_length

STYLE_FORMAT = 1
MODES = ("paint", "cut")
LABELS = ("auto", "ids", "none")
FONTS = ("sans", "serif", "mono")
OVERLAYS = ("crossings", "switches", "critical", "odd-faces", "edges")

Parser = Callable[[Any], Any]


def _british(word: object) -> str:
    return str(word).strip().lower().replace("color", "colour")


def _choice(kind: str, choices: Iterable[str]) -> Parser:
    def parse(value: object) -> str:
        for choice in choices:
            if _british(value).replace("-", "").replace("_", "") == choice.replace("-", ""):
                return choice
        raise unknown(kind, value, choices)

    return parse


def _between(low: float, high: float) -> Parser:
    def parse(value: Any) -> float:
        try:
            if not isinstance(value, bool) and low <= float(value) <= high:
                return float(value)
        except (TypeError, ValueError, OverflowError):
            pass
        raise InputError(f"{quote(value)} is not a number from {low:g} to {high:g}")

    return parse


def _positive(value: object) -> float:
    if (length := parse_length(value)) < 0.01:
        raise InputError(f"{quote(value)} is too small; the least is 0.01pt")
    return length


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{quote(value)} is neither true nor false")
    return value


def _dash(value: object) -> str | tuple[float, ...]:
    if isinstance(value, list | tuple) and value:
        return tuple(map(_positive, value)) * (1 + len(value) % 2)
    return _choice("dash", DASHES)(value)


def _overlays(value: object) -> frozenset[str]:
    given = value if isinstance(value, list | tuple | set | frozenset) else [value]
    return frozenset(map(_choice("overlay", OVERLAYS), (name for part in given for name in str(part).split(","))))


def _parse_table(given: object, parsers: Mapping[str, Parser], kind: str) -> dict[str, Any]:
    if not isinstance(given, Mapping):
        raise InputError(f"expected a table of {kind}s, not {quote(given)}")
    parsed = {}
    for name, value in given.items():
        key = _british(name).replace("-", "_")
        if key not in parsers:
            raise unknown(kind, name, parsers)
        try:
            if value is not None:
                parsed[key] = parsers[key](value)
        except InputError as error:
            raise InputError(f"{name}: {error}") from None
    return parsed


def _items(kind: str, **parsers: Parser) -> Parser:
    def parse(given: object) -> dict[Any, dict[str, Any]]:
        if not isinstance(given, Mapping):
            raise InputError(f"expected a table with one entry per {kind}, not {quote(given)}")
        items = {}
        for key, table in given.items():
            try:
                items[key] = _parse_table(table, parsers, f"{kind} style key")
            except InputError as error:
                raise InputError(f"{quote(key)}: {error}") from None
        return items

    return parse


_arrow, _shape, _opacity = _choice("arrowhead", ARROWS), _choice("shape", SHAPES), _between(0, 1)
_edges = _items(
    "edge",
    colour=parse_colour,
    width=_positive,
    dash=_dash,
    opacity=_opacity,
    head=_arrow,
    tail=_arrow,
    label=str,
    label_colour=parse_colour,
)
_vertices = _items(
    "vertex",
    shape=_shape,
    size=parse_length,
    fill=parse_colour,
    outline=parse_colour,
    outline_width=parse_length,
    label=str,
    label_colour=parse_colour,
)


def _key(parser: Parser, metavar: str | None = None, text: str = "", *, default: Any = None, alias: str = "") -> Any:
    """A key with a help `text` is a flag too, which takes a value if it has a `metavar`."""
    return field(default_factory=lambda: default, metadata={"parser": parser, "flag": (metavar, text, alias)})


def _one_of(names: Iterable[str]) -> str:
    return f"One of {', '.join(names)}."


@dataclass(frozen=True)
class Style:
    """Checked options, with lengths in points. `None` leaves the choice to the file, the theme or the figure."""

    width: float | None = _key(_positive, "LENGTH", "Final width of the figure: 85mm, 3.3in, 240pt.")
    height: float | None = _key(_positive, "LENGTH", "The most that it may be high.")
    preset: str | None = _key(
        _choice("preset", PRESETS), "NAME", f"A publisher's width and print limits: {', '.join(PRESETS)}."
    )
    theme: str = _key(_choice("theme", THEMES), "NAME", _one_of(THEMES), default="default")
    mode: str = _key(
        _choice("mode", MODES), "|".join(MODES), "Background-coloured strips (default), or real gaps.", default="paint"
    )
    hops: bool = _key(
        _flag, None, "Draw each bridge as a small arc over a whole tunnel, as schematics do.", default=False
    )
    background: Colour | None = _key(parse_colour, "COLOUR", "White by default; none is transparent and implies cut.")
    plain: bool = _key(
        _flag, None, "Ignore the file's own colours, widths, shapes, labels and arrowheads.", default=False
    )
    stroke_width: float | None = _key(
        _positive, "LENGTH", "Width of an edge. By default it follows the figure's size and density."
    )
    casing_width: float | None = _key(_positive, "LENGTH", "Width of the whole strip, stroke included.")
    edge_colour: Colour | None = _key(
        parse_colour, "COLOUR", "A CSS name or #rrggbb, for every edge.", alias="--edge-color"
    )
    edge_opacity: float | None = _key(_opacity, "0..1", "Opacity of every edge.")
    edge_dash: str | tuple[float, ...] | None = _key(_dash, "NAME", _one_of(DASHES))
    arrows: str | None = _key(_arrow, "NAME", f"A head on every edge: {', '.join(ARROWS)}.")
    arrow_size: float | None = _key(_positive, "LENGTH", "Length of an arrowhead.")
    vertex_shape: str | None = _key(_shape, "NAME", _one_of(SHAPES))
    vertex_size: float | None = _key(parse_length, "LENGTH", "Diameter of a vertex. A label goes inside if it fits.")
    vertex_fill: Colour | None = _key(parse_colour, "COLOUR", "Fill of every vertex.")
    vertex_outline: Colour | None = _key(parse_colour, "COLOUR", "Outline of every vertex.")
    labels: str = _key(
        _choice("choice of labels", LABELS),
        "|".join(LABELS),
        "The file's labels (default), the vertices' ids, or none.",
        default="auto",
    )
    label_colour: Colour | None = _key(parse_colour, "COLOUR", "Colour of every label.", alias="--label-color")
    font: str = _key(
        _choice("font", FONTS), "|".join(FONTS), "The labels' typeface. TikZ uses your document's own.", default="sans"
    )
    font_size: float | None = _key(_positive, "LENGTH", "Size of the labels.")
    maths: bool = _key(_flag, None, "Set $...$ in labels as maths.", default=False, alias="--math")
    show: frozenset[str] = _key(
        _overlays,
        "WHAT",
        "Explain the casing: crossings (their numbers, for pins), switches, critical (the edges that set the value),"
        " odd-faces, edges (their numbers). Repeat it, or use commas.",
        default=frozenset(),
    )
    dpi: float = _key(_between(10, 9600), "NUMBER", "Resolution of a PNG; 300 by default.", default=300.0)
    edges: Mapping[Any, Mapping[str, Any]] = _key(_edges, default={})
    vertices: Mapping[Any, Mapping[str, Any]] = _key(_vertices, default={})
    source: str = "style"  # for messages: where `edges` and `vertices` were given


PARSERS: dict[str, Parser] = {option.name: option.metadata["parser"] for option in fields(Style) if option.metadata}


def make_style(options: Mapping[str, Any]) -> Style:
    """`options["style"]` may name a style file, which the other options then override."""
    given = dict(options)
    path = given.pop("style", None)
    stored = {} if path is None else _read_style(path)
    values = _parse_table(given, PARSERS, "style key")
    if "preset" in values:
        stored.pop("width", None)
    for table in ("edges", "vertices"):
        for key, item in stored.get(table, {}).items():
            values.setdefault(table, {})[key] = item | values.get(table, {}).get(key, {})
    return Style(**stored | values, source="style" if path is None else os.fspath(path))


def _read_style(path: object) -> dict[str, Any]:
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"style: expected the name of a TOML file, not {quote(path)}")
    table = read_toml(Path(path), STYLE_FORMAT)
    try:
        return _parse_table(table, PARSERS, "style key")
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def read_toml(path: Path, newest: int) -> dict[str, Any]:
    """A TOML file less its optional `format` key, which may not be later than `newest`."""
    data = read_bytes(path)
    try:
        table = tomllib.loads(data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"))
    except UnicodeDecodeError as error:
        raise InputError(f"{path}: byte {error.start}: not UTF-8; save the file as UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: broken TOML: {error}") from None
    if (version := table.pop("format", 1)) not in range(1, newest + 1):
        raise InputError(f"{path}: format {quote(version)} is not known to this release, which reads up to {newest}")
    return table
