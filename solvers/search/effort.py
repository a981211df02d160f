"""How long a search may run: a fixed amount of work, so that results repeat, or a time by the clock.

Each step of a search counts its own work, in units of roughly a second. Under a time limit the counts are
ignored and the clock is read instead.
"""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple


class Progress(NamedTuple):
    """The state of a search, as a `progress` callback receives it."""

    objective: str
    model: str
    value: float
    bound: float
    done: bool = False  # the last word on this objective and model


@dataclass
class Meter:
    """What all the steps of one call share."""

    by_clock: bool = False
    listener: Callable[[Progress], None] | None = None
    status: Callable[[], Progress] | None = None
    work: float = 0.0
    interrupted: bool = False
    on_spending: Callable[[], None] | None = None

    def read(self) -> float:
        return time.monotonic() if self.by_clock else self.work

    @contextmanager
    def searching(self, status: Callable[[], Progress]) -> Iterator[None]:
        """Within this, progress is reported and Ctrl-C is caught."""
        try:
            with self.watching(status):
                yield
        finally:
            if self.listener:
                self.listener(status()._replace(done=True))

    @contextmanager
    def watching(self, status: Callable[[], Progress]) -> Iterator[None]:
        """The same for one step, which is not the last word. Within a search, progress is still the search's."""
        outer = self.status
        self.status = outer or status
        try:
            with self._catching_interrupt():
                yield
        finally:
            self.status = outer

    @contextmanager
    def _catching_interrupt(self) -> Iterator[None]:
        """The first Ctrl-C ends the search, and a second one the program. A caller's own handler is left alone."""
        usual = signal.default_int_handler
        ours = threading.current_thread() is threading.main_thread() and signal.getsignal(signal.SIGINT) is usual
        if self.interrupted or not ours:
            yield
            return

        def stop(*_: object) -> None:
            self.interrupted = True
            signal.signal(signal.SIGINT, usual)

        signal.signal(signal.SIGINT, stop)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, usual)


class Effort:
    """An allowance, counted from when it is made."""

    def __init__(self, meter: Meter, amount: float) -> None:
        self.meter, self.amount, self._end = meter, amount, meter.read() + amount

    @property
    def left(self) -> float:
        left = self._end - self.meter.read()
        return left if left > 1e-6 and not self.meter.interrupted else 0.0

    @property
    def share_left(self) -> float:
        return self.left / self.amount if self.amount else 0.0

    def at_most(self, amount: float) -> Effort:
        return Effort(self.meter, min(amount, self.left))

    def share(self, share: float) -> Effort:
        return self.at_most(share * self.left)

    def spend(self, work: float) -> None:
        self.meter.work += work
        if self.meter.on_spending:
            self.meter.on_spending()
        if self.meter.listener and self.meter.status:
            self.meter.listener(self.meter.status())
