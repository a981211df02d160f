"""The command line. Commands import what they need when they run, so that help is instant."""

import json
import sys
import warnings
from pathlib import Path
from typing import Any

import click

import edgecasing as ec
from edgecasing import read_options, solve_options, style_options


@click.group()
def cli() -> None:
    """Cased drawings of graphs."""


@cli.command(params=[*read_options.OPTIONS, *solve_options.OPTIONS, *style_options.OPTIONS])
@click.argument("source", metavar="INPUT")
@click.option("-o", "--output", "outputs", multiple=True, required=True, type=Path, help="A figure file.")
@click.option("--report", type=Path, help="Write the report here, as JSON.")
def render(source: str, outputs: tuple[Path, ...], report: Path | None, **options: Any) -> None:
    """Case a drawing and draw it."""
    from edgecasing.notices import tell
    from edgecasing.renderer.output import write_files
    from edgecasing.rendering import figure_files, figure_report, report_bytes

    style = style_options.style_from(options)
    casing = solve_options.solve_with(read_options.read_with(source, options), options)
    figure, files = figure_files(casing, style, outputs)
    if report:
        files[report] = report_bytes(figure_report(casing, figure))
    write_files(files)
    tell(casing.drawing.name, figure.warnings)


@cli.command(params=[*read_options.OPTIONS, *solve_options.OPTIONS])
@click.argument("source", metavar="INPUT")
@click.option("--json", "as_json", is_flag=True, help="Print the whole report.")
def solve(source: str, as_json: bool, **options: Any) -> None:
    """Case a drawing and print its scores."""
    casing = solve_options.solve_with(read_options.read_with(source, options), options)
    rows = {"value": casing.value, "bound": casing.bound, **casing.scores}
    click.echo(json.dumps(casing.report()) if as_json else "\n".join(f"{k:20} {v:g}" for k, v in rows.items()))


def main() -> None:
    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: click.echo(f"warning: {message}", err=True)
        try:
            cli()
        except ec.InputError as error:
            click.echo(f"error: {error}", err=True)
            sys.exit(1)
