"""The base generators in exact integer arithmetic, from their definitions. Each yields Fractions."""

import csv
import itertools
import random
from fractions import Fraction
from pathlib import Path

import numpy as np

with (Path(__file__).parents[2] / "fortran/generators/wichmann_hill_sets.csv").open() as file:
    WICHMANN_HILL_SETS = [list(map(int, row[1:])) for row in list(csv.reader(file))[1:]]


def take(values, n):
    return np.array([float(value) for value in itertools.islice(values, n)])


def basic(seed):
    x = (2 * seed + 1) * 13**13
    while True:
        x = x * 13**13 % 2**59
        yield 1 - Fraction(x, 2**59)


def expand(seeds, count, scale=2**30):
    if len(seeds) >= count:
        return list(seeds[:count])
    return [*seeds[:-1], *(int(u * scale) for u in take(basic(seeds[-1]), count - len(seeds) + 1))]


def _sum_of_four(words, multipliers, moduli):
    while True:
        words = [w * a % m for w, a, m in zip(words, multipliers, moduli, strict=True)]
        yield sum(map(Fraction, words, moduli)) % 1


def wichmann_hill_1(subid, seeds):
    row = WICHMANN_HILL_SETS[(abs(subid) + 272) % 273]
    return (1 - u for u in _sum_of_four(expand(seeds, 4, 16909320), row[:4], row[4:]))


def wichmann_hill_2(subid, seeds):
    moduli = [2147483579, 2147483543, 2147483423, 2147483123]
    return _sum_of_four(expand(seeds, 4), [11600, 47003, 23000, 33000], moduli)


def twister(subid, seeds):
    """On CPython's own MT19937."""
    source = random.Random()
    source.setstate((3, (*(word % 2**32 for word in expand(seeds, 624)), 624), None))
    while True:
        yield Fraction(source.getrandbits(32) ^ 2**31, 2**32 - 1)


def acorn(subid, seeds):
    k, p = (10, 2) if subid < 1 else ((subid - 1) % 1000 + 1, (subid - 1) // 1000 + 1)
    words = expand(seeds, (k + 1) * p)
    y = [sum(w % 2**30 << 30 * i for i, w in enumerate(words[j * p : j * p + p])) for j in range(k + 1)]
    y[0] |= 1
    while True:
        y = [total % 2 ** (30 * p) for total in itertools.accumulate(y)]
        yield Fraction(y[k], 2 ** (30 * p))


def mrg32k3a(subid, seeds):
    m1, m2 = 2**32 - 209, 2**32 - 22853
    words = [word % 2**32 for word in expand(seeds, 6)]
    x, y = words[:3], words[3:]
    while True:
        x = [*x[1:], (1403580 * x[1] - 810728 * x[0]) % m1]
        y = [*y[1:], (527612 * y[2] - 1370589 * y[0]) % m2]
        yield Fraction((x[2] - y[2]) % m1 or m1, m1 + subid % 2)


def philox_words(key, counter):
    (k0, k1), (a, b, c, d) = key, counter
    for _ in range(10):
        (high0, low0), (high1, low1) = divmod(0xD2511F53 * a, 2**32), divmod(0xCD9E8D57 * c, 2**32)
        a, b, c, d = high1 ^ b ^ k0, low1, high0 ^ d ^ k1, low0
        k0, k1 = (k0 + 0x9E3779B9) % 2**32, (k1 + 0xBB67AE85) % 2**32
    return a, b, c, d


def philox(subid, seeds):
    words = [word % 2**32 for word in [*seeds, 0, 0, 0, 0, 0]]
    for counter in itertools.count(sum(word << 32 * i for i, word in enumerate(words[2:6]))):
        a, b, c, d = philox_words(words[:2], [counter >> 32 * i & 2**32 - 1 for i in range(4)])
        yield Fraction(((b << 32 | a) >> 11) + 1, 2**53)
        yield Fraction(((d << 32 | c) >> 11) + 1, 2**53)


GENERATORS = {
    1: lambda subid, seeds: basic(seeds[0]),
    2: wichmann_hill_1,
    3: twister,
    4: wichmann_hill_2,
    5: acorn,
    6: mrg32k3a,
    101: philox,
}
