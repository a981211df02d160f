"""Pages on a coarse grid, where strokes coincide, have no length or enclose nothing, are cased like any other."""

import random
import re

import pytest

import edgecasing as ec

EXTRAS = [
    *[""] * 4,
    'stroke-dasharray="3 2"',
    'stroke-linecap="round"',
    'class="edge"',
    'class="node"',
    'marker-end="url(#m)"',
]
OPENING = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="200pt" height="200pt" viewBox="0 0 200 200">'
    '<marker id="m"><path d="M0 0L3 1L0 2z"/></marker>'
)
# A dot among cycles, a vertex of no width, a pass without a stroke, and a pass on a speck.
RARE = [69, 100092, 672, 3087]


class Scribbler(random.Random):
    def page(self):
        self.step = self.choice([1, 3, 10, 50])
        self.steps = self.choice([2, 4, 200 // self.step])
        return OPENING + "".join(self.element() for _ in range(self.randint(1, 14))) + "</svg>"

    def point(self):
        return self.randint(0, self.steps) * self.step, self.randint(0, self.steps) * self.step

    def subpath(self, copies=1, wobble=0):
        verb, counts = ("L", [2, 2, 3, 5]) if self.random() < 0.6 else ("C", [4, 7])
        points, data = [self.point() for _ in range(self.choice(counts))], ""
        for _ in range(copies):
            first, *rest = (" ".join(f"{v + self.uniform(-wobble, wobble):.2f}" for v in point) for point in points)
            data += f"M{first}{verb}{' '.join(rest)}"
        return data

    def element(self):
        kind, width = self.random(), self.choice([0, 0.01, 0.4, 1, 1, 1, 6])
        stroke = self.choice(["black"] * 5 + ["white", "red", "none"])
        fill = self.choice(["none"] * 5 + ["white", "blue"])
        looks = f'stroke-width="{width}" stroke="{stroke}" fill="{fill}" {self.choice(EXTRAS)}'
        if kind < 0.35:
            data = "".join(self.subpath() + "Z" * (self.random() < 0.2) for _ in range(self.choice([1, 1, 2, 4])))
            return f'<path d="{data}" {looks}/>'
        if kind < 0.7:
            wobble = self.choice([0, 0.5, 2])
            return f'<path d="{"".join(self.subpath(2, wobble) for _ in range(self.choice([1, 1, 2, 5])))}" {looks}/>'
        x, y = self.point()
        if kind < 0.85:
            return f'<circle cx="{x}" cy="{y}" r="{self.choice([0, 0.1, 3, 8, 60])}" {looks}/>'
        if kind < 0.92:
            return f'<rect x="{x}" y="{y}" width="{self.point()[0]}" height="{self.point()[0]}" {looks}/>'
        return f'<text x="{x}" y="{y}">ab</text>'


@pytest.mark.filterwarnings("ignore::edgecasing.CasingWarning", "error::RuntimeWarning")
@pytest.mark.parametrize("seed", [*RARE, *range(60)])
def test_the_figure_is_sound_and_unchanged_without_crossings(seed, tmp_path):
    source, output = tmp_path / "figure.svg", tmp_path / "cased.svg"
    source.write_text(Scribbler(seed).page())
    report = ec.case(source, output, only="all" if seed % 2 else None, hops=seed % 3 == 0, time_limit=0.2)
    assert not re.search(r"(?<![a-z])(nan|inf)(?![a-z])", output.read_text())
    assert report["crossings"] or output.read_bytes() == source.read_bytes()
