"""A page drawn from its description, for a format that only its own program can show. Text is pale boxes."""

from collections.abc import Iterator

import numpy as np
from pikepdf import Dictionary, Stream

from ...drawings.colours import Colour
from ...renderer.scene import Outline, rectangle
from ..document import Document
from ..formats.postfix_paths import numerals, outline_operators, ring_operators
from ..page import Box, Page, Shape
from .frames import meet, padded
from .pdf_crop import Store

PLACEHOLDER = Colour(0.5, 0.5, 0.5, 0.18)
_CAPS = {"butt": 0, "round": 1, "square": 2}


class Sketcher:
    def __init__(self, document: Document, store: Store) -> None:
        self._document, self._store = document, store

    def crop(self, number: int, box: Box) -> Stream:
        page, shown, states = self._document.page(number), padded(box), Dictionary()

        def ink(colour: Colour) -> str:
            key, levels = f"/Alpha{round(100 * colour.alpha)}", numerals(colour[:3])
            states[key] = Dictionary(CA=round(colour.alpha, 2), ca=round(colour.alpha, 2))
            return f"{key} gs {levels} rg {levels} RG"

        lines = [ink(page.background), _rectangle(shown), "f 1 j"]
        for shape in (shape for shape in _in_fullest_view(page) if meet(_bounds(shape), shown)):
            path = outline_operators(_outline(shape))
            lines += ["q", "" if shape.clip is None else f"{ring_operators(shape.clip, np.eye(3)) or '0 0 m'} W* n"]
            if shape.fill:
                lines += [ink(shape.fill), path, "f*"]
            if pen := shape.pen:
                lines += [ink(pen.colour), f"{numerals([pen.width])} w {_CAPS[pen.cap]} J"]
                lines += [f"[{numerals(pen.dash)}] {numerals([shape.dash_offset])} d", path, "S [] 0 d"]
                lines += [f"{outline_operators(head)} B" for head in _arrowheads(shape)]
            lines.append("Q")
        lines.append(ink(PLACEHOLDER))
        lines += [f"{_rectangle(each)} f" for each in (*page.images, *page.texts) if meet(each, box)]
        return self._store.form("\n".join(lines).encode(), shown, Dictionary(ExtGState=states))


def _in_fullest_view(page: Page) -> list[Shape]:
    """Each view has gaps of its own, which the shapes of another would fill."""
    views = [view for shape in page.shapes for view in shape.views or ()]
    fullest = int(np.bincount(views).argmax()) if views else 0
    return [shape for shape in page.shapes if shape.subpaths and (shape.views is None or fullest in shape.views)]


def _rectangle(box: Box) -> str:
    return outline_operators(rectangle(box[:2], box[2:]))


def _bounds(shape: Shape) -> Box:
    points = np.concatenate([route for route, _ in shape.subpaths]).reshape(-1, 2)
    return *points.min(axis=0), *points.max(axis=0)


def _outline(shape: Shape) -> Outline:
    verbs = "".join("M" + "C" * len(route) + "Z" * closed for route, closed in shape.subpaths)
    parts = [part for route, _ in shape.subpaths for part in (route[0, :1], route[:, 1:].reshape(-1, 2))]
    return Outline(verbs, np.vstack(parts))


def _arrowheads(shape: Shape) -> Iterator[Outline]:
    tips = shape.subpaths[0].route.reshape(-1, 2), shape.subpaths[-1].route.reshape(-1, 2)[::-1]
    for length, points in zip(shape.arrowheads, tips, strict=True):
        if length and len(away := points[(points != points[0]).any(axis=1)]):
            back = (away[0] - points[0]) * length / np.hypot(*(away[0] - points[0]))
            aside = back[::-1] * (1, -1) / 3
            yield Outline("MLLZ", points[0] + np.array([(0, 0), back + aside, back - aside]))
