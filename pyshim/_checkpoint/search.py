"""Find the states in a row of integers, which may also hold a counter, a length or an array's unused end."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim._generator.base import is_state

if TYPE_CHECKING:
    from numpy.typing import NDArray

    from pyshim._types import State

#: The second word of every state, and its last.
TAGS = (1234, 4826)
_SHORTEST, _LONGEST = 17, 2**20


class UnreadableError(Exception):
    """Why a file gives no state."""


class CutShortError(UnreadableError):
    """A state begins, and the integers end before it does."""


def _headers(words: NDArray[Any]) -> list[int]:
    """The places of a length, a tag, a generator and a format version. The later ones may have been cut off."""
    padded = np.concatenate([words, np.array([1, 0], words.dtype)])
    length, tag, genid, version = padded[:-3], padded[1:-2], padded[2:-1], padded[3:]
    plausible = (length >= _SHORTEST) & (length <= _LONGEST) & (genid > 0) & (genid < 1000)
    places: list[int] = np.flatnonzero(plausible & np.isin(tag, TAGS) & (version >= 0) & (version < 16)).tolist()
    return places


def states_in(words: NDArray[Any]) -> list[State]:
    """Every state. One that is damaged is an error, since its neighbour would pass for it."""
    states: list[State] = []
    end = 0
    for start in _headers(words):
        if start < end:
            continue
        length = int(words[start])
        end = start + length
        given = words[start:end]
        if given.size < length:
            raise CutShortError(f"it is cut short: the state has {length} integers, and {given.size} are there")
        state = given.astype(np.int32)
        if (wide := state != given).any():
            raise UnreadableError(f"integer {wide.argmax() + 1} of the state is {given[wide][0]}, beyond 32 bits")
        if state[3] != 0:
            raise UnreadableError(f"the state has format {state[3]}, from a later release of pyshim or from damage")
        if state[-1] != state[1]:
            found = f"integer {length} of the state is {state[-1]} and not {state[1]}"
            raise UnreadableError(f"{found}: it is cut short, or has lost or gained a number")
        if not is_state(state):
            raise UnreadableError(f"the state is damaged, or its generator, {state[2]}, is unknown to this release")
        states.append(state)
    return states


def no_state(words: NDArray[Any]) -> UnreadableError:
    if words.size >= _SHORTEST - 1 and words[0] == words[-1] and words[0] in TAGS:
        return UnreadableError(f"the state lacks its first integer, the length, which stands before {words[0]}")
    start = ", ".join(map(str, words[:4].tolist())) + ", ..." * (words.size > 4)
    found = f"its integers ({start}) hold no state" if words.size else "it holds no integers"
    return UnreadableError(
        f"{found}; a state has at least {_SHORTEST}, and starts with its length and then 1234 or 4826"
    )
