"""The depth of brackets, checked before a recursive parser meets them."""

import re

import numpy as np

from .. import limits
from ..builder import Builder

STRING = r'"(?:[^"\\]++|\\.)*+"?'
_OTHER_BYTES = bytes(set(range(256)) - set(b"[]{}"))


def check_nesting(text: str, builder: Builder, skip: str = STRING) -> None:
    """Brackets inside whatever matches `skip` do not count."""
    bare = re.sub(skip, "", text, flags=re.DOTALL)
    marks = np.frombuffer(bare.encode(errors="replace").translate(None, _OTHER_BYTES), np.uint8)
    step = np.zeros(256, np.int8)
    step[list(b"[{")], step[list(b"]}")] = 1, -1
    depth = np.cumsum(step[marks], dtype=np.int32)
    builder.limit("brackets", int(depth.max(initial=0)), limits.NESTING, "levels of nesting")
