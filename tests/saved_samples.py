"""Small files that use much of what each program can say."""

from saved import YED_KEYS, as_json, graphml

DOT = r"""digraph {
  graph [bb="0,0,400,300"]; node [width=1, height=0.5];
  subgraph cluster_left { graph [bb="0,0,120,300", label="Left", lp="60,280", style=filled, color=gray80];
    a [pos="60.123456,200", label="two\nlines", shape=box, style="filled,rounded", fillcolor="0 1 1"];
    b [pos="60,50", shape=doublecircle, height=1, colorscheme=blues3, color=3]; }
  r [pos="300,200", shape=record, label="<p> one|two"];
  b -> r:p [pos="e,280,182 90,70 150,110 210,150 270,\
178", label="go", lp="200,120", style=dashed, color=red, arrowhead=odiamond];
  a -> b [dir=both, arrowtail=lteeodot, penwidth=3];
  a -> r [style=invis];
}
"""


def yed_node(key, x, y, inside="", kind="ShapeNode", side=20):
    geometry = f'<y:Geometry x="{x}" y="{y}" width="{side}" height="{side}"/>'
    return f'<node id="{key}"><data key="n"><y:{kind}>{geometry}{inside}</y:{kind}></data></node>\n'


def yed_edge(source, target, kind="PolyLineEdge", bends=(), ports="", inside=""):
    path = f"<y:Path {ports}>" + "".join(f'<y:Point x="{x}" y="{y}"/>' for x, y in bends) + "</y:Path>"
    return (
        f'<edge source="{source}" target="{target}"><data key="e"><y:{kind}>{path}{inside}</y:{kind}></data></edge>\n'
    )


def yed_group(closed):
    members = yed_node("in", 210, 10) + yed_node("also", 260, 10) + yed_edge("in", "also")
    group = yed_node("g", 200, -40, f'<y:State closed="{closed}"/>', "GroupNode", 100)
    return group.replace("</node>", f"<graph>{members}</graph></node>")


YED = graphml(
    YED_KEYS,
    yed_node(
        "a",
        -10,
        0,
        '<y:Fill color="#FF0000"/><y:BorderStyle hasColor="false"/><y:Shape type="hexagon"/>'
        '<y:NodeLabel x="0" y="24" width="20" height="10" fontSize="9">&lt;html>A&lt;br>B<y:LabelModel/></y:NodeLabel>',
    )
    + yed_group("false")
    + yed_edge(
        "a",
        "in",
        bends=[(100, 15)],
        ports='sy="5"',
        inside='<y:LineStyle type="dotted" width="2"/><y:Arrows source="white_diamond" target="standard"/>'
        '<y:EdgeLabel x="10" y="-10" width="20" height="10">e</y:EdgeLabel>',
    )
    + yed_edge("a", "g")
    + yed_edge("a", "also", "SplineEdge", [(50, 90), (150, 70)])
    + yed_edge("a", "also", "ArcEdge", [(135, -40)]),
)

LIVE = graphml(
    "".join(
        f'<key id="{name}" attr.name="{name}"/>'
        for name in ("NodeGeometry", "NodeStyle", "NodeLabels", "EdgeGeometry", "EdgeStyle", "PortLocationParameter")
    )
    + '<data key="s"><y:SharedData><y:Color x:Key="1" value="#8000FF00"/><y:PolylineEdgeStyle x:Key="2" stroke="BLUE">'
    '<y:PolylineEdgeStyle.targetArrow><y:Arrow type="TRIANGLE" fill="WHITE"/></y:PolylineEdgeStyle.targetArrow>'
    "</y:PolylineEdgeStyle></y:SharedData></data>",
    '<node id="a"><data key="NodeGeometry"><y:RectD X="0" Y="0" Width="40" Height="20"/></data>'
    '<data key="NodeStyle"><y:ShapeNodeStyle shape="ROUND_RECTANGLE" fill="{y:GraphMLReference 1}"/></data>'
    '<data key="NodeLabels"><x:List><y:Label><y:Label.Text>A</y:Label.Text></y:Label></x:List></data>'
    '<port name="p"><data key="PortLocationParameter"><y:FreeNodePortLocationModelParameter Ratio="0.25,1"/></data>'
    '</port></node><node id="b"><data key="NodeGeometry"><y:RectD X="90" Y="90" Width="20" Height="20"/></data></node>'
    '<edge source="a" target="b" sourceport="p"><data key="EdgeGeometry"><x:List><y:Bend Location="10,100"/></x:List>'
    '</data><data key="EdgeStyle"><y:GraphMLReference ResourceKey="2"/></data></edge>',
)

