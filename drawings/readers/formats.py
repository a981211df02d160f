"""The formats that we read, and how to tell them apart. No reader is imported until it is needed."""

import re
from pathlib import PurePath

from ..errors import InputError

# name: (module, function, suffixes)
FORMATS = {
    "json": ("json_kinds.text", "read_json", ".json .cyjs .cyjson .jgf"),
    "geg": ("json_kinds.text", "read_geg", ".geg"),
    "dot": ("dot.graph", "read_dot", ".dot .gv .xdot"),
    "graphml": ("xml_kinds.text", "read_xml", ".graphml .graphmlz .xml"),
    "gexf": ("xml_kinds.text", "read_xml", ".gexf"),
    "gml": ("gml", "read_gml", ".gml"),
    "pajek": ("pajek", "read_pajek", ".net .paj"),
    "csv": ("tables.rows", "read_table", ".csv .tsv .tab"),
    "matrix": ("tables.rows", "read_matrix", ""),
    "mtx": ("line_kinds.matrix_market", "read_matrix_market", ".mtx .mm"),
    "sif": ("line_kinds.sif", "read_sif", ".sif"),
    "adjlist": ("line_kinds.adjacency_list", "read_adjacency_list", ".adjlist .multiline_adjlist"),
    "dimacs": ("line_kinds.dimacs", "read_dimacs", ".dimacs .col .clq"),
    "tgf": ("line_kinds.tgf", "read_tgf", ".tgf"),
    "leda": ("line_kinds.leda", "read_leda", ".gw .lgr .leda"),
    "graph6": ("line_kinds.graph6", "read_graph6", ".g6 .s6 .d6 .graph6 .sparse6"),
}

_COMMENTS = r"(?:\s++|(?:[#%]|//)[^\n]*+|/\*.*?\*/)*+"
_SIGNS = {
    "graph6": r"\s*+>>(?:di)?(?:graph|sparse)6<<",
    "mtx": r"\s*+%+ ?MatrixMarket",
    "json": r"\s*+(?:\{|\[\s*+[][{])",
    "graphml": r"\s*+<(?:[?!]|[\w:]++[\s>/])",
    "dot": rf'{_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_COMMENTS}(?:"[^"]*+"|[\w.-]++)?{_COMMENTS}\{{',
    "pajek": rf"{_COMMENTS}\*\s*(?:network|vertices)\b",
    "gml": rf'{_COMMENTS}(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[^\s[]++){_COMMENTS})*+graph\s*+\[',
    "leda": rf"{_COMMENTS}LEDA\.GRAPH\b",
    "dimacs": r"(?:\s*+c\b[^\n]*+)*+\s*+p[ \t]++[a-z]++[ \t]++\d++[ \t]++\d",
}

# Formats that we do not read but could mistake for a table: how each starts, its suffixes, and what to say.
_EXPORT = "which is not read; save the graph as GraphML, or as a table of edges"
_OTHERS = (
    (
        r"\s*+graph(?: [\d.e+]++){3}\s++(?:node|stop)\b",
        "",
        "Graphviz's plain output, which is not read; write -Tdot to render it, or -Tsvg to case it",
    ),
    (
        r"(?:\s++|%%[^\n]*+|```mermaid)*+(?:flowchart|graph) (?:T[DB]|BT|LR|RL)\b",
        ".mmd .mermaid",
        "Mermaid's source, which is not read; have Mermaid draw it as SVG, and case that",
    ),
    (
        rf"{_COMMENTS}\\(?:documentclass|begin\{{|tikz|usepackage)",
        ".tex .tikz",
        "TeX, which is not read; compile it to PDF, and case that",
    ),
    (r"\s*+@startuml", ".puml", "PlantUML's source, which is not read; have PlantUML draw it as SVG, and case that"),
    (r"\s*+%!PS", ".eps .ps", "PostScript, which is not read; convert it to PDF, and case that"),
    (r"\s*+dl[\s,]++(?:n[rcm]?\s*+=|n\s++\d|format\b)", ".dl", f"UCINET's DL, {_EXPORT}"),
    (r"\s*+\*(?:node|tie) (?:data|properties)", ".vna", f"NetDraw's VNA, {_EXPORT}"),
    (r"\s*+nodedef>", ".gdf", f"GUESS's GDF, {_EXPORT}"),
    (r"\s*+\(tlp\b", ".tlp", f"Tulip's TLP, {_EXPORT}"),
    (r"\s*+NAME\s*+:.*?\nDIMENSION\s*+:", ".tsp .hcp", f"TSPLIB, {_EXPORT}"),
    (r"\s*+(?:33D32945|SECTION Graph\b)", ".stp", f"SteinLib's STP, {_EXPORT}"),
    (rf"{_COMMENTS}@nodes\b", ".lgf", f"LEMON's LGF, {_EXPORT}"),
    (rf"{_COMMENTS}(?:@prefix\b|<\w++://[^>\s]*+> ++<)", ".ttl .nt", f"RDF, {_EXPORT}"),
    ("(?!)", ".lgl", f"LGL, {_EXPORT}"),
    ("(?!)", ".metis", f"METIS, {_EXPORT}"),
    ("(?!)", ".nwk .newick", f"Newick, {_EXPORT}"),
)


def recognise(text: str, name: str) -> str:
    """The content decides. Where it does not, the suffix names the reader that is to say what is wrong."""
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    hint = next((kind for kind, (*_, suffixes) in FORMATS.items() if suffix in suffixes.split()), None)
    head = text[:100_000]
    for sign, _, message in _OTHERS:
        if re.match(sign, head, re.IGNORECASE | re.DOTALL):
            raise InputError(f"{name}: line 1: this is {message}")
    for kind, sign in _SIGNS.items():
        if re.match(sign, head, re.IGNORECASE | re.DOTALL):
            return hint if hint and FORMATS[hint][0] == FORMATS[kind][0] else kind
    if re.match(r"[^\n]*\b(source|from|x1)[\"']?[,;\t]", text[:1000], re.IGNORECASE) and hint != "sif":
        return "csv"
    for _, suffixes, message in _OTHERS:
        if suffix in suffixes.split():
            raise InputError(f"{name}: line 1: by its suffix this is {message}")
    return hint or "csv"
