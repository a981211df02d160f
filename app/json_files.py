"""The small JSON files that come with a drawing: pins and saved reports."""

import json
import os
from pathlib import Path

from edgecasing.drawings.errors import InputError


def named_data(source: object, name: str) -> tuple[str, object]:
    """A path's name and contents. Anything else is data already, and goes by `name` in messages."""
    if not isinstance(source, str | os.PathLike):
        return name, source
    name = os.fspath(source)
    try:
        return name, json.loads(Path(source).read_bytes())
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"{name}: line {error.lineno}, column {error.colno}: not JSON: {error.msg}") from None
    except (ValueError, RecursionError):
        raise InputError(f"{name}: cannot be read as JSON text") from None
