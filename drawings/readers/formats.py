"""The formats that we read, and how to tell them apart. No reader is imported until it is needed."""

import re
from pathlib import PurePath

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
}

_COMMENTS = r"(?:\s++|(?:[#%]|//)[^\n]*+|/\*.*?\*/)*+"
_SIGNS = {
    "json": r"\s*+(?:\{|\[\s*+[][{])",
    "graphml": r"\s*+<(?:[?!]|[\w:]++[\s>/])",
    "dot": rf'{_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_COMMENTS}(?:"[^"]*+"|[\w.-]++)?{_COMMENTS}\{{',
    "pajek": rf"{_COMMENTS}\*\s*(?:network|vertices)\b",
    "gml": rf'{_COMMENTS}(?:(?!graph\b)\w++\s++(?:"[^"]*+"|[^\s[]++){_COMMENTS})*+graph\s*+\[',
}


def recognise(text: str, name: str) -> str:
    """The content decides. Where it does not, the suffix names the reader that is to say what is wrong."""
    suffix = PurePath(name.lower().removesuffix(".gz")).suffix
    hint = next((kind for kind, (*_, suffixes) in FORMATS.items() if suffix in suffixes.split()), "csv")
    for kind, sign in _SIGNS.items():
        if re.match(sign, text[:100_000], re.IGNORECASE | re.DOTALL):
            return hint if FORMATS[hint][0] == FORMATS[kind][0] else kind
    return "csv" if re.match(r"[^\n]*\b(source|from|x1)[\"']?[,;\t]", text[:1000], re.IGNORECASE) else hint
