"""The files in pinned/, a promise a line. `make pin` adds the lines that are new, and never changes one.

They guard against change, and prove nothing about what is right. To correct a wrong result, delete its line.
"""

import gzip
import os
from pathlib import Path

FOLDER = Path(__file__).with_name("pinned")
PINNING = bool(os.environ.get("PYSHIM_PIN"))


def read(name):
    """Each line's key, and the rest after a tab."""
    path = FOLDER / name
    data = gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes()
    return dict(line.split("\t", 1) for line in data.decode().splitlines())


def pinned(name, keys, value_of):
    """The promises of a file, which must cover these keys."""
    lines = read(name)
    new = [key for key in keys if key not in lines]
    if new and PINNING:
        lines |= {key: value_of(key) for key in new}
        data = "".join(f"{key}\t{lines[key]}\n" for key in sorted(lines)).encode()
        (FOLDER / name).write_bytes(gzip.compress(data, mtime=0) if name.endswith(".gz") else data)
    assert PINNING or not new, f"Run `make pin` to promise {new}."
    return lines


def assert_unchanged(name, current):
    promised = pinned(name, current, current.get)
    changed = [key for key in promised if current.get(key) != promised[key]]
    assert not changed, f"These have changed or gone: {changed}"
