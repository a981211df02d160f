"""A cache of the things that were asked for last."""

from collections.abc import Callable
from typing import TypeVar

Key = TypeVar("Key")
T = TypeVar("T")


def kept(cache: dict[Key, T], key: Key, make: Callable[[], T], most: int) -> T:
    """What the cache has under this key, or else what `make` gives. Past `most`, the longest unused is dropped."""
    cache[key] = value = cache.pop(key) if key in cache else make()
    if len(cache) > most:
        del cache[next(iter(cache))]
    return value
