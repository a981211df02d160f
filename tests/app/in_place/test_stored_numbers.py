"""Pins and reports that were stored for `paper.pdf` with the first release, which cased its closed curve too."""

import json
import pickle

import pytest
from documents import bridges, cased_figures
from folders import FINISHED, RELEASED

import edgecasing as ec

pytestmark = pytest.mark.filterwarnings("ignore::edgecasing.CasingWarning")

PAPER = FINISHED / "paper.pdf"


def stored(page):
    return json.loads((RELEASED / f"figures/paper.{page}.report").read_text())


@pytest.mark.parametrize("page", [1, 3])
def test_a_stored_report_and_stored_pins_give_the_same_bridges(tmp_path, page):
    saved = stored(page)
    pins = {
        "passage": [
            [n, sum((u["edge"], u["at"]) < (c["over"]["edge"], c["over"]["at"]) for u in c["under"])]
            for n, c in enumerate(saved["crossings"])
        ]
    }
    for options in ({"from_report": saved}, {"pins": pins}):
        report = ec.case(PAPER, tmp_path / "out.pdf", page=page, **options)
        assert bridges(saved) and bridges(saved).items() <= bridges(report).items()


def test_crossings_keep_their_numbers_though_a_figure_before_them_is_left(tmp_path):
    saved, report = stored(3)["crossings"], ec.case(PAPER, tmp_path / "out.pdf", page=3)
    assert cased_figures(report) == ["3.1", "3.3"] and len(report["crossings"]) == len(saved) - 3
    for crossing in report["crossings"]:
        assert (crossing["x"], crossing["y"]) == pytest.approx([saved[crossing["number"]][key] for key in "xy"])

    last = report["crossings"][-1]
    flipped = ec.case(PAPER, tmp_path / "out.pdf", page=3, flip=last["number"], keep_rest=True)
    assert (
        [c["number"] for c, d in zip(report["crossings"], flipped["crossings"], strict=True) if c["over"] != d["over"]]
        == flipped["flipped"]
        == [last["number"]]
    )


def test_a_pin_takes_its_figure_unless_that_is_named_to_be_left(tmp_path):
    on_knot = next(n for n, c in enumerate(stored(3)["crossings"]) if c["over"]["edge"] == c["under"][0]["edge"])
    assert cased_figures(ec.case(PAPER, tmp_path / "out.pdf", page=3, flip=on_knot)) == ["3.1", "3.2", "3.3"]
    with pytest.warns(ec.CasingWarning, match=f"1 pin has no effect, being at a crossing that is not cased: {on_knot}"):
        ec.case(PAPER, tmp_path / "out.pdf", page=3, flip=on_knot, leave="3.2")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"flip": 99}, "no crossing 99; the drawing has 15 crossings"),
        ({"over": [(0, 20)]}, "these edges do not cross"),
        ({"bridge": [(14, 0)]}, "on top at crossing 14: the edge does not pass through it"),
        ({"from_report": RELEASED / "figures/paper.1.report"}, "paper.1.report: .* of another drawing"),
        ({"pins": {"format": 3}}, "this version reads up to 2"),
    ],
)
def test_wrong_numbers_are_named_as_the_user_gave_them(tmp_path, options, cause):
    with pytest.raises(ec.InputError, match=cause):
        ec.case(PAPER, tmp_path / "out.pdf", page=3, **options)


def test_a_drawing_that_is_read_takes_the_stored_numbers_too():
    saved, drawing = stored(3), pickle.loads(pickle.dumps(ec.read(PAPER, page=3)))
    over = [crossing["over"]["edge"] for crossing in saved["crossings"]]
    assert [crossing["over"]["edge"] for crossing in ec.restore(drawing, saved).report()["crossings"]] == over
    under = saved["crossings"][14]["under"][0]["edge"]
    assert ec.solve(drawing, bridge=[(14, under)]).report()["crossings"][14]["over"]["edge"] == under


def test_stored_crossings_that_no_figure_has_today_are_kept(tmp_path):
    """The first release saw the two sides of a double line as two edges, and so two crossings where there is one."""
    source, saved = RELEASED / "figures/double.svg", json.loads((RELEASED / "figures/double.report").read_text())
    assert len(ec.case(source, tmp_path / "out.svg")["crossings"]) < len(saved["crossings"])
    pins = [(number, crossing["over"]["edge"]) for number, crossing in enumerate(saved["crossings"])]
    for options in ({"from_report": saved}, {"bridge": pins}):
        assert bridges(ec.case(source, tmp_path / "out.svg", **options)) == bridges(saved)
