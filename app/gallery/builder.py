"""Every figure of a manifest, and a README that shows each with its scores and its command."""

import contextlib
import os
import shlex
import sys
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path

import click

from ...drawings.errors import CasingWarning, InputError, plural, some
from ...drawings.input_files import read_bytes
from ...figures.names import FIGURE_SUFFIXES
from ..cli.progress import terminal_progress
from ..jobs.casing import run_case
from ..jobs.comparing import run_compare
from ..jobs.outputs import Outcome, guard, write_files
from ..jobs.rendering import run_render
from .manifest import Entry, Manifest, read_manifest

MARK = "<!-- Made by `edgecasing gallery`. Edit the manifest, not this file. -->"
# PDF, PNG and EPS bytes vary with cairo's version and the installed fonts, so a check only asks that they exist.
REPEATABLE = (".svg", ".tex", ".md", ".csv", ".ipe")
JOBS: dict[str, Callable[..., Outcome]] = {"render": run_render, "compare": run_compare, "case": run_case}


def build_gallery(path: Path | None, folder: Path | None, check: bool) -> str:
    """Returns a line that says what was done."""
    if path is None:
        folder, path = folder or Path("gallery"), _default_manifest()
    manifest, folder = read_manifest(path), folder or path.parent
    index = folder / "README.md"
    if manifest.index and not check and os.path.isfile(index) and MARK.encode() not in read_bytes(index):
        raise InputError(f"{index} is not a gallery's own and would be lost; use -o DIR, or index = false in {path}")
    if not check:
        _guard(manifest, folder)

    files, pages, section = dict[Path, bytes](), [MARK, f"# {manifest.title}", manifest.text.strip()], ""
    for number, entry in enumerate(manifest.entries, 1):
        if sys.stderr.isatty():
            click.echo(f"{number}/{len(manifest.entries)} {entry.name}", err=True)
        outcome = _run(manifest, entry)
        files |= {folder / name: data for name, data in outcome.files.items()}
        if manifest.index and _shows_before(entry):
            files[folder / _before(entry)] = read_bytes(manifest.path.parent / entry.input)
        pages += [f"## {entry.section}"] * (entry.section != section) + _page(manifest, entry, outcome)
        section = entry.section
    if manifest.index:
        files[index] = ("\n\n".join(filter(None, pages)) + "\n").encode()

    count = plural(len(manifest.entries), "figure")
    if check:
        if stale := [file.name for file, data in files.items() if not _is_current(file, data)]:
            raise InputError(f"{folder}: stale or missing: {some(stale)}; rebuild without --check")
        return f"{folder}: {count}, all up to date"
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: cannot be made: {error.strerror}") from None
    write_files(files)
    return f"{folder}: wrote {count}"


def _guard(manifest: Manifest, folder: Path) -> None:
    inputs, outputs = [manifest.path], [folder / "README.md"] * manifest.index
    for entry in manifest.entries:
        inputs += [manifest.path.parent / name for name in (entry.input, *entry.request.files_read())]
        before = [Path(_before(entry))] * (manifest.index and _shows_before(entry))
        outputs += [folder / name for name in (*_outputs(manifest, entry), *entry.request.files_written(), *before)]
    if os.path.lexists(folder):  # a new folder holds nothing to lose
        guard(outputs, inputs)


def _default_manifest() -> Path:
    """The working directory's, or the one in the installed package, or the one in the checkout that runs."""
    places = [home / "gallery" / "manifest.toml" for home in (Path(), Path(__file__).parents[2])]
    return next((place for place in places if place.exists()), places[0])


def _outputs(manifest: Manifest, entry: Entry) -> list[Path]:
    """A finished figure keeps its own format, and Graphviz draws in two of them."""
    suffixes = manifest.suffixes
    if entry.command == "case":
        own = Path(entry.input).suffix.lower()
        suffixes = (
            [own] if own in FIGURE_SUFFIXES else [each for each in suffixes if each in FIGURE_SUFFIXES] or [".svg"]
        )
    return [Path(entry.name + suffix) for suffix in suffixes]


def _run(manifest: Manifest, entry: Entry) -> Outcome:
    request = entry.request.changed(progress=terminal_progress())
    try:
        with contextlib.chdir(manifest.path.parent), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", CasingWarning)
            outcome = JOBS[entry.command](entry.input, _outputs(manifest, entry), request)
    except InputError as error:
        raise InputError(f"{manifest.path}: figure {entry.name!r}: {error}") from None
    for warning in caught:
        warnings.warn(f"figure {entry.name!r}: {warning.message}", warning.category, stacklevel=2)
    return outcome


def _page(manifest: Manifest, entry: Entry, outcome: Outcome) -> list[str]:
    outputs = _outputs(manifest, entry)
    shown = [output for output in outputs if output.suffix in (".svg", ".png")][:1]
    words = ["edgecasing", entry.command, entry.input, *(w for output in outputs for w in ("-o", str(output)))]
    return [
        f"### {entry.title}" if entry.section else f"## {entry.title}",
        *map(partial(_picture, entry), shown),
        " ".join([entry.text.strip(), *(f"[{o.suffix[1:].upper()}]({o})" for o in outputs if o not in shown)]).strip(),
        outcome.table().markdown().strip(),
        f"```sh\n{shlex.join([*words, *entry.words])}\n```",
    ]


def _shows_before(entry: Entry) -> bool:
    return entry.command == "case" and entry.input.lower().endswith(".svg")


def _before(entry: Entry) -> str:
    return f"{entry.name}.before.svg"


def _picture(entry: Entry, output: Path) -> str:
    picture = f"![{entry.name}]({output})"
    if _shows_before(entry):
        return f"| before | after |\n| --- | --- |\n| ![before]({_before(entry)}) | {picture} |"
    return picture


def _is_current(file: Path, data: bytes) -> bool:
    return file.is_file() and (file.suffix not in REPEATABLE or file.read_bytes().replace(b"\r\n", b"\n") == data)
