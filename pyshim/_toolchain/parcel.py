"""What a pickle of loaded code holds: the sources as they were loaded, and the variables. All is plain Python data."""

import functools
import os
import secrets
import zlib
from pathlib import Path
from typing import Any

import numpy as np

from pyshim._errors import refusal
from pyshim._library import Library
from pyshim._toolchain.build import Build
from pyshim._toolchain.cache import cached_files
from pyshim._toolchain.request import Request
from pyshim._toolchain.variables import Variable

FORMAT = 1
Variables = dict[str, dict[str, Variable]]


def process() -> str:
    """Return a name that no other process has, a forked child included."""
    return _name_of(os.getpid())


@functools.cache
def _name_of(_: int) -> str:
    return secrets.token_hex(16)


def check_format(contents: dict[str, Any]) -> None:
    """Refuse a pickle from a later release."""
    if contents.get("format") != FORMAT:
        found = f"the pickle has format {contents.get('format')!r}"
        raise refusal("load", f"{found}, but this release reads format {FORMAT}; upgrade pyshim")


def of(build: Build) -> dict[str, Any]:
    """Return all that is needed to build the code again. Objects and libraries go by their paths."""
    given = build.request
    return {
        "files": {
            str(path): zlib.compress(path.read_bytes(), 1) for path in sorted(build.users_files()) if path.exists()
        },
        **{group: [str(path) for path in getattr(given, group)] for group in ("fortran", "c", "linkable")},
        "flags": given.flags,
        "own_flags": {str(path): flags for path, flags in given.own_flags.items()},
        "integer_8": given.library.integer_8,
    }


def request(contents: dict[str, Any]) -> Request:
    """Return the request for the original files, or for copies if those have since changed or are not here."""
    files = {name: zlib.decompress(packed) for name, packed in contents["files"].items()}
    root = Path("/")
    if not all(os.access(name, os.R_OK) and Path(name).read_bytes() == text for name, text in files.items()):
        root = cached_files("sources", {os.path.normpath(name).lstrip("/"): text for name, text in files.items()})

    def moved(name: str) -> Path:
        return Path(name) if root == Path("/") else root / os.path.normpath(name).lstrip("/")

    def flags(given: list[str]) -> list[str]:
        copies = [f"-I{moved(flag[2:])}" for flag in given if flag.startswith("-I")]
        return [*(flag for flag in copies if flag not in given), *given]

    return Request(
        [moved(name) for name in contents["fortran"]],
        [moved(name) for name in contents["c"]],
        [Path(name) for name in contents["linkable"]],
        flags(contents["flags"]),
        Library(contents["integer_8"]),
        {moved(name): flags(own) for name, own in contents["own_flags"].items()},
    )


def values_of(variables: Variables) -> dict[str, Any]:
    """Return each variable as None, or as its dtype, shape and bytes, which are left out if all are zero."""
    values: dict[str, Any] = {}
    for title, members in variables.items():
        for name, variable in members.items():
            if (view := variable.view()) is None:
                values[f"{title}.{name}"] = None
            elif not variable.place.is_constant:
                raw = view.ravel("F").view(np.uint8)
                values[f"{title}.{name}"] = (
                    view.dtype.str,
                    view.shape,
                    zlib.compress(raw.data, 1) if raw.any() else b"",
                )
    return values


def assign(values: dict[str, Any], variables: Variables) -> None:
    """Undo `values_of`."""
    for key, stored in values.items():
        title, _, name = key.partition(".")
        variable = variables[title][name]
        view = variable.view()
        if stored is None:
            if view is not None:
                variable.set(None)
            continue
        dtype, shape, packed = stored
        value = np.ndarray(shape, dtype, zlib.decompress(packed), order="F") if packed else np.zeros(shape, dtype)
        if view is None or view.shape != value.shape:
            variable.set(value)
        else:
            view[...] = value  # not `set`, which would turn the zeros of unset text into blanks
