"""The bytes of a file that a user names."""

import os
import sys
from typing import BinaryIO

from . import limits
from .errors import InputError

FileName = str | os.PathLike[str]
CHUNK = 1 << 20  # bytes


def title_of(path: FileName) -> str:
    """What messages call a file."""
    return "standard input" if os.fspath(path) == "-" else os.fspath(path)


def read_bytes(path: FileName, most: int | None = None) -> bytes:
    """A file, or standard input if `path` is "-". It may have at most `most` bytes, by default the usual limit."""
    most = limits.FILE_BYTES if most is None else most
    try:
        if os.fspath(path) == "-":
            data = _up_to(sys.stdin.buffer, most + 1)
        else:
            with open(path, "rb") as file:
                data = _up_to(file, most + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"{title_of(path)}: cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if len(data) > most:
        raise InputError(f"{title_of(path)}: size: more than {most:,} bytes, which is the limit")
    return data


def _up_to(file: BinaryIO, count: int) -> bytes:
    """In chunks, since one read would set aside room for all that it may bring."""
    chunks = []
    while count > 0 and (chunk := file.read(min(count, CHUNK))):
        chunks.append(chunk)
        count -= len(chunk)
    return b"".join(chunks)
