"""What the page is told, as plain data. It does no geometry and counts no score of its own."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ...drawings.arrays import Floats
from ...drawings.errors import some
from ...drawings.routes import Route
from ...figures.page import Box
from ...renderer.writers.numbers import fill_in
from ...solvers.goal import PRECISION
from ...solvers.models.names import MODELS
from ...solvers.models.realizable import bent_edges
from ...solvers.objectives.catalogue import OBJECTIVES, score_columns
from ...solvers.search.effort import Progress
from ..reports.score_table import score_text
from .document_work import DocumentWork
from .drafts import Draft, tops_of
from .records import Records
from .subjects import Subject
from .work import Work

# An objective that is missing here goes by its own name.
TITLES = {
    "min-total-switches": "Fewest switches",
    "min-max-switches": "Fewest switches on any edge",
    "min-max-tunnels": "Fewest tunnels on any edge",
    "min-max-tunnel-length": "Least tunnel length on any edge",
    "max-min-tunnel-distance": "Tunnels furthest apart",
    "min-switch-edges": "Fewest edges with switches",
    "max-total-switches": "Most switches (alternating)",
}
BORDER, LEAST_BORDER = 0.06, 4  # round a figure that is zoomed to fit: a share of its size, and points


class Heard:
    """A listener that keeps the last word of a search, or of a run through a document."""

    words = ""

    def __call__(self, progress: Progress) -> None:
        self.words = f"{_shown(progress.value)} so far; the bound is {_shown(progress.bound)}"

    def at_page(self, number: int, count: int) -> None:
        self.words = f"Casing page {number:,} of {count:,}"


def figure_list(work: DocumentWork) -> list[dict[str, Any]]:
    """All that stays the same about a document's figures. `run` is the first of a figure's overlays."""
    album, figures = work.desk.album, []
    for name, figure in album.first.items():
        size = figure.strokes.page.width, figure.strokes.page.height
        place: dict[str, Any] = {"page": name.page, "size": size, "box": _with_border(figure.box, size)}
        kin = {"run": str(album.kinship.run[name][0]), "kin": str(album.kinship.kin[name][0])}
        figures.append({"name": str(name), **place, **kin, "paper": figure.strokes.page.background.hex})
    return figures


def geometry(work: Work) -> dict[str, Any]:
    """All that stays the same from one casing to the next. Lengths are points from the page's top left corner."""
    subject, document = work.draft.subject, work if isinstance(work, DocumentWork) else None
    a, command, points = subject.arrangement, subject.command, subject.points()
    edges = np.split(a.edge[a.members], a.first[1:-1]) if len(points) else []
    crossings = zip(subject.numbers.tolist(), points.round(3).tolist(), _room(points, subject), edges, strict=True)
    possible = {name: work.allows(name) and (name != "realizable" or not len(bent_edges(a))) for name in MODELS}
    return {
        "files": {"input": Path(command.source).name, "figure": str(command.output), "pins": str(command.pins)},
        "format": document and document.desk.album.document.suffix,
        "figure": document and str(document.name),
        "size": subject.size,
        "paper": subject.paper.hex,
        "focus": _with_border(subject.box, subject.size),
        "objectives": [{"name": name, "title": TITLES.get(name, name)} for name in OBJECTIVES],
        "models": [{"name": name, "possible": possible[name]} for name in MODELS],
        "strokes": [
            {"number": number, "name": name, "edge": not why, "why": why, "width": width, **_path(route)}
            for number, name, route, width, why in subject.courses()
        ],
        "crossings": [
            {"number": number, "x": x, "y": y, "room": room, "edges": own.tolist()}
            for number, (x, y), room, own in crossings
        ],
    }


