"""The command line. Commands import what they need when they run, so that help is instant."""

import gc
import os
import sys
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

from ...drawings.errors import CasingWarning, InputError, OptionError, naming_flags
from ..options.option import Options
from ..options.requests import CaseRequest, CompareRequest, RenderRequest, SolveRequest
from .edit import edit
from .flags import keywords_of
from .progress import terminal_progress
from .sections import SectionedCommand

Request = TypeVar("Request", bound=Options)

COLLECT_AFTER = 50_000  # new objects; at Python's usual 700, the cycle collector takes a twentieth of a long run


def _request(kind: type[Request], parsed: Mapping[str, Any]) -> Request:
    return kind(**keywords_of(kind.declared(), parsed), progress=terminal_progress())


def _figures(_context: click.Context, _option: click.Parameter, paths: tuple[Path, ...]) -> tuple[Path, ...]:
    from ...renderer.writers.output import figure_suffix

    try:
        for path in paths:
            figure_suffix(path)
    except InputError as error:
        raise click.BadParameter(str(error)) from None
    return paths


_input = click.argument("source", metavar="INPUT")
_outputs = click.option(
    "-o",
    "--output",
    "outputs",
    type=Path,
    metavar="FILE",
    multiple=True,
    required=True,
    callback=_figures,
    help="An .svg, .pdf, .png, .eps or .tex (TikZ) file. Repeatable.",
)


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="edgecasing")
def cli() -> None:
    """Case the crossings of a graph drawing: one edge passes over, and the other is interrupted.

    \b
    edgecasing case figure.pdf -o cased.pdf
    edgecasing render graph.graphml -o figure.pdf --width 85mm
    edgecasing compare graph.graphml -o sheet.pdf
    edgecasing edit figure.svg -o cased.svg
    """


@cli.command(
    cls=SectionedCommand,
    options=CaseRequest.declared(),
    common=["report", "proof", "take", "leave", "margin", "hops", "show"],
)
@click.argument("source", metavar="FIGURE")
@click.option("-o", "--output", type=Path, metavar="FILE", required=True, help="The cased copy, in the same format.")
def case(source: str, output: Path, **parsed: Any) -> None:
    """Cut gaps into a finished figure, and change nothing else.

    \b
    edgecasing case figure.pdf -o cased.pdf
    edgecasing case figure.svg -o check.svg --show edges,crossings
    edgecasing case figure.ipe -o cased.ipe --ignore red --margin 0.6mm
    dot -Tsvg graph.gv | edgecasing case - -o - > graph.svg

    FIGURE is an SVG, PDF or Ipe file, or a DOT file for Graphviz to draw first. - is standard input or output.
    """
    from ..jobs.casing import run_case
    from ..jobs.outputs import STANDARD, guard_request, write_files

    request, piped = _request(CaseRequest, parsed), output == STANDARD
    guard_request(request, source, [] if piped else [output])
    outcome = run_case(source, [output], request, summarised=True)
    write_files({path: data for path, data in outcome.files.items() if not (piped and path == output)})
    if piped:
        _print(outcome.files[output])
    if outcome.summary and (piped or not output.is_file()):
        click.echo(outcome.summary, err=True)
    elif outcome.summary:
        _print(outcome.summary)


@cli.command(
    cls=SectionedCommand,
    options=RenderRequest.declared(),
    common=["report", "width", "preset", "objective", "attach_ends"],
)
@_input
@_outputs
def render(source: str, outputs: tuple[Path, ...], **parsed: Any) -> None:
    """Draw a graph from its data, cased.

    \b
    edgecasing render graph.graphml -o figure.pdf --width 85mm
    edgecasing render edges.csv -o figure.svg -o figure.tex --preset lncs --attach-ends

    INPUT is a JSON, GEG, DOT, GraphML, GEXF, GML or Pajek file, a table or a matrix; or - for standard input.
    """
    from ..jobs.outputs import guard_request, write_files
    from ..jobs.rendering import run_render

    request = _request(RenderRequest, parsed)
    guard_request(request, source, outputs)
    write_files(run_render(source, outputs, request).files)


