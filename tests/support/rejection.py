"""IMSL's rejection methods as their papers state them, one variate at a time. `u` gives the next uniform."""

from itertools import accumulate
from math import e, exp, inf, lgamma, log, pi, prod, sqrt

from support import textbook

CORNER = 2.216035867166471
BANDS = [
    (0.958720824790463, CORNER, -0.630834801921960, 0.755591531667601, 0.034240503750111),
    (0.911312780288703, 0.479727404222441, 1.105473661022070, 0.872834976671790, 0.049264496373128),
    (0.884070402298758, 0.479727404222441, -0.595507138015940, 0.805577924423817, 0.053377549506886),
]


def normal(u):
    first = u()
    if first < BANDS[-1][0]:
        return CORNER * (1.131131635444180 * first + u() - 1)
    while first >= 0.973310954173898:
        v, t = u(), CORNER**2 - 2 * log(u())
        if v * v * t <= CORNER**2:
            return sqrt(t) if first < 0.986655477086949 else -sqrt(t)
    _, start, width, sure, height = next(band for band in BANDS if first >= band[0])
    while True:
        v, w = u(), u()
        t = start + width * min(v, w)
        gap = exp(-t * t / 2) / sqrt(2 * pi) - 0.180025191068563 * (CORNER - t)
        if t >= 0 and (max(v, w) <= sure or height * abs(v - w) <= gap):
            return t if v < w else -t


def log_normal(u, mean, deviation):
    return exp(mean + deviation * normal(u))


def _ten_regions(u, density, knots, rates, top):
    x1, x2, x3, x4, x5 = knots
    f1, f2, f4, f5 = (density(x) if 0 < x < top else 0 for x in (x1, x2, x4, x5))
    areas = [f2 * (x3 - x2), f4 * (x4 - x3), f1 * (x2 - x1), f5 * (x5 - x4), (1 - f2) * (x3 - x2), (1 - f4) * (x4 - x3)]
    areas += [(f2 - f1) * (x2 - x1) / 2, (f4 - f5) * (x5 - x4) / 2, f1 / rates[0], f5 / rates[1]]
    p = [0, *accumulate(areas)]
    while True:
        s = u() * p[10]
        k = next(k for k in range(1, 11) if s <= p[k])
        h = s - p[k - 1]
        if k <= 4:
            return (x2, x3, x1, x4)[k - 1] + h / (f2, f4, f1, f5)[k - 1]
        w = max(u(), u()) if k in (7, 8) else u()
        if k <= 6:
            start, width, base = (x2, x3 - x2, f2) if k == 5 else (x3, x4 - x3, f4)
            x, y = start + width * w, base + h / width
        elif k <= 8:
            start, width, base = (x1, x2 - x1, f1) if k == 7 else (x5, x4 - x5, f5)
            x, y = start + width * w, base + 2 * w * h / abs(width)
        else:
            t = (p[k] - s) / areas[k - 1]
            x, y = (x1 + log(t) / rates[0], w * f1 * t) if k == 9 else (x5 - log(t) / rates[1], w * f5 * t)
        if 0 < x < top and y <= density(x):
            return x


def gamma(u, a):
    if a == 1:
        return -log(u())
    if a == 0.5:
        return normal(u) ** 2 / 2
    while a < 1:
        b = 1 + a / e
        p, v = b * u(), u()
        x = p ** (1 / a) if p <= 1 else -log((b - p) / a)
        if v <= (exp(-x) if p <= 1 else x ** (a - 1)):
            return x
    mode, d = a - 1, sqrt(a - 1)
    x2 = max(mode - d, 0)
    x1, x5 = x2 * (1 - 1 / d), (mode + d) * (1 + 1 / d)
    rates = (mode / x1 - 1 if a > 2 else 1, 1 - mode / x5)
    return _ten_regions(u, lambda x: exp(mode * log(x / mode) + mode - x), (x1, x2, mode, mode + d, x5), rates, inf)


def chi_squared(u, df):
    return -2 * log(prod(u() for _ in range(int(df) // 2))) if df % 2 == 0 and df <= 16 else 2 * gamma(u, df / 2)


def beta(u, a, b, *, brief=False):
    if b == 1:
        return u() ** (1 / a)
    if a == 1:
        return 1 - u() ** (1 / b)
    while max(a, b) < 1:
        y, z = u() ** (1 / a), u() ** (1 / b)
        if y + z <= 1:
            return y / (y + z)
    if brief or min(a, b) < 1:
        return textbook.beta(u, a, b)
    p, q, r = a - 1, b - 1, a + b - 2
    d = sqrt(p * q / (r - 1)) / r if r > 1 else 0
    x2, x4 = p / r - d if a > 2 else 0, p / r + d if b > 2 else 1
    x1, x5 = (x - x * (1 - x) / (p - r * x) for x in (x2, x4))
    rates = (p / x1 - q / (1 - x1) if a > 2 else 1, q / (1 - x5) - p / x5 if b > 2 else 1)
    knots = (x1, x2, p / r, x4, x5)
    return _ten_regions(u, lambda x: exp(p * log(x * r / p) + q * log((1 - x) * r / q)), knots, rates, 1)


def student_t(u, df):
    if df < 1:
        return normal(u) / sqrt(chi_squared(u, df) / df)
    first = u() / (2 * exp(lgamma((df + 1) / 2) - lgamma(df / 2)) / sqrt(pi * df))
    if first < 1:
        return 2 * (first + u() - 1)
    while True:
        s, v = 1.568017632 * u(), u()
        if s <= 0.08312:
            y = s / 0.2 - 0.2078
            x, height = y + (1.7922 if y >= 0 else -1.7922), 0.2
        elif s <= 0.568017632:
            x, height = (s - 0.08312) / 0.13528 - 1.7922, 0.13528
        else:
            x, height = 1 / (1.068017632 - s), (1.068017632 - s) ** 2
        if v * height <= (1 + x * x / df) ** (-(df + 1) / 2) - max(0, 1 - abs(x) / 2):
            return x


def uniform_order(u, first, last, n):
    if (first, last) == (1, n):
        *sums, total = accumulate(-log(u()) for _ in range(n + 1))
        return [value / total for value in sums]
    falling = [beta(u, last, n + 1 - last, brief=True)]
    for rank in range(last - 1, first - 1, -1):
        falling.append(falling[-1] * u() ** (1 / rank))
    return falling[::-1]
