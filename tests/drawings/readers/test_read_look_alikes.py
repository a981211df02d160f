"""Files that could be taken for another graph are read as the one they mean, or refused by name."""

import json

import networkx as nx
import numpy as np
import pytest
import shapely
from saved import write

import edgecasing as ec

K5 = " ".join(f"{a}-{b}" for a in range(5) for b in range(a + 1, 5))
TRIANGLE, PEOPLE = "1-2 2-3 3-1", "Ann-Bob Bob-Cy Cy-Ann"
MARKET = "%%MatrixMarket matrix "


@pytest.fixture
def read(tmp_path):
    def read(text, name="graph", layout="circular", **options):
        return ec.read(write(tmp_path, name, text.replace("|", "\n") + "\n"), layout=layout, **options)

    return read


def spelled(drawing):
    """Each edge as `a-b` or `a>b`, then the vertices without any."""
    marks = [">" if (look := drawing.edge_looks.get(e)) and look.head else "-" for e in range(len(drawing.ends))]
    edges = [drawing.ids[a] + mark + drawing.ids[b] for (a, b), mark in zip(drawing.ends, marks, strict=True)]
    return " ".join(edges + [key for n, key in enumerate(drawing.ids) if n not in drawing.ends])


@pytest.mark.parametrize(
    ("text", "graph"),
    [
        ("u,v,start_time,end_time|1,2,10,20|2,3,10,30|3,1,15,20", TRIANGLE),
        ("source,target,start,end|a,b,1,2|b,c,2,3", "a-b b-c"),
        ("start a|a b|b end|start end|b c", "start-a a-b b-end start-end b-c"),
        ("start end 2.5|start a 1", "start-end start-a"),
        ("source,target|source,a|a,target", "source-a a-target"),
        ("(0, 0) (1, 0) {}|(0, 0) (0, 1) {}", "(0, 0)-(1, 0) (0, 0)-(0, 1)"),
        ("c,b,a,|0,1,0,a|2,0,1,b|0,2,0,c", "a-b b-c"),
        ("a b {'k': 1, 'w': 1}|b c {'k': 2, 'w': 1}", "a-b b-c"),
        ('"V1" "V2"|"1" 4 5|"2" 5 6|"3" 6 4', "4-5 5-6 6-4"),
        ("#a,#b|#b,c|c,#a", "#a-#b #b-c c-#a"),
        ("a,b,close|b,c|c,a", "a-b b-c c-a"),
        ("a -> b|b -- c", "a>b b-c"),
        ("# edges from a to b|1 2", "1-2"),
        ("# Directed graph: x.txt|# FromNodeId\tToNodeId|0\t1|1\t2", "0>1 1>2"),
        ("% bip positive|1 1 1 99|1 2 1 99", "left 1-right 1 left 1-right 2"),
        ("0,1,1,1,1|1,0,1,1,1|1,1,0,1,1|1,1,1,0,1|1,1,1,1,0", K5),
        (",a,b,c|a,0,1,0|b,0,0,2.5|c,1,0,0", "a>b b>c c>a"),
        (",b,a,c|a,1,0,0|b,0,1,0|c,0,0,0", "a-b c"),
        ("  a b c|a 0 1 0|b 1 0 1|c 0 1 0", "a-b b-c"),
        ("a,b,c|0,1,0|1,0,1|0,1,0", "a-b b-c"),
        ("a,0,1,0|b,1,0,1|c,0,1,0", "a-b b-c"),
        (";a;b;c|a;;;|b;1;;|c;;0,5;", "b-a c-b"),
        ('"","V1","V2","V3"|"1",0,1,1|"2",1,0,0|"3",1,0,0', "1-2 1-3"),
        (",e1,e2|A,1,0|B,1,1", "A-e1 B-e1 B-e2"),
        ('Ties,,,|,,,|,A,B,|a,0,"1,200",|b,0,0,', "a>b"),
        ("0|1 0|0 1 0", "1-0 2-1"),
        (
            MARKET
            + "coordinate integer symmetric|%|5 5 10|"
            + "|".join(f"{b} {a} 1" for a, b in nx.complete_graph(range(1, 6)).edges),
            "2-1 3-1 4-1 5-1 3-2 4-2 5-2 4-3 5-3 5-4",
        ),
        (MARKET + "coordinate pattern general|3 3 1|1 2", "1>2 3"),
        (MARKET + "coordinate complex hermitian|2 2 2|1 1 0 0|2 1 0 1", "2-1"),
        (MARKET + "coordinate real general|1 2 1|1 2 1d0", "row 1-column 2 column 1"),
        (MARKET + "array real skew-symmetric|3 3|1|0|2", "2-1 3-2"),
        ("A\tpp\tB|B\tpp\tC|C\tpd\tA", "A-B B-C C-A"),
        ("A pp B C|D", "A-B A-C D"),
        ("c cliques|p edge 4 2|e 1 2|e 2 3", "1-2 2-3 4"),
        ("p edge 2 1|e 1 2|e 2 1", "1-2"),
        ("p sp 2 2|a 1 2 5|a 2 1 5", "1>2 2>1"),
        ("p tw 3 2|1 2|2 3", "1-2 2-3"),
        ("1 One|2 Two|3|#|1 2 likes", "1>2 3"),
        ("D~{", K5),
        ("a: b, c|b: a|c: a", "a-b a-c"),
        ("0 1 2 3|1 2|2|3|4", "0-1 0-2 0-3 1-2 4"),
        ('{"nodes": [{"id": 1}, {"id": 2}], "connections": [{"source": 1, "target": 2}]}', "1-2"),
        ('{"nodes": ["a", "b"], "edges": [], "rels": [{"startNode": "a", "endNode": "b"}]}', "a-b"),
        ('{"nodes": [{"id": 1, "neighbors": [2]}, {"id": 2, "neighbors": [1]}]}', "1-2"),
        ('{"items": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [["a", "b"]]}', "a-b c"),
    ],
)
def test_read_without_a_word(read, text, graph):
    drawing = read(text)
    assert (spelled(drawing), drawing.warnings) == (graph, [])


