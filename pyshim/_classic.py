"""The classic engines: their parameters and seeds as G05KFF's SEED, and the parameters read back from a state."""

from __future__ import annotations

import reprlib
import warnings
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from pyshim import _arguments
from pyshim._errors import ArgumentTypeError, G05Warning, refusal

if TYPE_CHECKING:
    from collections.abc import Callable

    from pyshim._types import State

_WORD = 2**32
_CORE_AT = 5
_LONGEST_LAG, _LONGEST_CARRY_LAG, _MOST_LAGS = 50000, 4096, 64
#: Their own seeding routines take a signed integer.
_SIGNED = ("drand48", "uni", "r_")
_TWISTERS_64 = ("mt19937_64", "imsl_9")
_PLAIN_CONGRUENTIAL = ("lcg", "randu", "minstd", "drand48", "imsl_1", "imsl_3", "imsl_5")
_WITHOUT_STARTING_VALUES = {*_PLAIN_CONGRUENTIAL, "imsl_2", "imsl_4", "imsl_6", "imsl_7", "r250", "gfsr4"}
_WITHOUT_STARTING_VALUES |= {"random_bsd", "random_libc5", "random_glibc", "uni", "uni32", "ranlux24_base"}
_WITHOUT_STARTING_VALUES |= {"mt19937_1998", "r_mersenne_twister"}


class Setting(NamedTuple):
    """The words of SEED that come before the seeds, and the SUBID that makes room for the longest lag."""

    words: list[int]
    subid: int = 1


def _within(name: str, value: Any, low: int, high: int) -> int:
    number = _arguments.whole_number("Generator", name, value)
    if not low <= number <= high:
        raise refusal("Generator", f"{name} = {number}, but it must lie in {low}..{high}")
    return number


