"""Casings against scores, with the best of each column marked: for the terminal, CSV, Markdown and LaTeX."""

import csv
import io
import math
import re
from collections.abc import Mapping, Sequence
from pathlib import Path

from ...drawings.errors import plural
from ...renderer.sheet import Cell
from ...renderer.writers.tex_text import escape
from ...solvers.casing import Casing
from ...solvers.objectives.catalogue import score_columns

Row = tuple[str, Mapping[str, float], str]  # a name, the scores, and what is proven


def score_text(value: float) -> str:
    if math.isinf(value):
        return "inf"
    return str(value) if isinstance(value, int) else f"{value:.0f}" if 1e4 <= value < 1e9 else f"{value:.4g}"


def verdict(casing: Casing) -> str:
    if casing.optimal:
        return "optimal"
    value, bound = casing.value, casing.bound
    return f"bound {score_text(bound)}" if score_text(bound) != score_text(value) else f"bound {bound:.8g}"


def row_of(casing: Casing, prefix: str = "") -> Row:
    name = f"{prefix}{papers_spelling(casing.objective)}, {casing.model}"
    return name, casing.scores, verdict(casing)


def summary(casing: Casing) -> str:
    """One casing, for the terminal."""
    drawing = casing.drawing
    sizes = plural(len(drawing.ids), "vertex", "vertices"), plural(len(drawing.ends), "edge")
    rows = {
        "drawing": ", ".join([*sizes, plural(len(casing.arrangement.points), "crossing")]),
        "objective": casing.objective,
        "model": casing.model,
        "value": f"{score_text(casing.value)} ({verdict(casing)})",
        **{objective.heading: score_text(casing.scores[key]) for key, objective in score_columns().items()},
    }
    return "\n".join(f"{name:21}{text}" for name, text in rows.items())


class ScoreTable:
    def __init__(self, rows: Sequence[Row]) -> None:
        self.rows, columns = rows, score_columns()
        self.headings = {key: objective.heading for key, objective in columns.items()}
        self.best = {
            key: (max if objective.maximise else min)((scores[key] for _, scores, _ in rows), default=0)
            for key, objective in columns.items()
        }

    def _is_best(self, scores: Mapping[str, float], key: str) -> bool:
        return len(self.rows) > 1 and math.isclose(scores[key], self.best[key], rel_tol=1e-9)

    def cells(self) -> list[list[Cell]]:
        body = [
            [
                Cell(name),
                *(Cell(score_text(scores[key]), self._is_best(scores, key)) for key in self.headings),
                Cell(proof),
            ]
            for name, scores, proof in self.rows
        ]
        return [[Cell(heading) for heading in ("casing", *self.headings.values(), "proof")], *body]

    def terminal(self) -> str:
        heading, *body = self.cells()
        halves = [cell.text.rpartition(" ") for cell in heading]
        rows = [[f"{half[0]} " for half in halves], [f"{half[2]} " for half in halves]]
        rows += [[cell.text + ("*" if cell.best else " ") for cell in row] for row in body]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        align = [str.ljust, *[str.rjust] * len(self.headings), str.ljust]
        lines = [" ".join(a(text, w) for a, text, w in zip(align, row, widths, strict=True)).rstrip() for row in rows]
        return "\n".join(lines + ["* best in its column"] * (len(body) > 1))

    def csv(self) -> str:
        """Numbers stay whole and unmarked; the last column names those in which the row is best."""
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(["casing", *self.headings, "proof", "best_in"])
        for name, scores, proof in self.rows:
            best = " ".join(key for key in self.headings if self._is_best(scores, key))
            writer.writerow([name, *(scores[key] for key in self.headings), proof, best])
        return text.getvalue()

    def markdown(self) -> str:
        rows = [[f"**{cell.text}**" if cell.best else cell.text for cell in row] for row in self.cells()]
        rows.insert(1, ["---", *["--:"] * len(self.headings), "---"])
        return "".join(f"| {' | '.join(row)} |\n" for row in rows)

    def latex(self) -> str:
        """A tabular that needs no package."""
        heading, *body = self.cells()
        lines = [" & ".join(cell.text.rpartition(" ")[half] for cell in heading) + r" \\" for half in (0, 2)]
        lines.append(r"\hline")
        for row in body:
            texts = [r"$\infty$" if cell.text == "inf" else escape(cell.text) for cell in row]
            marked = [rf"{{\bfseries\boldmath {t}}}" if cell.best else t for t, cell in zip(texts, row, strict=True)]
            lines.append(" & ".join(marked) + r" \\")
        columns = f"l{'r' * len(self.headings)}l"
        return "\n".join([rf"\begin{{tabular}}{{{columns}}}", r"\hline", *lines, r"\hline", "\\end{tabular}\n"])

    def encode(self, path: Path) -> bytes:
        return {".csv": self.csv, ".md": self.markdown, ".tex": self.latex}[path.suffix.lower()]().encode()


def papers_spelling(objective: str) -> str:
    return re.sub(r"(?:^|-)(\w)", lambda start: start[1].upper(), objective)
