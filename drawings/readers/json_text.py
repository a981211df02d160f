"""JSON text, handed to the reader for its kind."""

import json

from edgecasing.drawings.builder import Builder
from edgecasing.drawings.readers.nesting import check_nesting
from edgecasing.drawings.readers.node_link import read_node_link


def read_json(text: str, builder: Builder) -> None:
    check_nesting(text, builder)
    try:
        data = json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cause = "the file ends too soon" if error.pos >= len(text.rstrip()) else error.msg
        builder.fail(f"line {error.lineno}, column {error.colno}", f"broken JSON: {cause}")
    except ValueError:
        builder.fail("top level", "the JSON has an overlong number")
    read_node_link(data, builder)
