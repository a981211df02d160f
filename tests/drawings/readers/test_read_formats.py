"""One drawing gives one result, whatever its format and however it was saved."""

import gzip
import io
import json
import subprocess
import sys

import numpy as np
import pytest
from saved import EDGES, FILES, VERTEX_TABLE, VERTICES, Y_DOWN, options, write

import edgecasing as ec

SEGMENTS = np.array([[VERTICES[source], VERTICES[target]] for source, target in EDGES])

VARIATIONS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "Windows code page and line ends": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old Mac line ends": lambda text: text.replace("\n", "\r"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n \n"),
    "no last line end": str.rstrip,
    "gzip": lambda text: gzip.compress(text.encode()),
}


def outcome(drawing):
    report = ec.solve(drawing).report()
    crossings = [(c["x"], c["y"], c["over"]["edge"], c["over"]["at"]) for c in report["crossings"]]
    return [*np.ravel(crossings), *report["scores"].values()]


@pytest.mark.parametrize("name", FILES)
def test_every_format_gives_the_same_crossings_and_scores(tmp_path, name):
    drawing, expected = (
        ec.read(write(tmp_path, name, FILES[name]), **options(tmp_path, name)),
        outcome(ec.from_segments(SEGMENTS)),
    )
    assert len(expected) > 60 and outcome(drawing) == pytest.approx(expected)
    assert (len(drawing.ids), drawing.y_down, drawing.warnings) == (7, name in Y_DOWN, [])


@pytest.mark.parametrize("variation", VARIATIONS)
@pytest.mark.parametrize("name", FILES)
def test_everyday_variations_change_nothing_and_need_no_suffix(tmp_path, name, variation):
    drawing = ec.read(write(tmp_path, "drawing", VARIATIONS[variation](FILES[name])), **options(tmp_path, name))
    assert np.array_equal(drawing.positions[drawing.ends], SEGMENTS)
    assert drawing.ids[0] in ("Åre", "0", "1")


def test_content_wins_over_the_suffix(tmp_path):
    assert len(ec.read(write(tmp_path, "wrong.csv", FILES["yed.gml"])).ends) == len(EDGES)


def test_a_code_page_is_guessed_aloud_unless_named(tmp_path):
    text = '<graphml><graph><node id="Тверь"><data key="pos">1,2</data></node></graph></graphml>'
    path = write(tmp_path, "a.xml", text.encode("cp1251"))
    assert "Windows-1252" in ec.read(path).warnings[0]
    declared = write(tmp_path, "b.xml", f'<?xml version="1.0" encoding="windows-1251"?>{text}'.encode("cp1251"))
    for drawing in (ec.read(path, encoding="cp1251"), ec.read(declared)):
        assert (drawing.ids, drawing.warnings) == (["Тверь"], [])


def test_flip_y_turns_the_picture_and_keeps_the_coordinates(tmp_path):
    for name in ("plain.json", "pajek.net"):
        drawing = ec.read(write(tmp_path, name, FILES[name]), flip_y=True)
        assert drawing.y_down == (name not in Y_DOWN) and np.array_equal(drawing.positions[drawing.ends], SEGMENTS)


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(FILES["gephi.gexf"].encode())))
    assert ec.read("-").ids == list(VERTICES)


def test_the_command_line_passes_its_options_on(run, tmp_path):
    edges = write(tmp_path, "e.dat", FILES["edges.csv"].replace("source,target", "Caller,Called").encode("cp850"))
    places = write(tmp_path, "v.dat", VERTEX_TABLE.encode("cp850"))
    words = ["--vertices", places, "--field", "source=Called", "--field", "target=caller", "--encoding", "cp850"]
    code, out, _ = run("solve", edges, *words, "--input-format", "csv", "--flip-y", "--json")
    assert (code, json.loads(out)["edges"]) == (0, len(EDGES))
    assert run("solve", edges, "--field", "sauce=Caller")[0] == 2


def test_reading_json_loads_no_heavy_library(tmp_path):
    code = "import sys, edgecasing as ec; ec.read(sys.argv[1]); print(*sys.modules)"
    path = write(tmp_path, "a.json", FILES["plain.json"])
    loaded = subprocess.run([sys.executable, "-c", code, path], capture_output=True, text=True, check=True).stdout
    assert "numpy" in loaded.split() and not {"networkx", "scipy", "pygraphviz", "webcolors"} & set(loaded.split())


@pytest.mark.parametrize(
    ("data", "ends"),
    [
        ({"nodes": [{"id": 5}, {"id": 0}], "edges": [{"from": 0, "to": 5.0}]}, [1, 0]),
        ({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 1, "target": 0}]}, [1, 0]),
        ({"nodes": [{"name": "1"}, {"name": "0"}], "links": [{"source": 0, "target": 1}]}, [0, 1]),
        ({"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": {"id": "b"}, "target": {"id": "a"}}]}, [1, 0]),
        ({"nodes": [{"key": "a"}, {"key": "b"}], "edges": [{"source": "b", "target": "a"}]}, [1, 0]),
        ({"nodes": [{"id": "a"}, {"id": "b"}], "adjacency": [[{"id": "b"}], [{"id": "a"}]]}, [0, 1]),
        ({"Nodes": [{"ID": "a"}, {"ID": "b"}], "Edges": [{"Source": "b", "Target": "a"}]}, [1, 0]),
        ([{"source": "a", "target": "b"}], [0, 1]),
    ],
)
def test_the_ways_that_json_names_an_edges_ends(tmp_path, data, ends):
    assert ec.read(write(tmp_path, "a.json", json.dumps(data)), layout="circular").ends.tolist() == [ends]
