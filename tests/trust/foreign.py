"""Call an entry of libg05 as Fortran would, with every argument against a page that cannot be touched."""

import ctypes
import mmap
import re
from functools import cache
from typing import NamedTuple

import numpy as np
from codegen.library import Library
from codegen.source import ROOT
from trust.isolation import LIBC, SANITIZED

from pyshim._paths import LIBRARY_DIR

DTYPES = {"int": np.int32, "logical": np.int32, "long": np.int64, "real": np.float64, "single": np.float32}
SOURCE = Library.read()

_C_TYPES = {name: np.ctypeslib.as_ctypes_type(dtype) for name, dtype in DTYPES.items()}
DTYPES["complex"] = np.complex128  # which ctypes lacks, and no function returns
_FAULTS = {
    int(number): name
    for name, number in re.findall(r"(\w+)_fault = (\d+)", (ROOT / "legacy_api/runtime/g05_faults.f90").read_text())
}
_GUARD = 2**20
_library = ctypes.CDLL(str(LIBRARY_DIR / "libg05.so"))


class Outcome(NamedTuple):
    """IFAIL and its message, the arguments after the call (a function's value is "result"), the heap's growth, and the
    kind of fault with the argument that it blames."""

    ifail: int
    message: str
    values: dict
    growth: int
    fault: str | None = None
    blamed: str = ""


@cache
def _arena(position, size):
    """Memory for one argument, between two guards."""
    whole = np.frombuffer(mmap.mmap(-1, size + 2 * _GUARD, flags=mmap.MAP_PRIVATE), np.uint8)
    for start in (whole.ctypes.data, whole.ctypes.data + _GUARD + size):
        assert LIBC.mprotect(ctypes.c_void_p(start), ctypes.c_size_t(_GUARD), 0) == 0
    return whole[_GUARD : _GUARD + size], whole.ctypes.data + _GUARD


def _guarded(position, array, at_end):
    arena, address = _arena(position, max(2**16, 1 << array.nbytes.bit_length()))
    start = arena.size - array.nbytes if at_end or not array.size else 0
    placed = np.ndarray(array.shape, array.dtype, arena, start, order="F")
    placed[...] = array
    return placed, ctypes.c_void_p(address + start)


@cache
def _callback(interface, function):
    """`function` takes the scalar inputs, and gives the result or the one output."""
    interface = SOURCE.callbacks[interface]

    def body(*pointers):
        scalars = [(a, p) for a, p in zip(interface.arguments, pointers, strict=True) if not a.dimensions]
        value = function(*(p[0] for a, p in scalars if a.intent == "in"))
        for argument, pointer in scalars:
            if argument.intent == "out":
                pointer[0] = value
        return value if interface.result else None

    result = _C_TYPES[interface.result.type] if interface.result else None
    return ctypes.CFUNCTYPE(result, *(ctypes.POINTER(_C_TYPES[a.type]) for a in interface.arguments))(body)


def _heap():
    """Only the sanitizer counts exactly."""
    return LIBC["__sanitizer_get_current_allocated_bytes"]() if SANITIZED else 0


def keep_blas_serial():
    """OpenBLAS ends the process if it cannot allocate for its threads."""
    backend = ctypes.CDLL(str(LIBRARY_DIR / "libg05_backend.so"))
    if hasattr(backend, "openblas_set_num_threads"):
        backend.openblas_set_num_threads(1)


def prepare(routine, values, at_end=True):
    """Lay out the arguments, and return two functions: one makes the call, and one then gives its Outcome."""
    placed, actual, lengths = {}, [], []
    for position, argument in enumerate(routine.arguments):
        value = values[argument.name]
        if argument.type == "callback":
            entry = next(entry for entry in SOURCE.entries if entry.name == routine.name)
            actual.append(_callback(entry.arguments[position].interface, value))
            continue
        if argument.type == "char":
            value = np.frombuffer(value.encode(), np.uint8)
            lengths.append(ctypes.c_size_t(value.size))
        with np.errstate(over="ignore"):
            value = np.asarray(value, DTYPES.get(argument.type))
        placed[argument.name], address = _guarded(position, value, at_end)
        actual.append(address)
    function = getattr(_library, routine.name + "_")
    function.restype = _C_TYPES.get(routine.returns)
    inputs = {a.name: placed[a.name].tobytes("F") for a in routine.arguments if a.intent == "in" and a.name in placed}
    name, message, results = ctypes.c_char_p(), ctypes.c_char_p(), [0, 0, 0]

    def call():
        _library.g05py_soften_failures(True)
        before = _heap()
        results[0] = function(*actual, *lengths)
        results[1] = _heap() - before
        results[2] = _library.g05py_last_failure(ctypes.byref(name), ctypes.byref(message))
        results.append(message.value.decode(errors="replace") if results[2] else "")
        _library.g05py_soften_failures(False)

    def outcome():
        result, growth, ifail, text = results
        for key, before in inputs.items():
            assert placed[key].tobytes("F") == before, f"it changed its input {key}"
        assert placed.get("ifail", ifail) == ifail, f"IFAIL = {placed['ifail']}, but it reported {ifail}"
        after = {key: value.copy("F") for key, value in placed.items()}
        after |= {"result": np.array(result)} if routine.returns else {}
        fault = (_FAULTS[_library.g05py_last_fault(ctypes.byref(name))], name.value.decode()) if ifail else ()
        return Outcome(ifail, text, after, growth, *fault)

    return call, outcome


def invoke(routine, values, at_end=True):
    """Make one call. If the heap grows, it must not grow on every repetition."""
    outcomes = []
    while not outcomes or outcomes[-1].growth > 0:
        assert len(outcomes) < 4, f"it leaks {outcomes[-1].growth} bytes a call"
        call, outcome = prepare(routine, values, at_end)
        call()
        outcomes.append(outcome())
    return outcomes[0]
