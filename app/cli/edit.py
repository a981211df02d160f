"""The command `edit`. It takes the options of both `render` and `case`, and the input says which of them apply."""

import sys
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from ..options.finished import Choosing
from ..options.option import Option
from ..options.requests import CaseRequest, RenderRequest
from .flags import keywords_of
from .progress import terminal_progress
from .sections import SectionedCommand


def _options() -> dict[str, Option[Any, Any]]:
    """Those of both commands, less the files that they read pins from or write beside their figure."""
    case, render = CaseRequest.declared(), RenderRequest.declared()
    options = {}
    for name, option in (render | case).items():
        if name == "pins" or option.files == "written":
            continue
        if name not in render or name in Choosing.declared():
            options[name] = replace(option, section="Finished figures")
        elif name not in case:
            options[name] = replace(option, section=f"Graph files: {option.section.lower()}")
        else:
            text = option.help.replace("On by default.", "On by default in a finished figure.")
            options[name] = replace(option, section="Either kind of input", help=text)
    options["show"] = replace(options["show"], help="Draw numbers or marks, as render or case does.")
    return options


OPTIONS = _options()


@click.command(cls=SectionedCommand, options=OPTIONS, common=["page", "margin", "width"])
@click.argument("source", metavar="INPUT")
@click.option("-o", "--output", type=Path, metavar="FILE", required=True, help="The cased file that Save writes.")
@click.option(
    "--pins",
    type=Path,
    metavar="FILE",
    help="The pins file that Save writes; if it exists, editing carries on from it. By default it is named after the"
    " figure, with .pins.json for its suffix.",
)
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default a free one.")
@click.option("--no-browser", is_flag=True, help="Only print the page's address.")
def edit(source: str, output: Path, pins: Path | None, port: int, no_browser: bool, **parsed: Any) -> None:
    """Turn crossings over by clicking them, in the browser.

    \b
    edgecasing edit figure.pdf -o cased.pdf
    edgecasing edit graph.graphml -o figure.pdf --width 85mm
    edgecasing edit slides.pdf -o cased.pdf

    INPUT is a finished figure or a whole document, with the options of case; or a graph file, with
    those of render. Save writes it cased, and a pins file that repeats it. Ctrl-C ends the editor.
    """
    import threading
    import webbrowser

    from ..editor.command import command_for
    from ..editor.server import Server
    from ..editor.session import Session

    session = Session(command_for(source, output, pins, keywords_of(OPTIONS, parsed)), terminal_progress())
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
