"""The panels that a comparison sheet can have, and has by default. The command line's help reads this."""

from collections.abc import Iterable

from ..drawings.errors import unknown
from ..solvers.objectives.names import OBJECTIVE_NAMES

BASELINES = ("uncased", "file-order", "slope")
DEFAULT_OBJECTIVES = OBJECTIVE_NAMES[:5]  # the paper's
DEFAULT_MODELS = ("stacking", "weaving")
DEFAULT_BASELINES = BASELINES[:2]


def listed(names: object) -> list[str]:
    """Names given one by one or with commas."""
    parts = names if isinstance(names, Iterable) and not isinstance(names, str) else [names or ""]
    return [name.strip() for part in parts for name in str(part).split(",") if name.strip()]


def baseline_named(name: str) -> str:
    if name not in (*BASELINES, "none"):
        raise unknown("baseline", name, [*BASELINES, "none"])
    return name
