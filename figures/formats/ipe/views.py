"""An Ipe page's layers and views.

The page is read as the view that shows the most paths has it, and among equals the last. The layers that only other
views show are added, each where the first of those puts it among the rest.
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
        self.places = {name: affine(*matrix) for name, matrix in self.chosen.layers.items()}  # of the layers
        self._in_place = [self._place(view) for view in self.all]

    def showing(self, layer: str) -> list[int]:
        return [number for number, view in enumerate(self.all) if layer in view.layers]

    def as_read(self, layer: str) -> frozenset[int]:
        """The views in which a layer lies among the others as it does on the page that is read."""
        return frozenset(number for number, layers in enumerate(self._in_place) if layer in layers)

    def _place(self, view: View) -> set[str]:
        """Give the view's new layers their places, and return those of its layers that lie as they were read.

        A view may move layers. Those that make the commonest move stay together, and new ones are placed among them.
        """
        moves, paths = {}, Counter[tuple[float, ...]]()
        for name in (name for name in view.layers if name in self.places):
            move = affine(*view.layers[name]) @ inverse(self.places[name])
            moves[name] = tuple(move[:2].T.round(6).ravel().tolist())
            paths[moves[name]] += self._paths[name]
        commonest = max(paths, key=paths.__getitem__, default=_UNMOVED)
        for name in view.layers.keys() - moves.keys():
            self.places[name] = inverse(affine(*commonest)) @ affine(*view.layers[name])
        return {name for name in view.layers if moves.get(name, commonest) == commonest}


def _view(view: Element, names: Collection[str]) -> View:
    moved = {each.get("layer"): tuple(each.numbers("matrix", *_UNMOVED)) for each in view.all("transform")}
    return View(
        {name: moved.get(name, _UNMOVED) for name in view.get("layers").split() if name in names},
        {(each.get("kind"), each.get("from")): each.get("to") for each in view.all("map")},
    )


def _count_paths(element: Element) -> int:
    return (element.tag == "path") + sum(map(_count_paths, element.children))
