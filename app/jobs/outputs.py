"""Every job's outputs: one guard before the work starts, and writing that never leaves a file half done."""

import errno
import json
import os
import secrets
import stat
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ...drawings.errors import InputError, OptionError
from ...drawings.input_files import FileName, title_of
from ..options.option import Options
from ..reports.score_table import ScoreTable

STANDARD = Path("-")  # standard input or output, where a command allows that


class Outcome(NamedTuple):
    """What a job has made. Nothing is on disk yet."""

    files: dict[Path, bytes]
    report: Callable[[], dict[str, Any]]
    table: Callable[[], ScoreTable]
    summary: str = ""  # for the terminal

    def with_report(self, path: Path | None) -> "Outcome":
        return self if path is None else self._replace(files=self.files | {path: as_json(self.report())})


def as_json(report: Mapping[str, Any]) -> bytes:
    return f"{json.dumps(report, allow_nan=False)}\n".encode()


def guard_request(request: Options, source: FileName | None, outputs: Iterable[Path]) -> None:
    guard([*outputs, *request.files_written()], [*filter(None, [source]), *request.files_read()])


def guard(outputs: Iterable[Path], inputs: Iterable[FileName]) -> None:
    """Refuse an output that is also an input, by whatever name or link, or that could not be written."""
    taken = {_identity(0 if os.fspath(name) == "-" else name): title_of(name) for name in inputs}
    for path in outputs:
        identity = _identity(path)
        if identity is not None and identity in taken:
            also = "named twice" if taken[identity] == str(path) else f"the same file as {taken[identity]}"
            raise OptionError(f"{path} is {also}, and would be overwritten")
        taken[identity] = str(path)
        try:
            _check_writable(path)
        except (OSError, ValueError) as error:
            raise _unwritable(path, error) from None


def _identity(file: FileName | int) -> object:
    """What all the names of one file share. A pipe or a device has nothing to lose, and gives None."""
    try:
        found = os.stat(file)
    except OSError:  # it does not exist yet
        return None if isinstance(file, int) else os.path.normcase(os.path.realpath(file))
    except ValueError:
        return None
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


def _check_writable(path: Path) -> None:
    try:
        mode = path.stat().st_mode  # a link loop and a name that is too long fail here
    except FileNotFoundError:
        mode = None
    if mode is not None:
        if stat.S_ISDIR(mode):
            raise OSError(errno.EISDIR, "it is a folder")
        # A file is replaced and not opened, which its own mode would not stop.
        if not (mode & 0o222 and os.access(path, os.W_OK)):
            raise OSError(errno.EACCES, "it is write-protected")
        if not stat.S_ISREG(mode):
            return
        if path.suffix == ".tex" and _is_manuscript(path.read_bytes()):
            raise OSError(errno.EEXIST, "it is a LaTeX document, and would be lost; give the figure another name")
    draft = _draft_of(path)
    if not draft.parent.is_dir():
        raise OSError(errno.ENOENT, f"there is no folder {draft.parent if path.is_symlink() else path.parent}")
    draft.touch()
    draft.unlink()


def _is_manuscript(text: bytes) -> bool:
    return b"\\begin{document}" in text and b"\\edgecasingend" not in text


def _draft_of(path: Path) -> Path:
    return path.resolve().with_name(f".edgecasing-{secrets.token_hex(6)}")


def _unwritable(path: Path, error: Exception) -> InputError:
    return InputError(f"{path}: cannot be written: {getattr(error, 'strerror', None) or error}")


def write_files(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its target, and only then move them all into place."""
    drafts: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            if path.exists() and not path.is_file():
                path.write_bytes(data)  # a pipe or a device cannot be replaced
                continue
            drafts[path] = _draft_of(path)
            drafts[path].write_bytes(data)
            if path.exists():
                drafts[path].chmod(stat.S_IMODE(path.stat().st_mode))
        for path, draft in drafts.items():
            os.replace(draft, path.resolve())
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()
