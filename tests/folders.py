"""Where the tests find the project's own files."""

from pathlib import Path

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "fixtures"
FINISHED = FIXTURES / "finished"
RELEASED = ROOT / "tests" / "released"
