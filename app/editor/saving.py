"""Saving a document: a record for each figure that was decided about, and then `case` itself on the whole file."""

import json
import zlib
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import shapely

from ...drawings.errors import InputError, some
from ...figures.document import Edit
from ...figures.formats.kinds import packed_for
from ...figures.graphs.choice import Choice
from ..in_place.documents import CasedDocument, case_document
from ..in_place.pin_records import LASTING_FORMAT, bare_record, read_records
from ..in_place.revisions import likeness, lines_of, outline_of
from ..in_place.sources import open_source
from ..in_place.telling import give_warnings
from ..jobs.outputs import write_files
from ..notices import tell
from ..options.requests import CaseRequest
from .command import Command
from .document_work import DocumentWork
from .drafts import tops_of
from .kin import Names
from .pins_file import pins_text


def save_document(work: DocumentWork, listener: object) -> str:
    """If the input has been built anew with other figures, the cased file could not be the one on screen."""
    desk, kin_of = work.desk, work.desk.album.kinship.kin
    command = desk.command.with_cell(*work.cell).changed(time_limit=None)
    command.guard()
    document, saved = open_source(command.source, command.output), desk.held | work.changed.keys()
    is_revised = document.write({}, []) != desk.pictures.original
    for _ in range(2):
        pins = _pins(work, saved, command)
        request = command.request.changed(pins=pins, progress=listener)
        assert isinstance(request, CaseRequest)
        cased = case_document(document, request, reported=False)
        unlike = [index for index in sorted(desk.seen) if not _as_on_screen(work, cased, index)]
        # A figure without a record may follow one that has changed. With a record it stays as it was shown.
        more = {kin_of[figure.name] for index in unlike for figure in desk.album.pages[index].figures} - saved
        if is_revised or not more:
            break
        saved |= more
    files = {command.pins: pins_text(pins)}
    if is_revised and unlike:
        write_files(files)
        raise InputError(
            f"{command.source} has changed since it was opened, so only {command.pins} was written;"
            " start the editor again to carry on with those pins"
        )
    write_files(files | {command.output: packed_for(cased.data, str(command.output))})
    cased.warnings[:] = [note.replace(f"{document.name}: pins", str(command.pins)) for note in cased.warnings]
    give_warnings(cased)
    if unlike:
        tell(document.name, [f"the gaps on page {some(index + 1 for index in unlike)} are not quite those on screen"])
    return command.line()


def _pins(work: DocumentWork, saved: Iterable[Names], command: Command) -> dict[str, Any]:
    records = [record for kin in sorted(saved) for record in _records(work, kin)]
    records += _lookalikes(work, records, {name for kin in saved for name in kin})
    # Overlays and copies often differ in nothing but their place.
    merged: dict[str, dict[str, Any]] = {}
    for record in records:
        key = json.dumps(record | {"seen": np.round(record["seen"][0]["frame"][2:], 1).tolist()})
        merged.setdefault(key, record | {"seen": []})["seen"] += record["seen"]
    given, remembered = command.given, ["objective", "model", "only", "ignore"]
    remembered += ["page"] * Choice(given.get("only"), given.get("ignore")).by_number
    return {
        "format": LASTING_FORMAT,
        "figures": [*merged.values(), *(dict(record.data) for record in work.absent)],
        "editor": {key: given[key] for key in remembered if key in given},
    }


def _records(work: DocumentWork, kin: Names) -> Iterator[dict[str, Any]]:
    album, decisions = work.desk.album, work.decisions(kin[0])
    cell = zip(("objective", "model"), decisions.cell, work.cell, strict=True)
    shared = {key: own for key, own, usual in cell if own != usual}
    if len(kin) > 1:
        shared["kin"] = f"{zlib.crc32(json.dumps(bare_record(album.unsolved(kin[0]))).encode()):08x}"
    for name in kin:
        standing, figure = decisions.standings[name], work.figure(name)
        if figure.cased:
            standing = standing._replace(chosen=figure.chosen)
            tops, pinned = album.bridges(name, decisions, figure.chosen)
            shown = tops_of(figure.cased.casing)
            yield album.record(name, standing, shown, pinned & (tops == shown)) | shared
        elif standing.cased is False and (known := album.bridges(name, decisions))[1].any():
            yield album.record(name, standing, *known) | shared
        else:
            yield album.record(name, standing, None, None) | shared


def _lookalikes(work: DocumentWork, records: list[dict[str, Any]], recorded: set[Any]) -> list[dict[str, Any]]:
    """Bare records of the other figures that could be taken for a revision of one of these."""
    album, read = work.desk.album, read_records("pins", {"figures": records})
    outlines = {each.outline.courses.tobytes(): each.outline for each in (*read, *work.absent) if each.decides}
    others = (album.unsolved(name) for name in album.first if name not in recorded and outlines)
    return [
        bare_record(figure)
        for figure in others
        if (own := outline_of(figure, lines_of(figure))) and any(likeness(each, own) for each in outlines.values())
    ]


def _as_on_screen(work: DocumentWork, cased: CasedDocument, index: int) -> bool:
    shown = work.desk.pictures.result(work.page(index, settled=True)).edit
    return index in cased.pages and _gaps(cased.pages[index].edit) == _gaps(shown)


def _gaps(edit: Edit) -> object:
    cuts = {shape: [(each.subpath, each.start, each.end) for each in own] for shape, own in edit.cuts.items()}
    return cuts, {shape: [shapely.to_wkb(hole.area) for hole in own] for shape, own in edit.holes.items()}
