"""From a drawing to the arrangement of its crossings."""

from dataclasses import replace

import numpy as np

from ..arrays import Floats, component_labels, renumber
from ..drawing import Drawing
from ..errors import InputError, in_callers_words, plural, some
from .arrangement import Arrangement
from .curve_hits import settle
from .intersections import Survey, survey
from .merging import merged_within
from .slivers import plane_order

MOST_SMEAR = 1e3  # rounding moves a crossing along its edges by 1 / sin of the angle; believe this much


def arrange(drawing: Drawing, *, every_edge: bool = False) -> Arrangement:
    """Find the crossings. Those that coincide up to rounding become one junction.

    Of the edges on one line only the first has passages, unless `every_edge` is to have its own.
    """
    try:
        found = survey(drawing, (drawing.line_of == np.arange(len(drawing.ends))) | every_edge)
    except InputError as error:
        raise InputError(f"{drawing.name}: {error}") from None
    hits = settle(drawing, found.hits)
    if drawing.covered is not None:
        hits = hits.take(~drawing.covered(hits.point))
    edge, at = drawing.polylines.edge[hits.segment].ravel(), hits.at.ravel()
    order = np.argsort(at, kind="stable")
    order = order[np.argsort(edge[order].astype(np.min_scalar_type(len(drawing.ends))), kind="stable")]
    edge, at, length = edge[order], at[order], 1 / np.clip(hits.sine, 1e-12, 1)[order // 2]

    smear = drawing.tolerance * np.minimum(length, MOST_SMEAR)
    fresh = np.ones(len(edge), bool)
    fresh[1:] = (edge[1:] != edge[:-1]) | (np.diff(at) > smear[1:] + smear[:-1])
    heads, passage = np.flatnonzero(fresh), np.empty(len(edge), np.intp)
    passage[order] = np.cumsum(fresh) - 1
    label = component_labels(len(heads), passage[::2], passage[1::2])
    length = np.maximum.reduceat(length, heads) if len(heads) else length

    # A loop no bigger than the rounding has collapsed into one passage, and crosses nothing.
    real = np.bincount(label, minlength=len(label))[label] > 1
    heads, length, label = heads[real], length[real], (np.cumsum(real) - 1)[label[real]]
    arrangement = Arrangement(
        drawing,
        points=hits.point[order[heads[label == np.arange(len(label))]] // 2],
        edge=edge[heads],
        at=at[heads],
        length=length,
        direction=hits.direction.reshape(-1, 2)[order[heads]],
        crossing=renumber(label),
        allowed=np.ones(len(heads), bool),
        warnings=() if drawing.finished else _warnings(drawing, found),  # its author has seen it
    )
    stray = drawing.polylines.error
    if stray.any():
        arrangement = _made_plane(arrangement, stray[hits.segment[order[heads] // 2]].sum(axis=1))
    return merged_within(arrangement, drawing.blur)[0] if drawing.blur and len(heads) else arrangement


def _made_plane(a: Arrangement, error: Floats) -> Arrangement:
    order = plane_order(a.pieces, a.mate, a.at, a.direction, error * a.length)
    _, first, crossing = np.unique(a.crossing[order], return_index=True, return_inverse=True)
    return replace(
        a,
        points=a.points[np.argsort(first)],
        length=a.length[order],
        direction=a.direction[order],
        crossing=renumber(first[crossing]),
    )


def _warnings(drawing: Drawing, found: Survey) -> tuple[str, ...]:
    notes = []
    if hidden := _hidden_edges(drawing):
        names = some(map(drawing.edge_name, hidden), 3)
        fan = in_callers_words("--fan", "Drawing.fanned()")
        remedy = f"; {fan} parts parallel ones" * any(edge not in drawing.routes for edge in hidden)
        notes.append(f"edges with the same route are drawn and cased as one line: {names}{remedy}")
    if len(found.overlapping):
        names = some(map(drawing.edge_name, found.overlapping), 3)
        notes.append(f"edges share a stretch, which is not cased: {names}")
    if count := len(found.run_over):
        names = some(repr(drawing.ids[vertex]) for vertex in found.run_over)
        notes.append(f"an edge runs through {plural(count, 'vertex', 'vertices')} that it does not end in: {names}")
    return tuple(notes)


def _hidden_edges(drawing: Drawing) -> list[int]:
    """The edges of lines that do not show how many they hold. An arrow there and one back do show."""

    def is_arrow(edge: int) -> bool:
        return edge in drawing.edge_looks and drawing.edge_looks[edge].head not in (None, "none")

    def there_and_back(line: list[int]) -> bool:
        return len(line) == 2 and bool(drawing.runs_backwards[line[1]]) and all(map(is_arrow, line))

    return [edge for line in drawing.coincident if not there_and_back(line) for edge in line]
