"""The small JSON files that come with a drawing: pins and saved reports."""

import json
import os

from ...drawings import limits
from ...drawings.errors import InputError
from ...drawings.input_files import read_bytes


def named_data(source: object, name: str) -> tuple[str, object]:
    """A path's name and contents. Anything else is data already, and goes by `name` in messages."""
    if not isinstance(source, str | os.PathLike):
        return name, source
    name = os.fspath(source)
    data = read_bytes(source, limits.REPORT_BYTES)
    try:
        return name, json.loads(data)
    except json.JSONDecodeError as error:
        raise InputError(f"{name}: line {error.lineno}, column {error.colno}: not JSON: {error.msg}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{name}: cannot be read as JSON text") from None
