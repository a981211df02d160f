import sys

import pytest

from edgecasing.app.cli.main import main


@pytest.fixture
def run(monkeypatch, capsys):
    """The command line in this process: (exit code, standard output, standard error)."""

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["edgecasing", *map(str, words)])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code or 0, *capsys.readouterr()

    return run
