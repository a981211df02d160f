"""`case` from end to end: gaps by their pixels, the user's choices, and the command line."""

import io
import json
import shutil
import subprocess
import sys
import warnings

import exhaustive
import numpy as np
import pytest
from finished_figures import DOT, DRAWN, K5, PENTAGON, PLOTTED, discs, grid, lines, path, shortened, svg, trefoil
from folders import FINISHED
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from pixels import rasterise

import edgecasing as ec

ZOOM = 6
TINT = '<rect x="0" y="0" width="200" height="200" fill="#ffe0a0" stroke="none"/>'
CROSS = [[(20, 100), (180, 100)], [(100, 20), (100, 180)]]


@pytest.fixture
def figure(tmp_path):
    def write(*parts):
        (tmp_path / "figure.svg").write_text(svg(*parts))
        return tmp_path / "figure.svg"

    return write


class Cased:
    def __init__(self, source, **options):
        self.output = source.with_stem("cased")
        self.report = ec.case(source, self.output, **options)
        self.crossings, self.margin = self.report["crossings"], self.report["figure"]["margin"]
        self.before, self.after = (rasterise(each, ZOOM).astype(int) for each in (source, self.output))

    def colour(self, point):
        x, y = (np.asarray(point) * ZOOM).astype(int)
        return self.after[y, x]

    def beside(self, crossing, passage, distance):
        spot, way = np.array([crossing["x"], crossing["y"]]), np.array(passage["direction"])
        return [self.colour(spot + sign * distance * way) for sign in (-1, 1)]

    def check(self, ground):
        """Every bridge is whole, every gap shows the ground, and nothing else has changed."""
        changed = np.argwhere(np.abs(self.before - self.after).max(axis=2) > 100)[:, ::-1] / ZOOM
        assert len(changed)
        for crossing in self.crossings:
            over, (under,) = crossing["over"], crossing["under"]
            middle = under["length"] * (over["width"] + self.margin) / 2
            assert all(np.abs(colour - ground).max() < 20 for colour in self.beside(crossing, under, middle))
            assert all(colour.max() < 100 for colour in self.beside(crossing, over, middle))
            reach = under["length"] * (over["width"] / 2 + self.margin + under["width"]) + 1
            changed = changed[np.hypot(*(changed - (crossing["x"], crossing["y"])).T) > reach]
        assert not len(changed)


@pytest.mark.parametrize(
    "more", ["", 'stroke-width="4" stroke-linecap="round"', 'stroke-width="3" stroke-linecap="square"']
)
def test_gaps_show_what_lies_beneath(figure, more):
    Cased(figure(TINT, lines(K5, more), discs(PENTAGON, 7))).check((255, 224, 160))


@pytest.mark.parametrize(
    "name",
    [
        "a star as one closed path",
        "edges in halves",
        "edges drawn twice",
        "a knot",
        "a knot that starts at a crossing",
        "a link",
    ],
)
def test_gaps_fall_where_they_should_however_the_paths_are_made(name, tmp_path):
    (tmp_path / "a.svg").write_text(DRAWN[name][0].replace('stroke="red"', ""))
    Cased(tmp_path / "a.svg").check(255)


@pytest.mark.parametrize("seed", range(6))
def test_a_knot_is_cut_alike_wherever_its_path_starts(figure, seed):
    points = np.roll(trefoil(), np.random.default_rng(seed).integers(90), axis=0)[:: 1 - seed % 2 * 2]
    cased = Cased(figure(path(points, 'stroke-width="3"', closed=True)), objective="max-total-switches")
    cased.check(255)
    assert cased.report["value"] == 5


def test_a_grid_is_left_whole(figure):
    cased = Cased(figure(grid(), lines(K5), discs(PENTAGON)))
    assert grid() in cased.output.read_text() and len(cased.crossings) == 5


