"""Small Ipe files made by hand, and their pictures as Ipe paints them."""

import io
import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from strokes import ZOOM

from edgecasing.figures.formats.ipe.document import IpeDocument

LINE = '<path stroke="black" pen="2">10 50 m 90 50 l</path>'
HEAD = '<path stroke="sym-stroke" fill="sym-stroke" pen="sym-pen">0 0 m -1 0.333 l -1 -0.333 l h</path>'
STYLE = f"""<layout paper="100 100" origin="0 0" frame="100 100" crop="no"/>
<symbol name="arrow/arc(spx)">{HEAD}</symbol>
<symbol name="arrow/mid-normal(spx)"><group matrix="1 0 0 1 0.5 0">{HEAD}</group></symbol>
<symbol name="mark/disk(sx)" transformations="translations"><path fill="sym-stroke">0.6 0 0 0.6 0 0 e</path></symbol>
<pen name="fat" value="1.2"/><dashstyle name="dashed" value="[4 3] 1"/><color name="sea" value="0 0.5 1"/>
<opacity name="50%" value="0.5"/><arrowsize name="large" value="10"/>"""


def build(*pages, style=""):
    return (
        '<?xml version="1.0"?>\n<!DOCTYPE ipe SYSTEM "ipe.dtd">\n<ipe version="70200">\n'
        f'<ipestyle name="a">{STYLE}</ipestyle>\n<ipestyle name="b">{style}</ipestyle>\n'
        + "".join(f"<page>\n{page}\n</page>\n" for page in pages)
        + "</ipe>\n"
    ).encode()


def read(data, number=0):
    return IpeDocument(data, "f.ipe").page(number)


def _run(data, command, output):
    if not shutil.which(command.split()[0]):
        pytest.skip("needs Ipe")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "f.ipe").write_bytes(data)
        subprocess.run([*command.split(), "f.ipe", output], cwd=folder, check=True, capture_output=True)
        return Path(folder, output).read_bytes()


def render(data, page=1, view=1):
    png = _run(data, f"iperender -png -page {page} -view {view} -resolution {72 * ZOOM} -nocrop", "f.png")
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def saved_by_ipe(data):
    return _run(data, "ipetoipe -xml", "saved.ipe")
