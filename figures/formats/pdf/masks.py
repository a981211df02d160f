"""Where soft masks, and images painted later, let a page's shapes show.

A soft mask may be made of gradients, images, text and other masks. So pdfium paints it, and the pixels are read.
"""

import io
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pikepdf
import shapely
from pikepdf import Dictionary

from ....drawings.arrays import Bools, Floats
from ...page import Page, Shape
from ..postfix_paths import affine, inverse, numerals
from .file import File
from .objects import entry
from .pdfium import PDFIUM

_FADED = 0.25  # of its greatest strength; where a mask is weaker, an edge has faded out
_UNSEEN = 0.02  # and so it has below this strength, whatever the greatest
_PIXELS = 256  # along the longer side of what a mask covers
_MOST_MASKS = 1000  # that are painted for one page
_MOST_RUNS = 4000  # of pixels in one mask; more make it a halftone, and no area
_IN_DOUBT = "it lies under a soft mask"


@dataclass(eq=False)
class Mask:
    dictionary: pikepdf.Object
    matrix: Floats  # to the page, as it was when the mask was set
    resources: Any  # for a mask that has none of its own


def apply_masks(file: File, page: Page, masked: Mapping[Mask, Sequence[Shape]]) -> None:
    """Slides have a masked shadow under every box, so a mask over nothing but fills is not worth painting."""
    room = _MOST_MASKS
    for mask, shapes in masked.items():
        area = None
        if room and any(shape.pen for shape in shapes):
            room -= 1
            area = _shown_area(file, mask, _window(page, shapes))
        for shape in shapes:
            if area is None:
                shape.doubt = shape.doubt or _IN_DOUBT
            else:
                shape.shown = area if shape.shown is None else shape.shown.intersection(area)


def apply_covers(page: Page, covers: Sequence[tuple[int, shapely.Geometry]]) -> None:
    """Each cover is the area of an opaque image, after the number of shapes that were painted before it."""
    stroked = [number for number, shape in enumerate(page.shapes[: covers[-1][0] if covers else 0]) if shape.pen]
    if not stroked:
        return
    areas, earlier = np.array([area for _, area in covers], object), np.array([count for count, _ in covers])
    tree, whole = shapely.STRtree(areas), shapely.box(0, 0, page.width, page.height)
    for number in stroked:
        shape = page.shapes[number]
        near = tree.query(shapely.box(*_window(page, [shape])))
        if len(near := near[earlier[near] > number]):
            shape.shown = (whole if shape.shown is None else shape.shown).difference(shapely.union_all(areas[near]))


def _window(page: Page, shapes: Sequence[Shape]) -> Floats:
    """The left, top, right and bottom of the part of the page that some shapes lie in."""
    points = np.concatenate([subpath.route.reshape(-1, 2) for shape in shapes for subpath in shape.subpaths])
    low, high = (np.clip(bound, 0, (page.width, page.height)) for bound in (points.min(axis=0), points.max(axis=0)))
    return np.r_[low - 1, high + 1]


def _shown_area(file: File, mask: Mask, window: Floats) -> shapely.Geometry | None:
    """None if there is no telling."""
    size = window[2:] - window[:2]
    pixel = size.max() / _PIXELS
    columns, rows = (math.ceil(side / pixel) for side in size)
    to_pixels = affine(1 / pixel, 0, 0, -1 / pixel, -window[0] / pixel, rows + window[1] / pixel) @ mask.matrix
    strength = _painted(file, mask, to_pixels, columns, rows)
    area = None if strength is None else _area_of(strength >= max(_FADED * strength.max(), _UNSEEN))
    return None if area is None else shapely.transform(area, lambda points: points * pixel + window[:2])


def _painted(file: File, mask: Mask, to_pixels: Floats, columns: int, rows: int) -> Floats | None:
    """The mask's strength from 0 to 1, as that of black paint under it on a page of its own."""
    import pypdfium2 as pdfium

    if not np.isfinite(to_pixels).all() or not inverse(to_pixels).any():
        return None
    needed: Any = Dictionary(SMask=mask.dictionary)
    if entry(mask.dictionary, "/G", "/Resources") is None and isinstance(mask.resources, Dictionary):
        needed["/Resources"] = mask.resources
    with pikepdf.new() as pdf:
        needed = pdf.copy_foreign(file.pdf.make_indirect(needed))
        sheet = pdf.add_blank_page().obj
        sheet.MediaBox = [0, 0, columns, rows]
        sheet.Resources = Dictionary(ExtGState=Dictionary(M=Dictionary(SMask=needed.SMask)))
        if "/Resources" in needed:
            needed.SMask.G.Resources = needed.Resources
        there, back = (numerals(matrix[:2].T.ravel(), 9) for matrix in (to_pixels, inverse(to_pixels)))
        sheet.Contents = pdf.make_stream(f"{there} cm /M gs {back} cm 0 0 {columns} {rows} re f".encode())
        pdf.save(packed := io.BytesIO(), compress_streams=False, stream_decode_level=pikepdf.StreamDecodeLevel.none)
    with PDFIUM:
        try:
            with pdfium.PdfDocument(packed.getvalue()) as document:
                bitmap = document[0].render()
                strength = 1 - bitmap.to_numpy()[:, :, 1] / 255
                bitmap.close()
        except pdfium.PdfiumError:
            return None
    return strength


def _area_of(pixels: Bools) -> shapely.Geometry | None:
    """As the union of the runs in each row. Equal rows make one."""
    tops = np.flatnonzero(np.r_[True, (pixels[1:] != pixels[:-1]).any(axis=1)])
    bottoms = np.r_[tops[1:], len(pixels)]
    row, column = np.nonzero(np.diff(pixels[tops], axis=1, prepend=False, append=False))
    if len(row) > 2 * _MOST_RUNS:
        return None
    return shapely.union_all(shapely.box(column[::2], tops[row[::2]], column[1::2], bottoms[row[::2]]))
