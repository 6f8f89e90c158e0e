"""The record that a witness prints, format 1.

Each line starts with a blank, ``@W`` and a letter, has at most 72 columns, and has blanks between its fields.
NUMBER counts the trials from 1, so that a line still has its meaning when foreign lines come between::

    @WH VERSION VENDOR TRIALS             the header; VENDOR is NAG, IMSL or BOTH
    @WT NUMBER COUNT KEY                  a trial starts, and will have COUNT values (0 for a refusal)
    @WV NUMBER POSITION VALUE EXACT SUM   at each of `positions(COUNT)`, with `digest` of the values up to there
    @WE NUMBER CODE SEVERITY              a refusal ends: IFAIL (or IER) and 0, or IMSL's IERCD and N1RTY
    @WS NUMBER CODE SEVERITY              the seeding failed, so the trial was skipped
    @WF NUMBER CODE SEVERITY              a call that should have worked failed, which ended the trial
    @WZ TRIALS                            the closing line

The refusals follow all the streams. VALUE has 17 digits: a single-precision value, an integer or a logical (1 or 0)
is widened to double precision first.
"""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim._witness.trials import Trial

VERSION = 1
MARKER = "@W"
#: Every value up to here is printed. Each later checkpoint is this many times as far as the last.
FIRST = 4
#: With these no product passes 2^53, nor one of integers 2^31.
MODULUS, WEIGHT_MODULUS, WEIGHT_STEP, HIGH_FACTOR, POWER_FACTOR = 999999937, 1048573, 1021, 40503, 7654321


class Digest(NamedTuple):
    """Two running sums, with an element for each value. NaN, infinity and -0 count as 0 in both.

    `exact` changes with any bit of any value. `tolerant` adds up a broken line through sign(x) log2(1 + |x|), twice at
    the odd positions, so an error e in a value x moves it by between 1 and 4 times e / (1 + |x|).
    """

    exact: NDArray[np.int64]
    tolerant: NDArray[np.float64]


def positions(count: int) -> list[int]:
    """Return the places, from 1, of the values that are printed."""
    checkpoints = [FIRST**power for power in range(2, count.bit_length())]
    return sorted(place for place in {*range(1, FIRST + 1), *checkpoints, count} if 1 <= place <= count)


@cache
def _weights(count: int) -> NDArray[np.int64]:
    return np.array([pow(WEIGHT_STEP, place, WEIGHT_MODULUS) for place in range(1, count + 1)], dtype=np.int64)


def digest(values: ArrayLike) -> Digest:
    """Return the checksums of the first value, of the first two, and so on."""
    x = np.nan_to_num(np.asarray(values, dtype=np.float64), nan=0, posinf=0, neginf=0)
    fraction, power = np.frexp(np.abs(x))
    high, low = np.divmod(np.ldexp(fraction, 53).astype(np.int64), 2**27)
    scale = np.where(x == 0, 0, 2 * (power.astype(np.int64) + 1100) + (x < 0))
    code = (high * HIGH_FACTOR + low + scale * POWER_FACTOR) % MODULUS
    exact = np.cumsum(code * _weights(1 << len(x).bit_length())[: len(x)] % MODULUS) % MODULUS

    fraction, power = np.frexp(1 + np.abs(x))
    terms = np.copysign((power - 2) + 2 * fraction, x)
    terms[::2] *= 2
    return Digest(exact, np.cumsum(terms) + 0.0)


def header(trials: Sequence[Trial]) -> str:
    """Return the first line of the record of these trials."""
    vendors = {trial.vendor.upper() for trial in trials}
    return f" {MARKER}H {VERSION} {vendors.pop() if len(vendors) == 1 else 'BOTH'} {len(trials)}"


def lines(trial: Trial, values: ArrayLike, number: int = 1) -> list[str]:
    """Return the lines of a stream that gave these values."""
    x = np.asarray(values, dtype=np.float64)
    exact, tolerant = digest(x)
    return [_start(trial, number, len(x))] + [
        f" {MARKER}V{number:6}{place:6}{_real(x[place - 1]):>25}{exact[place - 1]:10}{tolerant[place - 1]:21.13E}"
        for place in positions(len(x))
    ]


def refusal_lines(trial: Trial, code: int, severity: int = 0, number: int = 1) -> list[str]:
    """Return the lines of a bad call that was answered so."""
    return [_start(trial, number, 0), f" {MARKER}E{number:6}{code:12}{severity:12}"]


def closing(trials: Sequence[Trial]) -> str:
    """Return the last line."""
    return f" {MARKER}Z {len(trials)}"


def _start(trial: Trial, number: int, count: int) -> str:
    return f" {MARKER}T{number:6}{count:6} {trial.key}"


def _real(value: float) -> str:
    if not np.isfinite(value):
        return str(value).replace("nan", "NaN").replace("inf", "Infinity")
    digits, exponent = f"{value:.16E}".split("E")
    return f"{digits}E{int(exponent):+04}"
