"""The discrete methods that IMSL uses, one variate at a time, with no squeeze and no table. `u` gives a uniform."""

from math import ceil, comb, exp, floor, lgamma, log, log1p, sqrt

import numpy as np

from pyshim import imsl

EPS = 2**-23


def walk(u, x, f, ratio):
    left = u()
    while left > f:
        left, f, x = left - f, f * ratio(x), x + 1
    return x


def four_regions(u, mode, p1, c, left_height, left, right, log_mass, top):
    centre, left, right = mode + 0.5, left * (1 + left / 2), right * (1 + right / 2)
    p2 = p1 * (1 + 2 * c)
    p3 = p2 + left_height / left
    while True:
        w, v = (p3 + c / right) * u(), u()
        if w <= p1:
            return floor(centre - p1 * v + w)
        if w <= p2:
            x = centre - p1 + (w - p1) / c
            v = v * c + 1 - abs(centre - x) / p1
        elif w <= p3:
            x, v = centre - p1 + log(v) / left, v * (w - p2) * left
        else:
            x, v = centre + p1 - log(v) / right, v * (w - p3) * right
        if 0 <= floor(x) <= top and log(v) <= log_mass(floor(x)) - log_mass(mode):
            return floor(x)


def poisson(u, mean):
    if mean < 15:
        return walk(u, 0, exp(-mean), lambda x: mean / (x + 1))
    mode = floor(mean)
    p1 = floor(2.195 * sqrt(mode) - 2.2) + 0.5
    heights = 0.133 + 8.56 / (6.83 + mean), 0.109 + 8.25 / (10.86 + mean)
    falls = 1 - (mode + 0.5 - p1) / mean, 1 - mean / (mode + 0.5 + p1)
    return four_regions(u, mode, p1, *heights, *falls, lambda y: y * log(mean) - lgamma(y + 1), np.inf)


def binomial(u, n, p):
    if n * p <= 10 or p < EPS:
        return walk(u, 0, exp(n * log1p(-p)), lambda x: (n - x) / (x + 1) * p / (1 - p))
    if p > 0.5:
        return n - binomial(u, n, 1 - p)
    q, s = 1 - p, n * p + p
    mode, p1 = floor(s), floor(2.195 * sqrt(n * p * q) - 4.6 * q) + 0.5
    low, high, c = mode + 0.5 - p1, mode + 0.5 + p1, 0.134 + 20.5 / (15.3 + mode)
    falls = (s - low) / (s - low * p), (high - s) / (high * q)
    return four_regions(u, mode, p1, c, c, *falls, lambda y: y * log(p / q) - lgamma(y + 1) - lgamma(n - y + 1), n)


def geometric(u, p):
    return ceil(log(u()) / log1p(-p))


def hypergeometric(u, n, m, lot):
    least = max(0, n - lot + m)
    f = comb(m, least) * comb(lot - m, n - least) / comb(lot, n)
    if EPS < f < 1 - EPS:
        return walk(u, least, f, lambda x: (m - x) * (n - x) / ((x + 1) * (lot - m - n + x + 1)))
    x = 0
    for i in range(n):
        if x < m:
            x += int((lot - i) * u()) + 1 <= m - x
    return x


def logarithmic(u, a):
    if a < 0.95:
        return walk(u, 1, -a / log1p(-a), lambda x: a * x / (x + 1))
    if (v := u()) >= a:
        return 1
    q = 1 - (1 - a) ** u()
    return floor(1 + log(v) / log(q)) if v < q * q else 1 if v > q else 2


def neg_binomial(u, rk, p):
    if rk * p / (1 - p) < 100 and (1 - p) ** rk > EPS:
        return walk(u, 0, (1 - p) ** rk, lambda x: p * (rk + x) / (x + 1))
    return poisson(u, imsl.random_gamma(1, rk)[0] * p / (1 - p))


def multinomial(u, n, p):
    row = []
    for j in range(len(p) - 1):
        row.append(binomial(u, n - sum(row), p[j] / sum(p[j:])) if sum(row) < n else 0)
    return [*row, n - sum(row)]


def boyett(u, rows, columns):
    labels = np.repeat(np.arange(len(rows)), rows)
    for i in range(len(labels) - 1, 0, -1):
        j = int((i + 1) * u())
        labels[[i, j]] = labels[[j, i]]
    return np.transpose([np.bincount(part, minlength=len(rows)) for part in np.split(labels, np.cumsum(columns)[:-1])])
