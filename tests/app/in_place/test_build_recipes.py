"""The manual's recipes for latexmk and make, taken from its own text."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from check_docs import examples
from documents import changed_pages
from folders import FINISHED, ROOT

from edgecasing.app.editor.command import command_for
from edgecasing.app.editor.session import Session


@pytest.mark.parametrize(("tool", "recipe"), [("latexmk", "latexmkrc"), ("make", "Makefile")])
def test_a_build_cases_the_paper_with_its_pins(tmp_path, tool, recipe):
    if not (shutil.which(tool) and shutil.which("pdflatex")):
        pytest.skip(f"needs {tool} and pdflatex")
    (tmp_path / recipe).write_text(dict(examples((ROOT / "docs/papers.md").read_text(encoding="utf-8")))[recipe])
    source, paper, cased = (tmp_path / name for name in ("paper.tex", "paper.pdf", "paper-cased.pdf"))
    shutil.copy(FINISHED / "paper.tex", source)

    def build():
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
        subprocess.run([tool], cwd=tmp_path, check=True, capture_output=True, env=os.environ | {"PATH": path})
        return changed_pages(paper, cased)

    assert build() == [1, 3]
    editor = Session(command_for(str(paper), tmp_path / "edited.pdf", tmp_path / "paper.pins.json", {}))
    for figure in ("3.1", "3.3"):
        editor.act("open", {"figure": figure})
        editor.act("fate", {"cased": False})
    editor.act("save", {})
    assert build() == [1]
    source.write_text(source.read_text().replace(r"\maketitle", r"\maketitle\newpage"))
    assert build() == [2]
