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
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from pyshim._toolchain import manifest

_KEEP_SECONDS = 30 * 24 * 3600
_ENTRY = re.compile(r"[a-z]+-[0-9a-f]{24}(?:[.-]\w+)?")


def digest(*ingredients: object) -> str:
    """Return a digest of values whose ``repr`` tells them apart."""
    return hashlib.sha256(ascii(ingredients).encode()).hexdigest()[:24]


def cached(kind: str, key: str, build: Callable[[Path], Iterable[Path] | None]) -> Path:
    """Return the folder for `key`, calling `build` to fill it if there is none that is whole and current.

    `build` may return the files that it read or looked for. The folder is current while those stay as they were.
    A folder appears whole or not at all, so processes that share the cache, MPI ranks say, need no lock.
    """
    root = _root()
    for entry in root.glob(f"{kind}-{key}-*"):
        if not manifest.is_whole(entry):
            shutil.rmtree(entry, ignore_errors=True)
        elif manifest.is_current(entry):
            with contextlib.suppress(OSError):
                os.utime(entry)
            return entry
    _remove_unused(root)
    scratch = Path(tempfile.mkdtemp(prefix=f"{kind}-{key}.", dir=root))
    try:
        started = scratch.stat().st_ctime_ns
        inputs = [path for path in build(scratch) or () if not _is_an_entry(path, root)]
        entry = root / f"{kind}-{key}-{digest(manifest.write(scratch, inputs, started))[:8]}"
        try:
            scratch.rename(entry)
        except OSError:
            if not entry.is_dir():  # otherwise another process was quicker
                raise
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return entry


def cached_files(kind: str, files: Mapping[str, bytes]) -> Path:
    """Return a folder that holds these files, under their relative names."""

    def write(folder: Path) -> None:
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content)

    return cached(kind, digest(files), write)


def _is_an_entry(path: Path, root: Path) -> bool:
    """Tell whether a file is the cache's own, and so named for its content."""
    return path.is_relative_to(root) and any(map(_ENTRY.fullmatch, path.relative_to(root).parts[:1]))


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
