import numpy as np
import pytest
from pixels import Picture
from specimens import AWKWARD, awkward, regular

import edgecasing as ec


@pytest.mark.parametrize("suffix", ["svg", "pdf"])
@pytest.mark.parametrize("n", [5, 6, 7])
def test_over_and_under_can_be_read_from_the_pixels(tmp_path, n, suffix):
    picture = Picture(ec.solve(regular(n)), tmp_path / f"k.{suffix}")
    assert all(picture.shows(crossing) for crossing in picture.report["crossings"])


@pytest.mark.parametrize("name", AWKWARD)
def test_every_crossing_of_an_awkward_drawing_keeps_ink(tmp_path, name):
    picture = Picture(ec.solve(awkward(name)), tmp_path / "a.pdf")
    square = np.mgrid[-1:1:9j, -1:1:9j].reshape(2, -1).T * 0.35 * picture.casing
    assert all(picture.inked(picture.page([c["x"], c["y"]]) + square).any() for c in picture.report["crossings"])
    assert picture.grey.min() == 0


def test_curves_stay_curves(tmp_path):
    ec.render(ec.solve(awkward("lens")), tmp_path / "lens.svg")
    edges = [line for line in (tmp_path / "lens.svg").read_text().splitlines() if 'id="edge-' in line]
    assert len(edges) == 2 and all("C" in line and "L" not in line for line in edges)


def test_a_casing_shows_itself_in_jupyter(tmp_path):
    casing = ec.solve(regular(5))
    ec.render(casing, tmp_path / "k.svg")
    for shown in (casing, ec.restore(casing.drawing, casing.report())):
        assert isinstance(shown, ec.Casing) and shown._repr_svg_().startswith("<svg")
        assert (tmp_path / "k.svg").read_text().endswith(shown._repr_svg_())
