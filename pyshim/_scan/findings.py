"""What a scan finds."""

from pathlib import Path
from typing import NamedTuple

# The kinds of finding that a compiler and a linker pass in silence.
_MISUSES = frozenset(
    {"result-type", "argument-type", "argument-count", "constant-argument", "array-size", "state-size"}
)


class Call(NamedTuple):
    """A use of a vendor's routine. `status` is confirmed, remembered, unconfirmed, covered, missing or own."""

    path: Path
    line: int
    routine: str
    status: str
    stream: str | None = None
    successor: str | None = None
    replacement: str | None = None


class Finding(NamedTuple):
    """An error, which will break, or a note, which says where the scan saw less than all."""

    path: Path
    line: int
    severity: str
    code: str
    message: str

    @property
    def is_misuse(self) -> bool:
        """Whether the program will build, and then go wrong."""
        return self.code in _MISUSES
