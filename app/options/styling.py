"""The style of a figure that we draw. Its keys are declared by `Style`, which style files share."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any

from ...drawings.input_files import FileName
from ...renderer.style.style import Style, make_style
from .checks import file_name
from .option import Option, Options


class Styling(Options):
    title = "Style"

    style: Option[FileName | None, FileName | None] = Option(
        file_name, "FILE", "A TOML file of style keys. Flags override it.", files="read"
    )

    def made_style(self, more: Mapping[str, Any] = {}) -> Style:
        """`more` holds keys that have no flag, such as the looks of single edges. The style file is read now."""
        return make_style({name: value for name, value in self.given.items() if name in STYLE_OPTIONS} | dict(more))


def _declare_style_keys() -> None:
    for key in (key for key in fields(Style) if key.metadata):
        metavar, text, alias = key.metadata["flag"]
        if text:
            option = Option[Any, Any](key.metadata["parser"], metavar, text, many=key.name == "show")
            option.__set_name__(Styling, key.name)
            option.flags += (alias,) if alias else ()
            setattr(Styling, key.name, option)


_declare_style_keys()
STYLE_OPTIONS = Styling.declared()
