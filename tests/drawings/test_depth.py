"""z from each reader, and casings by depth, against heights worked out here."""

import json

import exhaustive
import networkx as nx
import numpy as np
import pytest

import edgecasing as ec
from edgecasing.solvers.models.names import MODELS

# Two edges that cross at the origin. There a-b is at 1.5 and c-d at 1, though c-d has the highest end.
POINTS = {"a": (-1, 0, 1), "b": (3, 0, 3), "c": (0, -1, -1), "d": (0, 3, 7)}
EDGES = [("a", "b"), ("c", "d")]


def each(form, separator="\n"):
    rows = enumerate(POINTS.items(), 1)
    return separator.join(form.format(n=n, v=v, x=x, y=y, z=z) for n, (v, (x, y, z)) in rows)


def node_link(node):
    return json.dumps({"nodes": [{"id": v} | node(*p) for v, p in POINTS.items()], "edges": EDGES})


LINKS = '<edge source="a" target="b"/><edge source="c" target="d"/>'
GML_EDGES = "edge [ source 1 target 2 ] edge [ source 3 target 4 ] ]"
FILES = {
    "xyz.json": node_link(lambda x, y, z: {"x": x, "y": y, "z": z}),
    "pos.json": node_link(lambda *point: {"pos": point}),
    "mapping.json": node_link(lambda x, y, z: {"position": {"x": x, "y": y, "z": z}}),
    "wkt.json": node_link(lambda x, y, z: {"geometry": f"POINT Z ({x} {y} {z})"}),
    "a.cyjs": '{"elements": [{"data": {"source": "a", "target": "b"}}, {"data": {"source": "c", "target": "d"}},'
    + each('{{"data": {{"id": "{v}"}}, "position": {{"x": {x}, "y": {y}, "z": {z}}}}}', ",")
    + "]}",
    "a.gexf": '<gexf xmlns:viz="http://gexf.net/1.3/viz"><graph><nodes>'
    + each('<node id="{v}"><viz:position x="{x}" y="{y}" z="{z}"/></node>')
    + f"</nodes><edges>{LINKS}</edges></graph></gexf>",
    "a.graphml": "<graphml>"
    + "".join(f'<key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>' for axis in "xyz")
    + "<graph>"
    + each('<node id="{v}"><data key="x">{x}</data><data key="y">{y}</data><data key="z">{z}</data></node>')
    + f"{LINKS}</graph></graphml>",
    "graphics.gml": f"graph [ {each('node [ id {n} graphics [ x {x} y {y} z {z} ] ]')} {GML_EDGES}",
    "boxes.gml": f"graph [ {each('node [ id {n} graphics [ x {x} y {y} z {z} w 0.1 h 0.1 ] ]')} {GML_EDGES}",
    "plain.gml": f"graph [ {each('node [ id {n} x {x} y {y} z {z} ]')} {GML_EDGES}",
    "a.net": "*Vertices 4\n" + each('{n} "{v}" {x} {y} {z}') + "\n*Edges\n1 2\n3 4\n",
    "pos.gv": "graph { " + each('{v} [pos="{x},{y},{z}!"]') + " a -- b; c -- d }",
    "z.gv": "graph { " + each('{v} [pos="{x},{y}" z={z}]') + " a -- b; c -- d }",
    "a.dimacs": "p edge 4 2\n" + each("v {n} {x} {y} {z}") + "\ne 1 2\ne 3 4\n",
    "segments.csv": "x1,y1,z1,x2,y2,z2\n-1,0,1,3,0,3\n0,-1,-1,0,3,7\n",
    "lines.csv": 'name,geometry\nab,"LINESTRING Z (-1 0 1, 3 0 3)"\ncd,"LINESTRING Z (0 -1 -1, 0 3 7)"\n',
}


def tops(casing):
    return [crossing["over"]["edge"] for crossing in casing.report()["crossings"]]


@pytest.mark.parametrize("name", FILES)
def test_each_format_gives_its_z(name, tmp_path):
    (tmp_path / name).write_text(FILES[name])
    drawing = ec.read(tmp_path / name)
    assert drawing.z.tolist() == [1, 3, -1, 7]
    assert (tops(ec.solve(drawing, depth="z")), tops(ec.solve(drawing, depth="drawn"))) == ([0], [1])


@pytest.mark.parametrize(("header", "fields"), [("id,x,y,z\n", None), ("", None), ("id,x,y,level\n", {"z": "level"})])
def test_a_table_of_vertices_gives_its_z(header, fields, tmp_path):
    (tmp_path / "v.csv").write_text(header + each("{v},{x},{y},{z}"))
    (tmp_path / "e.csv").write_text("source,target\na,b\nc,d\n")
    assert ec.read(tmp_path / "e.csv", vertices=tmp_path / "v.csv", fields=fields).z.tolist() == [1, 3, -1, 7]


