"""Opening a PDF and unpacking its streams, within limits and without unannounced repairs."""

import io
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pikepdf

from ....drawings.errors import InputError
from ... import limits
from .objects import Identity, entry, items, name
from .operations import Unreadable

_ENCRYPTED = "it is encrypted; export it again without a password, or remove that with `qpdf --decrypt`"
_TOO_LARGE = f"it unpacks to more than {limits.UNPACKED_BYTES // 10**6} MB; export the figure by itself"
# Slips that common programs make, by which nothing is lost.
_HARMLESS = re.compile(
    "offset 0 - a common error|object has offset 0|duplicated key|reported number of objects|stream keyword"
    "|xref stream itself is missing|appears more than once in the pages tree|/Type key should be|is direct; converting"
    "|Resources is missing|MediaBox is undefined|extraneous whitespace|accepting invalid xref table entry"
)
_BOUNDS = ("flate_max_memory", "run_length_max_memory", "png_max_memory", "tiff_max_memory")
_LZW_GROWTH = 1400  # at the most; qpdf sets this filter no limit
_OUT_OF_BOUNDS = "memory limit"  # in qpdf's complaint about a stream that passes one of the bounds


class _TooLarge(Exception):
    """The file's streams pass the limit on what may be unpacked."""


@contextmanager
def guarded(place: str, fault: type[InputError] = InputError) -> Iterator[None]:
    """Bounds what qpdf may unpack, and turns whatever goes wrong into one line, raised as a `fault`.

    A limit on the whole file is a plain InputError wherever it is reached.
    """
    bounds: dict[str, Any] = dict.fromkeys(_BOUNDS, limits.UNPACKED_BYTES)
    before = pikepdf.settings.set_qpdf_limits(**bounds)
    try:
        yield
    except pikepdf.PasswordError:
        raise InputError(f"{place}: {_ENCRYPTED}") from None
    except _TooLarge:
        raise InputError(f"{place}: {_TOO_LARGE}") from None
    except Unreadable as error:
        raise fault(f"{place}: {error}") from None
    except InputError:
        raise
    except (pikepdf.PdfError, pikepdf.DataDecodingError, RuntimeError, ValueError, IndexError) as error:
        # qpdf's C++ exceptions arrive as all of these.
        if _OUT_OF_BOUNDS in str(error):
            raise InputError(f"{place}: {_TOO_LARGE}") from None
        raise fault(f"{place}: {_damage(str(error))}") from None
    finally:
        bounds.update((key, before[key]) for key in _BOUNDS)
        pikepdf.settings.set_qpdf_limits(**bounds)


def _damage(complaint: str) -> str:
    cause = re.sub(r"stream <_io.BytesIO[^>]*>[:,]? ?|[^ -~]", "", complaint)[:160]
    return f"it is damaged ({cause}); export it again, or repair it with `qpdf damaged.pdf repaired.pdf`"


class File:
    def __init__(self, data: bytes) -> None:
        self.pdf = pikepdf.open(io.BytesIO(data), attempt_recovery=False, inherit_page_attributes=False)
        if self.pdf.is_encrypted:
            raise Unreadable(_ENCRYPTED)
        self._counted: set[Identity] = set()
        self._size = 0  # of the streams that have been unpacked, each counted once
        # qpdf unpacks the streams that hold other objects unasked, so they are counted before it does.
        for number in {place.obj_stream_number for place in self.pdf.get_xref_table().values() if place.type == 2}:
            if isinstance(holder := self.pdf.get_object(number or 0, 0), pikepdf.Stream):
                self.unpack(holder)
        self.pages = [page.obj for page in self.pdf.pages]
        self.check()

    def check(self) -> None:
        """qpdf takes an object that it cannot read for null and carries on, which would lose part of the figure."""
        complaints = [text for text in self.pdf.get_warnings() if not _HARMLESS.search(text)]
        if any(_OUT_OF_BOUNDS in complaint for complaint in complaints):
            raise _TooLarge
        if complaints:
            raise Unreadable(_damage(complaints[0]))

    def unpack(self, stream: pikepdf.Stream) -> bytes:
        filters = [name(each) for each in items(entry(stream, "/Filter")) if "/A" not in name(each)]
        if any(each.startswith("/LZW") for each in filters) and (
            len(filters) > 1 or len(stream.read_raw_bytes()) * _LZW_GROWTH > limits.UNPACKED_BYTES
        ):
            raise Unreadable("its LZW streams may unpack to too much; repack it with `qpdf old.pdf new.pdf`")
        try:
            data = stream.read_bytes(pikepdf.StreamDecodeLevel.specialized)
        finally:
            self.check()
        if stream.objgen not in self._counted:
            self._counted.add(stream.objgen)
            self._size += len(data)
        if self._size > limits.UNPACKED_BYTES:
            raise _TooLarge
        return data

    def contents(self, page: pikepdf.Object) -> bytes:
        """A page's content streams as one."""
        streams = items(entry(page, "/Contents"))
        if not all(isinstance(stream, pikepdf.Stream) for stream in streams):
            raise Unreadable(_damage("the page's content is not a stream"))
        parts, size = [], 0
        for stream in streams:  # one stream may be listed many times
            parts.append(self.unpack(stream))
            if (size := size + len(parts[-1])) > limits.UNPACKED_BYTES:
                raise _TooLarge
        return b"\n".join(parts)

    def saved(self) -> bytes:
        output = io.BytesIO()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".* form widget")  # pikepdf's remark on a flaw that the file came with
            self.pdf.save(
                output,
                deterministic_id=True,
                linearize=self.pdf.is_linearized,
                fix_metadata_version=False,
                stream_decode_level=pikepdf.StreamDecodeLevel.none,
            )
        self.check()
        return output.getvalue()
