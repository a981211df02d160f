"""All that an author has done so far to one file. It never changes: each step makes a new one, so undoing is free."""

from abc import ABC, abstractmethod
from typing import Any, Self

from ...solvers.casing import Casing
from .drafts import Draft
from .pictures import Picture


class Work(ABC):
    draft: Draft  # of the graph, or of the figure that is open

    @abstractmethod
    def with_draft(self, draft: Draft) -> Self:
        """With other bridges or pins for the same subject."""

    @abstractmethod
    def picture(self, casing: Casing) -> Picture:
        """Of the draft's casing or its rival. While nothing in it changes, it is the same object."""

    @abstractmethod
    def differs_from(self, other: Any) -> bool:
        """Whether Save would write something else."""

    @property
    def is_settled(self) -> bool:
        """A click is answered before all that follows from it is known."""
        return True

    def settle(self) -> None:  # noqa: B027
        """Work that out, beside whatever else is going on."""

    def notes(self) -> list[str]:
        """Warnings, other than the picture's own."""
        return []

    def allows(self, model: str) -> bool:
        return True
