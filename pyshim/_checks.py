"""Checks for the objects that are set up in Python: sequences, bridges and fields."""

from collections.abc import Sequence
from typing import Any, NamedTuple, NoReturn, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _arguments, _models
from pyshim._errors import ArgumentTypeError, refusal
from pyshim._generator import Generator

AnyGenerator: TypeAlias = Generator | np.random.Generator
RandomSource: TypeAlias = AnyGenerator | np.random.SeedSequence | int | None


class Checks(NamedTuple):
    """Each method returns its argument in a known form, or raises a G05Error in the name of `routine`."""

    routine: str

    def refuse(self, name: str, value: object, rule: str) -> NoReturn:
        shown = np.array2string(value, threshold=12, separator=", ") if isinstance(value, np.ndarray) else repr(value)
        raise refusal(self.routine, f"{name} = {shown}, but it must be {rule}")

    def integer(self, name: str, value: Any, least: int, greatest: int | None = None) -> int:
        number = _arguments.whole_number(self.routine, name, value)
        if number < least or (greatest is not None and number > greatest):
            self.refuse(name, number, f"at least {least}" if greatest is None else f"within {least}..{greatest}")
        return number

    def integers(self, name: str, value: Any, least: int) -> tuple[int, ...]:
        """One integer or several; None stands for none."""
        several = () if value is None else value if np.iterable(value) else (value,)
        return tuple(self.integer(name, number, least) for number in several)

    def choice(self, name: str, value: object, options: Sequence[object]) -> int:
        """The place of the value among the options."""
        if isinstance(value, np.ndarray) or value not in options:
            self.refuse(name, value, "one of " + ", ".join(map(repr, options)))
        return options.index(value)

    def finite(self, name: str, value: ArrayLike, shape: tuple[int, ...] | None = None) -> NDArray[np.float64]:
        """An array of finite reals, broadcast to `shape` if that is given. It may be `value` itself."""
        array = _arguments.numbers(self.routine, name, value, np.float64)
        if array.ndim:
            _models.require(self.routine, name, array, np.isfinite(array), "finite")
        else:
            _models.number(self.routine, name, array)
        try:
            return array if shape is None else np.broadcast_to(array, shape).copy()
        except ValueError:
            self.refuse(name, array, f"a number, or of shape {shape}" if shape else "a number")

    def generator(self, rng: AnyGenerator) -> Generator:
        """Refuses a seed, or ``sample(1000)`` would quietly draw one sample."""
        if not isinstance(rng, Generator | np.random.Generator):
            message = f"rng = {rng!r}, but it must be a generator, as in sample(pyshim.Generator(42), size)"
            raise refusal(self.routine, message, ArgumentTypeError)
        return as_generator(rng)


def as_generator(rng: RandomSource) -> Generator:
    """A Generator itself, or a new one from a seed or from the next bytes of a NumPy generator."""
    if isinstance(rng, Generator):
        return rng
    if isinstance(rng, np.random.Generator | np.random.RandomState):
        return Generator(np.random.SeedSequence(int.from_bytes(rng.bytes(16), "little")))
    return Generator(rng)
