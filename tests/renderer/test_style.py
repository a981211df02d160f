import dataclasses
import re
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import shapely
from pixels import Picture
from specimens import awkward, random_segments, regular

import edgecasing as ec
from edgecasing.drawings.crossings.faces import trace_faces
from edgecasing.drawings.looks import ARROWS, SHAPES, EdgeLook, VertexLook
from edgecasing.renderer.compose import compose
from edgecasing.renderer.layout import lay_out
from edgecasing.renderer.style.style import make_style
from edgecasing.renderer.style.themes import PRESETS, SAFE_COLOURS, THEMES


def layers(casing, **style):
    scene = compose(lay_out(casing.arrangement, make_style(style)), casing).scene
    return {group.name: group.items for group in scene.groups}


def coloured():
    graph = nx.DiGraph()
    graph.add_nodes_from("abcd", label="name", shape="square", color="#ff0000")
    graph.add_edge("a", "b", color="#00aa00", width=9, dash="dashed")
    graph.add_edge("c", "d", color="#ff0000")
    return ec.solve(ec.from_networkx(graph, {"a": (0, 0), "b": (1, 1), "c": (0, 1), "d": (1, 0)}))


def colours_in(path):
    return set(re.findall(r'"(#[0-9a-f]{6})"', path.read_text()))


@pytest.mark.parametrize(
    ("style", "words"),
    [
        ({"background": "whte"}, ["background", "'whte'", "'white'", "#rrggbb"]),
        ({"width": "85 furlongs"}, ["width", "'85 furlongs'", "mm, cm, in, pt"]),
        ({"width": float("nan")}, ["width", "nan"]),
        ({"theme": "drak"}, ["'drak'", "default, print, colour-blind, dark, ribbons"]),
        ({"strok_width": 1}, ["'strok_width'", "'stroke_width'", "casing_width"]),
        ({"edges": {0: {"colr": "red"}}}, ["edges: 0", "'colr'", "colour, width, dash"]),
        ({"edges": {99: {"colour": "red"}}}, ["no edge 99", "below 6"]),
        ({"vertices": {"z": {"fill": "red"}}}, ["no vertex 'z'", "0, 1, 2, 3"]),
        ({"show": "faces"}, ["'faces'", "crossings, switches, critical, odd-faces"]),
        ({"stroke_width": 2, "casing_width": 2}, ["casing_width", "more than 2pt"]),
        ({"width": 20, "vertex_size": 30}, ["larger than the figure"]),
    ],
)
def test_a_mistake_is_named_with_the_valid_choices(tmp_path, style, words):
    with pytest.raises(ec.InputError) as error:
        ec.render(ec.solve(regular(4)), tmp_path / "k.svg", **style)
    assert all(word in str(error.value) for word in words) and "\n" not in str(error.value)


def test_options_override_the_style_file_which_overrides_the_drawing(tmp_path):
    file = tmp_path / "paper.toml"
    file.write_text(
        'format = 1\nwidth = "60mm"\nedge-color = "#111111"\nvertex_fill = "#222222"\n[edges.a-b]\nwidth = 2'
    )
    report = ec.render(
        coloured(), tmp_path / "g.svg", style=file, vertex_fill="#333333", edges={"a-b": {"colour": "#444"}}
    )
    assert report["figure"]["width"] == pytest.approx(60 * 72 / 25.4)
    assert colours_in(tmp_path / "g.svg") - {"#000000", "#ffffff"} == {"#111111", "#333333", "#444444"}
    assert 'stroke-width="2"' in (tmp_path / "g.svg").read_text()


@pytest.mark.parametrize(
    ("text", "words"),
    [("width = ", "broken TOML"), ("format = 2", "format 2"), ("[vertices.a]\nfill = 'rde'", "vertices: 'a': fill: ")],
)
def test_a_bad_style_file_is_named(tmp_path, text, words):
    (tmp_path / "s.toml").write_text(text)
    with pytest.raises(ec.InputError, match=rf"s\.toml: .*{words}"):
        ec.render(coloured(), tmp_path / "g.svg", style=tmp_path / "s.toml")


def test_plain_ignores_the_files_styling(tmp_path):
    ec.render(coloured(), tmp_path / "g.svg", plain=True)
    text = (tmp_path / "g.svg").read_text()
    assert colours_in(tmp_path / "g.svg") == {"#000000", "#ffffff"} and text.count("<circle") == 4
    assert not re.search("<text|dasharray|arrowheads", text)


