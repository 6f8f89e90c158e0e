"""The readers of .npy files and of Fortran's unformatted ones."""

from __future__ import annotations

import io
import math
import warnings
from typing import TYPE_CHECKING, Literal

import numpy as np

from pyshim._checkpoint.search import TAGS, UnreadableError, no_state, states_in
from pyshim._limits import CHECKPOINT_BYTES

if TYPE_CHECKING:
    from pyshim._types import State

NPY_MAGIC = b"\x93NUMPY"
_OTHER_KINDS = {
    b"PK\x03\x04": "a zip archive, such as an .npz file or a spreadsheet",
    b"\x1f\x8b\x08": "compressed by gzip",
    b"\x89HDF": "an HDF5 file",
    b"\x89PNG": "a PNG image",
    b"%PDF": "a PDF document",
    b"\x7fELF": "a program",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
}
_SMALL = 1 << 20  # a file that is worth searching for a closer cause
_ORDERS: dict[str, Literal["little", "big"]] = {"<": "little", ">": "big"}


def refuse_other_kinds(content: bytes) -> None:
    for magic, kind in _OTHER_KINDS.items():
        if content.startswith(magic):
            raise UnreadableError(f"it is {kind}, and not an .npy file, text or a Fortran record")


def read_npy(content: bytes) -> list[State]:
    """Only the header goes through NumPy, so nothing is unpickled and no size is taken on trust."""
    file = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            first = np.lib.format.read_magic(file) == (1, 0)
            read_header = np.lib.format.read_array_header_1_0 if first else np.lib.format.read_array_header_2_0
            shape, _, dtype = read_header(file)
    except Exception:  # The header is Python source, and its parser has many ways to fail.
        raise UnreadableError("its .npy header is cut short or damaged") from None
    if dtype.kind != "i":
        raise UnreadableError(f"its array has dtype {dtype}, but a state holds signed integers")
    count = math.prod(shape)
    if count not in shape or min(shape) < 0:
        raise UnreadableError(f"its array has shape {shape}, but a state has one dimension")
    data = file.read()
    if len(data) < count * dtype.itemsize:
        raise UnreadableError(f"it is cut short: {len(data)} of its array's {count * dtype.itemsize} bytes are there")
    words = np.frombuffer(data, dtype, count)
    if dtype.itemsize > 1 and (states := states_in(words.astype(f"i{max(dtype.itemsize, 4)}"))):
        return states
    raise no_state(words)


def _records(content: bytes, order: Literal["little", "big"], width: int) -> list[bytes] | None:
    """The records, each between two copies of its length; None if the file does not start with one."""
    records: list[bytes] = []
    start = 0
    while start < len(content):
        marker = content[start : start + width]
        end = start + width + int.from_bytes(marker, order)
        if len(marker) < width or content[end : end + width] != marker or (end == width and not any(content[:16])):
            if not any(records):
                return None
            fault = "is cut short" if end + width > len(content) else "ends with another length than it starts with"
            raise UnreadableError(f"its record {len(records) + 1} {fault}")
        records.append(content[start + width : end])
        start = end + width
    return records


def _states_in_bytes(data: bytes, order: str) -> list[State]:
    """Whatever was written before a state may have left it at any byte."""
    for size in (4, 8):
        if not any(tag.to_bytes(size, _ORDERS[order]) in data for tag in (1234, 4826)):
            continue
        for offset in range(size):
            if states := states_in(np.frombuffer(data, f"{order}i{size}", (len(data) - offset) // size, offset)):
                return states
    return []


def read_unformatted(content: bytes) -> list[State]:
    """Sequential records with 4-byte or 8-byte lengths, or else the bare integers of stream access."""
    if len(content) > _SMALL and not any(tag.to_bytes(4, name) in content for tag in TAGS for name in _ORDERS.values()):
        raise UnreadableError("it is binary, and holds no state: neither 1234 nor 4826 is among its integers")
    for width in (8, 4):
        for order, name in _ORDERS.items():
            if records := _records(content, name, width):
                if states := [state for record in records for state in _states_in_bytes(record, order)]:
                    return states
                raise no_state(np.frombuffer(records[0], f"{order}i4", len(records[0]) // 4))
    for order in _ORDERS:
        if states := _states_in_bytes(content, order):
            _refuse_open_record(content, states[0], order)
            return states
    raise UnreadableError(
        "it is binary, and holds no state: it is of another kind, or cut short within its first bytes"
    )


def _refuse_open_record(content: bytes, state: State, order: str) -> None:
    """A length that never recurs, and reaches past the end, opened a record that was not finished."""
    length = int.from_bytes(content[:4], _ORDERS[order])
    if (
        length != state[0]
        and length % 4 == 0
        and len(content) - 8 < length <= CHECKPOINT_BYTES
        and length >= state.nbytes
    ):
        raise UnreadableError(f"it is cut short: its record takes {length + 8} bytes, and {len(content)} are there")
