"""The editor's page, driven in Chromium. Where there is none on the PATH, these tests are skipped."""

import gzip
import io
import json
import shlex
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import numpy as np
import pytest
from documents import PARAGRAPH, corners, graph, knot, write
from PIL import Image
from test_editor_server import FIXTURES, serving

from edgecasing.app.editor.session import Session

playwright = pytest.importorskip("playwright.sync_api")
expect = playwright.expect

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")

# Two lines that cross at the middle, and a third that has no vertices and so is no edge.
CROSS = """<svg xmlns="http://www.w3.org/2000/svg" {size}>{more}
<g stroke-width="4"><path d="M10 50H90" stroke="red"/><path d="M50 10V90" stroke="blue"/></g>
<path d="M25 30V70" stroke="black"/>
<circle cx="10" cy="50" r="4"/><circle cx="90" cy="50" r="4"/>
<circle cx="50" cy="10" r="4"/><circle cx="50" cy="90" r="4"/>
</svg>"""
SIZED = 'width="100" height="100"'


@pytest.fixture(scope="module")
def browser():
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM)


@pytest.fixture
def page(browser, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page, errors = browser.new_page(viewport={"width": 1000, "height": 700}), []
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert not errors


@pytest.fixture
def edit(page, monkeypatch):
    """Open an editor in the page, and return its session. It skips the search for the best known scores."""
    monkeypatch.setattr(Session, "survey", lambda _: None)
    with ExitStack() as servers:

        def edit(source, output="out.svg", **given):
            session, address = servers.enter_context(serving(source, Path(output), **given))
            page.goto(address)
            page.wait_for_selector("#scores[aria-busy=false]")
            return session

        yield edit


def settled(page):
    page.wait_for_selector("body[aria-busy=false]")


def crossing(page, number):
    return page.locator(f'[data-crossing="{number}"]')


def press(page, name):
    page.get_by_role("button", name=name).click()
    settled(page)


def bridges(page):
    return page.locator("[data-crossing]").evaluate_all("all => all.map(each => each.ariaLabel.split(': ')[1])")


def value(page, key):
    return int(page.inner_text(f'[data-score="{key}"] .value'))


def pixels(page, locator, half):
    """The figure round an element's middle, without the editor's marks."""
    box = locator.bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    marks = page.locator("#own :is(.strokes, .crossings)")
    marks.evaluate_all("all => all.forEach(each => each.style.opacity = 0)")
    shot = page.screenshot(clip={"x": x - half, "y": y - half, "width": 2 * half, "height": 2 * half})
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB")).astype(int)


def test_flip_undo_optimise_change_objective_and_save(page, run):
    source = FIXTURES / "k7.json"
    command = [sys.executable, "-m", "edgecasing", "edit", source, "-o", "out.pdf", "--width", "80mm", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as editor:
        try:
            address, asked = editor.stdout.readline().strip(), []
            page.on("request", lambda request: asked.append(request.url))
            page.goto(address)
            page.wait_for_selector("#scores[aria-busy=false]")
            first = bridges(page)
            assert len(first) == 35 and value(page, "total_switches") == 8
            assert page.inner_text('[data-score="max_tunnels"] .best') == "3"

            crossing(page, 3).click()
            settled(page)
            flipped = bridges(page)
            assert [n for n in range(35) if flipped[n] != first[n]] == [3] and value(page, "total_switches") > 8
            press(page, "Undo")
            assert bridges(page) == first and not page.locator(".pinned").count()
            press(page, "Redo")
            press(page, "Optimise the rest")
            assert bridges(page)[3] == flipped[3] and value(page, "total_switches") == 8

            page.get_by_label("Objective", exact=True).select_option("min-max-tunnels")
            settled(page)
            assert bridges(page)[3] == flipped[3] and value(page, "max_tunnels") == 3
            crossing(page, 20).click()
            press(page, "Save")  # without waiting for the click
            assert page.inner_text("#unsaved") == "Saved" and page.locator(".pinned").count() == 2
            assert all(url.startswith(address) for url in asked)
            editor.send_signal(signal.SIGINT)
            assert editor.wait(20) == 0
        finally:
            editor.kill()
    saved, shown = Path("out.pdf").read_bytes(), shlex.split(page.text_content("#command"))
    for words in (shown[1:], ["render", source, "-o", "out.pdf", "--width", "80mm", "--pins", "out.pins.json"]):
        Path("out.pdf").unlink()
        assert run(*words)[0] == 0 and Path("out.pdf").read_bytes() == saved


@pytest.mark.parametrize("name", ["lattice.pdf", "lattice.svg", "matching.ipe"])
def test_a_click_changes_the_picture_of_a_finished_figure_and_save_repeats(page, edit, run, name):
    source, output = FIXTURES / "finished" / name, f"out{Path(name).suffix}"
    edit(source, output)
    before = pixels(page, crossing(page, 1), 12)
    assert before[11:13, 11:13].min() < 200  # the button is on the ink
    crossing(page, 1).click()
    press(page, "Save")
    assert np.abs(pixels(page, crossing(page, 1), 12) - before).max() > 60
    assert run("case", source, "-o", f"again-{output}", "--pins", "out.pins.json")[0] == 0
    assert Path(f"again-{output}").read_bytes() == Path(output).read_bytes()


@pytest.mark.parametrize("size", ['width="100%" viewBox="0 0 100 100" style="max-width: 100px"', ""])
def test_the_bridge_is_under_its_button_however_an_svg_gives_its_size(page, edit, size):
    text = CROSS.format(size=size, more="")
    text = text if size else text.replace('xmlns="http://www.w3.org/2000/svg"', "")
    Path("in.svg").write_bytes(gzip.compress(text.encode()) if size else text.encode())
    edit("in.svg", top=("0",))
    assert pixels(page, crossing(page, 0), 2)[2, 2].tolist() == [255, 0, 0]
    crossing(page, 0).click()
    settled(page)
    assert pixels(page, crossing(page, 0), 2)[2, 2].tolist() == [0, 0, 255]


def test_a_pdf_is_drawn_again_sharply_when_zoomed_and_a_drag_is_no_click(page, edit):
    session = edit(FIXTURES / "finished/lattice.pdf", "out.pdf")
    crossing(page, 1).hover()
    page.keyboard.type("++++")
    page.mouse.down()
    page.mouse.move(300, 300, steps=3)
    page.mouse.up()
    box = crossing(page, 1).bounding_box()
    assert abs(box["x"] + box["width"] / 2 - 300) < 3 and not session.draft.pinned
    sharp = "() => { const image = document.querySelector('#own img'); return image.naturalWidth === image.width; }"
    page.wait_for_function(sharp)


def test_it_works_by_keyboard_and_asks_before_unsaved_changes_are_left(page, edit):
    session = edit(FIXTURES / "k7.json")
    for key in ("ArrowDown", ".", ".", "Enter", "ArrowDown", "p"):
        page.keyboard.press(key)
    settled(page)
    below = int(page.locator(":focus").get_attribute("data-crossing"))
    assert session.draft.pinned == {2, below}
    assert crossing(page, below).bounding_box()["y"] > crossing(page, 2).bounding_box()["y"]
    page.keyboard.press("p")
    settled(page)
    assert session.draft.pinned == {2}
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.dismiss()))
    with page.expect_event("dialog"):
        page.evaluate("setTimeout(() => location.reload())")
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+s")
    settled(page)
    assert session.draft.pinned == {2, below} and Path("out.svg").exists()
    page.reload()
    expect(page.locator(".pinned")).to_have_count(2)
    assert asked == ["beforeunload"]  # and not again once all is saved


