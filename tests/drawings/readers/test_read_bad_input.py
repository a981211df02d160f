"""Bad input gives one line of our own, and nothing else."""

import gzip
import json
import os
import random
import re

import numpy as np
import pytest
from saved import FILES, VERTEX_TABLE, options, write
from saved_samples import SAMPLES

import edgecasing as ec
from edgecasing.drawings import limits

ALL = FILES | SAMPLES
DEEP = 50_000
NESTED = {
    "json": '{"nodes": ' + "[" * DEEP + "]" * DEEP + "}",
    "gv": "graph " + "{" * DEEP + "}" * DEEP,
    "graphml": "<graphml>" + "<graph><node>" * DEEP,
    "gexf": "<gexf><graph>" + "<nodes><node>" * DEEP,
    "gml": "graph [ " + "a [ " * DEEP + "]" * DEEP + "]",
    "net": "*Vertices 1\n" + "[" * DEEP,
    "csv": "(" * DEEP + ")" * DEEP,
}
PIECES = [
    *"[]{}<>\"'\\,;:#%*=&/- \n\t\0",
    "",
    "0",
    "-1",
    "1e999",
    "1e99",
    "1e-320",
    "nan",
    "null",
    "9" * 5000,
    "²",
    "[[",
    "é",
]
VALUES = [
    None,
    True,
    -1,
    0,
    1e308,
    10**400,
    "",
    "x",
    "M",
    "\ud800",
    [],
    [[]],
    [1],
    [1, 2],
    [None, {}],
    {},
    {"x": []},
    {"id": {}},
]


def refused(run, folder, name, content):
    figure = write(folder, "old.svg", "old")
    code, out, err = run("render", write(folder, name, content), "-o", figure)
    assert (code, out, err.count("\n"), figure.read_text()) == (1, "", 1, "old") and name in err
    return err


@pytest.mark.parametrize("suffix", NESTED)
def test_empty_and_deeply_nested_files(run, tmp_path, suffix):
    for nothing in (b"", b"\xef\xbb\xbf \r\n"):
        assert "empty" in refused(run, tmp_path, f"bad.{suffix}", nothing)
    message = refused(run, tmp_path, f"bad.{suffix}", NESTED[suffix])
    assert "nesting" in message or suffix in ("net", "csv")


