"""A command whose help leads with the few options that most people need, and lists the others by topic."""

from collections.abc import Sequence
from typing import Any

import click

from .flags import Declared, sections_of


class SectionedCommand(click.Command):
    def __init__(self, *arguments: Any, options: Declared, common: Sequence[str] = (), **keywords: Any) -> None:
        """`common` names those of the `options` that join the command's own at the top."""
        super().__init__(*arguments, **keywords)
        own, sections = (
            [param for param in self.params if isinstance(param, click.Option)],
            sections_of(options.values()),
        )
        others = {flag.name: flag for flags in sections.values() for flag in flags}
        self.params += others.values()
        self.sections = {"Common options": [*own, *(others[name] for name in common)]}
        self.sections |= {title: [o for o in flags if o.name not in common] for title, flags in sections.items()}

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, options in self.sections.items():
            if records := [record for option in options if (record := option.get_help_record(ctx))]:
                with formatter.section(title):
                    formatter.write_dl(records, 28)
