"""How near the viewer each passage is: by the drawing's third coordinate, or by the order of painting."""

import numpy as np

from .arrays import Floats, Ints, norm
from .crossings.arrangement import Arrangement
from .drawing import Drawing
from .errors import InputError, option_name, quote, some


def z_of_passages(a: Arrangement) -> Floats:
    """z runs linearly along each edge, and along a strand from vertex to vertex. A line is as near as its nearest."""
    drawing, z = a.drawing, checked_z(a.drawing, option_name("depth", "z"))
    lengths = drawing.polylines.lengths
    source, target = z[drawing.ends[a.edge]].T
    level = source + (target - source) * a.at / lengths[a.edge]
    special = {edge for edge, strand in enumerate(drawing.parts) if len(strand.edges) > 1}
    for edge in sorted(special.union(*(line[1:] for line in drawing.coincident))):
        line = drawing.line_of[edge]
        own = slice(a.start[line], a.start[line + 1])
        if own.start < own.stop:
            at = lengths[edge] - a.at[own] if drawing.runs_backwards[edge] else a.at[own]
            along = _z_along(drawing, z, edge, at)
            level[own] = along if edge == line else np.maximum(level[own], along)
    return level


def order_of_passages(a: Arrangement, paint_order: Ints | None = None) -> Floats:
    """When each passage is painted, given when each edge is. A line is as late as its last edge."""
    return of_lines(a.drawing, np.arange(a.edges) if paint_order is None else paint_order)[a.edge]


def of_lines(drawing: Drawing, values: np.ndarray) -> Floats:
    """The values of the edges, where the first edge of each line has the greatest on that line."""
    greatest = np.array(values, float)
    np.maximum.at(greatest, drawing.line_of, values)
    return greatest


def checked_z(drawing: Drawing, option: str) -> Floats:
    """Of the vertices. Those that no edge meets need none. `option` is what asked for them."""
    place = f"{drawing.name}: {option}"
    if drawing.z is None:
        cause = "a finished figure has no z" if drawing.finished else "its vertices have no z coordinate"
        raise InputError(f"{place}: {cause}; {option_name('depth', 'drawn')} goes by the order of the edges")
    used = np.unique([*drawing.ends.ravel(), *(v for strand in drawing.parts for v in strand.vertices)]).astype(np.intp)
    if len(lacking := used[np.isnan(drawing.z[used])]):
        names = some(quote(drawing.ids[vertex]) for vertex in lacking.tolist())
        raise InputError(f"{place}: each vertex needs one finite z, and there is none for {names}")
    return drawing.z


def flatness_warnings(drawing: Drawing) -> tuple[str, ...]:
    """Programs that must write a z write the same one for every vertex."""
    if drawing.z is None or np.nanmax(drawing.z) > np.nanmin(drawing.z):
        return ()
    return ("every vertex has the same z, so depth decides no crossing",)


def _z_along(drawing: Drawing, z: Floats, edge: int, at: Floats) -> Floats:
    lines, strand = drawing.polylines, drawing.parts[edge] if drawing.parts else None
    if strand is None or len(strand.edges) == 1:
        return np.interp(at, [0, lines.lengths[edge]], z[drawing.ends[edge]])
    # The route of a closed strand starts somewhere after its first vertex, and so comes to that one last.
    vertices = strand.vertices[strand.closed :]
    point, last, places = lines.start[edge], lines.start[edge + 1], []
    for position in drawing.positions[vertices]:
        away = norm(lines.points[point:last] - position)
        point += int((away <= away.min() + 4 * drawing.tolerance).argmax())
        places.append(lines.at[point])
    return np.interp(at, places, z[vertices], period=lines.lengths[edge] if strand.closed else None)
