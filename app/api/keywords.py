"""A request's options as the keywords of a public function, for help, editors and type checkers."""

import inspect
from collections.abc import Callable
from typing import TypeVar, get_args

from ..options.option import Options

Function = TypeVar("Function", bound=Callable[..., object])


def with_keywords(*groups: type[Options]) -> Callable[[Function], Function]:
    """Spell out in a function's signature the options that its `**keywords` stand for."""

    def decorate(function: Function) -> Function:
        signature = inspect.signature(function)
        parameters = {name: each for name, each in signature.parameters.items() if each.kind != each.VAR_KEYWORD}
        for group in groups:
            types = {name: kind for base in group.__mro__ for name, kind in inspect.get_annotations(base).items()}
            for name, option in group.declared().items():
                given = next(iter(get_args(types.get(name))), inspect.Parameter.empty)
                keyword = inspect.Parameter(
                    name, inspect.Parameter.KEYWORD_ONLY, default=option.default, annotation=given
                )
                parameters.setdefault(name, keyword)
        vars(function)["__signature__"] = signature.replace(parameters=list(parameters.values()))
        return function

    return decorate