@pytest.mark.parametrize("name", FILES)
def test_truncated_files(run, tmp_path, name):
    """Formats without a closing mark can only show a cut that falls within a line."""
    text = FILES[name]
    refused(run, tmp_path, name, text[: text.index("\n", len(text) // 2) + 3])


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("a.gv", "graph {\n a -- b\n c -> d }", "syntax error in line 3"),
        ("a.gv", 'graph { a [pos="1,up"] }', "vertex 'a': pos is '1,up'"),
        ("a.gv", 'graph { a [pos="0,0"]; b [pos="90,0"]; a -- b [pos="0,0 90,0"] }', "edge 0: its pos"),
        ("a.gml", "graph [\n node [ id ] ]", "line 2: broken GML: 'id'"),
        ("a.xml", "<xgmml/>", "not GraphML or GEXF"),
        ("a.xml", "\n<graphml>\n<graph></node>", "line 3"),
        ("a.net", "*Vertices 2\n*Edges\n1 3\n", "line 3: unknown vertex '3'"),
        ("a.net", "*Vertices 99999999999\n*Edges\n", "more than 1,000,000 vertices"),
        ("a.net", "*Vertices 2\n*Matrix\n0 1\n", "2 numbers, not 2 by 2"),
        ("a.cyjs", '[{"data": {"id": "a", "parent": "a"}}]', "nesting"),
        ("a.xlsx", b"PK\x03\x04rest", "spreadsheet"),
        ("a.gz", gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "cut short"),
    ],
)
def test_the_message_names_the_place_and_the_cause(run, tmp_path, name, content, words):
    assert words in refused(run, tmp_path, name, content)


@pytest.mark.parametrize(
    ("limit", "words"), [("FILE_BYTES", "bytes"), ("EDGES", "edges|rows"), ("VERTICES", "vertices")]
)
@pytest.mark.parametrize("name", ["plain.json", "gephi.graphml", "yed.gml", "pajek.net", "edges.txt"])
def test_limits(tmp_path, monkeypatch, name, limit, words):
    monkeypatch.setattr(limits, limit, 5)
    with pytest.raises(ec.InputError, match=f"more than 5 ({words}), which is the limit|lines, which"):
        ec.read(write(tmp_path, name, FILES[name]))


def test_dot_that_graphviz_reads_only_in_part_is_refused(run, tmp_path):
    assert "too long" in refused(run, tmp_path, "a.gv", "graph {" + "a -- b -- " * 10_000 + "c }")


def test_the_size_limit_holds_after_unpacking(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    with pytest.raises(ec.InputError, match="more than 1,000 bytes"):
        ec.read(write(tmp_path, "a.gz", gzip.compress(b"a b\n" * 1000, mtime=0)))


def test_xml_entities_are_refused(run, tmp_path):
    other = write(tmp_path, "other.txt", "private")
    for entity in ('"text"', f'SYSTEM "{other.as_uri()}"'):
        text = f'<!DOCTYPE graphml [<!ENTITY e {entity}>]><graphml><graph><node id="a">&e;</node></graph></graphml>'
        assert "entities" in refused(run, tmp_path, "a.graphml", text)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_graphviz_opens_no_file_that_a_drawing_names(tmp_path, monkeypatch, capfd):
    """Opening a pipe that nobody writes to would block until Graphviz is stopped."""
    monkeypatch.setattr(limits, "GRAPHVIZ_SECONDS", 20)
    os.mkfifo(pipe := tmp_path / "pipe.png")
    table = f'<<table><tr><td><img src="{pipe}"/></td></tr></table>>'
    text = f'graph {{ node [image="{pipe}"]; a; b [shape=epsf, shapefile="{pipe}"]; c [label={table}] }}'
    assert "images" in ec.read(write(tmp_path, "a.gv", text)).warnings[-1]
    assert capfd.readouterr() == ("", "")


def mutate_text(text, rng):
    for _ in range(rng.choice([1, 1, 2, 4])):
        parts = re.findall(r"[\w.]+|\W", text) or [""]
        at, span = rng.randrange(len(parts)), rng.choice([0, 1, 1, 1, 5])
        if rng.random() < 0.5:  # replacing a word keeps the syntax, and so reaches the reader behind the parser
            at, span = rng.choice([n for n, part in enumerate(parts) if part[:1].isalnum()] or [0]), 1
        parts[at : at + span] = [rng.choice(rng.choice([PIECES, parts]))]
        text = "".join(parts)
    return text[: rng.randrange(len(text) + 1)] if rng.random() < 0.1 else text


def mutate_value(value, rng):
    if not isinstance(value, dict | list) or not value or rng.random() < 0.1:
        return rng.choice(VALUES)
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    if rng.random() < 0.1:
        del value[key]
    else:
        value[key] = mutate_value(value[key], rng)
    return value


def survives(folder, name, text, **extra):
    try:
        drawing = ec.read(write(folder, name, text), **extra)
    except ec.InputError as error:
        assert "\n" not in str(error) and len(str(error)) < 500 and str(error).startswith(str(folder))
        return False
    assert np.isfinite(drawing.positions).all() and all(np.isfinite(route).all() for route in drawing.routes.values())
    return True


@pytest.mark.parametrize("name", ALL)
def test_mutated_files_give_a_drawing_or_our_own_error(tmp_path, capfd, name):
    rng, text = random.Random(name), ALL[name]
    extra, outcomes = options(tmp_path, name), set()
    if name.startswith(("small", "dense", "named", "guessed")):  # they have no positions, and Graphviz is slow to start
        extra["layout"] = "circular"
    for _ in range(15 if name.endswith((".gv", "graphviz.json")) else 150):
        structured = text.startswith("{") and rng.random() < 0.6
        changed = json.dumps(mutate_value(json.loads(text), rng)) if structured else mutate_text(text, rng)
        outcomes.add(survives(tmp_path, name, changed, **extra))
    assert outcomes == {True, False} and capfd.readouterr() == ("", "")


def test_mutated_vertex_tables(tmp_path):
    rng = random.Random(0)
    tables = (write(tmp_path, "v.csv", mutate_text(VERTEX_TABLE, rng)) for _ in range(150))
    assert {survives(tmp_path, "e.csv", FILES["edges.csv"], vertices=table) for table in tables} == {True, False}
