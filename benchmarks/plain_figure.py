"""What an author would run without edgecasing: plain_figure.py GRAPH.json FIGURE.pdf"""

import json
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import networkx as nx

data = json.loads(Path(sys.argv[1]).read_text())
graph = nx.Graph((edge["source"], edge["target"]) for edge in data["edges"])
nx.draw(graph, {node["id"]: (node["x"], node["y"]) for node in data["nodes"]}, node_size=10)
plt.savefig(sys.argv[2])
