"""Tables as people and spreadsheets write them."""

import re
import unicodedata

import numpy as np
import pytest
from saved import EDGES, FILES, VERTEX_TABLE, VERTICES, write

import edgecasing as ec

SEGMENTS = [[list(VERTICES[source]), list(VERTICES[target])] for source, target in EDGES]


def with_header(text, change):
    header, _, rows = text.partition("\n")
    return f"{change(header)}\n{rows}"


HABITS = {
    "tabs": lambda text: text.replace(",", "\t"),
    "spaces": lambda text: text.replace(",", "   "),
    "semicolons and decimal commas": lambda text: text.replace(",", ";").replace(".", ","),
    "spaces and decimal commas": lambda text: text.replace(",", " ").replace(".", ","),
    "quoted decimal commas": lambda text: re.sub(r"[^,\n]+", r'"\g<0>"', text).replace(".", ","),
    "stated separator": lambda text: "sep=|\n" + text.replace(",", "|"),
    "padding": lambda text: text.replace(",", " , "),
    "capitals": lambda text: with_header(text, str.upper),
    "commented header": lambda text: "# " + text,
    "title": lambda text: "Towns, from source to sea\nsaved on Monday,,\n\n" + text,
    "empty rows and columns": lambda text: "," + text.replace("\n", ",\n,,,\n,").rstrip(","),
    "row numbers": lambda text: "".join(f"{n or ''},{line}\n" for n, line in enumerate(text.splitlines())),
    "minus signs": lambda text: text.replace("-", "\N{MINUS SIGN}"),
}


@pytest.fixture
def read(tmp_path):
    def read(edges, vertices=None, **options):
        table = vertices and write(tmp_path, "v.csv", vertices)
        return ec.read(write(tmp_path, "e.csv", edges), vertices=table, **options)

    return read


def segments(drawing):
    return drawing.positions[drawing.ends].tolist()


@pytest.mark.parametrize("habit", HABITS.values(), ids=HABITS)
def test_habits_change_nothing(read, habit):
    for drawing in (read(habit(FILES["segments.csv"])), read(habit(FILES["edges.csv"]), habit(VERTEX_TABLE))):
        assert (segments(drawing), drawing.warnings) == (SEGMENTS, [])


@pytest.mark.parametrize("header", ["From,To", "origin,destination", "stop1,stop2", "Node A,Node B", "u,v", "who,whom"])
def test_names_for_the_ends(read, header):
    assert segments(read(with_header(FILES["edges.csv"], lambda _: header), VERTEX_TABLE)) == SEGMENTS


@pytest.mark.parametrize(
    "header", ["x0,y0,x1,y1", "start_lon,start_lat,end_lon,end_lat", "X1 (m),Y1 (m),X2 (m),Y2 (m)"]
)
def test_names_for_a_segment(read, header):
    assert segments(read(with_header(FILES["segments.csv"], lambda _: header))) == SEGMENTS


def test_a_gazetteer_gives_only_the_rows_that_edges_use(read):
    places = "name,code,Latitude,Longitude\nOslo,OSL,60,11\nRome,FCO,42,12\n" + "".join(f"x,{n},,?\n" for n in range(5))
    drawing = read("to_code,from_code\nOSL,FCO\n", places, fields={"label": "name"})
    assert (segments(drawing), drawing.y_down) == ([[[12, 42], [11, 60]]], False)
    assert drawing.vertex_looks[0].label.text == "Oslo" and "left out 5 rows" in drawing.warnings[0]


def test_a_few_isolated_vertices_stay(read):
    assert read("source,target\n1.0,2.0\n", "1 0 0\n2 1 0\n3 1 1\n").ids == ["1", "2", "3"]


def test_ids_match_however_their_accents_are_encoded(read):
    assert segments(read(unicodedata.normalize("NFD", FILES["edges.csv"]), VERTEX_TABLE)) == SEGMENTS


@pytest.mark.parametrize("role", ["source", "id", "x", "label"])
@pytest.mark.parametrize("name", ["edges.csv", "plain.json", "gephi.graphml"])
def test_a_field_that_is_nowhere_is_an_error(read, name, role):
    with pytest.raises(ec.InputError, match="'typo'"):
        read(FILES[name], VERTEX_TABLE if name == "edges.csv" else None, fields={role: "typo"})


