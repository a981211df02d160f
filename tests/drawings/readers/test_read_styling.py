"""Styling arrives in the drawing, or the warning names it."""

import json

import networkx as nx
import numpy as np
import pytest
import saved_samples as samples
from saved import YED_KEYS, graphml, write
from saved_samples import yed_node

import edgecasing as ec
from edgecasing.drawings.colours import Colour
from edgecasing.drawings.layouts.graphviz import draw_with_graphviz
from edgecasing.drawings.looks import SCRIPT_END, SUBSCRIPT, SUPERSCRIPT

RED = Colour(1, 0, 0)


@pytest.fixture
def read(tmp_path):
    return lambda content, **options: ec.read(write(tmp_path, "drawing", content), **options)


def notes(drawing):
    return " ".join(warning for warning in drawing.warnings if "laid out" not in warning)


def one_edge(**attributes):
    return json.dumps({"nodes": [[0, 0], [1, 1]], "edges": [{"from": 0, "to": 1, **attributes}]})


def test_no_dot_attribute_collides_with_the_readers_own(read):
    drawing = read(
        "digraph { name=G; edges=3; objects=x; _subgraph_cnt=9; node [name=Smith, given_pos=x];"
        " subgraph cluster_p { name=q; a } a -> b [head=x, tail=1, given_head=y] }"
    )
    assert (drawing.ids, drawing.ends.tolist(), len(drawing.frames), notes(drawing)) == (["a", "b"], [[0, 1]], 1, "")


def test_dot_positions_as_python_prints_them(read):
    drawing = read('digraph { a [pos="(0.0, 0.0)"]; b [pos="(0.0, 1.0)"]; c [pos="[2. 3.]"]; a -> b }')
    assert drawing.positions.tolist() == [[0, 0], [0, 1], [2, 3]]


def test_an_edge_may_end_at_a_cluster(read):
    drawing = read("graph { layout=fdp; subgraph cluster_o { c } subgraph cluster_p { a -- b } z -- cluster_p }")
    frame = drawing.frames[1]
    assert [drawing.ids[end] for end in drawing.ends[1]] == ["z", "cluster_p"]
    assert (2 * abs(drawing.routes[1][-1, 3] - frame.centre) - frame.size).max() == pytest.approx(0, abs=3)
    assert not any("runs through" in warning for warning in ec.solve(drawing).warnings)


def test_a_second_graph_is_mentioned(read):
    assert "only the first graph" in notes(read("graph A\n{ a--b }\ngraph B\n{ c--d }\n"))
    assert notes(read('graph { a [label="}\ngraph {"]; b [label=<}{>] /* } { */ }')) == ""


def test_concentrated_edges_are_as_dot_draws_them(read):
    merged = read("digraph { concentrate=true; a -> b -> c -> z; a -> z; k -> z [minlen=3] }")
    assert [edge in merged.edge_looks for edge in range(5)] == [True, True, True, True, False]
    mutual = read("digraph { concentrate=true; a -> b -> c; a -> c; c -> a }")
    assert np.array_equal(mutual.routes[2], mutual.routes[3][::-1, ::-1])
    assert (mutual.edge_looks[2].head, mutual.edge_looks[2].tail) == ("triangle", "triangle")


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("a -> b [arrowhead=crow]", "arrowhead 'crow'"),
        ("a -> b [style=tapered, penwidth=7]", "tapered"),
        ('a -> b [color="invis:red:invis"]', "lists of colours"),
        ("rotate=90; a -> b", "rotate"),
        (r'a [label="x\lmuch longer line\l"]', "alignment"),
        ('a [label=<<b>x</b>>, style="filled,dashed", fillcolor="red:blue"]', "style dashed, gradients, bold"),
        ("a [shape=box, peripheries=2, orientation=10]", "orientation, vertex peripheries"),
    ],
)
def test_what_dot_loses_is_named_with_the_way_to_keep_it(read, body, words):
    drawing = read(f"digraph {{ {body} }}")
    assert words in notes(drawing) and "edgecasing case" in notes(drawing)
    assert "invis" not in body or drawing.edge_looks[0].colour == RED


SCRIPTS = {
    "x<SUB>2</SUB>": "x₂",
    "10<sup>3</sup>": "10³",
    "x<sup>n-1</sup>y<br/>z": "xⁿ⁻¹y\nz",
    "v<sub>b</sub>w<sup>*</sup>": f"v{SUBSCRIPT}b{SCRIPT_END}w{SUPERSCRIPT}*{SCRIPT_END}",
}


