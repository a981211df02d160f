"""Choosing, for each label, the one of its candidate places that covers least."""

import numpy as np

from ...drawings.arrays import Bools, Floats, Ints, ranges
from ...drawings.crossings.arrangement import Arrangement
from ...drawings.errors import plural
from ..board import Board
from ..style.palette import Palette
from ..style.style import Style
from ..style.themes import PRINT_FONT_SIZE
from .labeller import AIR, FURTHER, PLACES, PREFERENCE, Labeller, Loose, Note

SMALLEST_FONT = 5.0  # in points
FEW, HOPELESS = 0.03, 0.3  # shares of labels that meet another: small enough to accept; too large to read any
FINEST_CELL, MOST_CELLS = 0.5, 1200  # in points, and along one side
VERTEX_COST, LABEL_COST = 4.0, 6.0  # of covering a square point, where an edge's costs 1 per point of length
OUTSIDE_COST = 0.5  # of each point that a label reaches out of view


class Clutter:
    """Edges and vertices on a grid with summed areas, so that any box is weighed in four look-ups."""

    def __init__(self, board: Board) -> None:
        lines = board.lines
        points = np.concatenate([lines.points, board.centres - board.outer, board.centres + board.outer])
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        self.cell = max(FINEST_CELL, float((self.high - self.low).max()) / MOST_CELLS)
        self.shape = ((self.high - self.low) / self.cell).astype(int) + 2

        counts = np.ceil(lines.lengths / self.cell).astype(np.intp) * (board.widths > 0)
        edge, step = ranges(np.zeros_like(counts), counts)
        x, y = self._cells(lines.point_at(edge, step.astype(float) * self.cell)).T
        grid = np.zeros(self.shape)
        grid[x, y] = self.cell
        # The inside of a loop is as bad a place as a vertex.
        loops = np.reshape([route[1:3].reshape(-1, 2) for route in board.loops.values()], (-1, 8, 2))
        centres = np.concatenate([board.centres, loops.mean(axis=1)])
        halves = np.concatenate([0.85 * board.outer, np.ptp(loops, axis=1) / 3])
        corners = np.hstack([self._cells(centres + sign * halves) for sign in (-1, 1)])
        for left, top, right, bottom in corners.tolist():
            grid[left : right + 1, top : bottom + 1] = VERTEX_COST * self.cell**2
        self.summed = np.pad(grid.cumsum(axis=0).cumsum(axis=1), (1, 0))

    def _cells(self, points: Floats) -> Ints:
        return np.clip(np.floor((points - self.low) / self.cell), 0, self.shape - 1).astype(np.intp)

    def weigh(self, centres: Floats, half: Floats) -> Floats:
        a, b = (
            np.clip(np.round((centres + s * half - self.low) / self.cell), 0, self.shape).astype(int) for s in (-1, 1)
        )
        left, top, right, bottom, total = a[..., 0], a[..., 1], b[..., 0], b[..., 1], self.summed
        return (total[right, bottom] - total[left, bottom] - total[right, top] + total[left, top]).round(4)

    def overhang(self, centres: Floats, half: Floats) -> Floats:
        """How far each box sticks out of the drawing."""
        return (np.maximum(self.low - centres + half, 0) + np.maximum(centres + half - self.high, 0)).sum(axis=-1)


def font_sizes(style: Style, palette: Palette) -> list[float]:
    """Those to try, from the largest down to what can be printed."""
    if style.font_size or style.preset:
        return [style.font_size or PRINT_FONT_SIZE]
    return np.arange(palette.theme.font_size, SMALLEST_FONT - 0.5, -1).tolist()


def place_labels(
    board: Board, arrangement: Arrangement, style: Style, palette: Palette, widest: float, view: Floats | None = None
) -> tuple[list[Note], list[str]]:
    """At the largest font at which few labels meet. They keep within the two corners of a `view` where they can."""
    smallest = PRINT_FONT_SIZE if style.preset else SMALLEST_FONT
    clutter, meets, placed = None, np.zeros(0, bool), list[Note]()
    for size in font_sizes(style, palette):
        notes, loose = Labeller(board, style, palette, size, widest).gather(arrangement)
        if not loose:
            break
        clutter = clutter or Clutter(board)
        area = sum(4 * np.prod(label.block.half) for label in loose)
        if size > smallest and not style.font_size and area > 0.3 * (clutter.high - clutter.low + 40).prod():
            continue
        placed, meets = _settle(loose, notes, clutter, size, view)
        if meets.mean() <= FEW and (size <= PRINT_FONT_SIZE or np.mean([note.backed for note in placed]) <= 4 * FEW):
            break

    warnings = []
    if meets.sum() > max(HOPELESS * len(meets), 20) and style.labels == "auto" and not style.font_size:
        placed = _thinned(placed)
        warnings.append(
            f"{len(meets) - len(placed):,} of {len(meets):,} labels found no room and are left out;"
            " widen the figure, or set a font size to keep them all"
        )
    elif meets.any():
        warnings.append(f"{plural(int(meets.sum()), 'label')} found no room clear of others; a wider figure would help")
    notes += placed
    usual = float(np.median([note.block.size for note in notes if note.layer == "labels"] or [np.inf]))
    if usual < smallest - 0.25 and not style.font_size:
        warnings.append(f"labels come out at {usual:.1f}pt, too small for print; allow more width and height")
    return notes, warnings


