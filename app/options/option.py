"""How an option is declared, and the frozen groups that options live in.

An option is declared once, as an attribute of a group. That gives it its Python keyword, its flag with its help, its
key in a manifest, and the one check that all of these pass through. Nothing here imports click or a numerical library.
"""

import os
from collections.abc import Callable, Iterator, Mapping
from copy import copy
from dataclasses import dataclass, replace
from pathlib import Path
from types import MappingProxyType
from typing import Any, ClassVar, Generic, Literal, Self, TypeVar, dataclass_transform, overload

from ...drawings.errors import InputError, OptionError, in_callers_words, unknown
from ...drawings.input_files import FileName

Given = TypeVar("Given")  # what a caller may pass
Checked = TypeVar("Checked")  # what the job then reads


@dataclass(eq=False)
class Option(Generic[Given, Checked]):
    check: Callable[[Any], Any]  # from a given value to the checked one; it raises InputError with the cause alone
    metavar: str | None = None  # a word for each value that the flag takes; a switch has none
    help: str = ""  # without this there is no flag
    default: Any = None
    many: bool = False  # the flag may be repeated
    from_word: Callable[[str], Any] = str  # what a word on the command line stands for
    flags: tuple[str, ...] = ()  # by default the keyword, with dashes
    files: Literal["read", "written"] | None = None  # what happens to the files that it names
    name: str = ""
    section: str = ""  # of the help

    def __set_name__(self, group: type["Options"], name: str) -> None:
        self.name, self.section = name, self.section or group.title
        self.flags = self.flags or (f"--{name.replace('_', '-')}",)

    @overload
    def __get__(self, options: None, group: type) -> Self: ...
    @overload
    def __get__(self, options: "Options", group: type) -> Checked: ...
    def __get__(self, options: "Options | None", group: type) -> Any:
        return self if options is None else vars(options).get(self.name, self.default)

    def __set__(self, options: "Options", value: Given | None) -> None:
        """None stands for the default."""
        vars(options).pop(self.name, None)
        try:
            if value is not None:
                vars(options)[self.name] = self.check(value)
        except InputError as error:
            raise OptionError(f"{self.label}: {error}") from None

    @property
    def label(self) -> str:
        return in_callers_words(self.flags[0], self.name)

    def on_by_default(self) -> Self:
        """The same switch for a request in which it is on unless it is turned off."""
        return replace(self, default=True, help=f"{self.help} On by default.")


@dataclass_transform(kw_only_default=True)
class Options:
    """Checked values for some options. A request is a group that inherits all the groups that its job reads."""

    title: ClassVar[str] = ""  # of its section in the help

    def __init__(self, **keywords: Any) -> None:
        vars(self)["_given"] = {}
        self._take(keywords)

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"{type(self).__name__} is frozen; use changed({name}=...)")

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join(f'{name}={value!r}' for name, value in self.given.items())})"

    @classmethod
    def declared(cls) -> dict[str, Option[Any, Any]]:
        """Every option by its keyword, group by group in the order of inheritance."""
        names = (name for group in cls.__mro__ for name, value in vars(group).items() if isinstance(value, Option))
        return {name: getattr(cls, name) for name in names}

    @property
    def given(self) -> Mapping[str, Any]:
        """The options that were spelt out, as their caller wrote them."""
        return MappingProxyType(vars(self)["_given"])

    def changed(self, **keywords: Any) -> Self:
        """With other values for some options. None takes an option back to its default."""
        other = copy(self)
        other._take(keywords)
        return other

    def check_together(self) -> None:
        """Raise an OptionError for options that are right one by one, but cannot go together."""

    def files_read(self) -> list[FileName]:
        return list(self._files("read"))

    def files_written(self) -> list[Path]:
        return [Path(name) for name in self._files("written")]

    def _files(self, fate: str) -> Iterator[FileName]:
        for name, option in self.declared().items():
            value = getattr(self, name) if option.files == fate else ()
            yield from (each for each in (value if isinstance(value, tuple) else [value]) if _is_file(each))

    def _take(self, keywords: Mapping[str, Any]) -> None:
        declared = self.declared()
        keywords = {name: tuple(value) if isinstance(value, Iterator) else value for name, value in keywords.items()}
        for name, value in keywords.items():
            if name not in declared:
                raise OptionError(str(unknown("keyword", name, declared)))
            declared[name].__set__(self, value)
        given = {**self.given, **keywords}
        vars(self)["_given"] = {name: value for name, value in given.items() if value is not None}
        self.check_together()


def _is_file(value: object) -> bool:
    """Pins and reports may be given as data instead."""
    return isinstance(value, str | os.PathLike)
