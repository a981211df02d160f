"""The proof sheet of `case`: first what was changed, then what is in doubt, then all else in which strokes cross."""

from collections.abc import Callable, Hashable, Sequence
from pathlib import PurePath
from typing import NamedTuple, Protocol

from pikepdf import Stream

from ...drawings.colours import Colour
from ...drawings.errors import option_name, plural, some
from ...figures.document import Document
from ...figures.page import Box
from ...figures.sheets.flow import GREY, TEXT_HEIGHT, TEXT_WIDTH, Card, Flow, Words, column_width, fitted
from ...figures.sheets.frames import padded_size
from ...figures.sheets.pdf_crop import Store
from ...figures.sheets.pdf_sheet import cropper, pdf_sheet
from ..notices import tell

LEGIBLE = 0.65  # the least scale at which the gaps of an ordinary figure are plain
LARGEST = 2.5  # the scale of a small figure
PAIR_HEIGHT = 190.0  # in points: three pairs to a page
SMALL_PAIR_COLUMNS, DOUBT_COLUMNS, SMALL_COLUMNS = 4, 3, 5
NAMES_SHOWN = 40  # of the figures that look just alike

_ADVICE = Colour(0.0, 0.33, 0.62)
_LIMITS = {
    ".svg": "The figures are shown as pixels, and a browser may set their text a little differently.",
    ".ipe": "The figures are only sketched: text and images are pale boxes, and arrowheads are plain.",
}


class Figure(Protocol):
    """One in which strokes cross."""

    @property
    def name(self) -> object: ...  # such as 2.1, once it is printed
    @property
    def page(self) -> int: ...  # from 0
    @property
    def box(self) -> Box: ...
    @property
    def fate(self) -> str: ...  # "cased", "doubt" or "left"
    @property
    def reason(self) -> str: ...
    @property
    def crossings(self) -> int: ...
    @property
    def like(self) -> object: ...  # the name of the figure that it was cased like, if any


class _Shown(NamedTuple):
    """Figures that look just alike, as on slides that repeat one."""

    figures: list[Figure]
    before: Stream
    after: Stream

    @property
    def first(self) -> Figure:
        return self.figures[0]

    def caption(self, size: float, *more: Words) -> list[Words]:
        names = some((figure.name for figure in self.figures), NAMES_SHOWN)
        return [Words(names, size, bold=True), *more]


def proof_sheet(document: Document, cased_bytes: bytes, figures: Sequence[Figure], unread: Sequence[int] = ()) -> bytes:
    """`unread` are the pages, from 0, whose figures are not known."""
    store, flow = Store(), Flow()
    title = Words(f"Proof sheet of {PurePath(document.name).name}", 15, bold=True)
    numbers = some((index + 1 for index in unread), NAMES_SHOWN)
    limits = [Words(f"Pages that could not be read, and were left as they are: {numbers}.", 9)] if unread else []
    if figures:
        limits += [Words(_LIMITS[document.suffix], 9, GREY)] if document.suffix in _LIMITS else []
        flow.text([title, Words(_totals(figures), 9), *limits])
        shown = _cropped(document, cased_bytes, figures, store)
        sections: dict[str, Callable[[Flow, list[_Shown]], None]] = {"cased": _cased, "doubt": _doubt, "left": _left}
        for fate, section in sections.items():
            if these := [each for each in shown if each.first.fate == fate]:
                section(flow, these)
    else:
        flow.text([title, Words("No figure was found in which strokes cross, so none was cased.", 9), *limits])
    return pdf_sheet(flow.pages(), store, lambda warning: tell(document.name, [f"on the proof sheet, {warning}"]))


def _totals(figures: Sequence[Figure]) -> str:
    cased, doubt, left = (sum(figure.fate == fate for figure in figures) for fate in ("cased", "doubt", "left"))
    return (
        f"Strokes cross in {plural(len(figures), 'figure')}: {cased:,} cased, {doubt:,} in doubt, {left:,} left."
        " Each is named by its page in the file and its place on that."
    )


def _cropped(document: Document, cased_bytes: bytes, figures: Sequence[Figure], store: Store) -> list[_Shown]:
    original, cased = (cropper(document, data, store) for data in (document.write({}, []), cased_bytes))
    alike: dict[Hashable, _Shown] = {}
    for figure in figures:
        before = original.crop(figure.page, figure.box)
        after = cased.crop(figure.page, figure.box) if figure.fate == "cased" else before
        key = figure.fate, figure.reason, before.objgen, after.objgen
        alike.setdefault(key, _Shown([], before, after)).figures.append(figure)
    return list(alike.values())


