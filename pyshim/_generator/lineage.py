"""The SeedSequence from which a generator's children come."""

from __future__ import annotations

import warnings
import weakref
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from pyshim._errors import G05Warning

if TYPE_CHECKING:
    from pyshim._types import State

#: Those that have children, by their entropy. A state alone does not tell that.
_PARENTS: weakref.WeakValueDictionary[str, Lineage] = weakref.WeakValueDictionary()
_CURE = "pickle the generator, which keeps its count of children, or draw from it before the checkpoint"


class Lineage:
    """It is the one that seeded the generator, or else a hash of the first state.

    The hash waits until it is needed, because it costs more than the rest of a new generator.
    """

    def __init__(self, origin: State | np.random.SeedSequence) -> None:
        self._origin = origin
        #: What an unseeded generator was seeded with. Its children are those of a generator with that seed.
        self.entropy: int | None = None
        self.is_resumed = False
        self.jumps = 0

    @property
    def sequence(self) -> np.random.SeedSequence:
        origin = self._origin
        if isinstance(origin, np.ndarray):
            # Whatever follows the state in a longer array is no part of it.
            words = origin[: origin[0]].view(np.uint32)
            origin = self._origin = np.random.SeedSequence(np.random.SeedSequence(words).generate_state(4).tolist())
        return origin

    @property
    def seed_seq(self) -> np.random.SeedSequence:
        """What a bit generator shows under that name."""
        return self.sequence if self.entropy is None else np.random.SeedSequence(self.entropy)

    def _key(self) -> str:
        return repr((_plain(self.sequence.entropy), self.sequence.spawn_key))

    def spawn(self, count: int) -> list[np.random.SeedSequence]:
        if self.is_resumed and count and not self.sequence.n_children_spawned and self._key() in _PARENTS:
            message = f"spawn: these children repeat those of the generator that this state came from; {_CURE}"
            warnings.warn(message, G05Warning, stacklevel=3)
        children = self.sequence.spawn(count)
        self._note_children()
        return children

    def _note_children(self) -> None:
        if self.sequence.n_children_spawned:
            _PARENTS[self._key()] = self

    def saved(self) -> dict[str, Any]:
        fields = self.sequence.state
        return {**fields, "entropy": _plain(fields["entropy"]), "spawn_key": _plain(fields["spawn_key"])}

    @classmethod
    def restored(cls, saved: dict[str, Any]) -> Self:
        lineage = cls(np.random.SeedSequence(**saved))
        lineage._note_children()
        return lineage


def warn_if_children_would_repeat(state: State) -> None:
    if _PARENTS and Lineage(state)._key() in _PARENTS:
        message = f"save_state: a generator resumed from this state will spawn the same children again; {_CURE}"
        warnings.warn(message, G05Warning, stacklevel=3)


def _plain(numbers: Any) -> Any:
    if isinstance(numbers, str):
        return numbers
    return [_plain(item) for item in numbers] if np.iterable(numbers) else int(numbers)