def test_a_stroke_lights_up_and_is_taken_in_by_a_click(page, edit):
    Path("in.svg").write_text(CROSS.format(size=SIZED, more=""))
    edit("in.svg")
    sheet = page.locator("#own .sheet").bounding_box()
    page.mouse.move(sheet["x"] + 0.7 * sheet["width"], sheet["y"] + 0.5 * sheet["height"])
    assert page.locator("#own path.lit").get_attribute("data-stroke") == "0"
    page.get_by_label("Edges", exact=True).check()
    spot = sheet["x"] + 0.25 * sheet["width"], sheet["y"] + 0.35 * sheet["height"]
    page.mouse.move(*spot)
    why = page.inner_text("#left-out li").removeprefix("1 stroke: ")
    assert "both ends" in why and f"is no edge: {why}" in page.inner_text("#hint")
    page.mouse.click(*spot)
    press(page, "Save")
    assert page.locator("[data-crossing]").count() == 2 and '"toggled"' in Path("out.pins.json").read_text()
    page.get_by_role("checkbox", name="edge 2").press("Enter")
    expect(page.locator("[data-crossing]")).to_have_count(1)


def open_figure(page, name):
    page.click(f'[data-figure="{name}"]')
    settled(page)


def test_a_crossing_on_each_of_two_pages_stays_turned_when_the_pages_are_swapped(page, edit, run):
    def turned(source):
        """The page and place of each crossing to which the pins give another bridge."""
        tops = []
        for pins in ([], ["--pins", "out.pins.json"]):
            assert run("case", source, "-o", "again.pdf", "--report", "report.json", *pins)[::2] == (0, "")
            every = (each for one in json.loads(Path("report.json").read_text())["pages"] for each in one["crossings"])
            tops.append(
                {(each["figure"], each["number"], each["x"], each["y"]): each["over"]["edge"] for each in every}
            )
        return [place for place in tops[0] if tops[0][place] != tops[1][place]]

    pages = graph(corners(6)) + PARAGRAPH, graph(corners(7, (250, 200), 100)) + PARAGRAPH
    edit(write(Path("in.pdf"), *pages), "out.pdf")
    for figure, number in (("1.1", 4), ("2.1", 11)):
        open_figure(page, figure)
        crossing(page, number).click()
    press(page, "Save")
    first, second = turned("in.pdf")
    assert (first[:2], second[:2]) == (("1.1", 4), ("2.1", 11))
    assert Path("again.pdf").read_bytes() == Path("out.pdf").read_bytes()
    assert turned(write(Path("swapped.pdf"), *pages[::-1])) == [("1.1", *second[1:]), ("2.1", *first[1:])]


