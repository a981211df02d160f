"""SVG figures as other programs show them. A test that asks for a program which is missing is skipped."""

import base64
import io
import shutil
import subprocess
from contextlib import contextmanager

import numpy as np
import pytest
from PIL import Image


def _rgb(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB")).astype(int)


def librsvg(data, side):
    if not shutil.which("rsvg-convert"):
        pytest.skip("needs rsvg-convert")
    command = ["rsvg-convert", "-b", "white", "-w", str(side), "-h", str(side)]
    return _rgb(subprocess.run(command, input=data, capture_output=True, check=True).stdout)


@contextmanager
def chromium():
    """Gives a function from a figure, or from HTML, to a square of pixels."""
    playwright = pytest.importorskip("playwright.sync_api")
    if not (program := next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)):
        pytest.skip("needs Chromium")
    with playwright.sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=program).new_page()

        def shown(data, side, scheme="light"):
            if isinstance(data, bytes):
                address = "data:image/svg+xml;base64," + base64.b64encode(data).decode()
                data = f'<img src="{address}" width="{side}" height="{side}">'
            page.set_viewport_size({"width": side, "height": side})
            page.emulate_media(color_scheme=scheme)
            page.set_content(f'<body style="margin:0;overflow:hidden;color-scheme:light dark">{data}')
            return _rgb(page.screenshot())

        yield shown
