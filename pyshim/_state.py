"""The engines by name, and new states for them."""

from __future__ import annotations

import functools
import math
import reprlib
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pyshim import _engine
from pyshim._errors import refusal

if TYPE_CHECKING:
    from pyshim._types import State

GENID_AT = 2


def _golden_section(bits: int) -> int:
    """An odd distance whose multiples spread evenly over a period of 2**bits.

    A power of two would not do: it leaves the low bits of a congruential generator as they were.
    """
    return (math.isqrt(5 << 2 * bits) - (1 << bits)) // 2 | 1


class Engine(NamedTuple):
    genid: int
    #: The distance of one jump.
    jump: int
    subid: int = 1


ENGINES = {
    "basic": Engine(1, _golden_section(57)),
    "wichmann_hill_1": Engine(2, _golden_section(80)),
    "mt19937": Engine(3, 2**128),
    "wichmann_hill_2": Engine(4, _golden_section(120)),
    "acorn": Engine(5, _golden_section(60), subid=0),
    "mrg32k3a": Engine(6, 2**127),
    "philox": Engine(101, 2**96),
}


def full_length(genid: int, subid: int) -> int:
    """At least 1, so that the routine goes on to refuse a generator that does not exist."""
    return max(_engine.state_length(genid, subid), 1)


def engine_name(state: State) -> str:
    return next(name for name, engine in ENGINES.items() if engine.genid == state[GENID_AT])


def new_state(seed: Any, engine: str, subid: int | None, **parameters: Any) -> State:
    """A seed below 2**31 seeds as G05KFF does; any other fills the whole state."""
    from pyshim import g05

    if not isinstance(engine, str) or engine not in ENGINES:
        raise refusal("Generator", f"engine = {engine!r}, but it must be one of {', '.join(ENGINES)}")
    if parameters:
        raise refusal("Generator", f"the engine {engine!r} takes no parameter {next(iter(parameters))}")
    genid = ENGINES[engine].genid
    subid = ENGINES[engine].subid if subid is None else subid
    if seed is None:
        return g05.g05kgf(genid, subid)
    if isinstance(seed, int | np.integer) and 0 <= seed < 2**31:
        return g05.g05kff(genid, subid, [int(seed)])
    words = seed_sequence(seed).generate_state(full_length(genid, subid))
    return _engine.seed_from_bits(genid, subid, words.view(np.int32))


def seed_sequence(seed: Any) -> np.random.SeedSequence:
    try:
        return seed if isinstance(seed, np.random.SeedSequence) else np.random.SeedSequence(seed)
    except (TypeError, ValueError):
        wanted = "None, a non-negative integer, a sequence of them or a SeedSequence"
        raise refusal("Generator", f"seed = {reprlib.repr(seed)}, but it must be {wanted}") from None


@functools.cache
def _wichmann_hill_sets() -> dict[bytes, int]:
    """By their moduli, which a leap-frog leaves as they were."""
    return {new_state(1, "wichmann_hill_1", subid)[12:16].tobytes(): subid for subid in range(273, 0, -1)}


def parameters_of(state: State) -> dict[str, Any]:
    """The keywords with which `new_state` makes another stream of this valid state's generator."""
    engine = engine_name(state)
    if engine == "wichmann_hill_1":
        return {"subid": _wichmann_hill_sets().get(state[12:16].tobytes(), 1)}
    if engine == "acorn":
        return {"subid": int(state[4]) + 1000 * (int(state[5]) - 1)}
    if engine == "mrg32k3a":
        return {"subid": 2 - int(state[10])}
    return {}


def resolution(state: State) -> int:
    """How many values a uniform of this valid state can take, up to the 2**53 of a double."""
    engine = engine_name(state)
    if engine == "acorn":
        return 1 << min(30 * int(state[5]), 53)
    return {"mt19937": 2**32, "mrg32k3a": 2**32 - 209}.get(engine, 2**53)
