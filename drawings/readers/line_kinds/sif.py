"""Cytoscape's simple interaction format: a vertex, a kind of interaction, and any number of other vertices."""

from ...builder import Builder
from ...errors import quote
from .lines import content


def read_sif(text: str, builder: Builder) -> None:
    """Names may hold spaces if the file has tabs. The format does not say which interactions have a direction."""
    separator = "\t" if "\t" in text else None
    seen: dict[str, None] = {}
    for place, line in content(text, builder, ("# ",)):
        source, *rest = (word.strip() for word in line.split(separator) if word.strip())
        if len(rest) == 1:
            builder.fail(place, f"{quote(line)} needs a source, a kind of interaction and a target")
        seen |= dict.fromkeys([source, *rest[1:]])
        for target in rest[1:]:
            builder.edge(place, source, target)
    for key in seen:
        builder.vertex("vertices", key, None)
