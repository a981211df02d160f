"""A finished figure's file, from its bytes to its cased bytes."""

import os
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ...drawings.errors import InputError, option_name, plural
from ...drawings.input_files import FileName, read_bytes, title_of
from ...figures.document import Document
from ...figures.formats.kinds import figure_kind, open_figure
from ...figures.graphs.choice import Choice
from ...figures.graphs.graph import PageGraph
from ...figures.graphs.strokes import find_strokes
from ...figures.names import FIGURE_SUFFIXES
from ..collector import collector_paused
from ..jobs.outputs import STANDARD
from ..notices import tell
from ..options.requests import CaseRequest
from .pages import CasedPage, choose_edges, solve_page


def open_source(source: FileName, output: Path) -> Document:
    """The figure to case. A DOT file is first drawn by Graphviz, in the format of the `output`."""
    name, suffix = title_of(source), output.suffix.lower()
    data = read_bytes(source)
    kind = figure_kind(data, name)
    if kind is None:
        kind = ".pdf" if suffix == ".pdf" else ".svg"
        data = _drawn_by_graphviz(source, data, kind)
    # A device such as /dev/stdout has no suffix to go by.
    if suffix != kind and (suffix or not (output == STANDARD or output.exists())):
        remedy = "render draws it afresh in other formats" if suffix not in FIGURE_SUFFIXES else "convert it afterwards"
        raise InputError(f"{output}: {name} is cased in its own format, so name a {kind} file; {remedy}")
    return open_figure(data, name, kind)


def _drawn_by_graphviz(source: FileName, data: bytes, suffix: str) -> bytes:
    from ...drawings.builder import Builder
    from ...drawings.layouts.graphviz import draw_with_graphviz
    from ...drawings.readers.decoding import read_text
    from ...drawings.readers.formats import recognise

    builder = Builder(name := title_of(source))
    text = read_text(os.fspath(source), builder, None, data)
    if recognise(text, name) != "dot":
        raise InputError(f"{name}: not an SVG, PDF, Ipe or DOT file; to draw a graph from its data, use render")
    try:
        figure, notes = draw_with_graphviz(text, suffix)
    except InputError as error:
        raise InputError(f"{name}: Graphviz: {error}") from None
    tell(name, [*builder.warnings, *notes])
    return figure


def page_graphs(document: Document, request: CaseRequest) -> Iterator[tuple[int, PageGraph]]:
    """The edges of every page, or of the one that is asked for, with that page's index."""
    count, choice = document.page_count, Choice(request.only, request.ignore)
    if not count or (request.page or 1) > count:
        raise InputError(f"{document.name}: page {request.page or 1}: it has {plural(count, 'page')}")
    if count > 1 and not request.page and (choice.by_number or any(request.pin_sources) or request.from_report):
        cause = f"edges and crossings are numbered on each page, so say which with {option_name('page')}"
        raise InputError(f"{document.name}: {cause}")
    for index in [request.page - 1] if request.page else range(count):
        name = document.page_name(index)
        strokes = find_strokes(document.page(index))
        yield index, choose_edges(strokes, name, request, choice, partial(document.select, index))
    choice.check(document.name)


@dataclass(frozen=True)
class CasedFile:
    pages: dict[int, CasedPage]  # by index
    data: bytes
    warnings: list[str]  # of the file as a whole

    def report(self) -> dict[str, Any]:
        reports: list[dict[str, Any]] = [page.report() | {"page": index + 1} for index, page in self.pages.items()]
        first = reports[0] | {"warnings": reports[0]["warnings"] + self.warnings}
        return first | {"pages": reports} if len(reports) > 1 else first


@collector_paused()
def case_document(document: Document, request: CaseRequest) -> CasedFile:
    graphs = dict(page_graphs(document, request))  # what is wrong with the options is found before any solving
    pages = {index: CasedPage(graph, solve_page(graph, request), request) for index, graph in graphs.items()}
    notes: list[str] = []
    data = document.write({index: page.edit for index, page in pages.items() if any(page.edit)}, notes)
    if not any(page.crossings for page in pages.values()):
        telling = max(
            pages.values(),
            key=lambda page: (page.graph.strokes.page.cased, page.graph.count, len(page.graph.strokes.strokes)),
        )
        notes.append(f"{'no gaps were cut' if request.show else 'left unchanged'}: {telling.why_unchanged}")
    for page in pages.values():
        tell(page.graph.drawing.name, page.warnings)
    tell(document.name, notes)
    return CasedFile(pages, data, notes)
