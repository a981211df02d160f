"""What the page is told, as plain data. It does no geometry and counts no score of its own."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from ...drawings.arrays import Floats
from ...drawings.routes import Route
from ...renderer.writers.numbers import fill_in
from ...solvers.goal import PRECISION
from ...solvers.models.names import MODELS
from ...solvers.models.realizable import bent_edges
from ...solvers.objectives.catalogue import OBJECTIVES, score_columns
from ...solvers.search.effort import Progress
from ..reports.score_table import score_text
from .drafts import Draft, tops_of
from .records import Records
from .subjects import PageSubject, Subject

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
SMALL_PART = 0.4  # of a page's area


def geometry(subject: Subject) -> dict[str, Any]:
    """All that stays the same from one casing to the next. Lengths are points from the page's top left corner."""
    a, command, points, courses = subject.arrangement, subject.command, subject.points(), list(subject.courses())
    edges = np.split(a.edge[a.members], a.first[1:-1]) if len(points) else []
    page = subject if isinstance(subject, PageSubject) else None
    return {
        "files": {"input": Path(command.source).name, "figure": str(command.output), "pins": str(command.pins)},
        "format": page.document.suffix if page else None,
        "page": page.index + 1 if page else 1,
        "pages": page.document.page_count if page else 1,
        "size": subject.size,
        "paper": subject.paper.hex,
        "focus": _focus(subject, [each.route for each in courses if each.is_edge and each.route is not None]),
        "objectives": [{"name": name, "title": TITLES.get(name, name)} for name in OBJECTIVES],
        "models": [{"name": name, "possible": name != "realizable" or not len(bent_edges(a))} for name in MODELS],
        "strokes": [{"name": c.name, "edge": c.is_edge, "width": c.width, **_path(c.route)} for c in courses],
        "crossings": [
            {"x": x, "y": y, "room": room, "edges": own.tolist()}
            for (x, y), room, own in zip(points.round(3).tolist(), _room(points, subject), edges, strict=True)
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


def _focus(subject: Subject, edges: list[Route]) -> list[float]:
    """The box to show at first: the page's content if that is a small part of it, or else the edges if they are."""
    size = np.array(subject.size)
    if edges and isinstance(subject, PageSubject):
        page = subject.strokes.page
        everything = [route for shape in page.shapes for route, _ in shape.subpaths] + page.texts + page.images
        for parts in (everything, edges):
            points = np.concatenate([np.reshape(part, (-1, 2)) for part in parts])
            border = 0.05 * np.ptp(points, axis=0).max() + 10 * (parts is edges)
            low, high = np.maximum(points.min(axis=0) - border, 0), np.minimum(points.max(axis=0) + border, size)
            if (high > low).all() and (high - low).prod() < SMALL_PART * size.prod():
                return [*low.tolist(), *high.tolist()]
    return [0, 0, *subject.size]


def state(draft: Draft, records: Records, pictures: list[int]) -> dict[str, Any]:
    casings = [draft.casing, *filter(None, [draft.rival])]
    edge = draft.subject.arrangement.edge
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
    }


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


def progress(heard: Progress | None) -> dict[str, str]:
    return {"value": _shown(heard.value), "bound": _shown(heard.bound)} if heard else {}


def _shown(value: float, digits: int = 4) -> str:
    if math.isinf(value):
        return "∞"
    return score_text(value if isinstance(value, int) else float(f"{value:.{digits}g}"))
