"""Overlays keep still, and a figure that is drawn again is cased as before."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from documents import bridges, cased_figures, corners, graph, pictures, write
from scipy import ndimage

import edgecasing as ec

pytestmark = pytest.mark.filterwarnings("ignore::edgecasing.CasingWarning")

PLACES = corners(8, (150, 150), 90)


def shuffled(seed):
    edges = list(combinations(range(8), 2))
    return [edges[place] for place in np.random.default_rng(seed).permutation(len(edges))]


def build_up(seed):
    return [graph(PLACES, shuffled(seed)[:count]) for count in (5, 9, 14, 20, 28, 17)]


@pytest.mark.parametrize("model", ["weaving", "stacking"])
@pytest.mark.parametrize("seed", range(2))
def test_a_crossing_that_stays_keeps_its_bridge_and_its_margin(tmp_path, seed, model):
    source = write(tmp_path / "talk.pdf", *build_up(seed))
    pages = ec.case(source, tmp_path / "out.pdf", model=model, time_limit=0.1)["pages"]
    fullest = bridges(pages[4])
    assert all(bridges(page).items() <= fullest.items() for page in pages) and all(map(bridges, pages[1:]))
    assert len({page["figures"][0]["margin"] for page in pages[1:]}) == 1
    for before, after in zip(pairwise(pictures(source)), pairwise(pictures(tmp_path / "out.pdf")), strict=True):
        redrawn = ndimage.maximum_filter(before[0] != before[1], 40)
        assert not (np.abs(after[0] - after[1]) > 60)[~redrawn].any()


def test_a_slide_that_follows_another_is_optimal_only_if_it_is(tmp_path):
    slides = build_up(0)
    together = ec.case(write(tmp_path / "talk.pdf", *slides), tmp_path / "out.pdf", attach_ends=False)["pages"]
    for slide, page in list(zip(slides, together, strict=True))[1:]:
        best = ec.case(write(tmp_path / "one.pdf", slide), tmp_path / "out.pdf", attach_ends=False)["value"]
        assert page["bound"] <= best <= page["value"] and page["optimal"] == (page["value"] == best)
    assert together[4]["optimal"] and not all(page["optimal"] for page in together)


def test_an_edge_that_turns_bold_goes_on_top_and_nothing_else_moves(tmp_path):
    edges = shuffled(1)[:18]
    source = write(tmp_path / "talk.pdf", *(graph(PLACES, edges, bold=[edge]) for edge in edges[:6]))
    pages = ec.case(source, tmp_path / "out.pdf", attach_ends=False)["pages"]
    plain = {}
    for page in pages:
        for crossing, (place, slope) in zip(page["crossings"], bridges(page).items(), strict=True):
            assert crossing["under"][0]["width"] == 1
            if crossing["over"]["width"] == 1:
                assert plain.setdefault(place, slope) == slope


def test_an_overlay_may_shift(tmp_path):
    edges = shuffled(2)
    source = write(tmp_path / "talk.pdf", graph(np.add(PLACES, (30, -12)), edges[:16]), graph(PLACES, edges))
    first, second = ec.case(source, tmp_path / "out.pdf")["pages"]
    assert bridges(first, (30, -12)).items() <= bridges(second).items()


def test_a_copy_follows_the_original_at_any_size_and_in_any_order(tmp_path):
    pages = graph(PLACES, shuffled(0)), "", graph(PLACES * 1.5 + (20, 10), shuffled(1))
    first, _, third = ec.case(write(tmp_path / "a.pdf", *pages), tmp_path / "out.pdf", attach_ends=False)["pages"]
    assert bridges(third, (20, 10), 1.5) == bridges(first)


def test_leaving_one_overlay_leaves_no_other(tmp_path):
    source = write(tmp_path / "talk.pdf", *build_up(0)[2:5])
    assert cased_figures(ec.case(source, tmp_path / "out.pdf", leave=2)) == ["1.1", "3.1"]


def test_a_talk_that_is_longer_than_memory_holds_keeps_still(tmp_path, monkeypatch):
    monkeypatch.setattr("edgecasing.app.in_place.documents.MOST_WAITING", 2)
    pages = ec.case(write(tmp_path / "talk.pdf", *build_up(1)), tmp_path / "out.pdf", attach_ends=False)["pages"]
    assert all(bridges(page).items() <= bridges(pages[4]).items() for page in pages)


def test_a_documents_report_repeats_it(tmp_path):
    source = write(tmp_path / "talk.pdf", *build_up(0), "", graph(corners(6)))
    saved = ec.case(source, tmp_path / "out.pdf", objective="max-total-switches")
    ec.case(source, tmp_path / "again.pdf", from_report=saved)
    assert (tmp_path / "out.pdf").read_bytes() == (tmp_path / "again.pdf").read_bytes()
