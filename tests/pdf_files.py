"""Small PDFs made by hand, and their pictures in three viewers."""

import io
import shutil
import subprocess

import numpy as np
import pikepdf
import pypdfium2
import pytest
import shapely
from pikepdf import Dictionary, Name
from PIL import Image
from strokes import ZOOM, cut

from edgecasing.figures.document import Edit, Hole
from edgecasing.figures.formats.pdf.document import PdfDocument

LINE = "2 w 10 50 m 90 50 l S "


def form(pdf, content, **entries):
    return pdf.make_stream(content.encode(), **{"Subtype": Name.Form, "BBox": [-200, -200, 200, 200], **entries})


def build(*contents, prepare=None, save=None, **entries):
    """A page of 100 by 100 for each content, or list of them. `prepare` may add to the resources, which all share."""
    pdf = pikepdf.new()
    resources = pdf.make_indirect(Dictionary())
    for content in contents:
        page = pdf.add_blank_page(page_size=(100, 100)).obj
        parts = [content] if isinstance(content, str) else content
        page.Contents, page.Resources = [pdf.make_stream(part.encode("latin-1")) for part in parts], resources
        for key, value in entries.items():
            page[f"/{key}"] = value
    if prepare:
        prepare(pdf, resources)
    output = io.BytesIO()
    pdf.save(output, **{"static_id": True, "fix_metadata_version": False, **(save or {})})
    return output.getvalue()


def read(data, number=0):
    return PdfDocument(data, "f.pdf").page(number)


def pdfium(data, number=0):
    return np.asarray(pypdfium2.PdfDocument(data)[number].render(scale=ZOOM).to_pil().convert("RGB")).astype(int)


def poppler(data, number=0):
    if not shutil.which("pdftoppm"):
        pytest.skip("needs poppler")
    command = ["pdftoppm", "-r", str(72 * ZOOM), "-cropbox", "-f", str(number + 1), "-l", str(number + 1), "-"]
    done = subprocess.run(command, input=data, capture_output=True, check=True)
    assert not done.stderr
    return np.asarray(Image.open(io.BytesIO(done.stdout))).astype(int)


def ghostscript(data, number=0):
    if not shutil.which("gs"):
        pytest.skip("needs Ghostscript")
    pages = [f"-dFirstPage={number + 1}", f"-dLastPage={number + 1}"]
    command = ["gs", "-q", "-sDEVICE=ppmraw", f"-r{72 * ZOOM}", *pages, "-o", "-", "-"]
    done = subprocess.run(command, input=data, capture_output=True, check=True)
    assert not done.stderr
    return np.asarray(Image.open(io.BytesIO(done.stdout))).astype(int)


def with_holes(data, *areas, shape=0, number=0, warnings=None):
    holes = [Hole(area, 0) for area in areas or [shapely.box(42, 0, 58, 100)]]
    return PdfDocument(data, "f.pdf").write(
        {number: Edit({}, (), {shape: holes})}, [] if warnings is None else warnings
    )


def with_gap(data, shape=0, number=0, gap=(0.4, 0.6), warnings=None):
    document = PdfDocument(data, "f.pdf")
    edit = Edit({shape: cut(document.page(number).shapes[shape], gap)})
    return document.write({number: edit}, [] if warnings is None else warnings)
