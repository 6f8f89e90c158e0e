"""The length of a new STATE. `pyshim.g05` needs it, and `_state` needs `pyshim.g05`."""

from pyshim import _engine


def full_length(genid: int, subid: int) -> int:
    """At least 1, so that the routine goes on to refuse a generator that does not exist."""
    return max(_engine.state_length(genid, subid), 1)
