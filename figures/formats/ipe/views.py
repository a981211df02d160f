"""An Ipe page's layers and views.

A gap shows in every view of its stroke, so a page can be cased for only one of them. That is the view which shows the
most paths, and among equals the last: strokes that it does not show together are never taken to cross.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from ....drawings.errors import some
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
        self._number = max(
            range(len(self.all)), key=lambda n: (sum(self._paths[name] for name in self.all[n].layers), n)
        )
        self.chosen = self.all[self._number]
        self.renamed_dashes = {name for view in self.all for kind, name in view.renamed if kind == "dashstyle"}

    def caveats(self, cut_layers: Collection[str]) -> Iterator[str]:
        """What to tell the user of the views that show a cut stroke among other paths than the chosen one does."""
        drawn = [{name: place for name, place in view.layers.items() if self._paths[name]} for view in self.all]
        others = [
            number + 1
            for number, layers in enumerate(drawn)
            if layers != drawn[self._number] and not layers.keys().isdisjoint(cut_layers)
        ]
        if others:
            yield (
                f"the gaps were chosen for view {self._number + 1}, and show in view{'s' * (len(others) > 1)}"
                f" {some(others)} too, where other strokes are seen; check there, or give each view its own page"
            )


def _view(view: Element, names: Collection[str]) -> View:
    moved = {each.get("layer"): tuple(each.numbers("matrix", *_UNMOVED)) for each in view.all("transform")}
    return View(
        {name: moved.get(name, _UNMOVED) for name in view.get("layers").split() if name in names},
        {(each.get("kind"), each.get("from")): each.get("to") for each in view.all("map")},
    )


def _count_paths(element: Element) -> int:
    return (element.tag == "path") + sum(map(_count_paths, element.children))
