"""One drawing, written as each program would save it."""

import json

VERTICES = {
    "Åre": (12.5, 40.25),
    "Brig": (610.75, 95.5),
    "Cádiz": (905.5, 430.125),
    "Dover": (720.25, 880.5),
    "Essen": (240.5, 915.75),
    "Faro": (-35.25, 505.5),
    "Graz": (455.5, 470.25),
}
NAMES = list(VERTICES)
# In no order that a graph library would keep, and with one edge twice.
PAIRS = [(3, 0), (1, 4), (5, 2), (0, 2), (4, 2), (5, 1), (6, 0), (3, 5), (1, 3), (4, 0), (1, 2), (1, 2), (6, 4)]
EDGES = [(NAMES[a], NAMES[b]) for a, b in PAIRS]


def each_vertex(form):
    return "".join(
        form.format(id=name, n=n + 1, x=x, y=y, left=x - 15, top=y - 10)
        for n, (name, (x, y)) in enumerate(VERTICES.items())
    )


def each_edge(form):
    return "".join(
        form.format(*VERTICES[s], *VERTICES[t], s=s, t=t, a=a + 1, b=b + 1)
        for (s, t), (a, b) in zip(EDGES, PAIRS, strict=True)
    )


def as_json(value):
    return json.dumps(value, ensure_ascii=False, indent=1) + "\n"


def graphml(keys, body):
    return (
        '<?xml version="1.0"?>\n'
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y" xmlns:x="urn:x">\n'
        f'{keys}\n<graph edgedefault="undirected">\n{body}</graph>\n</graphml>\n'
    )


_NODES = [{"id": name, "x": x, "y": y} for name, (x, y) in VERTICES.items()]
_LINKS = [{"source": s, "target": t} for s, t in EDGES]
_XML_EDGES = each_edge('<edge source="{s}" target="{t}"/>\n')
YED_KEYS = '<key id="n" for="node" yfiles.type="nodegraphics"/><key id="e" for="edge" yfiles.type="edgegraphics"/>'

VERTEX_TABLE = "id,x,y\n" + each_vertex("{id},{x},{y}\n")

FILES = {
    "plain.json": as_json({"nodes": _NODES, "edges": _LINKS}),
    "d3.json": as_json(
        {
            "nodes": [{"name": name, "x": str(x), "y": str(y)} for name, (x, y) in VERTICES.items()],
            "links": [{"source": a, "target": b} for a, b in PAIRS],
        }
    ),
    "keyed.json": as_json(
        {
            "graph": {
                "nodes": {name: {"metadata": {"x": x, "y": y}} for name, (x, y) in VERTICES.items()},
                "edges": _LINKS,
            }
        }
    ),
    "bare.json": as_json({"vertices": list(VERTICES.values()), "edges": PAIRS}),
    "paths.geg": as_json(
        {
            "nodes": [{"id": name, "position": point} for name, point in VERTICES.items()],
            "edges": [
                {"source": s, "target": t, "path": "M{},{} L{},{}".format(*VERTICES[s], *VERTICES[t])} for s, t in EDGES
            ],
        }
    ),
    "desktop.cyjs": as_json(
        {
            "elements": {
                "nodes": [{"data": {"id": name}, "position": {"x": x, "y": y}} for name, (x, y) in VERTICES.items()],
                "edges": [{"data": link} for link in _LINKS],
            }
        }
    ),
    "graphviz.json": as_json(
        {
            "directed": False,
            "strict": False,
            "_subgraph_cnt": 0,
            "objects": [
                {"_gvid": n, "name": name, "pos": f"{x},{y}"} for n, (name, (x, y)) in enumerate(VERTICES.items())
            ],
            "edges": [{"tail": a, "head": b} for a, b in PAIRS],
        }
    ),
    "neato.gv": "// towns\ngraph {\n" + each_vertex('"{id}" [pos="{x},{y}"]\n') + each_edge('"{s}" -- "{t}"\n') + "}\n",
    "gephi.graphml": graphml(
        '<key id="d0" for="node" attr.name="x"/><key id="d1" for="node" attr.name="y"/>',
        each_vertex('<node id="{id}"><data key="d0">{x}</data><data key="d1">{y}</data></node>\n') + _XML_EDGES,
    ),
    "yed.graphml": graphml(
        YED_KEYS,
        each_vertex(
            '<node id="{id}"><data key="n"><y:ShapeNode><y:Geometry x="{left}" y="{top}" width="30" height="20"/>'
            '<y:NodeLabel x="0" y="0" width="30" height="20">{id}</y:NodeLabel></y:ShapeNode></data></node>\n'
        )
        + each_edge(
            '<edge source="{s}" target="{t}"><data key="e"><y:PolyLineEdge><y:Path sx="0" sy="0" tx="0" ty="0"/>'
            "</y:PolyLineEdge></data></edge>\n"
        ),
    ),
    "live.graphml": graphml(
        '<key id="g" for="node" attr.name="NodeGeometry"/>',
        each_vertex(
            '<node id="{id}"><data key="g"><y:RectD X="{left}" Y="{top}" Width="30" Height="20"/></data></node>\n'
        )
        + _XML_EDGES,
    ),
    "gephi.gexf": '<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">\n<graph>\n<nodes>\n'
    + each_vertex('<node id="{id}"><viz:position x="{x}" y="{y}"/></node>\n')
    + f"</nodes>\n<edges>\n{_XML_EDGES}</edges>\n</graph>\n</gexf>\n",
    "yed.gml": 'Creator "yFiles"\ngraph [\n'
    + each_vertex('node [ id {n} label "{id}" graphics [ x {x} y {y} w 30 h 20 ] ]\n')
    + each_edge("edge [ source {a} target {b} graphics [ Line [ point [ x {0} y {1} ] point [ x {2} y {3} ] ] ] ]\n")
    + "]\n",
    "pajek.net": "*Vertices 7\n" + each_vertex('{n} "{id}" {x} {y}\n') + "*Edges\n" + each_edge("{a} {b} 1\n"),
    "segments.csv": "x1,y1,x2,y2\n" + each_edge("{0},{1},{2},{3}\n"),
    "segments.txt": each_edge("{0} {1} {2} {3}\n"),
    "edges.csv": "source,target\n" + each_edge("{s},{t}\n"),
    "edges.txt": "# towns\n" + each_edge("{s} {t}\n"),
}
Y_DOWN = {"keyed.json", "paths.geg", "desktop.cyjs", "yed.graphml", "live.graphml", "yed.gml", "pajek.net"}


def write(folder, name, content):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def options(folder, name):
    """What `read` needs beside the file."""
    return {"vertices": write(folder, "vertices.csv", VERTEX_TABLE)} if name.startswith("edges") else {}