def test_arrows_there_and_back_are_one_line(figure):
    (a, b), (c, d) = np.array(CROSS)
    there, back = (shortened([pair], 5)[0] for pair in [(a, b), (b, a)])
    source = figure(lines([(a, there[1]), (b, back[1]), (c, d)]), discs([a, b, c, d]))
    cased = Cased(source, pins={"top": [2]})
    assert cased.report["coincident"] == [[0, 1]]
    cased.check(255)


@pytest.mark.parametrize("model", ["weaving", "stacking", "realizable"])
@pytest.mark.parametrize("objective", exhaustive.SCORES)
def test_every_cell_matches_exhaustive_search(figure, objective, model):
    source = figure(lines(K5), discs(PENTAGON))
    report = ec.case(source, source.with_stem("cased"), objective=objective, model=model)
    best = exhaustive.Optima(ec.solve(ec.read(source)).arrangement).best(objective, model)
    value = np.inf if report["value"] is None else report["value"]
    assert report["optimal"] and value == pytest.approx(best[exhaustive.SCORES[objective][0]])


@pytest.mark.parametrize("model", ["weaving", "stacking", "realizable"])
@pytest.mark.parametrize("look", ['stroke-dasharray="4 3"', 'stroke-width=".4"'])
@pytest.mark.parametrize("faint", [0, 1])
def test_the_bolder_edge_goes_over_where_that_is_free(figure, faint, look, model):
    edges = [path(pair, look * (number == faint)) for number, pair in enumerate(CROSS)]
    cased = Cased(figure(*edges, discs(np.reshape(CROSS, (-1, 2)))), model=model)
    assert cased.crossings[0]["under"][0]["edge"] == faint


def test_ends_are_attached_by_default(figure):
    stub = [(100, 92), (100, 180)]
    for order in (1, -1):
        cased = Cased(figure(lines([CROSS[0], stub][::order]), discs([*CROSS[0], *stub], 6)))
        assert abs(cased.crossings[0]["over"]["direction"][1]) == 1


def test_hops_leave_the_tunnel_whole(figure):
    cased = Cased(figure(lines(CROSS), discs(np.reshape(CROSS, (-1, 2)))), hops=True, pins={"top": [0]})
    assert all(cased.colour((100, y)).max() < 100 for y in range(90, 110))
    assert cased.colour((101.5, 100)).min() > 200  # the bridge has left its course ...
    column = cased.after[85 * ZOOM : 115 * ZOOM, int(101.5 * ZOOM)]
    assert (column.max(axis=1) < 100).any()  # ... for an arc beside it


def test_strands_run_on_through_vertices(figure):
    corners = trefoil(12)
    source = figure(lines(zip(corners, np.roll(corners, -1, axis=0), strict=True)), discs(corners, 2))
    cased = Cased(source, strands=True, objective="max-total-switches")
    assert (cased.report["edges"], cased.report["value"]) == (1, 5)
    cased.check(255)


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ({"ignore": "red"}, 3),
        ({"ignore": "rgb(255, 0, 0)"}, 3),
        ({"ignore": ".odd"}, 3),
        ({"ignore": "#special"}, 3),
        ({"ignore": 0}, 3),
        ({"only": "e0,4-9"}, 3),
        ({"only": ["black"]}, 3),
        ({"only": "found,10"}, 11),
        ({"only": "all"}, 11),
    ],
)
def test_the_choice_of_edges_can_be_overruled(figure, options, count):
    special = path(K5[1], 'stroke="red" class="odd" id="special"')
    source = figure(special, lines(K5[:1] + K5[2:]), path([(5, 90), (195, 90)], 'stroke="blue"'), discs(PENTAGON))
    report = ec.case(source, source.with_stem("cased"), **options)
    assert len(report["crossings"]) == count


def test_leaving_a_stroke_out_renumbers_no_other(figure):
    source = figure(lines(K5), discs(PENTAGON))

    def pairs(**options):
        crossings = ec.case(source, source.with_stem("cased"), **options)["crossings"]
        return {frozenset((crossing["over"]["edge"], crossing["under"][0]["edge"])) for crossing in crossings}

    assert pairs(ignore=1) == {pair for pair in pairs() if 1 not in pair}


