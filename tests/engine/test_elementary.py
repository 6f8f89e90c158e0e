"""The vector functions against mpmath, over their whole ranges."""

import mpmath
import numpy as np
import pytest

from pyshim import _engine

RNG = np.random.default_rng(1)
TINY, HUGE = 5e-324, np.finfo(float).max


def log_uniform(low, high, n=1500):
    return np.exp(RNG.uniform(np.log(low), np.log(high), n))


def worst_ulps(got, arguments, function):
    with mpmath.workprec(120):
        exact = [function(mpmath.mpf(x), mpmath.mpf(y)) for x, y in zip(arguments, got, strict=True)]
        return max(float(abs(y - e) / np.spacing(abs(float(e)))) for y, e in zip(got, exact, strict=True))


def quantile(u, near):
    """Two steps of Newton's method from a value that is nearly right."""
    for _ in range(2):
        near -= (mpmath.ncdf(near) - u) / mpmath.npdf(near)
    return near


LOG = np.concatenate(
    [log_uniform(TINY, HUGE), log_uniform(TINY, 1e-307, 300), log_uniform(1e-4, 4, 4000), 1 - log_uniform(1e-16, 0.1)]
)
EXP = np.concatenate([RNG.uniform(-745, 709.7, 3000), RNG.uniform(-2, 2, 3000), -log_uniform(1e-300, 1)])
TURNS = np.concatenate([RNG.random(4000), log_uniform(TINY, 1), RNG.uniform(-1e14, 1e14, 500), np.arange(9) / 8])
UNIFORMS = np.concatenate(
    [RNG.random(3000), log_uniform(TINY, 0.1), log_uniform(1e-19, 0.1), 1 - log_uniform(1.2e-16, 0.1, 500)]
)


def test_log_is_within_2_ulps():
    assert worst_ulps(_engine.log(LOG), LOG, lambda x, _: mpmath.log(x)) <= 2


def test_exp_is_within_2_ulps():
    assert worst_ulps(_engine.exp(EXP), EXP, lambda x, _: mpmath.exp(x)) <= 2


def test_sine_and_cosine_are_within_2_ulps():
    sine, cosine = _engine.sincos_turns(TURNS)
    assert worst_ulps(sine, TURNS, lambda t, _: mpmath.sinpi(2 * t)) <= 2
    assert worst_ulps(cosine, TURNS, lambda t, _: mpmath.cospi(2 * t)) <= 2


def test_the_normal_quantile_is_within_8_ulps():
    assert worst_ulps(_engine.normal_quantile(UNIFORMS), UNIFORMS, quantile) <= 8


@pytest.mark.parametrize("copies", [1, 40])
def test_the_ends_of_the_ranges(copies):
    def check(function, pairs):
        given, expected = np.tile(np.transpose(pairs), copies)
        np.testing.assert_array_equal(function(given), expected)

    check(_engine.log, [(0, -np.inf), (1, 0), (np.inf, np.inf), (-1, np.nan), (np.nan, np.nan)])
    check(_engine.exp, [(-np.inf, 0), (-746, 0), (-745, TINY), (0, 1), (710, np.inf), (np.nan, np.nan)])
    ends, inside = _engine.normal_quantile([0, 1] * copies), _engine.normal_quantile([TINY, 1 - 2**-53] * copies)
    np.testing.assert_array_equal(ends, inside)


@pytest.mark.parametrize(
    ("function", "x"), [(_engine.log, LOG), (_engine.exp, EXP), (_engine.normal_quantile, UNIFORMS)]
)
def test_a_value_alone_has_the_bits_that_it_has_in_a_block(function, x):
    np.testing.assert_array_equal(np.concatenate([function([value]) for value in x]), function(x))
