"""Everything about a figure that does not depend on the casing: its scale, its page and its labels."""

from dataclasses import dataclass, replace

import numpy as np

from ..drawings.arrays import Floats
from ..drawings.colours import WHITE
from ..drawings.crossings.arrangement import Arrangement
from ..drawings.drawing import Drawing
from ..drawings.errors import InputError
from .board import Board
from .ends import HALF_WIDTH, Ends, finish_ends, longest_head
from .labels.bare import with_bare_labels
from .labels.labeller import Note
from .labels.placement import place_labels
from .style.palette import Palette
from .style.pens import edge_pens, proportion_warnings, vertex_marks
from .style.sizes import choose_sizes
from .style.style import Style
from .style.themes import PRESETS
from .style.units import MM

BORDER, TINTED_BORDER = 2.0, 9.0  # in points, all round; a tinted page shows its edge, and needs more
OWN_FONT = 8.0  # in points: the size at which a file's own labels are shown, where there is a choice
FULL_PAGE = np.array([190 * MM, 240 * MM])


@dataclass(frozen=True, eq=False)
class Layout:
    style: Style
    palette: Palette
    board: Board
    ends: Ends
    notes: list[Note]
    width: float
    height: float
    warnings: list[str]
    labels_fit: bool


def page_width(style: Style) -> float | None:
    return style.width or (PRESETS[style.preset] * MM if style.preset else None)


def lay_out(
    arrangement: Arrangement, style: Style, fixed_scale: float | None = None, view: Floats | None = None
) -> Layout:
    """With a `fixed_scale`, the page is whatever size the drawing then needs.

    Labels keep within a `view`, two corners in the drawing's coordinates, where they can.
    """
    drawing, width = arrangement.drawing, page_width(style)
    points, palette = _geometry(drawing, style), Palette(style)
    border = BORDER if palette.background in (None, WHITE) else TINTED_BORDER
    low, high = points.min(axis=0), points.max(axis=0)
    font = _own_font(drawing, style)
    fitted = fixed_scale is None and bool(width or style.height)
    room = np.array([width or np.inf, style.height or max(FULL_PAGE[1], 1.5 * (width or 0))]) - 2 * border
    if room.min() <= 0:
        raise InputError(f"{drawing.name}: a figure of {room.min() + 2 * border:g}pt holds nothing; make it wider")
    scale = fixed_scale or _fill(
        high - low, np.minimum(0.97 * room, 14_000) if fitted else _natural(arrangement, style)
    )
    if font and not fitted and not fixed_scale:
        scale = min(max(OWN_FONT / font, _fill(high - low, np.full(2, 45 * MM))), _fill(high - low, 0.97 * FULL_PAGE))

    # Under a preset, a small diagram stays small rather than have its text grow past what publishers allow.
    largest = OWN_FONT / font if font and style.preset and not fixed_scale else np.inf
    scale = min(scale, largest)
    extent = (high - low) * scale
    area = max(float(extent.prod()), float(extent.max()) ** 2 / 4)
    sizes = choose_sizes(arrangement, style, scale, area, font and font * scale)
    pens = edge_pens(drawing, style, palette, sizes)
    marks = vertex_marks(drawing, style, palette, sizes, pens)
    board = Board(drawing, sizes, pens, marks, scale, (low + high) / 2, np.zeros(2))

    # Labels at the rim take room from the drawing, which changes where they fit: so place them twice.
    for last in (False, True):
        widest = max(0.45 * (width or 340), 30)
        board, crowding = with_bare_labels(replace(board, marks=marks), style, palette, widest)
        shown = None if view is None else np.sort(board.to_page(view), axis=0)
        notes, warnings = place_labels(board, arrangement, style, palette, widest, shown)
        warnings = warnings or crowding
        moving, fixed = _boxes(board, style, notes, points)
        ratio = 1.0
        if fitted:
            ratio = min(_largest_ratio(moving, fixed, room, drawing.name), largest / board.scale)
        elif not fixed_scale and (np.ptp(moving + fixed, axis=0) > FULL_PAGE - 2 * border).any():
            ratio = _largest_ratio(moving, fixed, FULL_PAGE - 2 * border, drawing.name)
        if last or not notes or abs(ratio - 1) < 0.02:
            break
        board = replace(board, scale=board.scale * ratio)

    corners = moving * ratio + fixed
    low, high = corners.min(axis=0), corners.max(axis=0)
    page = high - low + 2 * border
    page[0] = width if fitted and width else page[0]
    origin = (page - low - high) / 2
    board = replace(board, scale=board.scale * ratio, origin=origin)
    notes = [note.rescaled(ratio, origin) for note in notes]
    ends = finish_ends(board, style.arrow_size)
    changes = palette.warnings + proportion_warnings(drawing, style, pens, marks)
    return Layout(style, palette, board, ends, notes, float(page[0]), float(page[1]), warnings + changes, not warnings)