def test_show_draws_the_numbers(figure):
    cased = Cased(figure(lines(K5), discs(PENTAGON)), show="edges,crossings")
    assert all(f">{label}<" in cased.output.read_text() for label in ("e0", "e9", "0", "4"))


@pytest.mark.parametrize("name", ["lattice.svg", "lattice.pdf", "services.svg", "links.svg", "matching.ipe"])
@pytest.mark.parametrize("hops", [False, True])
def test_our_own_figures_give_no_warning_and_are_cased_once(name, hops, tmp_path):
    once, twice = tmp_path / f"once-{name}", tmp_path / f"twice-{name}"
    with warnings.catch_warnings():
        warnings.simplefilter("error", ec.CasingWarning)
        warnings.filterwarnings("ignore", ".*instead of a hop")  # some of their crossings are too close for one
        assert ec.case(FINISHED / name, once, hops=hops)["crossings"]
    with pytest.warns(ec.CasingWarning, match="cased already"):
        ec.case(once, twice)
    assert once.read_bytes() == twice.read_bytes() != (FINISHED / name).read_bytes()


@pytest.mark.parametrize(
    ("parts", "why"),
    [
        ([lines(K5[:1]), discs(PENTAGON)], "none of its 1 edge"),
        ([grid()], "--take 1.1 cases it all the same"),
        (['<image href="scan.png" width="200" height="200"/>'], "scan"),
        ([], "no strokes"),
    ],
)
def test_a_figure_without_crossings_comes_back_with_the_reason(figure, run, parts, why):
    source = figure(*parts)
    code, _, errors = run("case", source, "-o", source.with_stem("cased"))
    assert code == 0 and why in errors and errors.count("\n") == 1
    assert source.with_stem("cased").read_bytes() == source.read_bytes()


@pytest.mark.parametrize(
    ("name", "content", "words", "message"),
    [
        ("a.drawio", b'<mxfile host="x"><diagram/></mxfile>', [], "export it as SVG"),
        ("a.png", b"\x89PNG\r\n\x1a\n", [], "pixels"),
        ("a.eps", b"%!PS-Adobe-3.0", [], "epstopdf"),
        ("a.csv", b"source,target\na,b\n", [], "use render"),
        ("a.svg", b"<svg", [], "a.svg"),
        ("a.svg", b"", [], "a.svg"),
        ("a.svg", svg(lines(K5)).encode(), ["--ignore", "teal"], "no stroke matches 'teal'"),
        ("a.svg", svg(lines(K5)).encode(), ["--page", "2"], "it has 1 page"),
        ("a.pdf", (FINISHED / "lattice.pdf").read_bytes(), [], "name a .pdf file"),
    ],
    ids=range(9),
)
def test_what_cannot_be_cased_gets_one_line(run, tmp_path, name, content, words, message):
    (tmp_path / name).write_bytes(content)
    (tmp_path / "out.svg").write_text("kept")
    code, _, errors = run("case", tmp_path / name, "-o", tmp_path / "out.svg", *words)
    assert code == 1 and message in errors and errors.count("\n") == 1
    assert (tmp_path / "out.svg").read_text() == "kept"


def test_the_input_is_never_overwritten(figure, run):
    source = figure(lines(K5), discs(PENTAGON))
    source.with_stem("link").symlink_to(source)
    assert run("case", source, "-o", source)[0] != 0
    with pytest.raises(ec.InputError, match="overwritten"):
        ec.case(source, source.with_stem("link"))
    assert source.read_text() == svg(lines(K5), discs(PENTAGON))


def test_pipes_carry_nothing_but_the_figure(figure):
    source = figure(lines(K5), discs(PENTAGON))
    command = [sys.executable, "-m", "edgecasing", "case", "-", "-o", "-"]
    done = subprocess.run(command, input=source.read_bytes(), capture_output=True, check=True)
    assert done.stdout == Cased(source).output.read_bytes() and b"10 edges, 5 crossings" in done.stderr