def _path(route: Route | None) -> dict[str, Any]:
    if route is None:
        return {"path": ""}
    points = np.vstack([route[0, :1], route[:, 1:].reshape(-1, 2)])
    x, y = route[len(route) // 2].mean(axis=0).tolist()
    return {"path": fill_in("M%.3f %.3f" + "C%.3f %.3f %.3f %.3f %.3f %.3f" * len(route), points), "x": x, "y": y}


def _room(points: Floats, subject: Subject) -> list[float]:
    """How far each crossing is from the nearest other, so that no button covers its neighbour."""
    spots, room = shapely.points(points), np.full(len(points), float(subject.size[0]))
    (own, _), apart = shapely.STRtree(spots).query_nearest(spots, return_distance=True, exclusive=True)
    room[own] = apart
    return room.round(3).tolist()


def _with_border(box: Box, size: tuple[float, float]) -> list[float]:
    """Within the page, unless the figure lies outside it."""
    low, high = np.reshape(box, (2, 2))
    border = max(BORDER * (high - low).max(), LEAST_BORDER)
    inner = np.maximum(low - border, 0), np.minimum(high + border, size)
    return np.concatenate(inner).round(2).tolist() if (inner[1] > inner[0]).all() else [0, 0, *size]


def state(work: Work, records: Records, pictures: list[int]) -> dict[str, Any]:
    draft = work.draft
    casings, edge = [draft.casing, *filter(None, [draft.rival])], draft.subject.arrangement.edge
    return {
        "model": draft.casing.model,
        "casings": [
            {"objective": casing.objective, "picture": picture, "over": edge[tops_of(casing)].tolist()}
            for casing, picture in zip(casings, pictures, strict=True)
        ],
        "pinned": sorted(draft.pinned),
        "differing": draft.differences(draft.rival) if draft.rival else [],
        "scores": _scores(draft, records),
        "surveyed": records.surveyed,
        "verdict": _verdict(draft, records),
    } | (_fates(work) if isinstance(work, DocumentWork) else {})


def _fates(work: DocumentWork) -> dict[str, Any]:
    album, fates = work.desk.album, {}
    for kin in album.first_decisions:
        edited = kin in work.changed or kin in work.desk.held
        for name in kin:
            fate, reason = work.verdict(name)
            fates[str(name)] = {"fate": fate, "reason": reason, "edited": edited}
    missed = [str(record.seen[0].name) for record in work.absent if record in work.desk.missed]
    return {"fates": fates, "alike": len(work.alike()), "missed": some(missed)}


def _scores(draft: Draft, records: Records) -> list[dict[str, Any]]:
    rows, aim = [], OBJECTIVES[draft.casing.objective]
    for key, usual in score_columns().items():
        objective = aim if aim.score == key else usual  # two objectives share the count of switches
        value, (best, proven) = draft.casing.scores[key], records.best(objective.name)
        apart = best is not None and not math.isclose(value, best, rel_tol=PRECISION)
        price = value - best if best is not None and apart else 0
        rows.append(
            {
                "key": key,
                "heading": objective.heading,
                "aim": objective is aim,
                "value": _shown(value),
                "rival": draft.rival and _shown(draft.rival.scores[key]),
                "best": "" if best is None else _shown(best),
                "proven": proven,
                "price": f"{'+' if price > 0 else '−'}{_shown(abs(price), 2)}" if 0 < abs(price) < math.inf else "",
                "worse": objective.sign * price > 0,
            }
        )
    return rows


def _verdict(draft: Draft, records: Records) -> str:
    casing, (best, proven) = draft.casing, records.best(draft.casing.objective)
    if not len(casing.bridge):
        return ""
    if best is not None and proven and math.isclose(casing.value, best, rel_tol=PRECISION):
        return "Optimal."
    if not draft.solved:
        return ""
    if casing.optimal:
        return "Optimal with these pins." if draft.pinned else "Optimal."
    return f"Not proven optimal: the bound is {_shown(casing.bound)}."


def _shown(value: float, digits: int = 4) -> str:
    if math.isinf(value):
        return "∞"
    return score_text(value if isinstance(value, int) else float(f"{value:.{digits}g}"))
