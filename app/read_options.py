"""The command line's options for reading a drawing."""

from __future__ import annotations

from typing import Any

import click

import edgecasing as ec

OPTIONS: list[click.Option] = []


def read_with(source: str, options: dict[str, Any]) -> ec.Drawing:
    """Read a drawing as the parsed OPTIONS among `options` ask."""
    return ec.read(source)
