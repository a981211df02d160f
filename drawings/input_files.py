"""The bytes of a file that a user names."""

import os
import sys

from . import limits
from .errors import InputError

FileName = str | os.PathLike[str]


def title_of(path: FileName) -> str:
    """What messages call a file."""
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


def read_bytes(path: FileName, most: int | None = None) -> bytes:
    """A file, or standard input if `path` is "-". It may have at most `most` bytes, by default the usual limit."""
    most = limits.FILE_BYTES if most is None else most
    try:
        if os.fspath(path) == "-":
            data = sys.stdin.buffer.read(most + 1)
        else:
            with open(path, "rb") as file:
                data = file.read(most + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{title_of(path)}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > most:
        raise InputError(f"{title_of(path)}: size: more than {most:,} bytes, which is the limit")
    return data
