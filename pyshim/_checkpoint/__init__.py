"""A state in a file: NumPy's .npy, text, or the record of a Fortran unformatted WRITE."""

from __future__ import annotations

import io
import os
import secrets
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, Literal

import numpy as np

from pyshim import _arguments
from pyshim._checkpoint import binary, text
from pyshim._checkpoint.search import UnreadableError
from pyshim._errors import refusal
from pyshim._generator import Generator
from pyshim._generator.base import GeneratorBase, is_state
from pyshim._generator.lineage import warn_if_children_would_repeat
from pyshim._limits import CHECKPOINT_BYTES, LimitError, read_file
from pyshim._printable import one_line
from pyshim._state import GENID_AT

if TYPE_CHECKING:
    from pyshim._types import State

_FORMATS = {".npy": "npy", ".txt": "text", ".csv": "text", ".unf": "fortran", ".bin": "fortran"}
_TWISTER, _SHORT_TWISTER = 3, 633


def save_state(
    path: str | os.PathLike[str],
    state: State | Generator,
    format: Literal["npy", "text", "fortran"] | None = None,
    *,
    length: int | None = None,
    integer_size: Literal[4, 8] = 4,
    byteorder: Literal["=", "<", ">"] = "=",
) -> None:
    """Write a state. The file appears whole or not at all, and a failure leaves an older one as it was.

    Parameters
    ----------
    state : ndarray of int32, or Generator
    format : {"npy", "text", "fortran"}, optional
        Fortran reads text with ``READ (unit, *) STATE``, and the last with ``READ (unit) STATE``. By default the
        suffix decides: .npy; .txt or .csv; .unf or .bin.
    length : int, optional
        The declared length of the array that will read it, if that differs. Zeros fill it. "mt19937" goes down to 633.
    integer_size : {4, 8}
        Bytes in an integer of the binary formats.
    byteorder : {"=", "<", ">"}
        Of the binary formats: this machine's, little-endian or big-endian.

    Examples
    --------
    >>> save_state("job.txt", pyshim.Generator(1))  # for READ (unit, *) STATE
    """
    path = Path(path)
    chosen = _FORMATS.get(path.suffix.lower()) if format is None else format
    if chosen not in _FORMATS.values():
        found = (
            f"the suffix of {one_line(path)} names no format" if format is None else f"format = {format!r} is unknown"
        )
        raise refusal("save_state", f"{found}; pass format='npy', 'text' or 'fortran'")
    if integer_size not in (4, 8):
        raise refusal("save_state", f"integer_size = {integer_size!r}, but it must be 4 or 8")
    if byteorder not in ("=", "<", ">"):
        raise refusal("save_state", f"byteorder = {byteorder!r}, but it must be '=', '<' or '>'")
    snapshot = _snapshot(state, length)
    warn_if_children_would_repeat(snapshot)
    words = snapshot.astype(f"{byteorder}i{integer_size:.0f}")
    if chosen == "npy":
        np.save(content := io.BytesIO(), words)
        _replace(path, content.getvalue())
    elif chosen == "text":
        _replace(path, "".join(f"{word}\n" for word in words.tolist()).encode())
    else:
        marker = np.array([words.nbytes], f"{byteorder}i4").tobytes()
        _replace(path, marker + words.tobytes() + marker)


def _snapshot(state: State | Generator, length: int | None) -> State:
    if isinstance(state, GeneratorBase):
        with state._lock:
            words = state.state.copy()
    else:
        words = _arguments.converted("save_state", "state", state, np.int32, 1, copy=True)
    if not is_state(words):
        raise refusal("save_state", "state has not been initialized, or is cut short or corrupt")
    if length is None:
        return words
    length = _arguments.whole_number("save_state", "length", length)
    if words[GENID_AT] == _TWISTER and length < words[0]:
        # What lies between the vector and the last five words is only room for skipping ahead.
        words = np.concatenate([words[: _SHORT_TWISTER - 5], words[words[0] - 5 : words[0]]])
        words[0] = _SHORT_TWISTER
    if not words[0] <= length <= CHECKPOINT_BYTES // 16:
        raise refusal("save_state", f"length = {length}, but it must be from {words[0]} to {CHECKPOINT_BYTES // 16}")
    return np.pad(words[: words[0]], (0, length - words[0]))


def _replace(path: Path, content: bytes) -> None:
    target = Path(os.path.realpath(path))
    if target.exists() and not target.is_file():
        raise refusal("save_state", f"{one_line(path)} is not a regular file")
    draft = target.with_name(f".pyshim-{secrets.token_hex(8)}")
    try:
        with draft.open("xb") as file:
            if target.exists():
                shutil.copymode(target, draft)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        if draft.exists():
            draft.unlink()


def load_state(path: str | os.PathLike[str], index: int | None = None) -> State:
    """Read a state, ready for `Generator.from_state`, `pyshim.g05` or Fortran. The content decides the format.

    Parameters
    ----------
    index : int, optional
        Which state to take from a file that holds several; -1 is the last.

    Returns
    -------
    ndarray of int32
        The state, and no more: a longer array that held it is cut to its length.

    Raises
    ------
    G05Error
        If the file is cut short, damaged or of another kind. The message says which.

    Examples
    --------
    >>> save_state("job.npy", pyshim.Generator(1))
    >>> Generator.from_state(load_state("job.npy")).random() == pyshim.Generator(1).random()
    True
    """
    name = one_line(os.fspath(path))
    try:
        states = _states_in(read_file(path, CHECKPOINT_BYTES))
    except LimitError as error:
        raise refusal("load_state", f"{name}: {error.reason}; write the state to a file of its own") from None
    except UnreadableError as error:
        raise refusal("load_state", f"{name}: {one_line(error)}") from None
    if index is None and len(states) == 1:
        return states[0]
    held = f"{name} holds {len(states)} state{'s' * (len(states) > 1)}"
    if index is None:
        raise refusal("load_state", f"{held}; choose one with index=, such as -1 for the last")
    if not -len(states) <= _arguments.whole_number("load_state", "index", index) < len(states):
        raise refusal("load_state", f"index = {index}, but {held}")
    return states[index]


def _states_in(content: bytes) -> list[State]:
    if not content:
        raise UnreadableError("the file is empty")
    if content.startswith(binary.NPY_MAGIC[: len(content)]):
        return binary.read_npy(content)
    binary.refuse_other_kinds(content)
    decoded = text.decode(content)
    return binary.read_unformatted(content) if decoded is None else text.read(decoded)
