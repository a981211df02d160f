"""What the author of a document is told. However long the document, it takes a few lines."""

from collections.abc import Sequence

from ...drawings.errors import option_name, plural
from ..notices import tell
from ..options.figure_names import as_ranges
from ..options.requests import CaseRequest
from .documents import CasedDocument
from .results import FigureResult

MOST_LINES = 6  # of each kind: cased figures, figures in doubt, and warnings
MOST_NAMES = 24


def unchanged_note(cased: CasedDocument, request: CaseRequest, *, summarised: bool = False) -> list[str]:
    if any(figure.fate == "cased" for figure in cased.figures):
        return []
    doubts = [figure for figure in cased.figures if figure.fate == "doubt"]
    if doubts:
        why = doubts[0].reason if len(cased.figures) == 1 else "no figure in it is plainly a graph with room for gaps"
        if not summarised or len(cased.figures) == 1:  # else the summary says how
            why += f"; {_how_to_take(cased, doubts)}"
    else:
        why = max(page.why_unchanged for page in cased.pages.values())[1]
    return [f"{'no gaps were cut' if request.show else 'left unchanged'}: {why}"]


def give_warnings(cased: CasedDocument) -> None:
    """A warning that repeats, as on a talk's overlays, is given once."""
    places: dict[str, list[str]] = {}
    for place, note in (warning for page in cased.pages.values() for warning in page.warnings):
        places.setdefault(note, []).append(place)
    # That a page could not be read matters most.
    notes = sorted(places, key=lambda note: not note.startswith("left as it is"))
    for note in notes[:MOST_LINES]:
        others = [place.removeprefix(f"{cased.name}: ") for place in dict.fromkeys(places[note][1:])]
        tell(places[note][0], [f"{note} (and {_few(others)})" if others else note])
    if rest := notes[MOST_LINES:]:
        where = _few([*dict.fromkeys(place.removeprefix(f"{cased.name}: ") for note in rest for place in places[note])])
        tell(cased.name, [f"{plural(len(rest), 'more warning')}, which the report has: {where}"])
    tell(cased.name, cased.warnings)


def doubt_note(cased: CasedDocument) -> list[str]:
    """For a caller who sees no summary. Where nothing was cased, the warning that says so has named them."""
    doubts = [figure for figure in cased.figures if figure.fate == "doubt"]
    if not doubts or all(figure.fate != "cased" for figure in cased.figures):
        return []
    return [f"{plural(len(doubts), 'figure was', 'figures were')} left in doubt; {_how_to_take(cased, doubts)}"]


def summary(cased: CasedDocument, request: CaseRequest) -> str:
    figures = cased.figures
    done, doubts = ([figure for figure in figures if figure.fate == fate] for fate in ("cased", "doubt"))
    if len(figures) == 1 == len(cased.pages):
        if not done:
            return ""
        (page,) = cased.pages.values()
        crowded = f" ({page.crowded:,} crowded)" if page.crowded else ""
        place = f"figure {done[0].name}: " if request.page else ""
        hint = "" if request.show else f"; {option_name('show', 'edges')} draws what was found"
        return f"{cased.name}: {place}{_sizes(done[0])}{crowded}: {done[0].score}{hint}"
    if not done and not doubts:
        return ""

    lines, names = [], [figure.name for figure in figures]
    leads = [figure for figure in done if figure.like is None]
    if len(leads) <= MOST_LINES:
        lines += [f"cased {figure.name}: {_sizes(figure)}: {figure.score}" for figure in leads]
        if repeats := [figure.name for figure in done if figure.like]:
            lines.append(f"cased to match another copy or overlay: {_few(as_ranges(repeats, names), MOST_NAMES)}")
    else:
        lines.append(f"cased {_few(as_ranges((figure.name for figure in done), names), MOST_NAMES)}")
    by_reason: dict[str, list[FigureResult]] = {}
    for figure in doubts:
        by_reason.setdefault(figure.reason.partition(":")[0], []).append(figure)
    for reason, own in list(by_reason.items())[:MOST_LINES]:
        lines.append(f"left in doubt {_few(as_ranges((figure.name for figure in own), names), MOST_NAMES)}: {reason}")
    if doubts:
        lines.append(_how_to_take(cased, doubts))
    total = f"{plural(len(done), 'figure')} cased, {len(doubts):,} left in doubt"
    total += f", {others:,} more left alone" if (others := len(figures) - len(done) - len(doubts)) else ""
    hint = "" if request.given.get("proof") else f"; {option_name('proof', 'proof.pdf')} shows them all"
    return "\n".join([*lines, f"{cased.name}: {total}{hint}"])


def _sizes(figure: FigureResult) -> str:
    return f"{plural(figure.edges, 'edge')}, {plural(figure.crossings, 'crossing')}"


def _how_to_take(cased: CasedDocument, doubts: Sequence[FigureResult]) -> str:
    words = as_ranges((figure.name for figure in doubts), (figure.name for figure in cased.figures))
    which = "it" if len(doubts) == 1 else "them" if len(words) <= MOST_NAMES else "the first of them"
    return f"{option_name('take', ','.join(words[:MOST_NAMES]))} would case {which}"


def _few(words: Sequence[str], most: int = 5) -> str:
    return ", ".join(words[:most]) + (f" and {len(words) - most:,} more" if len(words) > most else "")
