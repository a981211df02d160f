"""Cutting a figure's shapes by hand, and comparing pictures of its pages, for the tests of the PDF and Ipe adapters."""

import numpy as np
import shapely
from scipy import ndimage

from edgecasing.drawings.routes import evaluate
from edgecasing.figures.document import Edit, Stretch
from edgecasing.figures.places import between

ZOOM = 4


def stretch(shape, subpath, start, end):
    return Stretch(subpath, between(shape.subpaths[subpath].route, start, end), start, end)


def cut(shape, gap):
    """A shape of one subpath, less what lies between two places."""
    return [stretch(shape, 0, 0, gap[0]), stretch(shape, 0, gap[1], len(shape.subpaths[0].route))]


def split(page, rng):
    """Every stroke as stretches that abut, and so should look as it did."""
    cuts = {number: [] for number, shape in enumerate(page.shapes) if shape.pen and shape.editable}
    for number, stretches in cuts.items():
        shape = page.shapes[number]
        for subpath, (route, closed) in enumerate(shape.subpaths):
            first, second = np.sort(rng.uniform(0.1, len(route) - 0.1, 2))
            spans = [(first, second), (second, first + len(route))]
            if not closed:
                spans = [(0, first), (first, second), (second, len(route))]
            if subpath % 3 == 1:
                stretches.append(Stretch(subpath, route, 0, len(route), True))
            else:
                stretches += [stretch(shape, subpath, *span) for span in spans]
    return Edit(cuts)


def changed(before, after):
    """Whether more differs than smoothing explains, or the join of two dashes at a corner."""
    return ndimage.binary_erosion(np.abs(before - after).max(axis=2) > 50, np.ones((2, 2))).sum() > 12


def ink_at(image, *points):
    return [bool(image[int(y * ZOOM), int(x * ZOOM)].max() < 128) for x, y in points]


def on_strokes(page, image):
    """Whether the page's one solid, dark shape is all on ink, and all ink is on it."""
    (shape,) = page.shapes
    lines = [
        evaluate(np.repeat(route, 24, axis=0), np.tile(np.linspace(0, 1, 24), len(route)))[0]
        for route, _ in shape.subpaths
    ]
    points = np.concatenate(lines)
    seen = points[((points > 0) & (points < (page.width, page.height))).all(axis=1)]
    ink = shapely.points((np.argwhere(image.max(axis=2) < 128)[::5, ::-1] + 0.5) / ZOOM)
    columns, rows = (seen * ZOOM).astype(int).T
    return (
        image[rows, columns].max() < 200
        and shapely.distance(shapely.MultiLineString(lines), ink).max() < shape.pen.width
    )
