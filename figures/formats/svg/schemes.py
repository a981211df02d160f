"""Keep a split stroke's look under other media, such as a dark scheme.

A `line` that is split becomes a `path`, which the rules for lines do not select. What those give it on a light screen
goes into its `style`. What they give it elsewhere goes into a sheet of ours, for which the new paths carry a tag.
"""

from .cascade import Cascade, Style
from .context import Context
from .splice import new
from .tree import Node

TAG = "data-edgecasing-look"
_LOOK = {"stroke": "none", "stroke-width": "1", "stroke-opacity": "1", "color": "initial"}  # with the initial values


class Schemes:
    def __init__(self, cascade: Cascade, digest: str) -> None:
        conditions = dict.fromkeys(
            rule.place.condition
            for rule in cascade.sheets.rules
            if not rule.place.holds
            and rule.place.condition.startswith("@media")
            and any(name in _LOOK or name.startswith("--") for name, _, _ in rule.declarations)
        )
        self._others = {condition: (cascade.assuming(condition), Style()) for condition in conditions}
        self._digest = digest
        self._tags: dict[tuple[tuple[str, str], ...], str] = {}  # by the declarations under each condition

    def tag(self, context: Context) -> dict[str, str]:
        """The attribute for the paths that stand for a shape, if it looks different under other media."""
        looks = []
        for condition, (cascade, top) in self._others.items():
            usual, other = context.style.values, _style_at(context, cascade, top).values
            changed = [name for name in _LOOK if usual.get(name) != other.get(name)]
            if changed:
                looks.append(
                    (condition, ";".join(f"{name}:{other.get(name, _LOOK[name])}!important" for name in changed))
                )
        return {TAG: self._tags.setdefault(tuple(looks), f"{self._digest}-{len(self._tags)}")} if looks else {}

    def sheets(self) -> list[Node]:
        """For the tags that were given out."""
        rules = [f'{when}{{[{TAG}="{tag}"]{{{look}}}}}' for looks, tag in self._tags.items() for when, look in looks]
        return [new("style", {}, text="".join(rules))] if rules else []


def _style_at(context: Context | None, cascade: Cascade, top: Style) -> Style:
    if context is None or context.node is None:
        return top
    return cascade.style(context.node, _style_at(context.outer, cascade, top))
