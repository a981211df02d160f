"""The keywords of `networkx.draw`: their names, and the ways in which they give a value to each node or edge."""

from collections.abc import Callable, Iterable, Mapping
from itertools import cycle, islice
from numbers import Real
from typing import Any

import numpy as np
from matplotlib import colors, pyplot
from matplotlib.cm import ScalarMappable

from ...drawings.errors import InputError, quote

NETWORKX = (
    *("nodelist", "node_size", "node_color", "node_shape", "edgecolors", "linewidths", "cmap", "vmin", "vmax"),
    *("edgelist", "edge_color", "width", "style", "alpha", "edge_cmap", "edge_vmin", "edge_vmax"),
    *("arrows", "arrowstyle", "arrowsize", "min_source_margin", "min_target_margin", "connectionstyle", "fan"),
    *("with_labels", "labels", "edge_labels", "font_size", "font_color", "font_family", "font_weight"),
    *("bbox", "clip_on", "horizontalalignment", "verticalalignment", "hide_ticks", "label", "margins"),
)
EXACTLY = "for networkx's exact look, draw with networkx and then call edgecasing.case(ax)"

Entries = dict[Any, dict[str, Any]]  # style keys for each vertex or edge


class Keywords(dict[str, Any]):
    """The caller's keywords that are not None. `notes` gathers what could not be done as networkx does it."""

    def __init__(self, keywords: Mapping[str, Any]) -> None:
        super().__init__({key: value for key, value in keywords.items() if value is not None})
        self.notes: list[str] = []

    def each(self, key: str, count: int, repeat: bool = True, single: Callable[[Any], bool] | None = None) -> list[Any]:
        """One value for all, or one for each. A list that is too short starts again, as most do in networkx."""
        value = self[key]
        alone = isinstance(value, str) or not np.iterable(value) or (single and single(value))
        values = [value] if alone else list(value)
        if isinstance(value, Mapping):
            raise InputError(f"{key}: expected one value or a list of them, not a mapping")
        if count and (not values or (not repeat and len(values) not in (1, count))):
            raise InputError(f"{key}: expected one value or {count}, not {len(values)}")
        return list(islice(cycle(values), count))

    def numbers(self, key: str, count: int, repeat: bool = True) -> list[float]:
        """Negative ones count as 0."""
        return [max(number(key, value), 0) for value in self.each(key, count, repeat)]

    def colour_map(self, key: str, count: int, prefix: str) -> ScalarMappable | None:
        """The scale that colours them, if the keyword has a number for each."""
        value = self.get(key, "")
        values = [value] if isinstance(value, Real) else [] if isinstance(value, str | Mapping) else value
        if not np.iterable(values) or not count or len(values := list(values)) != count:
            return None
        if not all(isinstance(part, Real | np.bool_) for part in values):
            return None
        try:
            norm = colors.Normalize(self.get(f"{prefix}vmin"), self.get(f"{prefix}vmax"))
            scale = ScalarMappable(norm, pyplot.get_cmap(self.get(f"{prefix}cmap")))
            scale.set_array(np.array(values, float))
            norm(np.ma.asarray(scale.get_array()))  # fills in the limits that were not given, and checks them
        except (TypeError, ValueError):
            names = ", ".join(prefix + name for name in ("cmap", "vmin", "vmax"))
            raise InputError(f"{names}: expected one of matplotlib's colour maps and two rising numbers") from None
        return scale

    def colours(self, key: str, count: int, scale: ScalarMappable | None = None, repeat: bool = True) -> list[Any]:
        if scale is not None:
            return [tuple(row) for row in scale.to_rgba(np.ma.asarray(scale.get_array())).tolist()]
        return [colour(key, value) for value in self.each(key, count, repeat, colors.is_color_like)]


def number(key: str, value: Any) -> float:
    if isinstance(value, np.ndarray) and not value.ndim:
        value = value.item()
    if not isinstance(value, Real) or not np.isfinite(float(value)):
        raise InputError(f"{key}: {quote(value)} is not a finite number")
    return float(value)


def colour(key: str, value: Any) -> tuple[float, float, float, float]:
    if not colors.is_color_like(value):
        raise InputError(f"{key}: {quote(value)} is not one of matplotlib's colours")
    return colors.to_rgba(value)


def by_item(items: Iterable[Any], columns: Mapping[str, list[Any]]) -> Entries:
    return {item: {key: column[n] for key, column in columns.items()} for n, item in enumerate(items)}


def merged(*layers: Mapping[Any, Mapping[str, Any]]) -> Entries:
    """Later layers override earlier ones, key by key."""
    entries: Entries = {}
    for layer in layers:
        for item, entry in layer.items():
            if entry:
                entries.setdefault(item, {}).update(entry)
    return entries
