"""The command line. Commands import what they need when they run, so that help is instant."""

import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from ...drawings.errors import CasingWarning, InputError
from ..jobs import case_job, graph_jobs, solve_options
from .edit import edit
from .sections import SectionedCommand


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
_report = click.option("--report", type=Path, metavar="FILE", help="Also write the report, as JSON.")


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


@cli.command(cls=SectionedCommand, sections=case_job.CASE, common=["margin", "hops", "show", "ignore"])
@click.argument("source", metavar="FIGURE")
@click.option("-o", "--output", type=Path, metavar="FILE", required=True, help="The cased copy, in the same format.")
@_report
def case(source: str, output: Path, report: Path | None, **options: Any) -> None:
    """Cut gaps into a finished figure, and change nothing else.

    \b
    edgecasing case figure.pdf -o cased.pdf
    edgecasing case figure.svg -o check.svg --show edges,crossings
    edgecasing case figure.ipe -o cased.ipe --ignore red --margin 0.6mm
    dot -Tsvg graph.gv | edgecasing case - -o - > graph.svg

    FIGURE is an SVG, PDF or Ipe file, or a DOT file for Graphviz to draw first. - is standard input or output.
    """
    piped = output == Path("-")
    _keep_apart([source, *options["pin_files"]], [None if piped else output, report])
    outcome = case_job.run_case(source, [output], options)
    _save(outcome._replace(files={}) if piped else outcome, report)
    if piped:
        click.echo(outcome.files[output], nl=False)
    if outcome.summary:
        click.echo(outcome.summary, err=piped or not output.is_file())


@cli.command(cls=SectionedCommand, sections=graph_jobs.RENDER, common=["width", "preset", "objective", "attach_ends"])
@_input
@_outputs
@_report
def render(source: str, outputs: tuple[Path, ...], report: Path | None, **options: Any) -> None:
    """Draw a graph from its data, cased.

    \b
    edgecasing render graph.graphml -o figure.pdf --width 85mm
    edgecasing render edges.csv -o figure.svg -o figure.tex --preset lncs --attach-ends

    INPUT is a JSON, GEG, DOT, GraphML, GEXF, GML or Pajek file, a table or a matrix; or - for standard input.
    """
    _keep_apart([source, options["vertices"]], [*outputs, report])
    _save(graph_jobs.run_render(source, outputs, options), report)


@cli.command(
    cls=SectionedCommand,
    sections={"Solving": solve_options.OPTIONS, "Reading": graph_jobs.READING},
    common=["objective", "model"],
)
@_input
@click.option("--json", "as_json", is_flag=True, help="Print the whole report instead of a table.")
def solve(source: str, as_json: bool, **options: Any) -> None:
    """Case a drawing and print its scores.

    \b
    edgecasing solve graph.graphml --objective min-max-tunnels --model stacking
    edgecasing solve figure.pdf --json > casing.json

    INPUT is a graph as for render, or a finished figure as for case.
    """
    casing = solve_options.solve_with(graph_jobs.read_drawing(source, options), options)
    if as_json:
        click.echo(_json(casing.report()), nl=False)
    else:
        from ..score_table import summary

        click.echo(summary(casing))


@cli.command(cls=SectionedCommand, sections=graph_jobs.COMPARE, common=["objectives", "models", "tables"])
@_input
@_outputs
@_report
def compare(source: str, outputs: tuple[Path, ...], report: Path | None, **options: Any) -> None:
    """Draw a sheet of objectives side by side, and print their scores.

    \b
    edgecasing compare graph.graphml -o sheet.pdf
    edgecasing compare figure.svg -o sheet.pdf --models weaving --table scores.tex

    INPUT is a graph as for render, or a finished figure, whose edges are drawn afresh.
    The sheet is 140mm wide unless --width says otherwise.
    """
    _keep_apart([source, options["vertices"]], [*outputs, report, *options["tables"]])
    outcome = graph_jobs.run_compare(source, outputs, options)
    _save(outcome, report)
    click.echo(outcome.table().terminal())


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

    click.echo(build_gallery(manifest, folder, check))


cli.add_command(edit)


def _keep_apart(inputs: Sequence[str | None], outputs: Sequence[Path | None]) -> None:
    taken = {Path(name).resolve() for name in inputs if name}
    for path in filter(None, outputs):
        if path.resolve() in taken:
            raise click.UsageError(f"{path} is named twice, and would be overwritten")
        taken.add(path.resolve())


def _json(report: dict[str, Any]) -> bytes:
    import json

    return f"{json.dumps(report, allow_nan=False)}\n".encode()


def _save(outcome: graph_jobs.Outcome, report: Path | None) -> None:
    from ...renderer.writers.output import write_files

    write_files(outcome.files | ({report: _json(outcome.report())} if report else {}))


def main() -> None:
    """Warnings wait for the end, so that a failure is the only thing said."""
    code, message = 0, ""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CasingWarning)
        try:
            cli(prog_name="edgecasing", standalone_mode=False)
        except click.exceptions.NoArgsIsHelpError as error:
            error.show()
            code = 2
        except click.UsageError as error:
            code, message = 2, error.format_message()
        except InputError as error:
            code, message = 1, str(error)
        except MemoryError:
            code, message = 1, "out of memory; the drawing is too large for this machine"
        except click.Abort:
            code = 130
    if message:
        click.echo(f"error: {message}", err=True)
    for warning in dict.fromkeys(str(warning.message) for warning in caught if not code):
        click.echo(f"warning: {warning}", err=True)
    sys.exit(code)
