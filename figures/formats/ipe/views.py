"""An Ipe page's layers and views.

The page is read as the view that shows the most paths has it, and among equals the last. The layers that only other
views show are added, each where the first of those puts it.
"""

from collections import Counter
from collections.abc import Collection, Mapping
from typing import NamedTuple

from ..postfix_paths import affine, inverse
from .elements import Element

OBJECTS = ("path", "group", "use", "text", "image")
_UNMOVED = (1.0, 0.0, 0.0, 1.0, 0.0, 0.0)


class View(NamedTuple):
    layers: Mapping[str, tuple[float, ...]]  # those that it shows, each with its matrix
    renamed: dict[tuple[str, str], str]  # by kind and name


class Views:
    def __init__(self, page: Element) -> None:
        names = dict.fromkeys([layer.get("name") for layer in page.all("layer")] or ["alpha"], _UNMOVED)
        self.has_background_layer = "BACKGROUND" in names
        self.all = [_view(view, names) for view in page.all("view")] or [View(names, {})]

        # An object that names no layer is on that of the object before it.
        self.objects: list[tuple[Element, str]] = []
        self._paths: Counter[str] = Counter()
        layer = next(iter(names))
        for element in page.children:
            if element.tag in OBJECTS:
                layer = element.get("layer") if element.get("layer") in names else layer
                self.objects.append((element, layer))
                self._paths[layer] += _count_paths(element)
        self.chosen = max(reversed(self.all), key=lambda view: sum(self._paths[name] for name in view.layers))
        self.renamed_dashes = {name for view in self.all for kind, name in view.renamed if kind == "dashstyle"}
        self.places = {name: at for view in (*reversed(self.all), self.chosen) for name, at in view.layers.items()}
        self._in_place = [self._in_place_in(view) for view in self.all]

    def showing(self, layer: str) -> list[int]:
        return [number for number, view in enumerate(self.all) if layer in view.layers]

    def as_read(self, layer: str) -> frozenset[int]:
        """The views in which a layer lies among the others as it does on the page that is read."""
        return frozenset(number for number, layers in enumerate(self._in_place) if layer in layers)

    def _in_place_in(self, view: View) -> set[str]:
        """A view may move layers from where they were read. Those that make the commonest move stay together."""
        moves, paths = {}, Counter[tuple[float, ...]]()
        for name, place in view.layers.items():
            moves[name] = tuple((affine(*place) @ inverse(affine(*self.places[name]))).round(4).ravel().tolist())
            paths[moves[name]] += self._paths[name]
        commonest = max(paths, key=paths.__getitem__, default=None)
        return {name for name, move in moves.items() if move == commonest}


def _view(view: Element, names: Collection[str]) -> View:
    moved = {each.get("layer"): tuple(each.numbers("matrix", *_UNMOVED)) for each in view.all("transform")}
    return View(
        {name: moved.get(name, _UNMOVED) for name in view.get("layers").split() if name in names},
        {(each.get("kind"), each.get("from")): each.get("to") for each in view.all("map")},
    )


def _count_paths(element: Element) -> int:
    return (element.tag == "path") + sum(map(_count_paths, element.children))
