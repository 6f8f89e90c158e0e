"""The rejection methods as their papers state them, one variate at a time. `u` gives the next uniform."""

from math import acos, cos, exp, log, pi, sqrt


def gamma(u, a, *, thrifty=False):
    if a == 1:
        return -log(u())
    while a > 1:
        u1 = u()
        w = u1 * (1 - u1)
        y = sqrt((3 * a - 0.75) / w) * (u1 - 0.5)
        g = a - 1 + y
        if g <= 0 and thrifty:
            continue
        z = 64 * w**3 * u() ** 2
        if g > 0 and log(z) <= 2 * ((a - 1) * log(g / (a - 1)) - y):
            return g
    t = 1 - a
    c = t / (t + a * exp(-t))
    while True:
        u1, u2 = u(), u()
        g = t * (u1 / c) ** (1 / a) if u1 <= c else t - log((1 - u1) / (1 - c))
        if u2 <= (exp(-g) if u1 <= c else (g / t) ** (a - 1)):
            return g


def beta(u, a, b):
    p, q, s = min(a, b), max(a, b), a + b
    while True:
        u1, u2 = u(), u()
        if p > 1:
            h = sqrt((s - 2) / (2 * a * b - s))
            v = h * log(u1 / (1 - u1))
            w = p * exp(v)
            if (p + 1 / h) * v - log(4) + s * log(s / (q + w)) >= log(u1 * u1 * u2):
                return (w if a == p else q) / (q + w)
        elif q < 0.5:
            y, z = u1 ** (1 / a), u2 ** (1 / b)
            if y + z <= 1:
                return y / (y + z)
        elif q > 1 > p:
            t = (1 - p) / (q + 1 - p)
            r = q * t / (q * t + p * (1 - t) ** q)
            y = t * (u1 / r) ** (1 / p) if u1 <= r else 1 - (1 - t) * ((1 - u1) / (1 - r)) ** (1 / q)
            if u2 <= ((1 - y) ** (q - 1) if u1 <= r else (y / t) ** (p - 1)):
                return y if a == p else 1 - y
        else:
            v = log(u1 / (1 - u1)) / p
            w = q * exp(v)
            if s * (v + log(s / (p + w))) - log(4) >= log(u1 * u1 * u2):
                return (w if a == q else p) / (p + w)


def cauchy(u, median, scale):
    while True:
        across, up = 2 * u() - 1, u()
        if across**2 + up**2 <= 1:
            return median + scale * across / up


def von_mises(u, kappa):
    tau = 1 + sqrt(1 + 4 * kappa**2)
    rho = (tau - sqrt(2 * tau)) / (2 * kappa)
    r = (1 + rho**2) / (2 * rho)
    while True:
        z, u2 = cos(pi * u()), u()
        f = (1 + r * z) / (r + z)
        c = kappa * (r - f)
        if log(c / u2) + 1 - c >= 0:
            return acos(f) if u() > 0.5 else -acos(f)
