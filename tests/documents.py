"""Documents of several pages and figures, written as PDF by hand. Coordinates are points from the top left corner."""

from itertools import combinations

import numpy as np
import pikepdf
import pypdfium2
from pikepdf import Dictionary, Name

SIDE = 400
PARAGRAPH = " ".join(
    f"BT /F 9 Tf 1 0 0 -1 20 {350 + 11 * row} Tm ({'A line of running text that goes on and on. ' * 2}) Tj ET"
    for row in range(4)
)


def corners(count, centre=(100, 100), radius=70):
    """Of a polygon that is not quite regular, so that no three diagonals meet."""
    angles = 2 * np.pi * (np.arange(count) + 0.12 * np.sin(np.arange(count) * 2.4)) / count
    return np.array(centre) + radius * np.column_stack([np.sin(angles), -np.cos(angles)])


def graph(places, edges=None, bold=(), width=1, dot=3):
    edges = list(combinations(range(len(places)), 2)) if edges is None else edges
    lines = [
        "{} w {:.3f} {:.3f} m {:.3f} {:.3f} l S".format(width * (3 if (u, v) in bold else 1), *places[u], *places[v])
        for u, v in edges
    ]
    return " ".join([*lines, *(f"{x - dot:.3f} {y - dot:.3f} {2 * dot} {2 * dot} re f" for x, y in places)]) + " "


def knot(centre=(290, 100), size=22):
    t = np.arange(90) * 2 * np.pi / 90
    points = np.column_stack([np.sin(t) + 2 * np.sin(2 * t), np.cos(t) - 2 * np.cos(2 * t)]) * size + centre
    return "1 w " + " ".join(f"{x:.3f} {y:.3f} {'l' if n else 'm'}" for n, (x, y) in enumerate(points)) + " h S "


def write(path, *pages):
    pdf = pikepdf.new()
    font = pdf.make_indirect(Dictionary(Type=Name.Font, Subtype=Name.Type1, BaseFont=Name.Helvetica))
    for content in pages:
        page = pdf.add_blank_page(page_size=(SIDE, SIDE)).obj
        page.Contents = pdf.make_stream(f"1 0 0 -1 0 {SIDE} cm {content}".encode())
        page.Resources = Dictionary(Font=Dictionary(F=font))
    pdf.save(path, static_id=True)
    return path


def pictures(path, zoom=3):
    pages = pypdfium2.PdfDocument(path.read_bytes())
    return [np.asarray(page.render(scale=zoom).to_pil().convert("L")).astype(int) for page in pages]


def changed_pages(before, after):
    pairs = enumerate(zip(pictures(before), pictures(after), strict=True), 1)
    return [number for number, (one, other) in pairs if np.abs(one - other).max() > 8]


def cased_figures(report):
    return [each["name"] for page in report.get("pages", [report]) for each in page["figures"] if each["cased"]]


def bridges(page, shift=(0, 0), scale=1):
    """From each crossing's place to the slope of its bridge."""
    return {
        (round((c["x"] - shift[0]) / scale), round((c["y"] - shift[1]) / scale)): round(
            np.prod(c["over"]["direction"]), 2
        )
        for c in page["crossings"]
    }
