"""Distribution functions in mpmath, whose own betainc and gammainc give up at large shapes."""

import itertools

import mpmath as mp


def digits_for(*values):
    return mp.workdps(45 + int(mp.log10(max(*values, 1)) - mp.log10(min(*values, 1))))


def _beta_fraction(a, b, x):
    """DLMF 8.17.22."""
    c, d, total = 1, 0, 1
    for m in itertools.count():
        odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))
        even = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2))
        before = total
        for term in (odd, even):
            c, d = 1 + term / c, 1 / (1 + term * d)
            total *= c * d
        if abs(total / before - 1) < 1e-22 * min(1, a):
            break
    return total


def _at_odds(odds, a, b):
    """The lower tail, the upper tail, and the density of the log odds."""
    x, y = odds / (1 + odds), 1 / (1 + odds)
    log_beta = mp.loggamma(a) + mp.loggamma(b) - mp.loggamma(a + b)
    density = mp.exp(-a * mp.log1p(1 / odds) - b * mp.log1p(odds) - log_beta)
    if (a + 1) * y > (b + 1) * x:
        lower = density / (a * _beta_fraction(a, b, x))
        return lower, 1 - lower, density
    upper = density / (b * _beta_fraction(b, a, y))
    return 1 - upper, upper, density


def beta(x, a, b):
    with digits_for(a, b):
        return _at_odds(x / (1 - mp.mpf(x)), mp.mpf(a), mp.mpf(b))


def fisher(f, df1, df2):
    with digits_for(df1, df2):
        return _at_odds(mp.mpf(f) * df1 / df2, mp.mpf(df1) / 2, mp.mpf(df2) / 2)


def student(t, df):
    """Within |t|, and beyond it."""
    return fisher(mp.fmul(t, t, exact=True), 1, df)


def gamma(x, a, scale=1):
    """The beta's limit."""
    b = mp.mpf(1e25) * max(a, mp.mpf(x) / scale, 1)
    with digits_for(a, b):
        return _at_odds(mp.mpf(x) / scale / b, mp.mpf(a), b)


def bivariate_normal(x, y, rho):
    """The integral over U of the conditional distribution of V, split where either changes quickly."""
    with mp.workdps(25):
        x, y, rho = mp.mpf(min(x, y)), mp.mpf(max(x, y)), mp.mpf(rho)
        spread = mp.sqrt((1 - rho) * (1 + rho))
        points = {x - mp.mpf(4) ** k for k in range(-5, 4)} | {x}
        if rho:
            points |= {y / rho + spread * k for k in (-9, -3, 0, 3, 9)} | {x - spread * 4.0**k for k in range(-3, 2)}
        points = sorted(u for u in points if x - 64 <= u <= x)

        def density(u):
            return mp.npdf(u) * mp.ncdf((y - rho * u) / spread)

        peak = max(map(density, points))
        return peak * mp.quad(lambda u: density(u) / peak, points, method="gauss-legendre")