def _settle(
    loose: list[Loose], fixed: list[Note], clutter: Clutter, size: float, view: Floats | None
) -> tuple[list[Note], Bools]:
    half = np.array([label.block.half for label in loose]) + AIR / 3
    centres = np.array([label.anchors + label.offsets for label in loose])
    covered = clutter.weigh(centres, half[:, None])
    cost = covered + 0.006 * clutter.overhang(centres, half[:, None]) + PREFERENCE + 0.8 * FURTHER
    # Near other edges and vertices it is hard to tell whose label it is, even if it covers none of them.
    cost += 2 * np.tanh(0.02 * clutter.weigh(centres, half[:, None] + 0.6 * size))
    cost += [label.doubt for label in loose]
    if view is not None:
        outside = np.maximum(view[0] - centres + half[:, None], 0) + np.maximum(centres + half[:, None] - view[1], 0)
        cost += OUTSIDE_COST * outside.sum(axis=-1)
    # Fixed labels take part with one place, so that the others keep off them.
    choice, meets = _choose(
        np.concatenate(
            [centres, np.reshape([[note.anchor + note.offset] * PLACES for note in fixed], (-1, PLACES, 2))]
        ),
        np.concatenate([half, np.reshape([note.block.half for note in fixed], (-1, 2))]),
        np.concatenate([cost, np.zeros((len(fixed), PLACES))]),
    )
    notes = [
        Note(label.block, label.anchors[k], label.offsets[k], label.layer, label.to_scale, under[k] > 0.4 * size)
        for label, k, under in zip(loose, choice, covered, strict=False)
    ]
    return notes, meets[: len(loose)]


def _thinned(notes: list[Note]) -> list[Note]:
    """Those that hide no edges and meet no earlier one that is kept. Crossing numbers were asked for, and all stay."""
    centres, half = np.array([n.anchor + n.offset for n in notes]), np.array([n.block.half for n in notes])
    kept = np.array([note.layer != "labels" for note in notes])
    for label in np.flatnonzero(~kept & ~np.array([note.backed for note in notes])):
        kept[label] = not (np.abs(centres[kept] - centres[label]) < half[kept] + half[label]).all(axis=1).any()
    return [note for note, keep in zip(notes, kept, strict=True) if keep]


def _choose(centres: Floats, half: Floats, cost: Floats) -> tuple[Ints, Bools]:
    """For labels (n, 2) with candidates (n, k, 2): each one's choice, and whether it still meets another.

    Every label starts at its cheapest place; then each in turn moves to where it is best, given the others.
    """
    choice = cost.round(4).argmin(axis=1)
    placed = centres[np.arange(len(choice)), choice]
    low, high = centres.min(axis=1) - half, centres.max(axis=1) + half
    meets = np.zeros(len(choice), bool)
    for _ in range(4 if len(choice) <= 1500 else 1):
        before = choice.copy()
        for label in range(len(choice)):
            near = (placed[:, 0] + half[:, 0] > low[label, 0]) & (placed[:, 0] - half[:, 0] < high[label, 0])
            near[label] = False
            near = np.flatnonzero(near)
            near = near[
                (placed[near, 1] + half[near, 1] > low[label, 1]) & (placed[near, 1] - half[near, 1] < high[label, 1])
            ]
            depth = half[label] + half[near] - np.abs(centres[label, :, None] - placed[near])
            overlap = np.clip(depth, 0, 2 * np.minimum(half[label], half[near])).prod(axis=2).sum(axis=1)
            choice[label] = (cost[label] + LABEL_COST * overlap).round(4).argmin()
            placed[label] = centres[label, choice[label]]
            meets[label] = overlap[choice[label]] > 0.1 * half[label].prod()
        if (before == choice).all():
            break
    return choice, meets
