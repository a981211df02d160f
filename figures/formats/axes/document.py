"""A recording of matplotlib axes as a document of one page."""

from collections.abc import Mapping

from ...document import Document, Edit
from ...page import Page
from .choice import select
from .recording import Recording
from .shapes import describe

NAME = "axes"


class AxesDocument(Document):
    name, suffix, page_count = NAME, "", 1

    def __init__(self, recording: Recording) -> None:
        self.in_space, self._page = bool(recording.view), describe(recording)

    def page(self, number: int) -> Page:
        return self._page

    def select(self, number: int, selector: str) -> set[int]:
        return select(self._page, selector)

    def write(self, edits: Mapping[int, Edit], warnings: list[str]) -> bytes:
        """Axes have no bytes. Their gaps are cut as they are drawn."""
        return b""
