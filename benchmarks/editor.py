"""A click in the editor at 1,000 crossings, in Chromium, against a networkx.draw script on the same graph."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pikepdf
from command import EDGECASING, run
from common import Result, random_segments, seconds
from typeset import book

SEGMENTS, CLICKS, PAGES = 95, 15, 100
BROWSERS = ("chromium", "chromium-browser", "google-chrome")

# From the mouse button's release until the frame after the one that first has the new picture and scores.
STOPWATCH = """() => {
  window.elapsed = new Promise((resolve) => addEventListener("click", (click) => {
    const watcher = new MutationObserver(() => {
      if (document.body.ariaBusy !== "false") return;
      watcher.disconnect();
      requestAnimationFrame(() => requestAnimationFrame(() => resolve(performance.now() - click.timeStamp)));
    });
    watcher.observe(document.body, { attributeFilter: ["aria-busy"] });
  }, { once: true, capture: true }));
}"""


def measure() -> Iterator[Result | str]:
    from playwright.sync_api import sync_playwright

    if not (executable := next(filter(None, map(shutil.which, BROWSERS)), None)):
        yield "  not measured: Chromium is not installed"
        return
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        source = Path(folder, "graph.json")
        nodes = [
            {"id": n, "x": x, "y": y} for n, (x, y) in enumerate(random_segments(SEGMENTS).reshape(-1, 2).tolist())
        ]
        edges = [{"source": 2 * n, "target": 2 * n + 1} for n in range(SEGMENTS)]
        source.write_text(json.dumps({"nodes": nodes, "edges": edges}))
        script = [sys.executable, Path(__file__).with_name("plain_figure.py"), source]
        draw = partial(run, env=os.environ | {"MPLBACKEND": "agg"})
        draw([*script, Path(folder, "plain.svg")])
        (plain,) = seconds(partial(draw, [*script, Path(folder, "plain.pdf")]), rounds=5)
        browser = playwright.chromium.launch(executable_path=executable)
        inputs = {"graph file": source.name, "finished SVG": "plain.svg", "finished PDF": "plain.pdf"}
        if shutil.which("pdflatex"):
            inputs[f"in a PDF of {PAGES} pages"] = _in_a_book(Path(folder, "plain.pdf")).name
        for what, name in inputs.items():
            page = browser.new_page(viewport={"width": 1400, "height": 900})
            crossings, times = _clicks(page, Path(folder, name))
            page.close()
            click = statistics.median(times)
            detail = f"{click:.3f} s against {plain:.2f} s; the slowest took {max(times):.3f} s"
            yield Result(f"{what}, {crossings:,} crossings (median click)", click / plain, 0.2, detail=detail)


def _in_a_book(figure: Path) -> Path:
    """The figure comes first, so the editor opens on it. Every tenth of the other pages has a graph too."""
    with pikepdf.open(book(figure.with_stem("book"), PAGES - 1)) as pdf, pikepdf.open(figure) as first:
        pdf.pages.insert(0, first.pages[0])
        pdf.save(path := figure.with_stem("document"))
    return path


def _clicks(page, source: Path) -> tuple[int, list[float]]:
    """How many crossings the editor shows, and the seconds that each of some clicks takes."""
    output = source.with_name(f"cased-{source.stem}-{source.suffix[1:]}{source.suffix.replace('.json', '.svg')}")
    command = [EDGECASING, "edit", source, "-o", output, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as editor:
        try:
            page.goto(editor.stdout.readline().strip())
            page.wait_for_selector("#scores[aria-busy=false]")  # the search for the best known scores is over
            buttons, times = page.locator("[data-crossing]"), []
            widths = buttons.evaluate_all("all => all.map((button) => button.offsetWidth)")
            roomy = [number for number, width in enumerate(widths) if width >= 6]  # the others need zooming in
            for number in roomy[:: len(roomy) // CLICKS][:CLICKS]:
                box = buttons.nth(number).bounding_box()
                page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
                page.wait_for_timeout(200)  # as a hand would
                page.evaluate(STOPWATCH)
                page.mouse.down()
                page.mouse.up()
                times.append(page.evaluate("window.elapsed") / 1000)
            assert page.locator(".pinned").count() == CLICKS
            return len(widths), times
        finally:
            editor.terminate()
