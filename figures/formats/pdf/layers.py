"""Optional content: the names of a PDF's layers, and which of them are shown when it is opened."""

from typing import Any, NamedTuple

import pikepdf

from .objects import entry, items, name

_MOST_TERMS = 1000  # of a visibility expression, which could otherwise contain itself
_IN_DOUBT = "its layer is meant only for the screen, for print or for some zoom"


class Membership(NamedTuple):
    shown: bool = True
    names: tuple[str, ...] = ()
    doubt: str = ""


class Layers:
    def __init__(self, catalogue: pikepdf.Object) -> None:
        settings = entry(catalogue, "/OCProperties", "/D")
        self._usually_on = name(entry(settings, "/BaseState")) != "/OFF"
        self._on = {
            group.objgen: key == "/ON"
            for key in ("/ON", "/OFF")
            for group in items(entry(settings, key))
            if isinstance(group, pikepdf.Dictionary)
        }

    def within(self, outer: Membership, content: Any) -> Membership:
        """For what belongs to a group, or to a membership dictionary over several."""
        if not isinstance(content, pikepdf.Dictionary):
            return outer
        groups = items(entry(content, "/OCGs")) if name(entry(content, "/Type")) == "/OCMD" else [content]
        groups = [group for group in groups if isinstance(group, pikepdf.Dictionary)]
        states = [self._holds(group, []) for group in groups]
        met: list[Any] = []
        if (expression := entry(content, "/VE")) is not None:
            shown = self._holds(expression, met)
        else:
            policies = {"/AllOn": all(states), "/AnyOff": not all(states), "/AllOff": not any(states)}
            shown = policies.get(name(entry(content, "/P")), any(states)) or not states
        doubt = outer.doubt or (_IN_DOUBT if any(self._varies(term) for term in [*groups, *met]) else "")
        # Illustrator marks its layers in the same way, but gives them a /Title.
        titles = [entry(group, key) for group in groups for key in ("/Name", "/Title")]
        names = [str(title) for title in titles if isinstance(title, pikepdf.String)]
        return Membership(outer.shown and shown, tuple(dict.fromkeys([*outer.names, *names])), doubt)

    def _varies(self, group: Any) -> bool:
        """Whether a group asks for another state on screen, in print or at some zoom. Only some viewers obey."""
        if (usage := entry(group, "/Usage")) is None:
            return False
        other = "/OFF" if self._holds(group, []) else "/ON"
        states = name(entry(usage, "/View", "/ViewState")), name(entry(usage, "/Print", "/PrintState"))
        return other in states or entry(usage, "/Zoom") is not None

    def _holds(self, term: Any, met: list[Any], depth: int = 0) -> bool:
        met.append(term)
        if isinstance(term, pikepdf.Dictionary):
            return self._on.get(term.objgen, self._usually_on)
        if not isinstance(term, pikepdf.Array) or not len(term) or len(met) > _MOST_TERMS or depth > 50:
            return True
        states = [self._holds(part, met, depth + 1) for part in items(term)[1:]]
        return {"/And": all(states), "/Not": not any(states)}.get(name(term[0]), any(states))
