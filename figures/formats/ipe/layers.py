"""Writing objects whose gaps differ from view to view.

A view can only show or hide whole layers. So such an object is written once for each way that it looks, each copy on a
new layer that just those views show. The copies keep the object's place in the order of painting.
"""

from collections.abc import Iterator, Mapping, Sequence
from xml.sax.saxutils import quoteattr

from .elements import Element, Splice, with_attribute
from .views import Views

Looks = Mapping[bytes, Sequence[int]]  # each way to write an object, with the views that show it so


class Layers:
    def __init__(self, data: bytes, page: Element, views: Views) -> None:
        self._data, self._page, self._views = data, page, views
        self.added: dict[tuple[str, tuple[int, ...]], str] = {}  # by the layer that each is a part of, and its views
        self._taken = {layer.get("name") for layer in page.all("layer")}

    def splices(self, changed: Mapping[Element, Looks]) -> list[Splice]:
        splices, after_copies = [], False
        for element, layer in self._views.objects:
            looks = changed.get(element, {})
            if len(looks) > 1:
                copies = (_on_layer(look, self._part_of(layer, views)) for look, views in looks.items())
                splices.append(Splice(element.start, element.end, b"\n".join(copies)))
            elif looks or after_copies:
                # An object that names no layer would follow the last copy on to its own.
                look = next(iter(looks), self._data[element.start : element.end])
                splices.append(Splice(element.start, element.end, _on_layer(look, layer) if after_copies else look))
            after_copies = len(looks) > 1
        return [*splices, *self._declarations()]

    def _part_of(self, layer: str, views: Sequence[int]) -> str:
        if (key := (layer, tuple(views))) not in self.added:
            name = f"{layer}-view{'+'.join(str(view + 1) for view in views)}"
            while name in self._taken:
                name += "_"
            self._taken.add(name)
            self.added[key] = name
        return self.added[key]

    def _declarations(self) -> Iterator[Splice]:
        """A new layer is declared, shown and moved like the one that it is a part of."""
        for (layer, _), name in self.added.items():
            declared = [each for each in self._page.all("layer") if each.get("name") == layer]
            yield from self._copies(declared[:1], "name", name)
        for number, view in enumerate(self._page.all("view")):
            shown = [(layer, name) for (layer, views), name in self.added.items() if number in views]
            if shown:
                names = " ".join([view.get("layers"), *(name for _, name in shown)])
                opening = with_attribute(self._data[view.start : view.inner_start], "layers", _quoted(names))
                yield Splice(view.start, view.inner_start, opening)
            for layer, name in shown:
                moves = [each for each in view.all("transform") if each.get("layer") == layer]
                yield from self._copies(moves, "layer", name)

    def _copies(self, elements: Sequence[Element], key: str, name: str) -> Iterator[Splice]:
        for each in elements:
            copy = with_attribute(self._data[each.start : each.end], key, _quoted(name))
            yield Splice(each.end, each.end, b"\n" + copy)


def _on_layer(written: bytes, layer: str) -> bytes:
    return with_attribute(written, "layer", _quoted(layer))


def _quoted(name: str) -> bytes:
    return quoteattr(name, {'"': "&quot;"}).encode("latin-1")