GEXF = """<gexf xmlns:viz="urn:viz"><graph defaultedgetype="directed">
<attributes class="node"><attribute id="0" title="lat"/><attribute id="1" title="lng"><default>3</default></attribute>
</attributes><nodes>
<node id="a" label="A"><viz:position x="1" y="2"/><viz:size value="8"/><viz:color hex="#ff0000"/></node>
<node id="b"><attvalues><attvalue for="0" value="4"/></attvalues><viz:color r="0" g="0" b="255" a="0.5"/></node>
</nodes><edges><edge source="a" target="b"><viz:thickness value="2"/><viz:shape value="dashed"/></edge>
<edge source="a" target="b" type="undirected"/><edge source="a" target="b" type="mutual"/></edges></graph></gexf>
"""

GML = """# by hand
graph [ directed 1
  node [ id -1 label "Caf&#233; [1]" gid 9 graphics [ x 0 y 0 w 40 h 20 type "ellipse" fill "#FF0000" ] ]
  node [ id 2 label "Caf&#233; [1]" graphics [ x 100.0 y 1E2 w 20 h 20 ] LabelGraphics [ anchor "s" fontSize 10 ] ]
  node [ id 9 isGroup 1 graphics [ x 0 y 0 w 60 h 60 ] ]
  edge [ target 2 source -1 edgeAnchor [ xSource 0.5 ]
    graphics [ style "dashed" sourceArrow "white_delta" Line [ point [ x 0 y 0 ] point [ x 10 y 100 ] ] ] ]
  edge [ source 2 target -1 graphics [ Line [ ] source_arrow 15 target_arrow 0 ] ]
]
"""

PAJEK = """% two kinds of line
*Network sample
*vertices 3
1 "first one" 0.1 0.2 0.5 box ic LightYellow bc Gray25 x_fact 2 y_fact 2
2 b 0.9 0.2
3 "c" 0.5 0.9 ellipse
*Arcs
1 2 -1 c RGBFF0000 w 2 l "an arc" a1 45 k1 1 a2 45 k2 1
2 3 1 k1 -2 k2 400
*Edgeslist
3 1 2
*Matrix
0 0 2
0 0 0
0 0 0
"""

CYTOSCAPE = as_json(
    {
        "elements": [
            {"data": {"id": "g"}},
            {"data": {"id": "a", "parent": "g", "title": "A"}, "position": {"x": 0, "y": 0}, "classes": "hot big"},
            {"data": {"id": "b"}, "position": {"x": 100, "y": 0}},
            {"data": {"source": "b", "target": "g"}, "position": {}, "style": {"line-style": "dashed"}},
        ],
        "style": [
            {"selector": "node", "style": {"label": "data(title)", "background-color": "blue"}},
            {"selector": "node.hot", "style": {"background-color": "red"}},
            {"selector": "edge", "style": {"target-arrow-shape": "tee"}},
        ],
    }
)

NODE_LINK = as_json(
    {
        "graph": {"directed": True},
        "nodes": [
            {"id": 1, "pos": "(0, 0)", "color": [255, 0, 0], "label": "A", "shape": "star", "size": 2},
            {"id": 2, "bounds": {"x": 5, "X": 7, "y": 1, "Y": 3}, "style": {"fill": "rgb(1, 2, 3)"}},
        ],
        "links": [
            {"source": 1, "target": 2, "path": "M0 0 Q1 5 3 3 A2 1 30 0 1 6 2", "opacity": 0.5},
            {"source": 2, "target": 1, "bends": [{"x": 1, "y": -1}, [2, -2]], "dash": "dotted"},
        ],
    }
)

SAMPLES = {
    "rich.gv": DOT,
    "rich-yed.graphml": YED,
    "rich-live.graphml": LIVE,
    "rich.gexf": GEXF,
    "rich.gml": GML,
    "rich.net": PAJEK,
    "rich.cyjs": CYTOSCAPE,
    "rich.json": NODE_LINK,
    "named-matrix.csv": ",a,b,c\na,0,1,0\nb,0,0,2.5\nc,1,0,0\n",
    "guessed.csv": ",p,q,when,geometry\n0,a,b,2020-01-01,\n1,b,c,2020-01-02,LINESTRING (0 0, 1 1)\n",
    "small.mtx": "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n3 1 1\n",
    "dense.mtx": "%%MatrixMarket matrix array real symmetric\n2 2\n0\n1\n0\n",
    "small.sif": "a pp b c\nb pd c\nd\n",
    "small.col": "c small\np edge 3 2\ne 1 2\ne 2 3\n",
    "small.tgf": "1 One\n2 Two\n#\n1 2 likes\n",
    "small.gw": "LEDA.GRAPH\nstring\nvoid\n-2\n2\n|{a}|\n|{b}|\n1\n1 2 0 |{}|\n",
    "small.s6": ">>sparse6<<:Fa@x^\n",
    "small.adjlist": "a 2\nb {'width': 2}\nc {}\nb 0\nc 0\n",
}
