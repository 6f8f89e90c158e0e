"""Build products, kept outside the user's folder under a digest of all that went into them."""

import atexit
import contextlib
import functools
import hashlib
import os
import re
import shutil
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

_KEEP_SECONDS = 30 * 24 * 3600
_ENTRY = re.compile(r"[a-z]+-[0-9a-f]{24}(?:\.\w+)?")


def digest(*ingredients: object) -> str:
    """Return a digest of values whose ``repr`` tells them apart."""
    return hashlib.sha256(ascii(ingredients).encode()).hexdigest()[:24]


def cached(kind: str, key: str, build: Callable[[Path], object]) -> Path:
    """Return the folder for `key`, calling `build` to fill it if there is none.

    A folder appears whole or not at all, so processes that share the cache, MPI ranks say, need no lock.
    """
    entry = _root() / f"{kind}-{key}"
    if entry.is_dir():
        with contextlib.suppress(OSError):
            os.utime(entry)
        return entry
    _remove_unused(entry.parent)
    scratch = Path(tempfile.mkdtemp(prefix=f"{entry.name}.", dir=entry.parent))
    try:
        build(scratch)
        try:
            scratch.rename(entry)
        except OSError:
            if not entry.is_dir():  # otherwise another process was quicker
                raise
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return entry


def _root() -> Path:
    if chosen := os.environ.get("PYSHIM_CACHE_DIR"):
        Path(chosen).mkdir(parents=True, exist_ok=True)
        return Path(chosen).absolute()
    with contextlib.suppress(OSError, RuntimeError):  # the latter if there is no home folder
        usual = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "pyshim").absolute()
        usual.mkdir(parents=True, exist_ok=True)
        if os.access(usual, os.W_OK):
            return usual
    return _temporary_root()


@functools.cache
def _temporary_root() -> Path:
    """Stand in for a home folder that is read-only, as on many compute nodes."""
    root = tempfile.mkdtemp(prefix="pyshim-")
    atexit.register(shutil.rmtree, root, ignore_errors=True)
    return Path(root)


def _remove_unused(root: Path) -> None:
    for entry in root.iterdir():
        with contextlib.suppress(OSError):
            if _ENTRY.fullmatch(entry.name) and time.time() - entry.stat().st_mtime > _KEEP_SECONDS:
                shutil.rmtree(entry)
