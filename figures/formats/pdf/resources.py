"""What content names. qpdf is slow to ask, so each name is looked up and made sense of once for a page."""

from collections.abc import Callable
from typing import Any, TypeVar

from .objects import entry

T = TypeVar("T")


class Resources:
    def __init__(self, dictionary: Any) -> None:
        self.dictionary = dictionary
        self._meanings: dict[tuple[str, str], Any] = {}

    def find(self, kind: str, key: Any) -> Any:
        return entry(self.dictionary, kind, key) if isinstance(key, str) else None

    def meaning(self, kind: str, key: str, make: Callable[[Any], T]) -> T:
        """What `make` gives for the object, or for None if that is missing. Each kind has one `make`."""
        if (kind, key) not in self._meanings:
            self._meanings[kind, key] = make(self.find(kind, key))
        return self._meanings[kind, key]
