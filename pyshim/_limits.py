"""How much of a user's file is read, far above real use. docs/limits.md has the same table."""

import os
import select
import stat
from typing import IO

#: Of one source with all that it includes, each inclusion counted.
SOURCE_BYTES = 64 << 20
SOURCE_LINES = 2_000_000
INCLUSIONS = 100_000
INCLUDE_DEPTH = 200
#: Also of a statement with its continuations, and of a line with its macros expanded.
LINE_LENGTH = 1_000_000
#: Of brackets, and of ``#if``.
NESTING = 1000
#: These two must never fall: what a release has read, every later one reads.
CHECKPOINT_BYTES = 64 << 20
CHECKPOINT_INTEGERS = 1 << 23
RECORD_BYTES = 256 << 20
WRITER_SECONDS = 3


class LimitError(ValueError):
    """A file is past a limit."""

    def __init__(self, path: str | os.PathLike[str], reason: str, line: int = 0) -> None:
        super().__init__(path, reason, line)
        self.path, self.reason, self.line = os.fspath(path), reason, line

    def __str__(self) -> str:
        return f"{self.path}{f':{self.line}' * bool(self.line)}: {self.reason}"


def read_file(path: str | os.PathLike[str], limit: int) -> bytes:
    """Read a file or a pipe of at most `limit` bytes. A pipe that no one writes to is not waited on for ever."""
    if not hasattr(os, "O_NONBLOCK"):
        with open(os.fspath(path), "rb") as plain:
            return read_stream(plain, path, limit)
    with open(os.fspath(path), "rb", opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK)) as file:
        is_pipe = stat.S_ISFIFO(os.fstat(file.fileno()).st_mode)
        if is_pipe:
            waiting = select.poll()
            waiting.register(file, select.POLLIN)
            waiting.poll(1000 * WRITER_SECONDS)
        os.set_blocking(file.fileno(), True)
        data = read_stream(file, path, limit)
    if is_pipe and not data:
        raise LimitError(path, "it is a pipe, and nothing was written to it")
    return data


def read_stream(file: IO[bytes], name: str | os.PathLike[str], limit: int) -> bytes:
    """Read to the end, which must come within `limit` bytes."""
    blocks, size = [], 0
    while block := file.read(1 << 20):
        blocks.append(block)
        if (size := size + len(block)) > limit:
            raise LimitError(name, f"the file is larger than {limit >> 20} MiB, the limit")
    return b"".join(blocks)
