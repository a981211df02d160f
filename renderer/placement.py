"""Choosing, for each label, the one of its candidate places that covers least."""

import numpy as np

from edgecasing.drawings.arrays import Bools, Floats, Ints, ranges
from edgecasing.renderer.board import Board

FINEST_CELL, MOST_CELLS = 0.5, 1200  # in points, and along one side
VERTEX_COST, LABEL_COST = 4.0, 6.0  # of covering a square point, where an edge's costs 1 per point of length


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
        corners = np.hstack([self._cells(board.centres + sign * 0.85 * board.outer) for sign in (-1, 1)])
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


def choose(centres: Floats, half: Floats, cost: Floats) -> tuple[Ints, Bools]:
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