@pytest.mark.parametrize(
    ("text", "graph", "words"),
    [
        ("LINK,A,B,a0,a1|0,1,2,6,0|1,2,3,4,0|2,3,1,5,0", TRIANGLE, "columns 'A' and 'B'"),
        (",person,friend|0,Ann,Bob|1,Bob,Cy|2,Cy,Ann", PEOPLE, "columns 'person' and 'friend'"),
        ("0,Ann,Bob|1,Bob,Cy|2,Cy,Ann", PEOPLE, "columns 2 and 3"),
        ("People,,,|Who,,,How|when,p,q,w|2020-01-02,x,y,1.5|2020-01-03,y,z,2", "x-y y-z", "columns 'p' and 'q'"),
        ("0,1|Ann,Bob|Bob,Cy|Cy,Ann", PEOPLE, "columns '0' and '1'"),
        ("weight,p,q|1,1,2|2,2,3|3,3,1", TRIANGLE, "columns 'p' and 'q'"),
        ("id,p,q|1,1,2|2,2,3|3,3,1", TRIANGLE, "columns 'p' and 'q'"),
        ("p,q,from,to|x,y,2020-01-01,2021-01-01|y,z,2021-01-01,2022-01-01", "x-y y-z", "columns 'p' and 'q'"),
        ("p,q,start,end|x,y,1,5|y,z,5,9|z,x,1,9", "x-y y-z z-x", "columns 'p' and 'q'"),
        ("name1,name2,sex1,sex2|A,B,m,f|B,C,f,m|C,D,m,f|D,A,f,m", "A-B B-C C-D D-A", "'name1' and 'name2'"),
        ("A binds B|B binds C|C inhibits A", "A-B B-C C-A", "columns 1 and 3"),
        ("0 1 3|0 2 1|0 3 2", "0-1 0-2 0-3", "columns 1 and 2"),
        ("4 3|0 1|1 2|2 3", "0-1 1-2 2-3", "numbers of vertices and edges"),
        ("#a b|b c|c d", "b-c c-d", "skipped 1 row"),
        ("0 1 1|1 0 0|1 0 0", "0-1 0-2", "adjacency matrix"),
        (",a,b,c,Note|a,0,1,0,ok|b,1,0,2,ok|c,0,2,0,ok", "a-b b-c", "without the columns 'Note'"),
        ("D~{|D~{", K5, "only the first graph"),
    ],
)
def test_a_guess_is_mentioned(read, text, graph, words):
    drawing = read(text, format="graph6" if "~" in text else None)
    assert spelled(drawing) == graph and len(drawing.warnings) == 1 and words in drawing.warnings[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("person,friend,enemy|A,B,C|B,C,A|C,A,B", "may be columns 'person' and 'friend', or"),
        ("0,3,5|1,5,7|2,7,3", "may be columns 2 and 3, or"),
        ("3 3|1 2|2 3|3 1", "or the numbers of vertices and edges"),
        ("0 0 1 1|0 1 1 0|1 1 0 0|1 0 1 1", "a matrix or a list of edges"),
        ("1 0 1|1 1 0|0 1 1|0 0 0", "4 rows and 3 columns"),
        ("0.1 0.2|0.5 0.7|0.9 0.3", "no two columns hold vertices"),
        ("A\tbinds\tB\tC|B\tbinds\tC", "adjlist or sif"),
        ("New York Boston {}", "quotes round names"),
        (MARKET + "coordinate pattern general|3 3 2|1 2", "announces 2 entries, but the file has 1"),
        ("p edge 2 1|e 1 3", "line 2: unknown vertex '3'"),
        ("graph 1 0.75 1.5|node a 0.375 1.25 0.75 0.5 a solid ellipse black lightgrey|stop", "-Tdot.*-Tsvg"),
        ("3 2|2|1 3|2", "METIS"),
        ("# a|b|c|# b|c", "LGL"),
        ("graph TD|a --> b", "Mermaid"),
        ("DL n=2|format = edgelist1|data:|1 2", "UCINET"),
        ("nodedef>name VARCHAR,label VARCHAR|a,b", "GDF"),
        ('{"nodes": ["a", "b"], "matrix": [[0, 1], [1, 0]]}', "'matrix'"),
        ('{"nodes": [{"id": 1, "deps": [2]}, {"id": 2}]}', "'deps'"),
        ('{"nodes": [1, 2], "p": [{"from": 1, "to": 2}], "q": [{"from": 2, "to": 1}]}', "'p', 'q' may each"),
    ],
)
def test_a_toss_up_or_another_format_is_named(read, text, words):
    with pytest.raises(ec.InputError, match=words):
        read(text)