def _geometry(drawing: Drawing, style: Style) -> Floats:
    """Two opposite corners of everything that is drawn to scale."""
    parts = [drawing.positions, drawing.polylines.points]
    if not style.plain:
        boxes = [(frame.centre, frame.size) for frame in drawing.frames]
        if style.vertex_size is None:
            boxes += [(tuple(drawing.positions[v]), look.size) for v, look in drawing.vertex_looks.items() if look.size]
        centres, sizes = np.reshape(boxes, (-1, 2, 2)).transpose(1, 0, 2)
        parts += [centres - sizes / 2, centres + sizes / 2]
    points = np.concatenate(parts) if len(drawing.ids) or len(parts[-1]) else np.zeros((1, 2))
    return np.array([points.min(axis=0), points.max(axis=0)])


def _own_font(drawing: Drawing, style: Style) -> float | None:
    """The usual size of the file's labels in drawing units, if they are drawn at that size."""
    if style.plain or style.labels == "none" or style.font_size or style.vertex_size is not None:
        return None
    sizes = [look.label.size for look in drawing.vertex_looks.values() if look.label and look.label.size]
    return float(np.median(sizes)) if sizes else None


def _natural(arrangement: Arrangement, style: Style) -> Floats:
    """Room for a figure whose size nobody gave: from one column to a full page, as its content grows."""
    drawing = arrangement.drawing
    labels = 0 if style.plain else sum(look.label is not None for look in drawing.vertex_looks.values())
    labels = {"auto": labels, "ids": len(drawing.ids), "none": 0}[style.labels]
    labels += len(arrangement.points) * ("crossings" in style.show)
    side = float(np.clip(70 + 6 * np.sqrt(len(drawing.ends) + 2 * labels + len(arrangement.points) / 8), 80, 175))
    return np.array([min(1.15 * side, 175), side]) * MM


def _fill(extent: Floats, room: Floats) -> float:
    return 1 / (float((extent / room).max()) or 1)


def _boxes(board: Board, style: Style, notes: list[Note], geometry: Floats) -> tuple[Floats, Floats]:
    """Corners of all that is drawn, each as a part that grows with the scale and a part that does not."""
    widest = float(board.widths.max(initial=0))
    reach = widest / 2 + max(0.8 * board.sizes.margin, 2) * bool(style.show)
    if any(pen.head != "none" or pen.tail != "none" for pen in board.pens):
        longest = max(pen.arrow_size or style.arrow_size or float(longest_head(widest)) for pen in board.pens)
        reach = max(reach, 1.3 * HALF_WIDTH * longest)
    own = board.halves * board.to_scale[:, None]
    moving, fixed = [], []
    for sign in (-1, 1):
        moving += [board.to_page(geometry), board.centres + sign * own]
        fixed += [np.full((2, 2), sign * reach), sign * (board.outer - own)]
        for edge, route in board.loops.items():
            vertex = board.drawing.ends[edge, 0]
            offsets = route.reshape(-1, 2) - board.centres[vertex]
            grows = np.clip(offsets, -own[vertex], own[vertex])
            moving.append(board.centres[vertex] + grows)
            fixed.append(offsets - grows + sign * reach)
        for note in notes:
            half = sign * np.array([note.block.half]) * 1.04
            moving.append(note.anchor + half * note.to_scale)
            fixed.append(note.offset + half * (not note.to_scale))
    return np.concatenate(moving), np.concatenate(fixed)


def _largest_ratio(moving: Floats, fixed: Floats, room: Floats, name: str) -> float:
    columns = [(moving[:, axis].copy(), fixed[:, axis].copy(), room[axis]) for axis in (0, 1)]

    def fits(ratio: float) -> bool:
        return all(np.ptp(grows * ratio + stays) <= most for grows, stays, most in columns)

    low, high = 0.02, _fill(np.ptp(moving, axis=0), np.minimum(room, 14_000))
    if not fits(low):
        raise InputError(f"{name}: its vertices and labels alone are larger than the figure; make it wider")
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low
