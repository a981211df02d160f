"""The command line's options for solving."""

from __future__ import annotations

from typing import Any

import click

import edgecasing as ec

OPTIONS: list[click.Option] = []


def solve_with(drawing: ec.Drawing, options: dict[str, Any]) -> ec.Casing:
    """Solve as the parsed OPTIONS among `options` ask."""
    return ec.solve(drawing)
