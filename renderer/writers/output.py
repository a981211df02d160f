"""Scenes to files: the suffix picks the writer, and no file is ever left half written."""

import os
import secrets
import stat
from collections.abc import Mapping
from pathlib import Path

from ...drawings.errors import InputError, quote, unknown
from ..labels.lines import maths_warnings
from ..scene import Scene, Text, walk
from .right_to_left import has_right_to_left

SUFFIXES = (".svg", ".pdf", ".png", ".eps", ".tex")


def as_path(name: object) -> Path:
    if not isinstance(name, str | os.PathLike):
        raise InputError(f"expected the name of one file to write, not {quote(name)}")
    return Path(name)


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


def _is_manuscript(text: bytes) -> bool:
    return b"\\begin{document}" in text and b"\\edgecasingend" not in text


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target, and only then move them all into place."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # a pipe or a device cannot be replaced; a folder fails here
                continue
            if path.suffix == ".tex" and path.exists() and _is_manuscript(path.read_bytes()):
                raise InputError(f"{path} is a LaTeX document, and would be lost; give the figure another name")
            drafts[path] = path.resolve().with_name(f".edgecasing-{secrets.token_hex(6)}")
            drafts[path].write_bytes(data)
            if path.exists():
                drafts[path].chmod(stat.S_IMODE(path.stat().st_mode))
        for path, draft in drafts.items():
            os.replace(draft, path.resolve())
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()
