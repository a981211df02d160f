"""Options as click's flags, and the words that a user typed as keywords for a request. click checks no value."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import click

from ...drawings.errors import OptionError
from ..options.option import Option
from ..options.requests import CaseRequest
from ..options.words import negated

Declared = Mapping[str, Option[Any, Any]]
Sections = dict[str, list[click.Option]]

# A switch that is on by default in one command can be turned off in all, so that options can be shared among them.
NEGATABLE = {name for name, option in CaseRequest.declared().items() if option.default is True}


def flag_of(option: Option[Any, Any]) -> click.Option:
    """A flag that was not typed has the value None or (), so that a request knows what it was given."""
    if option.metavar is None:
        flags = [f"{flag}/{negated(flag)}" if option.name in NEGATABLE else flag for flag in option.flags]
        return click.Option([*flags, option.name], is_flag=True, default=None, help=option.help)
    nargs = len(option.metavar.split())
    return click.Option(
        [*option.flags, option.name], metavar=option.metavar, nargs=nargs, multiple=option.many, help=option.help
    )


def sections_of(options: Iterable[Option[Any, Any]]) -> Sections:
    sections: Sections = {}
    for option in (option for option in options if option.help):
        sections.setdefault(option.section, []).append(flag_of(option))
    return sections


def keywords_of(declared: Declared, parsed: Mapping[str, Any]) -> dict[str, Any]:
    return {name: _read(declared[name], words) for name, words in parsed.items() if words not in (None, ())}


def parse(declared: Declared, words: Sequence[str]) -> dict[str, Any]:
    """The keywords that the words of a manifest's `options` stand for."""
    flags: list[click.Parameter] = [flag for section in sections_of(declared.values()).values() for flag in section]
    try:
        parsed = click.Command(None, params=flags, add_help_option=False).make_context(None, list(words)).params
    except click.UsageError as error:
        raise OptionError(error.format_message()) from None
    return keywords_of(declared, parsed)


def _read(option: Option[Any, Any], words: Any) -> Any:
    if isinstance(words, tuple):
        return tuple(_read(option, each) for each in words)
    return option.from_word(words) if isinstance(words, str) else words