def test_scripts_of_html_labels(read):
    dot = "graph {" + "".join(f"{n} [label=<{html}>]" for n, html in enumerate(SCRIPTS)) + "}"
    labels = (f"<y:NodeLabel>&lt;html>{html.replace('<', '&lt;')}</y:NodeLabel>" for html in SCRIPTS)
    yed = graphml(YED_KEYS, "".join(yed_node(n, 50 * n, 0, label) for n, label in enumerate(labels)))
    for drawing in (read(dot), read(yed)):
        assert [look.label.text for look in drawing.vertex_looks.values()] == [*SCRIPTS.values()]
        assert notes(drawing) == ""


@pytest.mark.parametrize(
    ("sample", "old", "new", "words"),
    [
        (samples.YED, "<y:Fill ", '<y:Fill novel="1" ', "Fill novel"),
        (samples.YED, "<y:Fill ", "<y:Novel/><y:Fill ", "vertex Novel"),
        (samples.YED, 'fontSize="9"', 'fontStyle="bold"', "bold"),
        (samples.YED, "A&lt;br>", "&lt;i>A&lt;/i>", "formatting of HTML labels"),
        (samples.LIVE, "<y:ShapeNodeStyle ", '<y:ShapeNodeStyle novel="1" ', "vertex novel"),
        (samples.GEXF, "<viz:size", "<viz:novel/><viz:size", "vertex novel"),
        (samples.GML, 'style "dashed"', "novel 1", "edge novel"),
        (samples.GML, 'type "ellipse"', 'outlineStyle "dashed"', "vertex outlineStyle"),
        (samples.PAJEK, "w 2", "lphi 90", "placement of labels"),
        (samples.CYTOSCAPE, '"line-style"', '"novel"', "edge novel"),
        (samples.CYTOSCAPE, '"selector": "edge"', '"selector": "edge[kind]"', "the style for 'edge[kind]'"),
        (one_edge(style={"stroke": "red"}), '"stroke"', '"novel"', "edge novel"),
        (one_edge(curved=0), '"curved": 0', '"curved": 0.3', "edge curved"),
        ("u,v,smooth\na,b,false\n", "false", "true", "edge smooth"),
    ],
    ids=lambda value: value[:20],
)
def test_styling_that_no_reader_knows_is_reported(read, sample, old, new, words):
    assert notes(read(sample)) == "" and words in notes(read(sample.replace(old, new)))


@pytest.mark.parametrize(
    ("arrows", "head", "tail"),
    [
        ("to", "triangle", None),
        ("to, from", "triangle", "triangle"),
        ({"to": {"enabled": False}, "from": {"type": "bar"}}, "none", "tee"),
    ],
)
def test_arrows_of_vis(read, arrows, head, tail):
    look = read(one_edge(arrows=arrows)).edge_looks[0]
    assert (look.head, look.tail) == (head, tail)


def test_cytoscape_from_networkx_keeps_its_direction(read):
    assert read(json.dumps(nx.cytoscape_data(nx.DiGraph([("a", "b")]))), layout="circular").edge_looks[0].head


@pytest.mark.parametrize(("name", "code"), [("grey80", "#cccccc"), ("gray50", "#7f7f7f"), ("SkyBlue2", "#7ec0ee")])
def test_the_colours_and_line_types_of_r(read, name, code):
    look = read(one_edge(color=name, lty=2.0)).edge_looks[0]
    assert (look.colour.hex, look.dash) == (code, "dashed")


@pytest.mark.parametrize("code", ["#ff0000", "FF0000"])
def test_gexf_keeps_the_alpha_beside_a_hexadecimal_colour(read, code):
    assert read(samples.GEXF.replace('"#ff0000"', f'"{code}" a="0.5"')).vertex_looks[0].fill == RED._replace(alpha=0.5)


@pytest.mark.parametrize("mark", "\t ,")
def test_the_dictionary_after_an_edge_styles_it(read, mark):
    text = mark.join(["a", "b", "{'color': 'red', 'width': np.float64(2.0), 'cost': nan}\n"])
    look = read(text, layout="circular").edge_looks[0]
    assert (look.colour, look.width) == (RED, 2)


def test_graphviz_draws_its_own_figure_repeatably():
    dot = 'graph { a [pos="0,0", image="a.png"]; b [pos="300,0"]; a -- b [style=tapered] }'
    (svg, warnings), (pdf, _) = draw_with_graphviz(dot, ".svg"), draw_with_graphviz(dot, ".pdf")
    assert b'<svg width="362pt"' in svg and b"<polygon" in svg and len(warnings) == 1 and "images" in warnings[0]
    assert pdf.startswith(b"%PDF") and b"CreationDate" not in pdf
    with pytest.raises(ec.InputError, match="Graphviz: syntax error in line 1"):
        draw_with_graphviz("graph { a --", ".svg")
