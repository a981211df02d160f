"""From a file's name to a drawing."""

import os
import sys
from pathlib import Path

from edgecasing.drawings.builder import Builder
from edgecasing.drawings.drawing import Drawing
from edgecasing.drawings.errors import InputError
from edgecasing.drawings.readers.json_text import read_json


def read_file(path: str | os.PathLike[str]) -> Drawing:
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
        text = data.decode("utf-8-sig")
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}") from None
    except UnicodeDecodeError as error:
        raise InputError(f"{name}: byte {error.start}: not UTF-8 text") from None
    builder = Builder(name, y_down=name.lower().endswith(".geg"))
    read_json(text, builder)
    return builder.build()
