"""A sheet as PDF: cropped figures under a scene of captions and marks, on one page or many."""

import io
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

import pikepdf
from pikepdf import Dictionary, Stream

from ...renderer.scene import Scene
from ...renderer.writers.cairo_pages import Warn, write_pdf_pages
from ..document import Document
from ..formats.kinds import open_figure
from ..formats.postfix_paths import numerals
from ..graphs.ground import on_its_ground
from ..lines.traces import Traces
from ..page import Box
from .frames import Frame
from .pdf_crop import PdfCropper, Store


class Cropper(Protocol):
    def crop(self, number: int, box: Box) -> Stream:
        """A figure and its padding as a form, in points from the top left of its page. Equal crops are one object."""


class SheetPage(NamedTuple):
    scene: Scene
    figures: Sequence[tuple[Stream, Frame]]
    bookmarks: Sequence[str] = ()


def cropper(document: Document, data: bytes, store: Store) -> Cropper:
    """For a version of a document, such as the cased one."""
    if document.suffix == ".pdf":
        return PdfCropper(data, document.name, store)
    if document.suffix == ".svg":
        from .pixels import SvgCropper

        # Pale strokes on a transparent page need the ground that they were drawn for.
        return SvgCropper(data, document.name, on_its_ground(Traces(document.page(0))).page, store)
    from .sketch import Sketcher

    return Sketcher(open_figure(data, document.name, document.suffix), store)


def pdf_sheet(pages: Sequence[SheetPage], store: Store, warn: Warn) -> bytes:
    scenes = [replace(page.scene, background=None) for page in pages]
    with pikepdf.open(io.BytesIO(write_pdf_pages(scenes, warn))) as marks:
        store.pdf.pages.extend(marks.pages)
        for page, target in zip(pages, store.pdf.pages, strict=True):
            _place(page, target, store)
        if bookmarks := [(title, number) for number, page in enumerate(pages) for title in page.bookmarks]:
            with store.pdf.open_outline() as outline:
                outline.root.extend(pikepdf.OutlineItem(*bookmark) for bookmark in bookmarks)
        packed = pikepdf.ObjectStreamMode.generate
        store.pdf.save(file := io.BytesIO(), deterministic_id=True, min_version="1.7", object_stream_mode=packed)
    return file.getvalue()


def _place(page: SheetPage, target: pikepdf.Page, store: Store) -> None:
    """Under what the page holds already."""
    scene, lines, resources = page.scene, [], target.Resources.copy()
    for kind in ("/XObject", "/ExtGState"):  # cairo's pages may share theirs
        resources[kind] = resources[kind].copy() if kind in resources else Dictionary()
    if ground := scene.background:
        resources.ExtGState.Ground = Dictionary(ca=ground.alpha)
        lines.append(f"q /Ground gs {numerals(ground[:3])} rg 0 0 {numerals([scene.width, scene.height])} re f Q")
    for number, (form, frame) in enumerate(page.figures):
        resources.XObject[f"/Figure{number}"] = form
        x, y = frame.origin
        lines.append(f"q {numerals([frame.scale, 0, 0, -frame.scale, x, scene.height - y], 6)} cm /Figure{number} Do Q")
    target.Resources = resources
    target.contents_add(store.stream("\n".join([*lines, ""]).encode()), prepend=True)
