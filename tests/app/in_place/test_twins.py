"""Slides that differ only in distant text are worked on once, and come out as if each had been by itself."""

from itertools import combinations

import numpy as np
import pytest
from pdf_files import build

import edgecasing as ec
from edgecasing.app.in_place import twins
from edgecasing.app.in_place.twins import PageReadings
from edgecasing.figures.formats.kinds import open_figure

SPOTS = [(30 + 25 * np.cos(turn), 30 + 25 * np.sin(turn)) for turn in np.arange(6) * np.pi / 3 + 0.1]
EDGES = [f"{x:.2f} {y:.2f} m {u:.2f} {v:.2f} l S " for (x, y), (u, v) in combinations(SPOTS, 2)]
DOTS = "".join(f"{x - 1.5:.2f} {y - 1.5:.2f} 3 3 re f " for x, y in SPOTS)
K6 = "0.3 w " + "".join(EDGES) + DOTS
GROUND = "1 g 0 0 100 100 re f 0 g "


def text(x, y):
    return f"BT /T 5 Tf {x} {y} Td (word) Tj ET "


@pytest.mark.parametrize(
    ("one", "other", "are_twins"),
    [
        (K6 + text(70, 60), K6 + text(70, 30), True),
        (K6, K6 + text(70, 30), False),
        (GROUND + text(70, 60) + K6, GROUND + text(70, 30) + K6, True),
        (K6 + text(70, 60), K6 + text(30, 30), False),
        ("".join(EDGES) + text(70, 35), "".join(EDGES) + text(70, 30), False),
        (K6, "1 0 0 RG " + K6, False),
        (K6, "[2 2] 0 d " + K6, False),
        (K6, "1 0 0 1 0 1 cm " + K6, False),
        ("0 0 50 99 re W n " + K6, "0 0 40 99 re W n " + K6, False),
        (K6, "/EdgeCasingGaps MP " + K6, False),
    ],
)
def test_twins_differ_only_in_text_that_can_be_no_label(one, other, are_twins):
    readings = PageReadings(open_figure(build(one, other), "talk.pdf", ".pdf"), share=True)
    first, second = (readings.of(index, glance=False) for index in (0, 1))
    assert (first.strokes is second.strokes) == are_twins


@pytest.mark.parametrize("options", [{}, {"leave": "2"}, {"split": True}, {"take": "all", "strands": True}])
def test_a_talk_is_cased_as_it_is_without_them(options, tmp_path, monkeypatch):
    bold = "0.3 w " + "".join(EDGES[:2]) + f"q 1 w {EDGES[2]} Q " + "".join(EDGES[3:]) + DOTS
    slides = [K6, K6 + text(70, 30), K6 + text(70, 50), bold, K6, text(9, 9), K6 + text(9, 90), K6, bold]
    (tmp_path / "talk.pdf").write_bytes(build(*slides))

    def cased(name):
        report = ec.case(tmp_path / "talk.pdf", tmp_path / name, **options)
        return (tmp_path / name).read_bytes(), report

    quick = cased("quick.pdf")
    monkeypatch.setattr(twins, "MOST_CUBICS", 0)
    assert quick == cased("slow.pdf") and all(page["crossings"] for page in quick[1]["pages"][6:])
