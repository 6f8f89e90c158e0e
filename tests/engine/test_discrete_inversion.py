"""The ways to invert a distribution function agree even at its steps, and at the ends of (0, 1]."""

import os
import subprocess
import sys

import mpmath
import numpy as np
import pytest
from scipy import stats

from pyshim import Generator, g05

NO_R = np.zeros(0)
MODULUS = 2**59
LAWS = [
    *(("g05tjf", (mean,), stats.poisson(mean)) for mean in (0.4, 9.0, 10.0, 77.7, 5000.0)),
    *(("g05taf", (m, p), stats.binom(m, p)) for m, p in [(2, 0.5), (30, 0.9), (40, 0.5), (900, 0.02), (6000, 0.8)]),
    *(("g05thf", (m, p), stats.nbinom(m, 1 - p)) for m, p in [(3, 0.6), (4, 0.99), (40, 0.9), (300, 0.2)]),
    *(("g05tef", (ns, n, m), stats.hypergeom(n, m, ns)) for ns, n, m in [(8, 30, 9), (80, 161, 80), (200, 900, 99)]),
]


def state_giving(u):
    """A basic generator whose next uniform, 1 - x / 2**59, is as near to u as an odd x allows."""
    x = min(MODULUS - int(u * MODULUS), MODULUS - 1) | 1
    doubled = 2 * (x * pow(13**13, -1, MODULUS) % MODULUS)
    state = g05.g05kff(1, 1, [1])
    state[4:8] = [doubled >> shift & 32767 for shift in (0, 15, 30, 45)]
    return state


def by_every_method(routine, parameters, r, u):
    entry = getattr(g05, routine)
    found = {entry(mode, n, *parameters, r, state_giving(u))[0] for mode, n in [(1, 1), (3, 1), (3, 9), (3, 900)]}
    rng = Generator.from_state(state_giving(u))
    if routine == "g05tjf":
        found.add(rng.poisson(np.full(8, parameters[0]))[0])
    if routine == "g05taf":
        found.add(rng.binomial(parameters[0], np.full(8, parameters[1]))[0])
    return found


@pytest.mark.parametrize(("routine", "parameters", "law"), LAWS)
def test_every_method_changes_value_at_the_same_uniform(routine, parameters, law):
    r = np.zeros(3000)
    getattr(g05, routine)(0, 0, *parameters, r, state_giving(0.5))
    for k in np.unique(law.ppf([1e-9, 1e-4, 0.03, 0.5, 0.9, 1 - 1e-4, 1 - 1e-8])):
        step = law.cdf(k)
        if step == 1:
            continue
        for ulps in (-9, -2, -1, 0, 1, 2, 9):
            assert len(by_every_method(routine, parameters, r, step * (1 + ulps * 2.0**-52))) == 1
        for fraction in (1e-4, 3e-3, 0.03):
            assert by_every_method(routine, parameters, r, step - fraction * law.pmf(k)) == {k}
            assert by_every_method(routine, parameters, r, step + fraction * law.pmf(k + 1)) == {k + 1}


@pytest.mark.parametrize(("routine", "parameters", "law"), LAWS)
def test_the_least_and_greatest_uniforms_give_far_values_of_the_support(routine, parameters, law):
    r = np.zeros(3000)
    getattr(g05, routine)(0, 0, *parameters, r, state_giving(0.5))
    (least,), (greatest,) = (by_every_method(routine, parameters, r, u) for u in (0.0, 1.0))
    assert law.cdf(least - 1) < 1e-17 < law.cdf(least + 99)
    assert law.sf(greatest) < 1e-14
    assert min(law.pmf(least), law.pmf(greatest)) > 1e-22


