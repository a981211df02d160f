"""A command whose help leads with the few options that most people need, and lists the others by topic."""

from collections.abc import Sequence
from typing import Any

import click

from ..jobs.graph_jobs import Sections


class SectionedCommand(click.Command):
    def __init__(self, *arguments: Any, sections: Sections, common: Sequence[str] = (), **keywords: Any) -> None:
        """`common` names the options of `sections` that join the command's own at the top."""
        super().__init__(*arguments, **keywords)
        own = [param for param in self.params if isinstance(param, click.Option)]
        others = {option.name: option for options in sections.values() for option in options}
        self.params += others.values()
        self.sections = {"Common options": [*own, *(others[name] for name in common)]}
        self.sections |= {title: [o for o in options if o.name not in common] for title, options in sections.items()}

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for title, options in self.sections.items():
            if records := [record for option in options if (record := option.get_help_record(ctx))]:
                with formatter.section(title):
                    formatter.write_dl(records, 28)
