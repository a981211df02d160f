"""What the formats that are read line by line have in common."""

from collections.abc import Iterator

from ... import limits
from ...builder import Builder, to_float
from ...errors import quote

Line = tuple[str, str]  # its place for messages, and its text


def content(text: str, builder: Builder, comments: tuple[str, ...] = ()) -> Iterator[Line]:
    """The lines that are neither blank nor comments, trimmed."""
    builder.limit("size", text.count("\n"), limits.VERTICES + 2 * limits.EDGES, "lines")
    for number, line in enumerate(text.split("\n"), 1):
        if (line := line.strip()) and not line.startswith(comments):
            yield f"line {number}", line


def whole(builder: Builder, place: str, word: str) -> int:
    number = to_float(word.strip('"'))
    if not (number >= 0 and number.is_integer()):
        builder.fail(place, f"{quote(word)} is not a whole number")
    return int(number)


def numbered(builder: Builder, place: str, word: str, count: int) -> int:
    """One of the vertices 1 to `count`."""
    number = whole(builder, place, word)
    if not 1 <= number <= count:
        builder.fail(place, f"unknown vertex {quote(word)}; they are numbered from 1 to {count}")
    return number


def check_count(builder: Builder, place: str, stated: int, found: int, things: str) -> None:
    if stated != found:
        builder.fail(place, f"it announces {quote(stated)} {things}, but the file has {found:,}")
