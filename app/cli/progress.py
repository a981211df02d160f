"""The progress of a search or through a document, as one line on a terminal that is wiped at the end."""

from __future__ import annotations

import shutil
import sys
import time
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from ...solvers.search.effort import Progress

QUIET_SECONDS, REFRESH_SECONDS = 1.0, 0.2


class ProgressLine:
    def __init__(self, terminal: TextIO) -> None:
        self.terminal, self.began, self.shown = terminal, time.monotonic(), 0
        self.due = self.began + QUIET_SECONDS

    def __call__(self, progress: Progress) -> None:
        now = time.monotonic()
        if progress.done:
            if self.shown:
                self._show("")
        elif now >= self.due:
            self.due = now + REFRESH_SECONDS
            state = f"{progress.value:g}, bound {progress.bound:g}, {now - self.began:.0f} s"
            self._show(f"{progress.objective}/{progress.model}: {state} (Ctrl-C keeps this)")

    def at_page(self, number: int, count: int) -> None:
        if (now := time.monotonic()) >= self.due and number < count:
            self.due = now + REFRESH_SECONDS
            self._show(f"page {number:,} of {count:,}, {now - self.began:.0f} s")
        elif self.shown and number == count:
            self._show("")

    def _show(self, line: str) -> None:
        line = line[: shutil.get_terminal_size().columns - 1]
        self.terminal.write(f"\r{line:{self.shown}}\r")
        self.terminal.flush()
        self.shown = len(line)


def terminal_progress() -> ProgressLine | None:
    return ProgressLine(sys.stderr) if sys.stderr.isatty() else None