def test_themes_recolour_a_file(tmp_path):
    ec.render(coloured(), tmp_path / "print.svg", theme="print")
    assert all(colour[1:3] == colour[3:5] == colour[5:] for colour in colours_in(tmp_path / "print.svg"))
    ec.render(coloured(), tmp_path / "safe.svg", theme="colorblind")
    assert colours_in(tmp_path / "safe.svg") - {"#000000", "#ffffff"} == {colour.hex for colour in SAFE_COLOURS[:2]}


@pytest.mark.parametrize(
    "style", [*({"theme": name} for name in THEMES), {"background": "navy"}, {"background": "tan"}]
)
def test_gaps_have_the_backgrounds_colour_and_edges_stand_out(tmp_path, style):
    picture = Picture(ec.solve(awkward("cross")), tmp_path / "x.svg", **style)
    (crossing,) = picture.report["crossings"]
    gap = picture.along(crossing["under"][0], [(picture.stroke + picture.casing) / 4 * crossing["under"][0]["length"]])
    assert (picture.colour(gap) == picture.rgb[2, 2]).all()
    assert abs(picture.colour(picture.along(crossing["over"], [0])).mean() - picture.grey[2, 2]) > 130


@pytest.mark.parametrize("preset", PRESETS)
def test_presets_keep_to_the_print_limits(tmp_path, preset):
    report = ec.render(coloured(), tmp_path / "g.svg", preset=preset, mode="cut")
    text = (tmp_path / "g.svg").read_text()
    assert report["figure"]["width"] == pytest.approx(PRESETS[preset] * 72 / 25.4)
    assert all(0.3 <= float(width) <= 1.5 for width in re.findall(r'stroke-width="(.*?)"', text))
    assert set(re.findall(r'font-size="(.*?)"', text)) == {"7"}


def test_default_sizes_follow_density_within_print_limits(tmp_path):
    figures = [
        ec.render(ec.solve(random_segments(n, 0)), tmp_path / "r.svg", width="100mm")["figure"] for n in (5, 40, 150)
    ]
    strokes = [figure["stroke_width"] for figure in figures]
    assert 1.5 >= strokes[0] > strokes[1] > strokes[2] >= 0.3
    assert all(
        f["casing_width"] >= 2.99 * f["stroke_width"] and f["vertex_radius"] > f["stroke_width"] for f in figures
    )


def test_labels_keep_off_edges_and_each_other_where_there_is_room():
    graph = nx.relabel_nodes(nx.petersen_graph(), "vertex {}".format)
    casing = ec.solve(ec.from_networkx(graph, nx.shell_layout(graph, [list(graph)[5:], list(graph)[:5]])))
    layout = lay_out(
        casing.arrangement, make_style({"labels": "ids", "edges": {0: {"label": "an edge"}}, "width": 400})
    )
    boxes = [
        shapely.box(*(n.anchor + n.offset - n.block.half), *(n.anchor + n.offset + n.block.half)) for n in layout.notes
    ]
    edges = shapely.multilinestrings(layout.board.centres[casing.drawing.ends])
    assert len(boxes) == 11 and not shapely.intersects(edges, boxes).any()
    assert not any(a.intersects(b) for a, b in combinations(boxes, 2))


def test_a_label_goes_inside_only_a_vertex_sized_for_it():
    casing = ec.solve(regular(4))
    for size, inside in ((None, False), (16, True)):
        notes = lay_out(casing.arrangement, make_style({"labels": "ids", "vertex_size": size})).notes
        assert [not note.offset.any() for note in notes] == [inside] * 4


@pytest.mark.parametrize("shape", [shape for shape in SHAPES if shape != "none"])
def test_an_arrow_ends_on_its_vertexs_outline(shape):
    found = layers(ec.solve(awkward("cross")), vertex_shape=shape, vertex_size=30, vertex_fill="gold", arrows="vee")
    vertex = found["vertices"][1]
    tip = shapely.Point(found["arrowheads"][0].outline.points[0])
    if shape == "circle":
        assert tip.distance(shapely.Point(vertex.x, vertex.y)) == pytest.approx(15, abs=0.6)
    else:
        outline = (vertex.items[0] if shape == "double-circle" else vertex).outline
        assert tip.distance(shapely.LinearRing(outline.points)) < (0.6 if "C" not in outline.verbs else 2)