def test_figures_are_listed_and_opened_to_fit_and_taken_or_left(page, edit, run):
    edit(write(Path("in.pdf"), graph(corners(5)) + PARAGRAPH, PARAGRAPH, knot() + PARAGRAPH), "out.pdf")
    expect(page.locator("[data-figure] .fate")).to_have_text(["Cased", "In doubt"])
    page.wait_for_function("() => [...document.querySelectorAll('.thumbnail img')].every((each) => each.naturalWidth)")
    page.locator("#fate").get_by_label("Leave").check()
    open_figure(page, "3.1")
    pane, drawn = page.locator("#own").bounding_box(), page.locator("#own [data-stroke]").bounding_box()
    assert 0.7 < max(drawn[side] / pane[side] for side in ("width", "height")) < 1
    assert all(0 < drawn[start] - pane[start] < pane[side] / 2 for start, side in (("x", "width"), ("y", "height")))
    page.locator("#fate").get_by_label("Case").click()
    press(page, "Save")
    expect(page.locator("[data-figure] .fate")).to_have_text(["Left", "Cased"])
    assert page.locator("[data-crossing]").count() == 3
    assert run("case", "in.pdf", "-o", "again.pdf", "--leave", "1.1", "--take", "3.1")[0] == 0
    assert Path("again.pdf").read_bytes() == Path("out.pdf").read_bytes()


def test_two_objectives_side_by_side(page, edit):
    session = edit(FIXTURES / "k7.json")
    first = bridges(page)
    page.get_by_label("Compare with").select_option("min-max-tunnels")
    settled(page)
    marked = page.locator("#own .differs").evaluate_all("all => all.map(each => Number(each.dataset.crossing))")
    expect(page.locator("#rival img")).to_be_visible()
    assert page.locator("#rival .differs").count() == len(marked) > 0
    press(page, "Use this one")
    assert [n for n, now in enumerate(bridges(page)) if now != first[n]] == marked
    assert session.draft.cell == ("min-max-tunnels", "weaving")


def test_a_search_shows_progress_and_stops(page, edit):
    ends = np.random.default_rng(0).random((120, 2)).tolist()
    nodes = [{"id": n, "x": x, "y": y} for n, (x, y) in enumerate(ends)]
    edges = [{"source": n, "target": n + 1} for n in range(0, 120, 2)]
    Path("in.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    edit("in.json", time_limit=600.0)
    page.get_by_label("stacking").check()
    page.wait_for_selector("#progress:has-text('so far; the bound is')")
    press(page, "Stop")
    assert page.inner_text("#toast").startswith("Stopped") and "Not proven" in page.inner_text("#verdict")


def test_a_model_that_the_pins_rule_out_is_refused(page, edit):
    session = edit(FIXTURES / "triangle.json", over=(("0", "1"), ("1", "2"), ("2", "0")))
    page.get_by_label("stacking").click()
    settled(page)
    assert "no stacking exists" in page.inner_text("#toast") and len(session.draft.pinned) == 3
    expect(page.get_by_label("weaving")).to_be_checked()


def test_a_script_in_an_svg_gets_nowhere(page, edit):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setblocking(False)
        outside = f"http://127.0.0.1:{listener.getsockname()[1]}/"
        script = f"top.ran = true; fetch('{outside}')"
        more = f"""<script>{script}</script><style>@import url({outside});</style>
            <image href="{outside}" width="1" height="1" onerror="{script}"/>"""
        Path("in.svg").write_text(CROSS.format(size=f'{SIZED} onload="{script}"', more=more))
        edit("in.svg")
        crossing(page, 0).click()
        settled(page)
        assert page.evaluate("window.ran") is None
        press(page, "Save")
        assert b"<script>" in page.goto(page.locator("#own img").evaluate("image => image.src")).body()
        assert page.evaluate("window.ran") is None  # nor when the picture is opened by itself
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_labels_stay_text(page, edit):
    name = "<img src=x onerror=window.ran=true>"
    places = {name: (0, 0), "b": (2, 2), "c": (0, 2), "d": (2, 0)}
    nodes = [{"id": key, "label": key, "x": x, "y": y} for key, (x, y) in places.items()]
    edges = [{"source": name, "target": "b"}, {"source": "c", "target": "d"}]
    Path("in.json").write_text(json.dumps({"nodes": nodes, "edges": edges}))
    edit("in.json")
    crossing(page, 0).hover()
    assert name in page.inner_text("#hint") and page.evaluate("window.ran") is None
