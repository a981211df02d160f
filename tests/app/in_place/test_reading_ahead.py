"""A second process reads a long PDF's pages, and the result is that of one process."""

import multiprocessing
import os
import sys
import threading

import pytest
from documents import PARAGRAPH, corners, graph, knot, write

from edgecasing.app.in_place import reading_ahead

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")

# More different slides than are kept for twins, and then the first ones again.
SLIDES = [graph(corners(5, radius=40 + 2 * step)) for step in range(14)]
PAGES = [*SLIDES, SLIDES[-1], PARAGRAPH, knot() + PARAGRAPH, SLIDES[0], SLIDES[-2]]


@pytest.fixture
def both_ways(run, tmp_path, monkeypatch):
    """Case a document with and without the second process. Returns how many pages this one had to read with it."""
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {0, 1})
    monkeypatch.setattr(threading, "active_count", lambda: 1)
    read_here, read = [], reading_ahead.PageReadings.of
    monkeypatch.setattr(
        reading_ahead.PageReadings, "of", lambda *given, **more: read_here.append(given[1]) or read(*given, **more)
    )

    def compare(pages, *words):
        source, output, report = write(tmp_path / "a.pdf", *pages), tmp_path / "out.pdf", tmp_path / "report.json"

        def cased():
            return (
                run("case", source, "-o", output, "--report", report, *words),
                output.read_bytes(),
                report.read_text(),
            )

        ahead, count = cased(), len(read_here)
        assert ahead[0][0] == 0 and not multiprocessing.active_children()
        monkeypatch.setattr(reading_ahead, "FEWEST_PAGES", 1000)
        assert ahead == cased()
        return count

    return compare


@pytest.mark.parametrize("words", [(), ("--show", "strokes", "--take", "17")])
def test_the_result_is_the_same(both_ways, words):
    assert both_ways(PAGES, *words) == 0


def test_from_a_damaged_page_on_the_pages_are_read_here(both_ways):
    assert both_ways([*PAGES[:15], SLIDES[0] + "1 2 nonsense", *PAGES[15:]]) == 5


def test_the_second_process_may_die(both_ways, monkeypatch):
    monkeypatch.setattr(reading_ahead, "_answers", lambda *_: os._exit(1))
    assert both_ways(PAGES) == len(PAGES)
