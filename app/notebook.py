"""The casing that users get. Solvers know nothing of figures, so it is here that it learns to show itself."""

import dataclasses

from edgecasing.solvers import casing


class Casing(casing.Casing):
    """Made by `solve` or `restore`: the choice of a bridge at every crossing of a drawing.

    It has `value`, `bound`, `optimal`, `scores`, `order`, `heights`, `report()`, `fits(model)` and `lift()`.
    """

    def _repr_svg_(self) -> str:
        from edgecasing.renderer.compose import compose
        from edgecasing.renderer.layout import lay_out
        from edgecasing.renderer.style import Style
        from edgecasing.renderer.writers.svg import write_svg

        return write_svg(compose(lay_out(self.arrangement, Style()), self).scene).decode().partition("\n")[2]


def for_users(solved: casing.Casing) -> Casing:
    return Casing(**{field.name: getattr(solved, field.name) for field in dataclasses.fields(solved)})
