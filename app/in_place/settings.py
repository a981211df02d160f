"""How a finished figure is to be cased. Python keywords and command-line flags both have these names."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from ...drawings.errors import InputError, quote, unknown
from ...figures.graphs.choice import Terms, split_terms
from ...figures.names import OVERLAYS
from ...renderer.style.units import parse_length
from ...solvers.models.names import model_named
from ...solvers.objectives.catalogue import objective_named
from ...solvers.search.effort import Progress


@dataclass(frozen=True)
class Settings:
    objective: str = "min-total-switches"
    model: str = "weaving"
    margin: float | None = None
    only: Terms = None
    ignore: Terms = None
    page: int | None = None  # counted from 1
    hops: bool = False
    show: frozenset[str] = frozenset()
    strands: bool = False
    attach_ends: bool = True
    time_limit: float | None = None
    clearance: float | None = None
    pins: Any = None
    keep_rest: bool = False
    from_report: Any = None
    progress: Callable[[Progress], None] | None = None

    @property
    def _pin_sources(self) -> list[Any]:
        return self.pins if isinstance(self.pins, list) else [self.pins]

    @property
    def pinned(self) -> bool:
        return any(any(source.values()) if isinstance(source, Mapping) else source for source in self._pin_sources)

    @property
    def flips(self) -> list[int]:
        return [flip for source in self._pin_sources if isinstance(source, Mapping) for flip in source.get("flip", ())]


def make_settings(keywords: Mapping[str, Any]) -> Settings:
    """Check the keywords. Those that are None keep their defaults."""
    known = [field.name for field in fields(Settings)]
    for key in keywords.keys() - set(known):
        raise unknown("keyword", key, known)
    given = {key: value for key, value in keywords.items() if value is not None}
    given["objective"] = objective_named(given.get("objective", Settings.objective)).name
    given["model"] = model_named(given.get("model", Settings.model))
    if "margin" in given:
        try:
            given["margin"] = parse_length(given["margin"])
        except InputError as error:
            raise InputError(f"margin: {error}") from None
        if given["margin"] < 0.01:
            raise InputError("margin: it must be at least 0.01pt")
    if not isinstance(page := given.get("page", 1), int) or isinstance(page, bool) or page < 1:
        raise InputError(f"page: {quote(page)} is not a whole number from 1 up")
    given["show"] = frozenset(split_terms(given.get("show")))
    for name in given["show"] - set(OVERLAYS):
        raise unknown("overlay", name, OVERLAYS)
    return Settings(**given)
