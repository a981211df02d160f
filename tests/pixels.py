"""Figures as pixels, made by renderers that the product does not use."""

import io
from functools import cached_property
from xml.etree import ElementTree

import numpy as np
import pypdfium2
import resvg_py
from PIL import Image

import edgecasing as ec


def rasterise(path, zoom):
    """An RGB array at `zoom` pixels to the point, on white."""
    if path.suffix == ".pdf":
        return np.asarray(pypdfium2.PdfDocument(path.read_bytes())[0].render(scale=zoom).to_pil().convert("RGB"))
    root = ElementTree.parse(path).getroot()
    width, height = (round(float(side) * zoom) for side in root.get("viewBox").split()[2:])
    root.attrib.update(width=str(width), height=str(height), preserveAspectRatio="none")
    png = resvg_py.svg_to_bytes(svg_string=ElementTree.tostring(root, "unicode"), background="white")
    return np.asarray(Image.open(io.BytesIO(bytes(png))).convert("RGB"))


class Picture:
    """A rendered casing that is probed in points on the page."""

    def __init__(self, casing, path, zoom=6, **style):
        self.report = ec.render(casing, path, **style)
        self.rgb, self.lines = rasterise(path, zoom), casing.drawing.polylines
        self.adopt(self.report["figure"])

    def adopt(self, figure):
        """Probe the pixels as this "figure" of a report describes them."""
        self.figure, self.matrix = figure, np.reshape(figure["transform"], (3, 2))
        self.scale = abs(self.matrix[0, 0])
        self.zoom = np.array(self.rgb.shape[1::-1]) / [figure["width"], figure["height"]]
        self.stroke, self.casing = figure["stroke_width"], figure["casing_width"]

    @cached_property
    def grey(self):
        return self.rgb.mean(axis=2)

    def page(self, points):
        return np.asarray(points, float) @ self.matrix[:2] + self.matrix[2]

    def along(self, passage, offsets):
        """Page points at these distances (in points) along an edge from a passage of the report."""
        at = passage["at"] + np.asarray(offsets, float) / self.scale
        return self.page(self.lines.point_at(np.full(len(at), passage["edge"]), at))

    def colour(self, points):
        x, y = (np.reshape(points, (-1, 2)) * self.zoom).astype(int).T
        return self.rgb[y, x].astype(int)

    def inked(self, points):
        return self.colour(points).min(axis=1) < 160

    def shows(self, crossing):
        """Whether the bridge is whole and every tunnel interrupted."""
        middle = (self.stroke + self.casing) / 4 * np.array([-1, 1])
        whole = self.inked(self.along(crossing["over"], np.linspace(-0.5, 0.5, 9) * self.casing)).all()
        return whole and not any(self.inked(self.along(p, middle * p["length"])).any() for p in crossing["under"])
