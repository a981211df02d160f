"""A minimum T-join in a process of its own.

The matching libraries hold the interpreter until they are done, so neither a signal nor another thread gets a turn.
Only a process can be stopped. It is a plain subprocess: `multiprocessing` would run the user's script again, and is
closed to the workers of a pool. Its imports take as long as a usual matching, so it waits a while for the next one.
"""

import atexit
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import numpy as np

from ...drawings.arrays import Bools, Ints
from .t_join import minimum_t_join

LINGER = 20.0  # seconds
LINGERING_LINKS = 500_000  # after a larger join the process holds too much memory to be kept

# Ctrl-C reaches both processes, and is for the parent to act on. The end of the input ends the child.
CHILD = """
import pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = pickle.load(sys.stdin.buffer)
while True:
    function, arguments = pickle.load(sys.stdin.buffer)
    sys.stdout.buffer.write(b"\\nanswer\\n" + function(*arguments).tobytes())
    sys.stdout.flush()
"""


class JoinProcess:
    def __init__(self) -> None:
        pipe = subprocess.PIPE
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", CHILD], stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
        )
        self._owner, self._unsent, self._ended = os.getpid(), pickle.dumps(sys.path), threading.Event()
        self._timer: threading.Timer | None = None
        self.result: Bools | None = None  # None while the join runs, and if the process has failed
        atexit.register(self.stop)

    def begin(self, links: Ints, weights: Ints, odd: Bools) -> None:
        if self._timer:
            self._timer.cancel()
        task, self._unsent = self._unsent + pickle.dumps((minimum_t_join, (links, weights, odd))), b""
        self.result, self._ended = None, threading.Event()
        threading.Thread(target=self._converse, args=(task, len(links)), daemon=True).start()

    def _converse(self, task: bytes, links: int) -> None:
        questions, answers = self._process.stdin, self._process.stdout
        assert questions and answers
        with suppress(OSError, ValueError):  # the pipes break, or are closed, when the process ends
            questions.write(task)
            questions.flush()
            # Whatever Python printed as it started comes first.
            if b"answer\n" in iter(answers.readline, b"") and len(answer := answers.read(links)) == links:
                self.result = np.frombuffer(answer, bool).copy()
        self._ended.set()

    def ends_within(self, seconds: float) -> bool:
        return self._ended.wait(seconds)

    def linger(self) -> None:
        self._timer = threading.Timer(LINGER, self._retire)
        self._timer.daemon = True
        self._timer.start()
        _idle.append(self)

    def _retire(self) -> None:
        with suppress(ValueError):  # it has just been given another join
            _idle.remove(self)
            self.stop()

    def stop(self) -> None:
        atexit.unregister(self.stop)
        if os.getpid() == self._owner:
            self._process.kill()
            with suppress(OSError), self._process:  # closes the pipes, and waits
                pass


_idle: list[JoinProcess] = []
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_idle.clear)


@contextmanager
def join_in_process(links: Ints, weights: Ints, odd: Bools) -> Iterator[JoinProcess | None]:
    """Start `minimum_t_join`, and on leaving stop it if it still runs. Gives None where no second Python can start."""
    process = None
    with suppress(IndexError):
        process = _idle.pop()
    # In a program that embeds Python, the executable is that program.
    if not process and Path(sys.executable or "").name.lower().startswith("python") and not hasattr(sys, "frozen"):
        with suppress(OSError):
            process = JoinProcess()
    if process is None:
        yield None
        return
    try:
        process.begin(links, weights, odd)
        yield process
    finally:
        if process.ends_within(0) and process.result is not None and len(links) <= LINGERING_LINKS:
            process.linger()
        else:
            process.stop()