def _cased(flow: Flow, shown: list[_Shown]) -> None:
    """Of the versions of one figure, the fullest is shown before and after, and the others small."""
    leave = option_name("leave", str(shown[0].first.name))
    flow.heading([Words("Cased", 12, bold=True), Words(f"To keep one as it was, add for example {leave}", 9, GREY)])
    small: list[Card] = []  # pairs that can share a row
    for versions in _versions(shown):
        fullest = max(versions, key=lambda each: (each.first.crossings, round(sum(padded_size(each.first.box)))))
        columns, scale = _pair_layout(fullest.first.box)
        note = Words(f"after; a version of {fullest.first.name}", 7, GREY)
        others = [_small(each, each.after, SMALL_COLUMNS, note) for each in versions if each is not fullest]
        if columns == SMALL_PAIR_COLUMNS and not others:
            small += _pair(fullest, scale)
            continue
        flow.rows(small, SMALL_PAIR_COLUMNS)
        small = []
        beside = max(columns - 2, 0)  # versions that fit in the pair's own row
        flow.rows([*_pair(fullest, scale), *others[:beside]], columns, together=True)
        flow.rows(others[beside:], SMALL_COLUMNS)
    flow.rows(small, SMALL_PAIR_COLUMNS)


def _versions(shown: list[_Shown]) -> list[list[_Shown]]:
    """Those that were cased like one another. A figure may follow one on a later page, which may follow a third."""
    follows = {figure.name: figure.like for each in shown for figure in each.figures}
    families: dict[object, list[_Shown]] = {}
    for each in shown:
        lead, seen = each.first.name, set[object]()
        while follows.get(lead) and lead not in seen:
            seen.add(lead)
            lead = follows[lead]
        families.setdefault(lead, []).append(each)
    return list(families.values())


def _pair_layout(box: Box) -> tuple[int, float]:
    """Columns and a scale. A figure that is so wide that its gaps would be lost stands above its cased self."""
    if (scale := fitted(box, column_width(SMALL_PAIR_COLUMNS), PAIR_HEIGHT, LARGEST)) >= 1:
        return SMALL_PAIR_COLUMNS, scale
    height = min(max(PAIR_HEIGHT, padded_size(box)[1] * LEGIBLE), 0.8 * TEXT_HEIGHT)
    beside, above = fitted(box, column_width(2), height, LARGEST), fitted(box, TEXT_WIDTH, 0.37 * TEXT_HEIGHT, 1)
    return (1, above) if beside < 0.9 * LEGIBLE and above > 1.25 * beside else (2, beside)


def _pair(shown: _Shown, scale: float) -> list[Card]:
    before, figure = shown.caption(10, Words("before", 8, GREY)), shown.first
    after = shown.caption(10, Words(f"after: {plural(figure.crossings, 'crossing')}", 8, GREY))
    return [Card(before, shown.before, figure.box, scale), Card(after, shown.after, figure.box, scale)]


def _doubt(flow: Flow, shown: list[_Shown]) -> None:
    advice = "These may be graphs, and were left as they are. To case one, add the option that stands over it."
    flow.heading([Words("In doubt", 12, bold=True), Words(advice, 9, GREY)])
    cards = []
    for each in shown:
        take = Words(option_name("take", ",".join(str(figure.name) for figure in each.figures)), 8, _ADVICE)
        cards.append(_small(each, each.before, DOUBT_COLUMNS, Words(each.first.reason, 8, GREY), take))
    flow.rows(cards, DOUBT_COLUMNS)


def _left(flow: Flow, shown: list[_Shown]) -> None:
    take = option_name("take", str(shown[0].first.name))
    flow.heading([Words("Left as they are", 12, bold=True), Words(f"To case one, add for example {take}", 9, GREY)])
    cards = [_small(each, each.before, SMALL_COLUMNS, Words(each.first.reason, 7, GREY)) for each in shown]
    flow.rows(cards, SMALL_COLUMNS)


def _small(shown: _Shown, form: Stream, columns: int, *notes: Words) -> Card:
    box, side = shown.first.box, column_width(columns)
    return Card(shown.caption(notes[0].size + 1, *notes), form, box, fitted(box, side, side, LARGEST))
