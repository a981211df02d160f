"""Scenes to files: the suffix picks the writer, and no file is ever left half written."""

import os
import secrets
import stat
from collections.abc import Mapping
from pathlib import Path

from edgecasing.drawings.errors import InputError, unknown
from edgecasing.renderer.scene import Scene

SUFFIXES = (".svg", ".pdf")


def figure_suffix(path: Path) -> str:
    if path.suffix.lower() not in SUFFIXES:
        raise InputError(f"{path}: {unknown('figure format', path.suffix, SUFFIXES)}")
    return path.suffix.lower()


def encode(scene: Scene, path: Path) -> bytes:
    suffix = figure_suffix(path)
    try:
        if suffix == ".svg":
            from edgecasing.renderer.writers.svg import write_svg

            return write_svg(scene)
        from edgecasing.renderer.writers import cairo_pages

        return cairo_pages.write_pdf(scene)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target, and only then move them all into place."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # a pipe or a device cannot be replaced; a folder fails here
                continue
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
