"""Pins of format 2 on a revised document. The editor makes them, as it does for an author."""

import json
import warnings
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from documents import PARAGRAPH, cased_figures, corners, graph, knot, write

import edgecasing as ec
from edgecasing.app.editor.command import command_for
from edgecasing.app.editor.session import Session

PINS = "out.pins.json"
PLACES, EDGES = corners(7, (110, 110), 80), list(combinations(range(7), 2))
OTHER = graph(corners(6, (290, 250)))
TURNED = (0, 9, 20)


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def labelled(places, labels, edges=EDGES):
    """As TikZ would draw it: each box fits its label, and the edges end at the boxes."""
    halves = np.array([(3 + 2 * len(label), 5) for label in labels])

    def end(u, v):
        way = places[v] - places[u]
        return places[u] + way / np.abs(way / halves[u]).max()

    lines = ["1 w {:.3f} {:.3f} m {:.3f} {:.3f} l S".format(*end(u, v), *end(v, u)) for u, v in edges]
    for (x, y), (across, down), label in zip(places, halves, labels, strict=True):
        lines.append(f"{x - across:.3f} {y - down:.3f} {2 * across} {2 * down} re S")
        lines.append(f"BT /F 7 Tf 1 0 0 -1 {x - across + 3:.3f} {y + 2:.3f} Tm ({label}) Tj ET")
    return " ".join(lines) + " "


def save(pages, *steps):
    """Each step is a figure's name, an action and its request."""
    session = Session(command_for(str(write(Path("first.pdf"), *pages)), Path("out.pdf"), None, {}))
    for figure, action, request in steps:
        session.act("open", {"figure": figure})
        session.act(action, request)
    session.act("save", {})


def turning(figure, crossings=TURNED):
    return [(figure, "flip", {"crossing": crossing}) for crossing in crossings]