@pytest.mark.parametrize("u", [0.0, 1.0])
def test_the_least_and_greatest_uniforms_pick_nothing_impossible(u):
    top = int(u)
    assert g05.g05saf(1, state_giving(u))[0] == (u or 2.0**-59)
    for n in (1, 99):
        assert g05.g05tlf(n, 3, 9, state_giving(u))[0] == (3, 9)[top]
        assert g05.g05tdf(3, n, [0, 0.1, 0.2, 0.7, 0], 0, 1, NO_R, state_giving(u))[0] == (1, 3)[top]
        assert g05.g05tcf(3, n, 0.4, NO_R, state_giving(u))[0] == (80, 0)[top]
        assert g05.g05tcf(2, n, 0.4, np.zeros(7), state_giving(u))[0] == (0, 71)[top]
        assert 1 <= g05.g05tff(3, n, 0.5, NO_R, state_giving(u))[0] <= 60
        assert 1 <= g05.g05tff(2, n, 1 - 1e-7, np.zeros(7), state_giving(u))[0] < 4e8
        assert 0 <= g05.g05thf(3, n, 2, 1 - 1e-7, NO_R, state_giving(u))[0] < 5e8
        assert g05.g05tbf(n, 1.0, state_giving(u))[0]
    assert g05.g05ncf([1, 2], state_giving(u)).tolist() == ([2, 1], [1, 2])[top]
    assert g05.g05ndf([1, 2], 2, state_giving(u)).tolist() == [1, 2]
    assert g05.g05nef("D", [0, 1, 2, 0, 0], "D", [], 1, state_giving(u))[0] == (2, 3)[top]
    for rtype in (1, 2, 3):
        counts = g05.g05nff(rtype, [0, 1, 2, 0], [], 7, 1, 2, state_giving(u))[:, 0]
        assert counts[1] + counts[2] == counts.sum() == 7


@pytest.mark.parametrize("mean", [2.0**30 + 0.25, 1e13])
def test_the_expansion_is_exact_to_rounding_for_a_huge_mean(mean):
    for z in (-4, 0.3, 2.5):
        k = int(mean + z * mean**0.5)
        with mpmath.workdps(40):
            # F(k) is the integral of the gamma density of shape k + 1 beyond the mean.
            log_norm = mpmath.loggamma(k + 1)
            ends = [mpmath.mpf(mean) + t * mean**0.5 for t in range(0, 17, 2)]
            step = float(mpmath.quad(lambda t, k=k, c=log_norm: mpmath.exp(k * mpmath.log(t) - t - c), ends))
        assert [Generator.from_state(state_giving(step + e)).poisson(mean) for e in (-4e-15, 4e-15)] == [k, k + 1]


@pytest.mark.parametrize("a", [0.9999, 1 - 1e-7])
def test_a_long_log_series_is_inverted_exactly(a):
    for k in (1, 50, 700, 20000, int(2 / (1 - a))):
        with mpmath.workdps(30):
            rate = -mpmath.log(a)
            # The sum of a**j / j over j > k, as an integral of its derivative in log a.
            ends = [rate * 4**i for i in range(17)]
            tail = mpmath.quad(lambda t, k=k: mpmath.exp(-k * t) / mpmath.expm1(t), ends)
            step = float(1 + tail / mpmath.log1p(-a))
        found = [g05.g05tff(2, 1, a, np.zeros(7), state_giving(step + e))[0] for e in (-1e-12, 1e-12)]
        assert found == [k, k + 1]


DIGEST = """
import hashlib, numpy as np, pyshim
rng, digest, n = pyshim.Generator(1), hashlib.sha256(), 2**19 + 77
u = rng.random(5003)
for x in (
    rng.poisson(20, n), rng.poisson(1e12, n), rng.geometric(0.01, n), rng.poisson(30 * u, (105, u.size)),
    rng.binomial(70, u), rng.geometric(u), rng.logseries(0.9999, u.size), rng.integers(10**9, size=n),
    pyshim.g05.g05tlf(n, -5, 5, rng.state), pyshim.g05.g05tbf(n, 0.3, rng.state), rng.state,
):
    digest.update(x.tobytes())
print(digest.hexdigest())
"""


def test_threads_and_cpu_levels_give_the_same_integers(tmp_path):
    settings = [{"OMP_NUM_THREADS": "1"}, {"OMP_NUM_THREADS": "2", "G05_ISA": "v3"}, {"G05_ISA": "baseline"}]
    digests = [
        subprocess.check_output([sys.executable, "-c", DIGEST], env=os.environ | s, cwd=tmp_path) for s in settings
    ]
    assert digests[0] == digests[1] == digests[2]
