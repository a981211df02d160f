"""The command `edit`. It takes the options of both `render` and `case`, and the input says which of them apply."""

import sys
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from ..jobs import case_job, graph_jobs, solve_options, style_options
from .sections import SectionedCommand

# Both commands have these, with another default or other values.
BOTH = [
    click.Option(
        ["--attach-ends/--no-attach-ends"],
        default=None,
        help="An edge is on top wherever a gap would cut it off its vertex. On by default in a finished figure.",
    ),
    click.Option(["--hops"], is_flag=True, help="Draw each bridge as a small arc, as schematics do."),
    click.Option(["--show"], multiple=True, metavar="WHAT", help="Draw numbers or marks, as render or case does."),
    graph_jobs.STRANDS,
]


def _own(*options: click.Option) -> list[click.Option]:
    return [option for option in options if option.name not in ("pin_files", *(shared.name for shared in BOTH))]


SECTIONS: graph_jobs.Sections = {
    "Either kind of input": [*BOTH, *_own(*solve_options.OPTIONS)],
    "Finished figures": _own(*case_job.LOOK, *case_job.CHOOSING),
    "Graph files: style": _own(*style_options.OPTIONS),
    "Graph files: reading": _own(*graph_jobs.READING),
}


@click.command(cls=SectionedCommand, sections=SECTIONS, common=["page", "margin", "width"])
@click.argument("source", metavar="INPUT")
@click.option("-o", "--output", type=Path, metavar="FILE", required=True, help="The figure that Save writes.")
@click.option(
    "--pins",
    type=Path,
    metavar="FILE",
    help="The pins file that Save writes; if it exists, editing carries on from it. By default it is named after the"
    " figure, with .pins.json for its suffix.",
)
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default a free one.")
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
@click.pass_context
def edit(
    context: click.Context, source: str, output: Path, pins: Path | None, port: int, no_browser: bool, **options: Any
) -> None:
    """Turn crossings over by clicking them, in the browser.

    \b
    edgecasing edit figure.pdf -o cased.pdf
    edgecasing edit graph.graphml -o figure.pdf --width 85mm
    edgecasing edit slides.pdf -o cased.pdf --page 3

    INPUT is a finished figure, with the options of case; or a graph file, with those of render.
    Save writes the figure and a pins file that repeats it. Ctrl-C ends the editor.
    """
    import threading
    import webbrowser

    from ..editor.command import command_for
    from ..editor.server import Server
    from ..editor.session import Session

    typed = [name for name in options if context.get_parameter_source(name) is ParameterSource.COMMANDLINE]
    session = Session(command_for(source, output, pins, {name: options[name] for name in typed}))
    server = Server(session, port)
    click.echo(server.address)
    for note in session.notes:
        click.echo(f"warning: {note}", err=True)
    click.echo(f"Editing {source} at that address. Ctrl-C ends the editor.", err=True)
    if not no_browser:  # some browsers do not return until they are closed
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    threading.Thread(target=server.http.serve_forever, daemon=True).start()
    _wait_for_interrupt()
    if session.unsaved and sys.stderr.isatty():
        click.echo("\nThere are unsaved changes. Save them in the page, or press Ctrl-C again to drop them.", err=True)
        _wait_for_interrupt()
    server.http.shutdown()
    session.close()


def _wait_for_interrupt() -> None:
    import contextlib
    import time

    with contextlib.suppress(KeyboardInterrupt):
        while True:
            time.sleep(1)
