"""A minimum T-join in a process of its own.

The matching libraries hold the interpreter until they are done, so neither a signal nor another thread gets a turn.
Only a process can be stopped. It is a plain subprocess: `multiprocessing` would run the user's script again, and is
closed to the workers of a pool.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import IO

import numpy as np

from ...drawings.arrays import Bools, Ints
from .t_join import minimum_t_join

# Ctrl-C reaches both processes, and is for the parent to act on.
CHILD = """
import pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
sys.path[:] = pickle.load(sys.stdin.buffer)
function, arguments = pickle.load(sys.stdin.buffer)
sys.stdout.buffer.write(function(*arguments).tobytes())
"""


class RunningJoin:
    def __init__(self, process: subprocess.Popen[bytes], output: IO[bytes], links: int) -> None:
        self._process, self._output, self._links = process, output, links

    def ends_within(self, seconds: float) -> bool:
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(seconds)
        return self._process.returncode is not None

    def result(self) -> Bools | None:
        """None if the process is still running, or has failed."""
        if self._process.poll() != 0 or (size := self._output.seek(0, os.SEEK_END)) < self._links:
            return None
        self._output.seek(size - self._links)  # whatever Python printed as it started comes first
        return np.frombuffer(self._output.read(), bool).copy()


@contextmanager
def join_in_process(links: Ints, weights: Ints, odd: Bools) -> Iterator[RunningJoin | None]:
    """Start `minimum_t_join`, and stop it on leaving. Gives None where no second Python can be started."""
    with ExitStack() as stack:
        running = None
        # In a program that embeds Python, the executable is that program.
        if Path(sys.executable or "").name.lower().startswith("python") and not getattr(sys, "frozen", False):
            with suppress(OSError):
                task, output = (stack.enter_context(tempfile.TemporaryFile()) for _ in range(2))
                pickle.dump(sys.path, task)
                pickle.dump((minimum_t_join, (links, weights, odd)), task)
                task.seek(0)
                process = subprocess.Popen(
                    [sys.executable, "-P", "-c", CHILD], stdin=task, stdout=output, stderr=subprocess.DEVNULL
                )
                running = RunningJoin(process, output, len(links))
                stack.callback(weakref.finalize(running, _stop, process))  # at exit too, for a daemon thread's sake
        yield running


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