@cli.command(
    cls=SectionedCommand,
    options=SolveRequest.declared(),
    common=["objective", "model"],
)
@_input
@click.option("--json", "whole", is_flag=True, help="Print the whole report instead of a table.")
def solve(source: str, whole: bool, **parsed: Any) -> None:
    """Case a drawing and print its scores.

    \b
    edgecasing solve graph.graphml --objective min-max-tunnels --model stacking
    edgecasing solve figure.pdf --json > casing.json

    INPUT is a graph as for render, or a finished figure as for case.
    """
    from ..jobs.outputs import as_json
    from ..jobs.reading import read_drawing
    from ..jobs.solving import casing_for
    from ..reports.score_table import summary

    request = _request(SolveRequest, parsed)
    casing = casing_for(read_drawing(source, request), request)
    _print(as_json(casing.report()) if whole else summary(casing))


@cli.command(
    cls=SectionedCommand, options=CompareRequest.declared(), common=["report", "objectives", "models", "table"]
)
@_input
@_outputs
def compare(source: str, outputs: tuple[Path, ...], **parsed: Any) -> None:
    """Draw a sheet of objectives side by side, and print their scores.

    \b
    edgecasing compare graph.graphml -o sheet.pdf
    edgecasing compare paper.pdf -o sheet.pdf --take 2.1 --models weaving --table scores.tex

    INPUT is a graph as for render, or a finished figure. Each panel then shows the figure itself, as case would
    write it: in a PDF sheet of a PDF, an SVG sheet of an SVG, or a PNG of either.
    The sheet is 140mm wide, or up to 190mm if that figure's labels need it, unless --width says otherwise.
    """
    from ..jobs.comparing import run_compare
    from ..jobs.outputs import guard_request, write_files

    request = _request(CompareRequest, parsed)
    guard_request(request, source, outputs)
    outcome = run_compare(source, outputs, request)
    write_files(outcome.files)
    _print(outcome.table().terminal())


@cli.command(short_help="Rebuild every figure that a manifest lists.")
@click.argument("manifest", type=Path, required=False)
@click.option(
    "-o", "--output", "folder", type=Path, metavar="DIR", help="Where the figures go; by default beside MANIFEST."
)
@click.option("--check", is_flag=True, help="Write nothing, and fail if a stored SVG or score is stale.")
def gallery(manifest: Path | None, folder: Path | None, check: bool) -> None:
    """Rebuild every figure that a manifest lists, and a README that shows them.

    \b
    edgecasing gallery figures.toml -o figures
    edgecasing gallery figures.toml -o figures --check

    MANIFEST is a TOML file: by default gallery/manifest.toml, or else the one that comes with edgecasing.
    """
    from ..gallery.builder import build_gallery

    _print(build_gallery(manifest, folder, check))


cli.add_command(edit)


def _print(result: str | bytes) -> None:
    try:
        click.echo(result, nl=isinstance(result, str))
    except BrokenPipeError:  # click ends the command quietly
        raise
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would try again as it exits
        raise InputError(f"standard output: cannot be written: {error.strerror}") from None


def main() -> None:
    """Warnings wait for the end, so that a failure is the only thing said."""
    gc.set_threshold(COLLECT_AFTER)
    code, message = 0, ""
    with naming_flags(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CasingWarning)
        try:
            cli(prog_name="edgecasing", standalone_mode=False)
        except click.exceptions.NoArgsIsHelpError as error:
            error.show()
            code = 2
        except click.UsageError as error:
            code, message = 2, error.format_message()
        except InputError as error:
            code, message = 2 if isinstance(error, OptionError) else 1, str(error)
        except MemoryError:
            code, message = 1, "out of memory; the drawing is too large for this machine"
        except click.Abort:
            code = 130
    if message:
        click.echo(f"error: {message}", err=True)
    for warning in dict.fromkeys(str(warning.message) for warning in caught if not code):
        click.echo(f"warning: {warning}", err=True)
    sys.exit(code)
