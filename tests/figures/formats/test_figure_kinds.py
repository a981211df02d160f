"""The names under which a finished figure may be written."""

import gzip

from edgecasing.figures.formats.kinds import figure_kind, packed_for, suffixes_of

SVG = b'<svg xmlns="http://www.w3.org/2000/svg"/>'


def test_a_figure_may_be_written_under_the_suffix_that_it_came_with():
    for data, suffix in ((SVG, ".svg"), (gzip.compress(SVG), ".svgz"), (b"<ipe/>", ".xml"), (b"%PDF-1.4", ".pdf")):
        assert suffix in suffixes_of(figure_kind(data, "a" + suffix))
    assert ".xml" not in suffixes_of(".svg")


def test_only_svgz_is_packed_and_without_a_date():
    packed = packed_for(SVG, "A.SVGZ")
    assert gzip.decompress(packed) == SVG and packed[4:8] == bytes(4)
    assert packed_for(SVG, "a.svg") == SVG
