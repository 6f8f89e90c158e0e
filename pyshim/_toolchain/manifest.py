"""The record, in each folder of the cache, of what it holds and of the files that went into it."""

import hashlib
import json
import secrets
import stat
from collections.abc import Iterable
from pathlib import Path

_NAME = "manifest.json"
_LARGEST_HASHED = 16 << 20  # a larger input, such as the compiler, is known by its size and date


def write(folder: Path, inputs: Iterable[Path], started: int) -> dict[str, str | None]:
    """Record a build that began at `started`, by the file system's clock. Return what the inputs held."""
    stamps = {str(path): _stamp(path) for path in sorted(set(inputs))}
    # The build may have read either form of a file that changed under it, so that file must match nothing.
    racing = {name for name, stamp in stamps.items() if stamp and started < stamp[-1] <= _now(folder)}
    contents = {name: secrets.token_hex(8) if name in racing else _content(Path(name)) for name in stamps}
    record = {
        "inputs": {name: [[] if name in racing else stamps[name], contents[name]] for name in stamps},
        "products": {str(path.relative_to(folder)): _product(path) for path in folder.rglob("*") if path.is_file()},
    }
    (folder / _NAME).write_text(json.dumps(record))
    return contents


def is_whole(folder: Path) -> bool:
    """Tell whether the folder still holds all that its build left."""
    try:
        record = json.loads((folder / _NAME).read_bytes())
        return "inputs" in record and all(_product(folder / name) == was for name, was in record["products"].items())
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return False


def is_current(folder: Path) -> bool:
    """Tell whether each input is as it was, or is still absent."""
    inputs = json.loads((folder / _NAME).read_bytes())["inputs"]
    return all(_stamp(Path(name)) == stamp or _content(Path(name)) == was for name, (stamp, was) in inputs.items())


def _now(folder: Path) -> int:
    folder.touch()
    return folder.stat().st_ctime_ns


def _stamp(path: Path) -> list[int] | None:
    try:
        found = path.stat()
    except (OSError, ValueError):
        return None
    return [found.st_size, found.st_mtime_ns, found.st_ino, found.st_ctime_ns] if stat.S_ISREG(found.st_mode) else None


def _content(path: Path) -> str | None:
    stamp = _stamp(path)
    if stamp is None:
        return None
    try:
        return str(stamp[:2]) if stamp[0] > _LARGEST_HASHED else _hash(path)
    except OSError:
        return None


def _product(path: Path) -> str:
    return _hash(path) + "x" * bool(path.stat().st_mode & stat.S_IXUSR)


def _hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