def cased(pages, **options):
    """The report and the warnings about pins."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        report = ec.case(write(Path("revised.pdf"), *pages), "again.pdf", **options)
    return report, [str(each.message) for each in caught if "pins" in str(each.message)]


def on_top(report, figure, places):
    """From each pair of edges that cross to the one on top. An edge is the two vertices on its line."""

    def edge(crossing, passage):
        (x, y), (dx, dy) = (places - (crossing["x"], crossing["y"])).T, passage["direction"]
        return tuple(sorted(np.argsort(np.abs(x * dy - y * dx))[:2].tolist()))

    every = (each for page in report.get("pages", [report]) for each in page["crossings"] if each["figure"] == figure)
    pairs = [(edge(each, each["over"]), edge(each, each["under"][0])) for each in every]
    return {frozenset(pair): pair[0] for pair in pairs}


def edited(figure):
    """Turn three crossings of a figure on the first of two pages. Returns all its bridges, and the three."""
    pages = figure + PARAGRAPH, OTHER + PARAGRAPH
    save(pages, *turning("1.1"))
    plain, pinned = (on_top(cased(pages, pins=pins)[0], "1.1", PLACES) for pins in (None, PINS))
    turned = dict(pinned.items() - plain.items())
    assert len(pinned) == 35 and len(turned) == len(TURNED)
    return pinned, turned


@pytest.mark.parametrize(
    ("places", "edges", "before", "beside", "name"),
    [
        pytest.param(np.add(PLACES, (150, 90)), EDGES, [], "", "1.1", id="moved"),
        pytest.param(PLACES, EDGES, [PARAGRAPH, OTHER], "", "3.1", id="on another page"),
        pytest.param(
            np.add(PLACES, (0, 140)), EDGES, [], graph(corners(5, (290, 70), 50)), "1.2", id="below a new figure"
        ),
        pytest.param(PLACES * 1.6, EDGES, [], "", "1.1", id="larger"),
        pytest.param(PLACES * 0.8 + 100, EDGES, [PARAGRAPH], "", "2.1", id="smaller"),
        pytest.param(PLACES, [edge[::-1] for edge in reversed(EDGES)], [], "", "1.1", id="drawn in another order"),
    ],
)
def test_pins_follow_their_figure(places, edges, before, beside, name):
    wanted, _ = edited(graph(PLACES))
    report, said = cased([*before, beside + graph(places, edges) + PARAGRAPH], pins=PINS)
    assert on_top(report, name, places) == wanted and not said


@pytest.mark.parametrize("places", [PLACES, PLACES * (1.25, 1.1) + 30], ids=["in place", "pushed apart"])
def test_pins_outlast_other_labels(places):
    wanted, _ = edited(labelled(PLACES, "abcdefg"))
    report, said = cased([OTHER, labelled(places, ["one", "b", "six", "vv", "e", "root", "g"]) + PARAGRAPH], pins=PINS)
    assert on_top(report, "2.1", places) == wanted and not said


def test_pins_outlast_an_edge_more():
    pages = [graph(PLACES, [edge for edge in EDGES if edge != (1, 4)]) + PARAGRAPH]
    save(pages, *turning("1.1"))
    wanted = on_top(cased(pages, pins=PINS)[0], "1.1", PLACES)
    report, said = cased([graph(PLACES) + PARAGRAPH], pins=PINS)
    assert on_top(report, "1.1", PLACES).items() > wanted.items() and not said


def test_a_pin_whose_edge_has_gone_gets_a_warning_and_the_other_bridges_stay():
    wanted, turned = edited(graph(PLACES))
    gone = next(edge for edge in EDGES if sum(edge in pair for pair in turned) == 1)
    report, said = cased([graph(PLACES, [edge for edge in EDGES if edge != gone]) + PARAGRAPH], pins=PINS)
    assert on_top(report, "1.1", PLACES) == {pair: top for pair, top in wanted.items() if gone not in pair}
    assert len(said) == 1 and "match nothing any more" in said[0] and "1 pin in figure 1.1" in said[0]


@pytest.mark.parametrize(
    "figure",
    [
        pytest.param("", id="deleted"),
        pytest.param(graph(corners(8, (110, 110), 80)), id="a vertex more"),
        pytest.param(graph(PLACES, [(u, v) for u, v in EDGES if v - u in (2, 3)]), id="half the edges"),
        pytest.param(graph(np.vstack([PLACES[:5], (95, 100), (130, 135)])), id="another layout"),
    ],
)
def test_pins_for_figures_that_are_gone_get_one_warning_and_change_nothing(figure):
    save([graph(PLACES) + PARAGRAPH, OTHER + PARAGRAPH], *turning("1.1"), *turning("2.1", [3]))
    pages = figure + PARAGRAPH, graph(corners(5, (290, 250))) + PARAGRAPH
    cased(pages)
    plain = Path("again.pdf").read_bytes()
    _, said = cased(pages, pins=PINS)
    assert Path("again.pdf").read_bytes() == plain
    assert len(said) == 1 and f": {PINS}: " in said[0] and "what was figure 1.1, 2.1" in said[0]


def test_pins_do_not_pass_to_a_similar_figure_when_their_own_is_deleted():
    similar = graph(PLACES + np.outer(np.arange(7) % 2, (7, -5))) + PARAGRAPH
    save([graph(PLACES) + PARAGRAPH, PARAGRAPH, similar], *turning("1.1"))
    cased([similar])
    plain = Path("again.pdf").read_bytes()
    _, said = cased([similar], pins=PINS)
    assert Path("again.pdf").read_bytes() == plain and len(said) == 1


def test_pins_hold_what_was_taken_and_left_unless_the_options_say_otherwise():
    steps = ("1.1", "fate", {"cased": False}), ("2.1", "fate", {"cased": True})
    save([graph(PLACES) + PARAGRAPH, knot() + PARAGRAPH, OTHER], *steps)
    pages = knot((120, 200), 30) + PARAGRAPH, OTHER, graph(PLACES * 1.2) + PARAGRAPH
    assert cased_figures(cased(pages)[0]) == ["2.1", "3.1"]
    report, said = cased(pages, pins=PINS)
    assert cased_figures(report) == ["1.1", "2.1"] and not said
    assert cased_figures(cased(pages, pins=PINS, take="3.1", leave="1.1")[0]) == ["2.1", "3.1"]


def test_a_stroke_that_was_left_out_stays_out_under_another_number():
    save([graph(PLACES) + PARAGRAPH], ("1.1", "stroke", {"stroke": EDGES.index((1, 4))}))
    report, said = cased([graph(PLACES + 60, EDGES[::-1]) + PARAGRAPH], pins=PINS)
    crossing = set().union(*on_top(report, "1.1", PLACES + 60))
    assert crossing == {(u, v) for u, v in EDGES if v - u not in (1, 6)} - {(1, 4)} and not said


def test_render_and_solve_take_them_too():
    wanted, _ = edited(graph(PLACES))
    revised = write(Path("revised.pdf"), PARAGRAPH, graph(PLACES + 50) + PARAGRAPH)
    crossings = ec.solve(ec.read(revised, take="2.1"), pins=PINS).report()["crossings"]
    pairs = [(EDGES[each["over"]["edge"]], EDGES[each["under"][0]["edge"]]) for each in crossings]
    assert {frozenset(pair): pair[0] for pair in pairs} == wanted


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"lines": [[0, 1]]}, "lines: expected 8 numbers"),
        ({"seen": [{"name": "x"}]}, "seen: expected a figure's name"),
        ({"edges": [99]}, "edges: 99 is no place in a list of 21"),
        ({"bridges": [[0, 0, 1, 0, 0.5, 1]]}, "bridges: 0.5 is no place"),
        ({"cased": "yes"}, "cased: expected true or false"),
        ({"bridge": []}, "unknown key 'bridge'"),
    ],
)
def test_a_damaged_record_gets_one_line_and_the_output_stays(run, change, cause):
    save([graph(PLACES)], *turning("1.1"))
    pins, saved = json.loads(Path(PINS).read_text()), Path("out.pdf").read_bytes()
    Path(PINS).write_text(json.dumps(pins | {"figures": [pins["figures"][0] | change]}))
    code, _, said = run("case", "first.pdf", "-o", "out.pdf", "--pins", PINS)
    assert (code, said.count("\n")) == (1, 1) and f"{PINS}: figures: entry 1: {cause}" in said
    assert Path("out.pdf").read_bytes() == saved
