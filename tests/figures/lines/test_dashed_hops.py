"""In every format a dashed wire's hop is whole, and its dashes stay where they were."""

import shutil
import subprocess

import numpy as np
import pytest
from finished_figures import discs, path, svg
from matplotlib.figure import Figure
from pdf_files import build
from pixels import rasterise

import edgecasing as ec

ZOOM, MARGIN = 8, 3
ENDS = [(10, 50), (90, 50), (50, 10), (50, 90)]


def as_svg(folder):
    wires = path(ENDS[:2], 'stroke-dasharray="3 4"'), path(ENDS[2:])
    (folder / "a.svg").write_text(svg(*wires, discs(ENDS, 3), size=100))
    return cased_file(folder / "a.svg")


def as_pdf(folder):
    boxes = "".join(f"{x - 3} {y - 3} 6 6 re f " for x, y in ENDS)
    (folder / "a.pdf").write_bytes(build(f"50 10 m 50 90 l S [3 4] 0 d 10 50 m 90 50 l S {boxes}"))
    return cased_file(folder / "a.pdf")


def as_ipe(folder):
    if not shutil.which("iperender"):
        pytest.skip("needs Ipe")
    marks = "".join(f'<path fill="0">3 0 0 3 {x} {y} e</path>' for x, y in ENDS)
    (folder / "a.ipe").write_text(
        '<ipe version="70200"><ipestyle name="a"><layout paper="100 100" origin="0 0" frame="100 100" crop="no"/>'
        '</ipestyle><page><path stroke="0" pen="1" dash="[3 4] 0">10 50 m 90 50 l</path>'
        f'<path stroke="0" pen="1">50 10 m 50 90 l</path>{marks}</page></ipe>'
    )
    files = cased_file(folder / "a.ipe")
    for file in files:
        subprocess.run(
            ["iperender", "-pdf", "-nocrop", file, file.with_suffix(".pdf")], check=True, capture_output=True
        )
    return [file.with_suffix(".pdf") for file in files]


def on_axes(folder):
    figure = Figure(figsize=(100 / 72, 100 / 72))
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, 100), ylim=(0, 100))
    ax.axis("off")
    ax.plot((10, 90), (50, 50), "k", lw=1, dashes=(3, 4))
    ax.plot((50, 50), (10, 90), "k", lw=1)
    ax.scatter(*np.transpose(ENDS), zorder=3)
    figure.savefig(folder / "a.svg")
    ec.case(ax, hops=True, margin=MARGIN)
    figure.savefig(folder / "b.svg")
    return folder / "a.svg", folder / "b.svg"


def cased_file(source):
    ec.case(source, source.with_stem("b"), hops=True, margin=MARGIN)
    return source, source.with_stem("b")


@pytest.mark.parametrize("draw", [as_svg, as_pdf, as_ipe, on_axes])
def test_a_dashed_wire_has_a_whole_hop(tmp_path, draw):
    before, after = (rasterise(file, ZOOM).astype(int) for file in draw(tmp_path))
    angle = np.linspace(0, np.pi, 60)
    x, y = ((50 + (1 + 1.4 * MARGIN) * np.array([np.cos(angle), -np.sin(angle)])) * ZOOM).astype(int)
    assert after[y, x].max() < 100
    changed = np.argwhere(np.abs(after - before).max(axis=2) > 100) / ZOOM
    assert np.abs(changed - 50).max() < 8