def _halves(*numbers: int) -> list[int]:
    return [half for number in numbers for half in (number % _WORD, number // _WORD % _WORD)]


def _lags(name: str, given: Any, least: int, longest: int, most: int) -> list[int]:
    lags = [lag for item in np.ravel(given).tolist() if (lag := _within(name, item, least, longest))]
    if not 2 <= len(set(lags)) == len(lags) <= most:
        count = "two" if most == 2 else f"2 to {most}"
        raise refusal("Generator", f"{name} = {reprlib.repr(given)}, but it must hold {count} different lags")
    return lags


def _congruence(*, a: int, m: int, c: int = 0) -> Setting:
    m = _within("m", m, 2, 2**64)
    return Setting(_halves(_within("a", a, 1, m - 1), _within("c", c, 0, m - 1), m))


def _shift_register(*, polynomial: Any, bits: int = 32) -> Setting:
    lags = _lags("polynomial", polynomial, 0, _LONGEST_LAG, _MOST_LAGS)
    return Setting([_within("bits", bits, 1, 32), len(lags), *lags], max(lags))


def _sum_with_carry(*, lags: Any, base: int, carry: int = 0) -> Setting:
    pair = _lags("lags", lags, 1, _LONGEST_CARRY_LAG, 2)
    return Setting([*pair, _within("base", base, 2, _WORD), _within("carry", carry, 0, 1)], max(pair))


def _product_with_carry(*, a: int, base: int = _WORD, lag: int = 1, carry: int = 0) -> Setting:
    lag, base = _within("lag", lag, 1, _LONGEST_CARRY_LAG), _within("base", base, 3, _WORD)
    return Setting([lag, _within("a", a, 2, base - 1), base, _within("carry", carry, 0, base - 1)], lag)


#: Each general family: what reads its keywords, those that it needs, and the others.
FAMILIES: dict[str, tuple[Callable[..., Setting], tuple[str, ...], tuple[str, ...]]] = {
    "lcg": (_congruence, ("a", "m"), ("c",)),
    "tausworthe": (_shift_register, ("polynomial",), ("bits",)),
    "gfsr": (_shift_register, ("polynomial",), ("bits",)),
    "add_with_carry": (_sum_with_carry, ("lags", "base"), ("carry",)),
    "subtract_with_borrow": (_sum_with_carry, ("lags", "base"), ("carry",)),
    "multiply_with_carry": (_product_with_carry, ("a",), ("base", "lag", "carry")),
}


def setting(engine: str, parameters: dict[str, Any]) -> Setting:
    """With no parameters at all, a family has its default member."""
    if not parameters:
        return Setting([])
    given = ", ".join(parameters)
    if engine not in FAMILIES:
        raise refusal("Generator", f"engine {engine!r} takes no parameters, but got {given}", ArgumentTypeError)
    read, needed, optional = FAMILIES[engine]
    if not set(needed) <= set(parameters) <= {*needed, *optional}:
        wanted = f"needs {' and '.join(needed)} and may have {', '.join(optional)}"
        raise refusal("Generator", f"engine {engine!r} {wanted}, but got {given}", ArgumentTypeError)
    return read(**parameters)


def native_seeds(engine: str, seed: Any) -> list[int] | None:
    """The words of a seed that the engine's own seeding takes, or None if it is to fill the whole state."""
    wide = engine == "lcg" or engine in _TWISTERS_64
    limit = _WORD**2 if wide else _WORD
    if isinstance(seed, int | np.integer):
        seeds = [int(seed)]
        if not (-(2**31) if engine.startswith(_SIGNED) else 0) <= seeds[0] < limit:
            return None
    elif isinstance(seed, list | tuple | range | np.ndarray) and np.size(seed):
        items = np.ravel(np.array(seed, object)).tolist()
        if len(items) > 1 and engine in _WITHOUT_STARTING_VALUES:
            return None
        seeds = [_within("seed", item, 0, limit - 1) for item in items]
    else:
        return None
    return _halves(*seeds) if wide else seeds


def seed_array(engine: str, setting: Setting, seeds: list[int] | None) -> State:
    """G05KFF's SEED. Without seeds it has a start that suits every member of a family, and is to be replaced."""
    seeds = seeds or [0] * (setting.subid - 1) + [1]
    if engine in FAMILIES and engine != "lcg" and len(seeds) not in (1, setting.subid):
        wanted = f"1 or {setting.subid}, the longest lag" if setting.words else "1 unless the parameters are given"
        raise refusal("Generator", f"seed has {len(seeds)} values, but it must have {wanted}")
    return np.array([number % _WORD for number in setting.words + seeds], np.uint32).view(np.int32)


def _core(state: State, count: int) -> list[int]:
    words: list[int] = state[_CORE_AT : _CORE_AT + count].view(np.uint32).tolist()
    return words


def _wide_core(state: State) -> list[int]:
    words = _core(state, 8)
    return [low + _WORD * high for low, high in zip(words[::2], words[1::2], strict=True)]


def congruence(engine: str, state: State) -> tuple[int, int, int] | None:
    """The (a, c, m) of one step, if the engine is a plain congruential one."""
    if engine not in _PLAIN_CONGRUENTIAL:
        return None
    a, c, largest, _ = _wide_core(state)
    return a, c, largest + 1


def longest_period(engine: str, state: State) -> int:
    """A bound on the period of a member of a family. Lags count up to 128, which is long enough."""
    given = parameters_of(engine, state)
    if "m" in given:
        return int(given["m"])
    if "polynomial" in given:
        return int(2 ** min(max(given["polynomial"]), 128) - 1)
    return int(given.get("a", 1) * given["base"] ** min(max(given.get("lags") or [given["lag"]]), 128))


def warn_of_short_period(engine: str, state: State) -> None:
    """Old programs did start RANDU from even seeds, so their streams stay within reach."""
    if engine in _PLAIN_CONGRUENTIAL:
        _, c, largest, x = _wide_core(state)
        if c == 0 and largest & (largest + 1) == 0 and x % 2 == 0:
            message = f"Generator: seed = {x} is even, which shortens the period of {engine}; it should be odd"
            warnings.warn(message, G05Warning, stacklevel=4)


def parameters_of(engine: str, state: State) -> dict[str, Any]:
    """The keywords that make this member of a family."""
    if engine not in FAMILIES:
        return {}
    if step := congruence(engine, state):
        return dict(zip("acm", step, strict=True))
    _, degree, count, top, multiplier, _ = _core(state, 6)
    lags = tuple(_core(state, 6 + count)[6:])
    if engine in ("tausworthe", "gfsr"):
        return {"polynomial": lags, "bits": top.bit_length()}
    if engine == "multiply_with_carry":
        return {"a": multiplier, "base": top + 1, "lag": degree}
    return {"lags": lags, "base": top + 1}