def test_graphviz_keeps_its_styling(tmp_path):
    (tmp_path / "a.gv").write_text(DOT["filled and dashed"])
    assert len(ec.case(tmp_path / "a.gv", tmp_path / "a.svg")["crossings"]) == 9
    assert all(mark in (tmp_path / "a.svg").read_text() for mark in ("#ffeedd", 'class="node"', "stroke-dasharray"))


def test_every_page_of_a_paper(tmp_path, run):
    source = tmp_path / "paper.pdf"
    with PdfPages(source) as pages:
        for name in ("curves", "marker o", "marker s"):
            figure = Figure()
            PLOTTED[name][0](figure.subplots())
            pages.savefig(figure)
    report = ec.case(source, tmp_path / "all.pdf")
    assert [len(page["crossings"]) for page in report["pages"]] == [0, 15, 15] and report["crossings"] == []
    report = ec.case(source, tmp_path / "one.pdf", page=3, pins={"top": [0]})
    assert report["page"] == 3 and "pages" not in report
    assert [len(page["crossings"]) for page in ec.case(tmp_path / "one.pdf", tmp_path / "rest.pdf")["pages"]] == [
        0,
        15,
        0,
    ]
    assert "--page" in run("case", source, "-o", tmp_path / "x.pdf", "--flip", 0)[2]
    assert len(ec.read(source).ends) == 15


def test_a_report_repeats_the_figure_and_can_be_flipped(figure, run, tmp_path):
    source, report = figure(lines(K5), discs(PENTAGON)), tmp_path / "report.json"
    run("case", source, "-o", tmp_path / "a.svg", "--model", "stacking", "--report", report)
    assert run("case", source, "-o", tmp_path / "b.svg", "--from-report", report)[0] == 0
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    before, after = (Cased(source, **options).crossings for options in ({}, {"pins": {"flip": [2]}, "keep_rest": True}))
    assert [a["over"] != b["over"] for a, b in zip(before, after, strict=True)] == [False, False, True, False, False]
    assert run("case", source, "-o", tmp_path / "b.svg", "--from-report", report, "--model", "weaving")[0] == 2


def test_solve_and_compare_take_a_figure(run, tmp_path, monkeypatch):
    source = FINISHED / "lattice.pdf"
    cased = ec.case(source, tmp_path / "a.pdf", attach_ends=False)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(source.read_bytes())))
    solved = json.loads(run("solve", "-", "--json")[1])
    assert (solved["edges"], solved["value"], len(solved["crossings"])) == (32, cased["value"], len(cased["crossings"]))
    panels = ec.compare(ec.read(source), tmp_path / "sheet.svg", objectives="min-total-switches")["panels"]
    assert panels[-1]["value"] == cased["value"]


def test_a_manifest_cases_figures(run, tmp_path):
    shutil.copy(FINISHED / "lattice.svg", tmp_path)
    entry = '[[figure]]\ncommand = "case"\ninput = "lattice.svg"\n'
    (tmp_path / "m.toml").write_text(f'options = "--preset lncs --model stacking --plain"\n{entry}')
    assert run("gallery", tmp_path / "m.toml")[0] == 0 and run("gallery", tmp_path / "m.toml", "--check")[0] == 0
    ec.case(tmp_path / "lattice.svg", tmp_path / "direct.svg", model="stacking")
    assert (tmp_path / "lattice-cased.svg").read_bytes() == (tmp_path / "direct.svg").read_bytes()
    (tmp_path / "m.toml").write_text(f'{entry}name = "lattice"\n')
    assert "overwritten" in run("gallery", tmp_path / "m.toml")[2]
    assert (tmp_path / "lattice.svg").read_bytes() == (FINISHED / "lattice.svg").read_bytes()
