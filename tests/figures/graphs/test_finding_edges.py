"""Edges are told from everything else in a finished figure, with no options."""

import pytest
from finished_figures import DOT, DRAWN, PLOTTED, TIKZ, path, plot, svg, tikz_paper

import edgecasing as ec


def crossings(source, **options):
    return len(ec.case(source, source.with_stem("cased"), **options)["crossings"])


@pytest.mark.parametrize("name", DRAWN)
def test_drawn_by_hand(name, tmp_path):
    (tmp_path / "a.svg").write_text(DRAWN[name][0])
    assert crossings(tmp_path / "a.svg") == DRAWN[name][1]


def test_a_closed_path_of_no_length_is_no_stroke(tmp_path):
    cross = path([(20, 20), (180, 180)]) + path([(20, 180), (180, 20)])
    (tmp_path / "a.svg").write_text(svg(cross, path([(60, 20), (60, 20)], closed=True)))
    assert crossings(tmp_path / "a.svg", only="all") == 1


@pytest.mark.parametrize("name", PLOTTED)
def test_saved_by_matplotlib(name, tmp_path):
    """As PDF, which says nothing of what a stroke is for."""
    assert crossings(plot(name, tmp_path / "a.pdf")) == PLOTTED[name][1]


@pytest.mark.parametrize("name", DOT)
def test_drawn_by_graphviz(name, tmp_path):
    (tmp_path / "a.gv").write_text(DOT[name])
    assert len(ec.case(tmp_path / "a.gv", tmp_path / "a.pdf")["crossings"]) == 9


def test_set_by_tikz(tmp_path):
    if not (paper := tikz_paper(tmp_path)):
        pytest.skip("pdflatex is not installed")
    # In a document, these have too few edges between vertices to be cased unasked.
    doubtful = [str(list(TIKZ).index(name) + 1) for name in ("double arrows", "an arrow that leaves the diagram")]
    pages = ec.case(paper, tmp_path / "cased.pdf", take=",".join(doubtful))["pages"]
    found = {name: len(page["crossings"]) for name, page in zip(TIKZ, pages, strict=True)}
    assert found == {name: count for name, (_, count) in TIKZ.items()}
