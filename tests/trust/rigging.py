"""States that give the uniforms of our choice."""

import numpy as np

from pyshim import Generator, g05

_ORDER, _BITS = 48, 60
#: As numerators over 2**60: the least and the greatest uniform, their neighbours, and the points where branches meet.
LEAST, GREATEST = 0, 2**_BITS - 1
EDGES = (LEAST, GREATEST, 1, 2**_BITS - 2**7, 2**59, 2**58, 3 * 2**58)


def scripted(numerators):
    """An ACORN state whose first uniforms are these over 2**60. Its values are a polynomial, which we interpolate."""
    values = [*numerators, *np.random.default_rng(0).integers(2**_BITS, size=_ORDER + 1 - len(numerators)).tolist()]
    sums = []
    while values:
        sums.insert(0, values[-1])
        values = [after - before for before, after in zip(values, values[1:], strict=False)]  # noqa: RUF007
    if sums[0] % 2 == 0:
        sums = [total + 1 for total in sums]  # which moves only the last value
    for _ in range(_ORDER + 1):
        sums[1:] = [after - before for before, after in zip(sums, sums[1:], strict=False)]  # noqa: RUF007
    return g05.g05kff(5, 1000 + _ORDER, [total >> shift & 2**30 - 1 for total in sums for shift in (0, 30)])


def edge_states(count):
    """Runs of the least and the greatest uniform, and then `count` seeded mixtures of all the edges."""
    rng = np.random.default_rng(count)
    runs = [[LEAST], [GREATEST], [LEAST, GREATEST], [GREATEST, LEAST]]
    scripts = [(run * 40)[:40] for run in runs]
    for _ in range(count):
        edges = rng.choice(EDGES, 40, p=[0.3, 0.3, 0.05, 0.1, 0.15, 0.05, 0.05])
        scripts.append(np.where(rng.random(40) < 0.25, rng.integers(2**_BITS, size=40), edges).tolist())
    return [scripted(script) for script in scripts]


def stuck_states():
    """Generators that give one value for ever: the least of all uniforms, a half, and the greatest."""
    return [Generator(seed, "lcg", a=1, m=2**64).state for seed in (1, 2**63 + 1, 2**64 - 1)]


def before_extreme(draws, greatest, multiplier=13**13, modulus=2**59):
    """The integer of a multiplicative generator that reaches its least or greatest value after so many draws."""
    return (modulus - 1 if greatest else 1) * pow(multiplier, -draws, modulus) % modulus