def height(segments, passage):
    start, end = segments[passage["edge"]]
    return start[2] + (end[2] - start[2]) * passage["at"] / np.hypot(*(end - start)[:2])


@pytest.mark.parametrize("model", ["weaving", "realizable"])
@pytest.mark.parametrize("scale", [1e-9, 1, 1e9])
def test_the_nearer_segment_is_the_bridge(model, scale):
    segments = np.random.default_rng(0).random((25, 2, 3)) * (1, 1, scale)
    casing = ec.solve(ec.from_segments(segments), model=model, depth="z")
    exhaustive.check(casing)
    report = casing.report()
    assert len(report["crossings"]) > 40 and casing.optimal and report["depth"] == "z" and not casing.warnings
    assert all(height(segments, c["over"]) > height(segments, c["under"][0]) for c in report["crossings"])


@pytest.mark.parametrize("model", MODELS)
def test_crossings_at_equal_depth_are_left_to_the_objective(model):
    segments = np.random.default_rng(1).random((7, 2, 3))
    segments[..., 2] = 0.1 * np.array([[3, 3, 3, 3, 3, 7, 7]]).T
    casing = ec.solve(ec.from_segments(segments), "min-max-tunnels", model, depth="z")
    a = casing.arrangement
    assert np.array_equal(a.allowed, (a.edge >= 5) | (a.edge[a.mate] < 5)) and a.allowed.sum() > len(a.points)
    assert casing.optimal and casing.value == exhaustive.Optima(a).best("min-max-tunnels", model)["max_tunnels"]


def trefoil(points=60):
    t = 2 * np.pi * (np.arange(points) + 0.4) / points
    curve = np.column_stack([np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t), -np.sin(3 * t)])
    return nx.cycle_graph(points), dict(enumerate(curve))


def test_a_trefoil_alternates_as_one_strand():
    drawing = ec.from_networkx(*trefoil())
    casing, by_edges = ec.solve(drawing.strands(), depth="z"), ec.solve(drawing, depth="z")
    assert len(casing.bridge) == 6 and (casing.bridge[1:] != casing.bridge[:-1]).all()
    ways = [np.abs(each.arrangement.direction[each.bridge][:, 0]) for each in (casing, by_edges)]
    assert np.sort(ways[0]) == pytest.approx(np.sort(ways[1]), abs=0.15)


def test_draw_takes_positions_in_space():
    from matplotlib.figure import Figure

    casing = ec.draw(nx.Graph(EDGES), POINTS, Figure().subplots(), depth="z")
    assert tops(casing) == [0]


def test_a_line_is_as_near_as_the_nearest_edge_on_it():
    segments = [[(0, 0, 0), (4, 0, 0)], [(1, -1, 1), (1, 1, 1)], [(3, -1, 1), (3, 1, 1)], [(4, 0, 0), (0, 0, 2)]]
    with pytest.warns(ec.CasingWarning, match="one line"):
        assert tops(ec.solve(ec.from_segments(segments), depth="z")) == [0, 2]


def test_a_pin_outranks_depth_without_a_word():
    casing = ec.solve(ec.from_networkx(nx.Graph(EDGES), POINTS), depth="z", pins={"top": [1]})
    assert tops(casing) == [1] and casing.optimal and not casing.warnings


def test_a_missing_z_is_an_error_only_when_it_is_asked_for(run, tmp_path):
    source = tmp_path / "flat.json"
    for node, words in [
        (lambda x, y, z: {"x": x, "y": y}, "have no z"),
        (lambda x, y, z: {"x": x, "y": y, "z": "high" if z == 7 else z}, "none for 'd'"),
    ]:
        source.write_text(node_link(node))
        assert run("solve", source)[0] == 0
        code, _, err = run("solve", source, "--depth", "z")
        assert code and "flat.json: --depth z" in err and words in err and len(err.splitlines()) == 1
    source.write_text(FILES["xyz.json"])
    assert "have no z" in run("solve", source, "--depth", "z", "--layout", "circular")[2]
    with pytest.raises(ec.InputError, match=r"depth.*unknown depth 'y'"):
        ec.solve(ec.read(source), depth="y")


def test_a_z_that_is_the_same_everywhere_is_told():
    with pytest.warns(ec.CasingWarning, match="same z"):
        assert ec.solve(ec.from_networkx(nx.Graph(EDGES), {v: (*p[:2], 0.5) for v, p in POINTS.items()}), depth="z")
