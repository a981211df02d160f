"""Slips and surprises of everyday use."""

import io

import networkx as nx
import numpy as np
import pytest
from pixels import Picture
from scipy import ndimage
from specimens import from_paths, regular

import edgecasing as ec


@pytest.mark.parametrize(
    "slip",
    [
        lambda: ec.draw({0: (0, 0)}, nx.path_graph(1)),
        lambda: ec.draw(nx.path_graph(2), ax=np.zeros(2)),
        lambda: ec.render(regular(4), "a.pdf"),
        lambda: ec.render(ec.solve(regular(4)), io.BytesIO()),
        lambda: ec.compare(regular(4), ["a.pdf"]),
        lambda: ec.solve(regular(4), progress=True),
        lambda: ec.read("calls.csv", fields=["Caller"]),
    ],
)
def test_a_wrong_kind_of_argument_is_our_own_error(slip):
    with pytest.raises(ec.InputError, match=r"expected|needs"):
        slip()


def test_compare_takes_the_keywords_of_solve(tmp_path):
    report = ec.compare(regular(4), tmp_path / "s.svg", objective="min-max-tunnels", model="stacking", baselines=None)
    assert [(panel["objective"], panel["model"]) for panel in report["panels"]] == [("min-max-tunnels", "stacking")]


def test_our_circular_layout_keeps_its_junctions_and_single_precision_gets_a_hint(tmp_path):
    graph = nx.complete_graph(8)
    nx.write_edgelist(graph, tmp_path / "k8.txt", data=False)
    assert len(ec.solve(ec.read(tmp_path / "k8.txt", layout="circular")).report()["crossings"]) == 49
    drawing = ec.from_networkx(graph, {v: np.float32(point) for v, point in enumerate(regular(8).positions + 0.3)})
    assert "a clearance of 2e-06" in ec.render(ec.solve(drawing), tmp_path / "k8.svg")["warnings"][0]
    joined = ec.render(ec.solve(drawing, clearance=2e-6), tmp_path / "k8.svg")
    assert len(joined["crossings"]) == 49 and not joined["warnings"]


def test_a_flip_that_mirrors_the_casing_says_so():
    assert "of 35 crossings" in ec.solve(regular(7), pins={"flip": [3]}).warnings[0]


def test_a_manuscript_is_not_overwritten_but_a_figure_is(tmp_path):
    for _ in range(2):
        ec.render(ec.solve(regular(4)), tmp_path / "figure.tex")
    (tmp_path / "paper.tex").write_text(text := r"\begin{document}Years of work\end{document}")
    with pytest.raises(ec.InputError, match="would be lost"):
        ec.render(ec.solve(regular(4)), tmp_path / "paper.tex")
    assert (tmp_path / "paper.tex").read_text() == text


def test_dot_labels_are_unescaped_legible_and_of_print_size(tmp_path):
    (tmp_path / "g.dot").write_text(
        r'digraph { a [label="C:\\dir"]; r [shape=record style=filled label="x|y"]; a -> r }'
    )
    report = ec.render(ec.solve(ec.read(tmp_path / "g.dot")), tmp_path / "g.svg", theme="dark", preset="lncs")
    lines = [line for line in (tmp_path / "g.svg").read_text().splitlines() if "<text" in line]
    assert len(lines) == 3 and lines[0].endswith(r">C:\dir</text>")
    assert all('fill="#000000"' in line and 'font-size="8"' in line for line in lines[1:])
    assert report["figure"]["width"] == pytest.approx(122 * 72 / 25.4)


def test_a_gap_leaves_no_sliver_of_a_dash(tmp_path):
    casing = ec.solve(
        from_paths("M0 20 H300", *(f"M{20 + 23.7 * n} 0 V40" for n in range(12))), pins={"top": list(range(1, 13))}
    )
    picture = Picture(casing, tmp_path / "d.svg", edges={0: {"dash": "dashed"}}, stroke_width=3, casing_width=7)
    blots = np.bincount(ndimage.label(picture.grey < 128)[0].ravel())[1:]
    assert len(blots) > 20 and blots.min() > 0.35 * (3 * 6) ** 2


def test_edge_numbers_can_be_shown(tmp_path):
    ec.render(ec.solve(regular(4)), tmp_path / "k.svg", show="edges")
    assert all(f">e{edge}<" in (tmp_path / "k.svg").read_text() for edge in range(6))
