"""The SeedSequence from which a generator's children come."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self

import numpy as np

if TYPE_CHECKING:
    from pyshim._types import State


class Lineage:
    """It is the one that seeded the generator, or else a hash of the first state.

    The hash waits until it is needed, because it costs more than the rest of a new generator.
    """

    def __init__(self, origin: State | np.random.SeedSequence) -> None:
        self._origin = origin

    @property
    def sequence(self) -> np.random.SeedSequence:
        origin = self._origin
        if isinstance(origin, np.ndarray):
            # Whatever follows the state in a longer array is no part of it.
            words = origin[: origin[0]].view(np.uint32)
            origin = self._origin = np.random.SeedSequence(np.random.SeedSequence(words).generate_state(4).tolist())
        return origin

    def saved(self) -> dict[str, Any]:
        fields = self.sequence.state
        return {**fields, "entropy": _plain(fields["entropy"]), "spawn_key": _plain(fields["spawn_key"])}

    @classmethod
    def restored(cls, saved: dict[str, Any]) -> Self:
        return cls(np.random.SeedSequence(**saved))


def _plain(numbers: Any) -> Any:
    if isinstance(numbers, str):
        return numbers
    return [_plain(item) for item in numbers] if np.iterable(numbers) else int(numbers)
