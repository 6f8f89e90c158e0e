"""G05TKF from a mean of 7.5. It is exact if the envelope covers the probabilities and each trial is judged by them."""

import numpy as np
import pytest
from scipy import stats
from support import fortran
from support.fit import assert_fits
from trust import rigging
from trust.laws import mp

from pyshim import G05Error, Generator, g05

#: With 32-bit and with 64-bit default integers.
LARGEST, LARGEST_WIDE = 2**30 - 0.5, 2.0**62
TRAPS = "-ffpe-trap=invalid,zero,overflow,underflow"
#: Reads a STATE and a mean until the input ends, and prints IFAIL and `count` variates for each.
PROGRAM = """
    integer :: state(1000), x(20000), count
    double precision :: mean
    do
        read (*, *, end=9) length, state(:length), count, mean
        ifail = 1
        call g05tkf(count, spread(mean, 1, count), state, x, ifail)
        print "(*(i0, 1x))", ifail, x(:count)
    end do
    9 end
"""


@pytest.fixture(scope="module")
def wide(tmp_path_factory):
    """G05TKF with 64-bit integers, in a program that traps floating-point exceptions."""
    program = fortran.build(tmp_path_factory.mktemp("wide"), PROGRAM, "-fdefault-integer-8", TRAPS, library="g05_i8")

    def call(states, mean, count=1):
        lines = "".join(f"{state.size} {' '.join(map(str, state))} {count} {mean!r}\n" for state in states)
        return np.array([line.split() for line in fortran.execute(program, stdin=lines).stdout.splitlines()], np.int64)

    return call


def scale(mean):
    return mp.sqrt(3 * (mp.mpf(mean) + 0.5) / mp.e) + mp.mpf("0.305")


def share(mean, k, t):
    """P(k) over the envelope at t."""
    mean = mp.mpf(mean)
    probability = mp.exp(k * mp.log(mean) - mean - mp.loggamma(k + 1))
    return probability * mp.sqrt(2 * mp.pi * (mean - mp.mpf(1) / 6)) * max(1, abs(t) ** 3)


def test_the_envelope_covers_every_probability_of_a_small_mean():
    mean, k = np.arange(7.5, 100, 1 / 64)[:, None], np.arange(400)
    t = (abs(k - mean) + 0.5) / (np.sqrt(3 * (mean + 0.5) / np.e) + 0.305)
    assert (stats.poisson.pmf(k, mean) * np.sqrt(2 * np.pi * (mean - 1 / 6)) * np.maximum(1, t**3)).max() < 1


def test_the_envelope_covers_the_peaks_of_a_large_mean():
    """On each flank the share is log-concave, so it has one peak there, and one at the mode."""
    for whole in [*np.geomspace(100, LARGEST_WIDE, 60).round(), LARGEST - 0.5]:
        for mean in {whole + fraction for fraction in (0, 0.25, 0.5, 0.75)}:
            for side in (-1, 0, 1):
                near = int(mean + side * mp.sqrt(3 * mp.mpf(mean)))
                ks = range(near - 3, near + 5)
                shares = [share(mean, k, (abs(k - mp.mpf(mean)) + 0.5) / scale(mean)) for k in ks]
                assert max(shares[0], shares[-1]) < max(shares) < 1, (mean, side)


def trials(mean):
    """States whose first trial is just inside or just outside the probability, and the variate that each must give.

    The second trial has t = 0, and is accepted.
    """
    centre = mp.mpf(mean) + 0.5
    for wanted in (-7.7, -5.3, -2.4, -1.6, -0.7, 0.45, 0.99, 1.7, 3.1, 5.2, 7.6, 10.3):
        b = min(1, 1 / abs(wanted)) * 0.9
        pair = [round((1 + value) * 2**39) * 2**20 for value in (wanted * b * b, b)]
        a, b = (mp.mpf(numerator) / 2**59 - 1 for numerator in pair)
        k = int(mp.floor(centre + scale(mean) * a / b**2))
        limit = share(mean, k, a / b**2) * 2**60 if k >= 0 else 0
        cases = [(int(limit * (1 + 1e-11)) + 2, int(centre))]
        if limit > 4:
            cases.append((int(limit * (1 - 1e-11)) - 2, k))
        for third, expected in cases:
            for order in (1, -1):
                yield rigging.scripted([*pair[::order], third, 2**59, 3 * 2**58, 2**58]), expected


@pytest.mark.parametrize("mean", [7.5, 7.99, 10.0, 86.9, 1234.5, 1e6 + 0.3, LARGEST])
def test_a_trial_is_judged_by_its_probability_far_into_the_tails(mean):
    states, expected = zip(*trials(mean), strict=True)
    assert [g05.g05tkf([mean], state)[0] for state in states] == list(expected)


@pytest.mark.parametrize("mean", [7.5, 1e12 + 0.3, 2.0**53 + 2, LARGEST_WIDE])
def test_so_it_is_with_64_bit_integers(mean, wide):
    states, expected = zip(*trials(mean), strict=True)
    assert wide(states, mean).tolist() == [[0, k] for k in expected]


def test_the_largest_mean_has_its_distribution_down_to_the_last_bits(wide):
    ifail, *sample = wide([Generator(1).state], LARGEST_WIDE, 20000)[0]
    assert ifail == 0
    assert_fits(np.array(sample) - 2**62, stats.norm(0, 2**31).cdf)
    assert stats.chisquare(np.bincount(np.array(sample) % 1024)).pvalue > 1e-4


@pytest.mark.parametrize("mean", [7.5, 800.0, LARGEST_WIDE])
def test_extreme_uniforms_trap_nothing_and_stay_in_the_support(mean, wide):
    results = wide(rigging.edge_states(40), mean, 10)
    assert not results[:, 0].any()
    assert results.min() >= 0
    assert np.abs(results[:, 1:] - mean).max() < 20 * np.sqrt(mean)


def test_a_generator_that_is_stuck_on_a_rejection_is_reported():
    for state in rigging.stuck_states()[1:]:
        with pytest.raises(G05Error, match="STATE"):
            g05.g05tkf([20.0], state)
