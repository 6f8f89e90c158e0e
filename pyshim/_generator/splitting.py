"""The methods that make parallel streams."""

from __future__ import annotations

import warnings
from typing import TYPE_CHECKING, Self

from pyshim import _arguments, _engine, _state
from pyshim._errors import G05Warning, refusal
from pyshim._generator.base import GeneratorBase
from pyshim._generator.lineage import Lineage

if TYPE_CHECKING:
    import numpy as np

_DIGIT_BITS = 30


def _count(routine: str, name: str, value: int) -> int:
    count = _arguments.whole_number(routine, name, value)
    if count < 0:
        raise refusal(routine, f"{name} = {count}, but it must not be negative")
    return count


class SplittingMethods(GeneratorBase):
    def _twin(self) -> Self:
        with self._lock:
            return self.from_state(self._state.copy())

    def _reborn(self) -> Self:
        """Give a twin that has moved children of its own."""
        self._lineage = Lineage(self._state.copy())
        return self

    def _sibling(self, seed: np.random.SeedSequence) -> Self:
        """A new stream of the same engine, with the same parameters."""
        parameters = {"subid": None, **_state.parameters_of(self._state)}
        sibling = self.from_state(_state.new_state(seed, self.engine, **parameters))
        sibling._lineage = Lineage(seed)
        return sibling

    def spawn(self, n_children: int) -> list[Self]:
        """New generators of this engine, each seeded from a child `SeedSequence`. This one's stream stays as it is.

        They depend on the state that this generator started from and on how many it has spawned, not on its draws.

        Parameters
        ----------
        n_children : int
            How many to make.

        Examples
        --------
        >>> children = pyshim.Generator(1).spawn(3)
        >>> len({child.random() for child in children})
        3
        """
        count = _count("spawn", "n_children", n_children)
        with self._lock:
            return [self._sibling(seed) for seed in self._lineage.spawn(count)]

    def advance(self, delta: int) -> Self:
        """Skip `delta` uniforms in place, as if they had been drawn, and return this generator.

        The cost grows with the number of digits of `delta`, which may be of any size.

        Parameters
        ----------
        delta : int
            How many to skip, as in G05KJF.

        Examples
        --------
        >>> bool(pyshim.Generator(1).advance(1000).random() == pyshim.Generator(1).random(1001)[-1])
        True
        """
        delta = _count("advance", "delta", delta)
        shift = max((delta & -delta).bit_length() - 1, 0)
        odd = delta >> shift
        digits = [odd >> place & (1 << _DIGIT_BITS) - 1 for place in range(0, odd.bit_length() + 1, _DIGIT_BITS)]
        with self._lock:
            _engine.advance(digits, shift, self._state)
        return self

    def jumped(self, jumps: int = 1) -> Self:
        """A new generator, `jumps` long jumps ahead of this one, which stays as it is.

        A jump is 2**96 values for philox, 2**127 for mrg32k3a and 2**128 for mt19937. The engines of shorter period
        jump by its golden section, so that any number of streams are about evenly spread. It warns if the period is too
        short to keep them apart.

        Parameters
        ----------
        jumps : int
            Give each worker its own number.

        Examples
        --------
        >>> rng = pyshim.Generator(1)
        >>> rng.jumped(2).random() == pyshim.Generator(1).advance(2 * 2**96).random()
        True
        """
        count = _count("jumped", "jumps", jumps)
        twin = self._twin().advance(count * _state.ENGINES[self.engine].jump)._reborn()
        twin._lineage.jumps = self._lineage.jumps + count
        if count and (risk := _state.risk_of_overlap(self._state, twin._lineage.jumps)):
            cure = "use a longer engine, or `advance` by a distance of your own"
            warnings.warn(f"jumped: {risk}; {cure}", G05Warning, stacklevel=2)
        return twin

    def leapfrog(self, n: int, k: int) -> Self:
        """A new generator for stream `k` of `n` interleaved streams, as G05KHF makes it. This one stays as it is.

        Parameters
        ----------
        n, k : int
            With 1 <= k <= n. Counting from 1, the stream gets values k + n - 1, k + 2n - 1, and so on.

        Examples
        --------
        >>> rng = pyshim.Generator(1, engine="basic")
        >>> np.array_equal(rng.leapfrog(3, 1).random(4), rng.random(12)[2::3])
        True
        """
        from pyshim import g05

        twin = self._twin()
        g05.g05khf(n, k, twin._state)
        return twin._reborn()
