"""The engines by name, and new states for them."""

from __future__ import annotations

import functools
import math
import reprlib
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pyshim import _classic, _engine
from pyshim._errors import refusal
from pyshim._state_length import full_length

if TYPE_CHECKING:
    from pyshim._types import State

GENID_AT = 2
FAMILIES = tuple(_classic.FAMILIES)
_BODY_AT = 4
_LONG_PERIOD, _LONG_RUN = 2**59, 2**26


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


MAIN_ENGINES = {
    "basic": Engine(1, _golden_section(57)),
    "wichmann_hill_1": Engine(2, _golden_section(80)),
    "mt19937": Engine(3, 2**128),
    "wichmann_hill_2": Engine(4, _golden_section(120)),
    "acorn": Engine(5, _golden_section(60), subid=0),
    "mrg32k3a": Engine(6, 2**127),
    "philox": Engine(101, 2**96),
}
# The periods of the general families depend on their parameters, so their jumps suit the default members.
ENGINES = MAIN_ENGINES | {
    "lcg": Engine(102, _golden_section(64)),
    "randu": Engine(103, _golden_section(29)),
    "minstd": Engine(104, _golden_section(31)),
    "drand48": Engine(105, _golden_section(48)),
    "wichmann_hill_1982": Engine(106, _golden_section(42)),
    "taus2": Engine(107, _golden_section(88)),
    "mt19937_2002": Engine(108, 2**128),
    "mt19937_1998": Engine(109, 2**128),
    "mt19937_64": Engine(110, 2**128),
    **{f"imsl_{option}": Engine(110 + option, _golden_section(31 if option < 7 else 128)) for option in range(1, 10)},
    "random_bsd": Engine(120, _golden_section(62)),
    "random_libc5": Engine(121, _golden_section(62)),
    "random_glibc": Engine(122, _golden_section(62)),
    "uni": Engine(123, _golden_section(64)),
    "uni32": Engine(124, _golden_section(64)),
    "r250": Engine(125, _golden_section(128)),
    "gfsr4": Engine(126, _golden_section(128)),
    "ranlux24_base": Engine(127, _golden_section(128)),
    "tausworthe": Engine(128, _golden_section(128)),
    "gfsr": Engine(129, _golden_section(128)),
    "add_with_carry": Engine(130, _golden_section(128)),
    "subtract_with_borrow": Engine(131, _golden_section(128)),
    "multiply_with_carry": Engine(132, _golden_section(60)),
    "r_mersenne_twister": Engine(133, 2**128),
    "r_wichmann_hill": Engine(134, _golden_section(42)),
    "r_marsaglia_multicarry": Engine(135, _golden_section(59)),
    "r_super_duper": Engine(136, _golden_section(60)),
}
#: The engines whose uniforms do not follow from the range of their native integers.
_RESOLUTIONS = {
    "wichmann_hill_1": 2**53,
    "wichmann_hill_2": 2**53,
    "mrg32k3a": 2**32 - 209,
    **dict.fromkeys(["wichmann_hill_1982", "r_wichmann_hill"], 30269 * 30307 * 30323),
}


def engine_name(state: State) -> str:
    _engine.check_state(state)
    return next(name for name, engine in ENGINES.items() if engine.genid == state[GENID_AT])


@functools.cache
def _wichmann_hill_sets() -> dict[bytes, int]:
    """The SUBID that has each four moduli."""
    from pyshim import g05

    return {g05.g05kff(2, subid, [1])[_BODY_AT + 8 : _BODY_AT + 12].tobytes(): subid for subid in range(1, 274)}


def parameters_of(state: State) -> dict[str, Any]:
    """The keywords of `Generator`, beyond the engine, that a valid state was made with, where they matter."""
    engine, body = engine_name(state), state[_BODY_AT:]
    if engine == "wichmann_hill_1":
        subid = _wichmann_hill_sets().get(body[8:12].tobytes(), 1)
    elif engine == "acorn":
        subid = 0 if (body[0], body[1]) == (10, 2) else int(body[0] + 1000 * (body[1] - 1))
    elif engine == "mrg32k3a":
        subid = 2 - int(body[6])
    else:
        return _classic.parameters_of(engine, state)
    return {} if subid == ENGINES[engine].subid else {"subid": subid}


def risk_of_overlap(state: State, jumps: int) -> str | None:
    """Why the streams that start 0 to `jumps` jumps from a state may meet in a run of ordinary length, if they may."""
    engine = engine_name(state)
    if engine in FAMILIES and (period := _classic.longest_period(engine, state)) < _LONG_PERIOD:
        return f"this {engine} repeats after at most {period} values, and a jump lands anywhere among those"
    # Multiples of the golden section stay at least so far apart.
    gap = ENGINES[engine].jump // (2 * jumps)
    if ENGINES[engine].jump % 2 and gap < _LONG_RUN:
        return f"{jumps + 1} streams of {engine} may overlap after {gap} values"
    return None


def new_state(seed: Any, engine: str, subid: int | None = None, **parameters: Any) -> State:
    """A seed below 2**31, or in a classic engine's own range, seeds as G05KFF does; any other fills the whole state."""
    from pyshim import g05

    if not isinstance(engine, str) or engine not in ENGINES:
        raise refusal("Generator", f"engine = {engine!r}, but it must be one of {', '.join(ENGINES)}")
    genid = ENGINES[engine].genid
    subid = ENGINES[engine].subid if subid is None else subid
    setting = _classic.setting(engine, parameters)
    if engine not in MAIN_ENGINES:
        seeds = _classic.native_seeds(engine, seed)
        state = g05.g05kff(genid, setting.subid, _classic.seed_array(engine, setting, seeds))
        if seeds is None:
            _engine.refill_classic(seed_sequence(seed).generate_state(state.size).view(np.int32), state)
        _classic.warn_of_short_period(engine, state)
        return state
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


def resolution(state: State) -> int:
    """How many values a uniform of this valid state can take, up to the 2**53 of a double."""
    engine = engine_name(state)
    if engine in _RESOLUTIONS:
        return _RESOLUTIONS[engine]
    values = _engine.largest_raw(state) % 2**64 + 1
    if (step := _classic.congruence(engine, state)) and step[1] == 0 and values & (values - 1) == 0:
        values = max(values // 4, 1)  # two of the low bits never change
    return min(values, 2**53)


def leading_bits(state: State) -> int:
    """How many bits to take from each uniform for a 32-bit word: whole ones, and evenly filled."""
    values = resolution(state)
    if values >= 2**32 - 2**8:
        return 32
    exact = values & (values - 1) == 0
    return next((bits for bits in (16, 8, 4, 2) if values >= 2 ** (bits if exact else bits + 6)), 1)