def test_bare_numbers_are_source_target_and_weight_unless_they_may_count_rows(read):
    assert spelled(read("0 3 7|0 4 3|1 4 4|2 4 5")) == "0-3 0-4 1-4 2-4"


def test_the_user_settles_a_toss_up(read):
    square = "0 0 1 1|0 1 1 0|1 1 0 0|1 0 0 1"
    assert spelled(read(square, format="matrix")) == "0-2 0-3 1-1 1-2 3-3"
    assert spelled(read(square, fields={"source": "1", "target": "2"})) == "0-0 0-1 1-1 1-0"
    assert spelled(read("A a\tbinds\tB\tC|B\tbinds\tC", "g.sif")) == "A a-B A a-C B-C"


def test_leda(tmp_path):
    text = "LEDA.GRAPH\nstring\nint\n-1\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{3}|\n"
    drawing = ec.read(write(tmp_path, "graph", text), layout="circular")
    assert (spelled(drawing), drawing.vertex_looks[1].label.text) == ("1>2", "b")


def test_a_matrix_takes_its_vertices_from_a_table(read, tmp_path):
    places = write(tmp_path, "v.csv", "id,x,y\na,0,0\nb,1,0\nc,0,1\n")
    for text in ("0 1 1|1 0 0|1 0 0", ",a,b,c|a,0,1,1|b,1,0,0|c,1,0,0"):
        drawing = read(text, layout=None, vertices=places)
        assert (spelled(drawing), drawing.positions.tolist()) == ("a-b a-c", [[0, 0], [1, 0], [0, 1]])


