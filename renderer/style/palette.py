"""The colours of one figure: its paper, its ink, and what the theme makes of a file's own colours."""

from ...drawings.colours import BLACK, WHITE, Colour
from .style import Style
from .themes import SAFE_COLOURS, THEMES

LEAST_CONTRAST = 0.25  # in lightness


def blend(colour: Colour, under: Colour) -> Colour:
    """The opaque colour that one sees with `colour` laid over `under`."""
    return Colour(*(colour.alpha * a + (1 - colour.alpha) * b for a, b in zip(colour[:3], under[:3], strict=True)))


class Palette:
    def __init__(self, style: Style) -> None:
        self.theme = THEMES[style.theme]
        background = style.background or self.theme.background
        self.background = background if background.alpha else None
        self.paper = blend(background, self.theme.background)  # what the figure is likely seen against
        self.ink = self.legible(self.theme.ink, self.paper)
        self._safe: dict[tuple[float, ...], Colour] = {}

    @staticmethod
    def legible(colour: Colour, ground: Colour) -> Colour:
        if abs(colour.lightness - ground.lightness) >= 2 * LEAST_CONTRAST:
            return colour
        return BLACK if ground.lightness > 0.5 else WHITE

    def line(self, colour: Colour | None) -> Colour:
        """A file's colour for a stroke or for text."""
        if colour is None:
            return self.ink
        if self.theme.recolour == "grey" and not _is_grey(colour):
            return self.ink._replace(alpha=colour.alpha)
        colour = self.area(colour)
        if self.paper.lightness < 0.5 and colour.lightness < self.paper.lightness + LEAST_CONTRAST:
            lighter = self.ink if _is_grey(colour) else blend(colour._replace(alpha=0.55), WHITE)
            return lighter._replace(alpha=colour.alpha)
        return colour

    def area(self, colour: Colour) -> Colour:
        """A file's colour for a fill."""
        if self.theme.recolour is None or _is_grey(colour):
            return colour
        if self.theme.recolour == "grey":
            return Colour(colour.lightness, colour.lightness, colour.lightness, colour.alpha)
        safe = self._safe.setdefault(colour[:3], SAFE_COLOURS[len(self._safe) % len(SAFE_COLOURS)])
        return safe._replace(alpha=colour.alpha)

    def backdrop(self, colour: Colour) -> Colour:
        """A file's colour for an area that edges run over. It stays on the paper's side of the ink."""
        area = self.area(colour)
        changed = area != colour and self.theme.recolour == "safe"
        if changed or (self.paper.lightness < 0.5 < area.lightness):
            return blend(area._replace(alpha=0.15 * area.alpha), self.paper)
        return area

    @property
    def warnings(self) -> list[str]:
        if len(self._safe) <= len(SAFE_COLOURS):
            return []
        return [f"the file has {len(self._safe)} colours and the theme only {len(SAFE_COLOURS)}, so some repeat"]


def _is_grey(colour: Colour) -> bool:
    return max(colour[:3]) - min(colour[:3]) < 0.06
