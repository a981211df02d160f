"""Scenes to bytes: the suffix picks the writer."""

from pathlib import Path

from ...drawings.errors import InputError, unknown
from ..labels.lines import maths_warnings
from ..scene import Scene, Text, walk
from .right_to_left import has_right_to_left

SUFFIXES = (".svg", ".pdf", ".png", ".eps", ".tex")


def figure_suffix(path: Path) -> str:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: {unknown('figure format', path.suffix, SUFFIXES)}")
    return path.suffix.lower()


def encode(scene: Scene, path: Path, dpi: float, warnings: list[str]) -> bytes:
    """The scene in the format of `path`. What that format cannot show is added to `warnings`."""
    suffix = figure_suffix(path)

    def warn(warning: str) -> None:
        warnings.append(f"in {path.name}, {warning}")

    if suffix == ".tex":
        from .tikz import write_tikz

        return write_tikz(scene, warn)

    in_runs = [item for item in walk(scene.groups) if isinstance(item, Text) and item.runs]
    for warning in maths_warnings(run for text in in_runs for run in text.runs):
        warn(warning)
    if any(len(text.runs) > 1 and has_right_to_left(text.text) for text in in_runs):
        warn("right-to-left text with maths or scripts may have its parts in the wrong order; give each a line")
    if suffix == ".svg":
        from .svg import write_svg

        return write_svg(scene)

    from .cairo_pages import write_eps, write_pdf, write_png

    try:
        if suffix == ".png":
            return write_png(scene, warn, dpi)
        return write_pdf(scene, warn) if suffix == ".pdf" else write_eps(scene, warn)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