@pytest.mark.parametrize(
    "text",
    [
        "*vertices 3|1 a 0.0 0.0 ellipse|2 b 0.0 0.0 ellipse|3 c 0.0 0.0 ellipse|*edges|1 2 1.0|2 3 1.0",
        'graph { node [pos="0,0"]; a -- b -- c }',
    ],
)
def test_vertices_on_one_point_have_no_positions(read, text):
    drawing = read(text, layout=None)
    assert len(np.unique(drawing.positions, axis=0)) == 3 and "laid out" in drawing.warnings[0]


ROAD = shapely.LineString([(0, 0), (100, 130), (200, 0)])


@pytest.mark.parametrize(
    "road",
    [
        ROAD,
        ROAD.reverse(),
        ROAD.wkt,
        shapely.force_3d(ROAD).wkt,
        shapely.multilinestrings([ROAD]),
        ROAD.__geo_interface__,
    ],
    ids=["shapely", "reversed", "WKT", "WKT with heights", "several", "GeoJSON"],
)
def test_geometry_is_a_route(read, road):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from((key, {"x": x, "y": y}) for key, x, y in [("a", 0, 0), ("b", 200, 0), ("c", 100, -80)])
    graph.add_node("d", geometry="POINT (100 60)")
    graph.add_edges_from([("a", "b", {"geometry": road}), ("c", "d")])
    drawings = [ec.from_networkx(graph)]
    if isinstance(road, str | dict):
        drawings.append(read(json.dumps(nx.node_link_data(graph, edges="edges")), layout=None))
    if isinstance(road, str):
        drawings.append(read("".join(nx.generate_graphml(graph)), layout=None))
    for drawing in drawings:
        assert drawing.routes[0][:, 0].tolist() == [[0, 0], [100, 130]] and not drawing.warnings
        assert ec.solve(drawing).report()["crossings"] == []


@pytest.mark.parametrize("text", ['u,v,geometry|a,b,"{}"|c,b,"{}"', 'WKT,lanes|"{}",1|"{}",2'])
def test_geometry_places_vertices_that_have_no_positions(read, text):
    drawing = read(text.format(ROAD.wkt, "LINESTRING (200 0, 300 5)"), layout=None)
    assert (drawing.positions.tolist(), drawing.warnings) == ([[0, 0], [200, 0], [300, 5]], [])


END_WORDS = ["start,end", "Start,End", "origin,destination", "parent,child", "tail,head", "u,v", "user,item"]


@pytest.mark.parametrize("separator", ", ;\t")
@pytest.mark.parametrize("words", END_WORDS)
def test_a_first_row_whose_words_are_also_vertices_is_an_edge_and_is_mentioned(read, words, separator):
    one, other = words.split(",")
    text = f"{words}|{one},p|p,{other}".replace(",", separator)
    drawing = read(text)
    assert spelled(drawing) == f"{one}-{other} {one}-p p-{other}"
    assert len(drawing.warnings) == 1 and "line 1 was read as an edge" in drawing.warnings[0]
    drawing = read(text, fields={"source": one, "target": other})
    assert (spelled(drawing), drawing.warnings) == (f"{one}-p p-{other}", [])


@pytest.mark.parametrize(
    ("text", "graph", "words"),
    [
        ("start,end,weight|start,a,1|a,end,2", "start-a a-end", ""),
        ("start,end,label|start,a,go|a,end,stop", "start-a a-end", ""),
        ("id,start,end|1,start,a|2,a,end", "start-a a-end", ""),
        (",start,end|0,start,a|1,a,end", "start-a a-end", ""),
        ("node1,node2|node2,node3", "node1-node2 node2-node3", ""),
        ("source,target|a,b|source,target|b,c", "a-b b-c", ""),
        ("from,to,w|from,b,1|from,to,w|b,to,2", "from-b b-to", ""),
        ("source,target|source,a|source,target", "source-a source-target", "line 3 repeats the header"),
    ],
)
def test_the_words_of_a_header_among_the_vertices(read, text, graph, words):
    drawing = read(text)
    assert spelled(drawing) == graph and [words in each for each in drawing.warnings] == [True] * bool(words)