def test_every_arrowhead_looks_different(tmp_path):
    pictures = {Picture(ec.solve(awkward("cross")), tmp_path / "x.svg", 2, arrows=a).grey.tobytes() for a in ARROWS}
    assert len(pictures) == len(ARROWS)


def test_loops_without_routes_are_drawn_away_from_other_edges():
    casing = ec.solve(ec.from_networkx(nx.MultiGraph([(0, 1), (0, 0), (0, 0)]), {0: (0, 0), 1: (1, 0)}))
    found = layers(casing)
    reach = sorted(
        found["vertices"][0].x - e.outline.points[:, 0].min() for e in found["edges"] if "C" in e.outline.verbs
    )
    assert len(reach) == 2 and 8 < reach[0] < reach[1] - 3


def test_parallel_edges_are_fanned_only_on_request():
    graph = nx.MultiDiGraph([(0, 1), (1, 0), (0, 1), (2, 3)])
    drawing = ec.from_networkx(graph, {0: (0, 0), 1: (2, 0), 2: (0.9, -1), 3: (0.9, 1)})
    assert [len(ec.solve(d).report()["crossings"]) for d in (drawing, drawing.fanned())] == [1, 3]
    assert all(
        (route[0, 0] == drawing.positions[drawing.ends[e, 0]]).all() for e, route in drawing.fanned().routes.items()
    )


@pytest.mark.parametrize("y_down", [False, True])
def test_overlays_mark_what_they_say(y_down):
    casing = ec.solve(dataclasses.replace(regular(7), y_down=y_down))
    found = layers(casing, show=["crossings", "switches", "odd-faces", "critical"])
    assert sorted(int(text.text) for text in found["crossing-numbers"]) == list(range(35))
    assert len(found["switches"]) == casing.value
    assert len(found["critical-edges"]) == casing.scores["switch_edges"]
    # A heptagon, seven triangles and seven pentagons; the outer face is odd too.
    assert sorted(len(face.outline.points) for face in found["odd-faces"]) == [3] * 7 + [5] * 7 + [7]
    assert np.count_nonzero(trace_faces(casing.arrangement).odd) == 16


def test_hopelessly_crowded_labels_are_thinned_unless_a_font_size_is_set(tmp_path):
    graph = nx.empty_graph(120)
    nx.set_node_attributes(graph, "a rather long name", "label")
    casing = ec.solve(ec.from_networkx(graph, nx.random_layout(graph, seed=0)))
    assert 0 < len(layers(casing, width="40mm")["labels"]) < 60
    assert "left out" in ec.render(casing, tmp_path / "g.svg", width="40mm")["warnings"][0]
    assert len(layers(casing, width="40mm", font_size=5)["labels"]) == 120
    assert ec.render(casing, tmp_path / "g.svg", font_size=14)["figure"]["width"] <= 190 * 72 / 25.4


def test_a_file_s_widths_keep_their_ratios():
    casing = ec.solve(ec.read(Path(__file__).parent / "labelled" / "penwidth-cap.dot"))
    layout = lay_out(casing.arrangement, make_style({}))
    assert layout.board.widths / layout.board.widths[0] == pytest.approx([1, 5, 10, 20]) and not layout.warnings


@pytest.mark.parametrize(
    ("edges", "nodes", "style", "words"),
    [
        ([1, 500], [1, 1], {}, "edge widths that differ 500-fold are drawn 6-fold"),
        ([0.02, 1], [1, 1], {}, "edge widths that differ 50-fold"),
        ([1, 5], [1, 1], {"preset": "lncs"}, "the preset allows no more"),
        ([1, 1], [1, 100], {}, "vertex sizes that differ 100-fold"),
        ([1, 500], [1, 100], {"edges": {1: {"width": 3}}, "vertex_size": 4}, None),
        ([1, 3], [2, 3], {}, None),
    ],
)
def test_widths_and_sizes_out_of_proportion_are_warned_of(edges, nodes, style, words):
    drawing = dataclasses.replace(
        ec.from_segments([[(0, 0), (1, 1)], [(0, 1), (1, 0)]]),
        edge_looks={e: EdgeLook(width=width) for e, width in enumerate(edges)},
        vertex_looks={v: VertexLook(weight=weight) for v, weight in enumerate(nodes)},
    )
    warnings = lay_out(ec.solve(drawing).arrangement, make_style(style)).warnings
    assert [words in warning for warning in warnings] == ([True] if words else [])
