"""The command line. Commands import what they need when they run, so that help is instant."""

import sys
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from ...drawings.errors import CasingWarning, InputError
from ..jobs import graph_jobs, solve_options


class _Command(click.Command):
    """A command whose many options come in titled sections."""

    def __init__(self, *arguments: Any, sections: graph_jobs.Sections, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.sections = {"Options": [param for param in self.params if isinstance(param, click.Option)], **sections}
        self.params += [option for options in sections.values() for option in options]

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, options in self.sections.items():
            with formatter.section(title):
                formatter.write_dl([record for option in options if (record := option.get_help_record(ctx))], 28)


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
    """Draw graphs with cased crossings: one edge passes over, and the other is interrupted.

    \b
    edgecasing render graph.graphml -o figure.pdf --width 85mm
    edgecasing compare graph.graphml -o sheet.pdf
    """


@cli.command(cls=_Command, sections=graph_jobs.RENDER)
@_input
@_outputs
@_report
def render(source: str, outputs: tuple[Path, ...], report: Path | None, **options: Any) -> None:
    """Case a drawing and draw it.

    INPUT is a JSON, GEG, DOT, GraphML, GEXF, GML, Pajek or CSV file, or - for standard input.
    """
    _keep_apart([source, options["vertices"]], [*outputs, report])
    _save(graph_jobs.run_render(source, outputs, options), report)


@cli.command(cls=_Command, sections={"Solving": solve_options.OPTIONS, "Reading": graph_jobs.READING})
@_input
@click.option("--json", "as_json", is_flag=True, help="Print the whole report instead of a table.")
def solve(source: str, as_json: bool, **options: Any) -> None:
    """Case a drawing and print its scores.

    INPUT is a file as for render, or - for standard input.
    """
    casing = solve_options.solve_with(graph_jobs.read_drawing(source, options), options)
    if as_json:
        click.echo(_json(casing.report()), nl=False)
    else:
        from ..score_table import summary

        click.echo(summary(casing))


@cli.command(cls=_Command, sections=graph_jobs.COMPARE)
@_input
@_outputs
@_report
def compare(source: str, outputs: tuple[Path, ...], report: Path | None, **options: Any) -> None:
    """Draw a sheet of objectives side by side, and print their scores.

    INPUT is a file as for render, or - for standard input. The sheet is 140mm wide unless --width says otherwise.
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

    MANIFEST is a TOML file: by default gallery/manifest.toml, or else the one that comes with edgecasing.
    """
    from ..gallery.builder import build_gallery

    click.echo(build_gallery(manifest, folder, check))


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
