"""The manual's recipes for latexmk and make, taken from its own text."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from check_docs import examples
from documents import changed_pages
from folders import FINISHED, ROOT

from edgecasing.app.in_place.lasting_pins import LASTING_FORMAT, record_of
from edgecasing.app.in_place.sources import open_source
from edgecasing.app.in_place.survey import Survey
from edgecasing.app.options.requests import CaseRequest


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
    figures = Survey(open_source(paper, cased), CaseRequest()).page(2).figures
    records = [record_of(figure, cased=False) for figure in figures]
    (tmp_path / "paper.pins.json").write_text(json.dumps({"format": LASTING_FORMAT, "figures": records}))
    assert build() == [1]
    source.write_text(source.read_text().replace(r"\maketitle", r"\maketitle\newpage"))
    assert build() == [2]