def test_fields_name_columns_or_number_them(read):
    fields = {"source": "3", "target": "P", "id": "Tag", "x": "across", "y": "up"}
    drawing = read("w,p,q\n9,a,b\n", "x,up,across,tag\n7,1,2,a\n7,3,4,b\n", fields=fields)
    assert segments(drawing) == [[[4, 3], [2, 1]]]


def test_columns_style_the_drawing(read):
    drawing = read("Source,Target,Type,Color\n#a,b,Directed,#ff0000\n", "Id,x,y,shape\n#a,0,0,box\nb,1,1,\n")
    assert (drawing.edge_looks[0].head, drawing.edge_looks[0].colour.hex) == ("triangle", "#ff0000")
    assert drawing.vertex_looks[0].shape == "square"


@pytest.mark.parametrize(
    "text", ["a b\nb c\nc a\n", "% comment\n1\t2\t0.5\n2\t3\t1\n3\t1\t2", "0 1 {}\n1 2 {'width': 2, 'k': 1}\n2 0 {}\n"]
)
def test_bare_edge_lists(read, text):
    assert read(text, layout="circular").ends.tolist() == [[0, 1], [1, 2], [2, 0]]


def test_an_unfamiliar_header_is_known_by_the_numbers_below_it_or_else_mentioned(read):
    assert len(read("who,whom\n1,2\n2,3\n", layout="circular").ends) == 2
    assert "line 1 was read as an edge" in read("who,whom\nAda,Bo\nBo,Cy\n", layout="circular").warnings[0]


@pytest.mark.parametrize(
    ("row", "numbers"),
    [
        ("1.234,5;2.000;0,5;1", [1234.5, 2000, 0.5, 1]),
        ("1,234;0;0;1", [1.234, 0, 0, 1]),
        ("1,234.5;2,000;0.5;1", [1234.5, 2000, 0.5, 1]),
        ("1 234,5;2;3;4", [1234.5, 2, 3, 4]),
    ],
)
def test_the_whole_table_shows_what_a_comma_means(read, row, numbers):
    assert np.ravel(segments(read(f"x1;y1;x2;y2\n{row}\n"))).tolist() == numbers


@pytest.mark.parametrize(
    ("edges", "vertices", "words"),
    [
        ('x1,y1,x2,y2\n"1,234",0,0,1\n', None, "line 2: x1 is '1,234', whose comma may mark decimals or thousands"),
        ("x1,y1,x2,y2\n1,5,2,5,3,5,4,5\n", None, "line 2: '3' has no column"),
        ("x1,y1,x2,y2\n0,0,1,\n", None, "line 2: y2 is missing"),
        ("x1,y1,x2\n0,0,1\n", None, "nor x1, y1, x2 and y2"),
        ("1 2 3 4\n5 6 7 8\n", None, "segments or weighted edges"),
        ("source,target\na,b\nc,\n", None, "line 3: an edge needs a source and a target"),
        ('source,target\na,b\nc,"d\n', None, "ends inside quotes"),
        ("source,target\n", None, "no rows"),
        ("this is no graph at all\n", None, "format is not one we know"),
        (VERTEX_TABLE, None, "looks like a table of vertices"),
        ("source,target\na,z\n", "id,x,y\na,0,0\n", "e.csv: line 2: unknown vertex 'z'"),
        ("source,target\na,b\n", "id,x,y\na,0,0\nb,east,0\n", "v.csv: line 3: x is 'east'"),
        ("source,target\na,b\n", "id,x,y\na,0,0\nb,,\n", "no position for 'b'"),
        ("source,target\na,b\n", "id,x,y\na,0,0\nb,1,1\na,2,2\n", "v.csv: line 4: a second vertex is called 'a'"),
    ],
)
def test_what_cannot_be_used_is_named(read, edges, vertices, words):
    with pytest.raises(ec.InputError, match=re.escape(words)):
        read(edges, vertices)


def test_the_table_of_vertices_tells_whether_a_header_may_be_an_edge(read):
    places = "id,x,y\norigin,0,0\nA,1,0\nB,1,1\n"
    drawing = read("origin,destination\norigin,A\nA,B\n", places)
    assert (len(drawing.ends), drawing.warnings) == (2, [])
    drawing = read("origin,destination\nA,B\n", places + "destination,0,1\n")
    assert len(drawing.ends) == 1 and "were read as a header" in drawing.warnings[0]
