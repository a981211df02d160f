"""Ctrl-C in the middle of a search."""

import signal

import pytest

import edgecasing as ec


def solve_until_ctrl_c(*arguments, **keywords):
    """Interrupt at the third report of progress. Returns the casing and all the reports."""
    seen = []

    def interrupt(progress):
        seen.append(progress)
        if len(seen) == 3:
            signal.raise_signal(signal.SIGINT)

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.warns(ec.CasingWarning, match="interrupted"):
            casing = ec.solve(*arguments, **keywords, progress=interrupt)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, previous)
    return casing, seen
