"""A long PDF's pages, read by a second process while this one solves.

It changes no result. At anything unusual, such as a page that cannot be read, the second process just stops, and the
remaining pages are read here as they would be without it.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection
from queue import Queue

from ...figures.document import Document
from .twins import PageReadings, Reading

FEWEST_PAGES = 12
MOST_AHEAD = 40  # pages that have been read and wait their turn


class ReadingsAhead(PageReadings):
    """Its pages must be asked for in the order in which they are sent."""

    def __init__(self, document: Document, received: Connection) -> None:
        super().__init__(document, share=True)
        self._received = received

    def of(self, index: int, *, glance: bool) -> Reading | None:
        try:
            answer = pickle.loads(self._received.recv_bytes())
        except (EOFError, OSError):
            return super().of(index, glance=glance)
        return answer and self.kept(answer[0], lambda: answer[1])


@contextmanager
def reading_ahead(document: Document, indices: Sequence[int], *, glance: bool) -> Iterator[PageReadings]:
    """It forks, which is safe only on Linux and in a program without other threads."""
    pays = document.suffix == ".pdf" and len(indices) >= FEWEST_PAGES
    if not (pays and sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1 and threading.active_count() == 1):
        yield PageReadings(document, share=document.page_count > 1)
        return
    context = multiprocessing.get_context("fork")
    received, sent = context.Pipe(duplex=False)
    reader = context.Process(target=_read, args=(document, indices, glance, received, sent), daemon=True)
    # Python warns of the idle threads of numpy's own libraries. A fork that fails is a reader that stops at once.
    with sent, warnings.catch_warnings(action="ignore", category=DeprecationWarning), suppress(OSError):
        reader.start()
    try:
        with received:
            yield ReadingsAhead(document, received)
    finally:
        if reader.pid:
            reader.kill()
            reader.join()


def _read(document: Document, indices: Sequence[int], glance: bool, received: Connection, sent: Connection) -> None:
    """The second process. Ctrl-C is for the first one to act on."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    received.close()
    waiting = Queue[bytes](MOST_AHEAD)

    def send() -> None:
        with suppress(OSError):  # the first process has gone
            while answer := waiting.get():
                sent.send_bytes(answer)
        os._exit(0)

    threading.Thread(target=send).start()
    with suppress(Exception), warnings.catch_warnings(record=True) as warned:
        for answer in _answers(document, indices, glance):
            if warned:
                break
            waiting.put(answer)
    waiting.put(b"")


def _answers(document: Document, indices: Sequence[int], glance: bool) -> Iterator[bytes]:
    """For each page None if it is passed over; or the first of its twins, and its strokes if it is that one.

    Both processes keep the same readings, since they are asked for the same ones in the same order.
    """
    readings = PageReadings(document, share=True)
    for index in indices:
        reading = readings.of(index, glance=glance)
        if reading is None:
            yield pickle.dumps(None)
        elif reading.first != index:
            yield pickle.dumps((reading.first, None))
        else:
            if reading.strokes.figures:
                len(reading.strokes.strokes)  # they are listed at their first use, which is better here
            yield pickle.dumps((index if reading.memo.keeps else None, reading.strokes))
