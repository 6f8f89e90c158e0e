"""The GG routines, against their definitions, the later routines and SciPy."""

import os
from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import special, stats
from support import branches
from support.fit import assert_fits, assert_fits_discrete
from support.fortran import run

from pyshim import G05Error, imsl

MODULUS = 2**31 - 1
VALUES = int(os.environ.get("PYSHIM_TEST_VALUES", "200000"))
SEEDS = [1, 987654321, MODULUS - 1]
ARRAYS = {
    "ggubs": (imsl.ggubs, stats.uniform()),
    "ggnml": (imsl.ggnml, stats.norm()),
    "ggnpm": (imsl.ggnpm, stats.norm()),
    "gguw": (imsl.gguw, stats.uniform()),
}
#: The parameter of each other routine, a call of it, and its law.
FAMILIES = {
    "ggexn": ("xm", lambda xm, seed, n: imsl.ggexn(seed, xm, n), lambda xm: stats.expon(scale=xm)),
    "ggamr": ("a", lambda a, seed, n: imsl.ggamr(seed, a, n), stats.gamma),
    "ggud": ("k", lambda k, seed, n: imsl.ggud(seed, k, n), lambda k: stats.randint(1, k + 1)),
    "ggpos": ("rlam", imsl.ggpos, stats.poisson),
}
ARRAYS |= {
    f"{routine} {value}": (partial(draw, value), law(value))
    for routine, (name, draw, law) in FAMILIES.items()
    for (value,) in branches.parameters(routine, name)
}


@pytest.fixture(autouse=True)
def _default_option():
    yield
    imsl.random_option(1)


def successors(seed, n):
    return np.array([seed * pow(16807, i, MODULUS) % MODULUS for i in range(1, n + 1)])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_inversions_follow_the_congruence(seed):
    x = successors(seed, 700)
    u = (x / MODULUS).astype(np.float32).astype(float)
    expected = {"ggubs": u, "ggnml": special.ndtri(u), "ggexn 2.5": -2.5 * np.log(u)}
    expected["ggud 37"] = 1 + 37 * x // MODULUS
    for name, values in expected.items():
        after, drawn = ARRAYS[name][0](seed, 700)
        assert after == x[-1]
        assert_allclose(drawn, values, rtol=1e-7)
    assert imsl.ggubfs(seed) == (u[0], x[0])
    assert imsl.ggnqf(seed) == (imsl.ggnml(seed, 1)[1][0], x[0])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_polar_method(seed):
    x = successors(seed, 1200)
    v = (2 * x / MODULUS - 1).reshape(-1, 2)
    w = (v**2).sum(axis=1)
    kept = np.flatnonzero(w < 1)[:351]
    after, drawn = imsl.ggnpm(seed, 701)
    assert after == x[2 * kept[-1] + 1]
    assert_allclose(drawn, (v[kept] * np.sqrt(-2 * np.log(w[kept]) / w[kept])[:, None]).ravel()[:701], rtol=1e-7)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(
    ("old", "option", "new"),
    [(imsl.gguw, 2, lambda n: imsl.random_uniform(n, dtype=np.float32)), (imsl.ggper, 1, imsl.random_permutation)],
)
def test_the_stream_is_that_of_the_later_routine(seed, old, option, new):
    imsl.random_option(option)
    imsl.random_seed_set(seed, refill=True)
    after, drawn = old(seed, 700)
    assert imsl.random_seed_get() == seed
    assert_array_equal(drawn, new(700))
    assert after == imsl.random_seed_get()


@pytest.mark.parametrize("name", ARRAYS)
def test_the_distribution(name):
    draw, law = ARRAYS[name]
    drawn = draw(20240229, VALUES)[1]
    if drawn.dtype.kind == "i":
        assert_fits_discrete(drawn, law)
    else:
        assert_fits(drawn.astype(float), law.cdf)


@pytest.mark.parametrize("name", sorted(ARRAYS.keys() - {"gguw"}))
def test_split_calls_give_the_same_stream(name):
    draw, seed, parts = ARRAYS[name][0], 4321, []
    for n in (2, 0, 300, 698):
        seed, part = draw(seed, n)
        parts.append(part)
    after, whole = draw(4321, 1000)
    assert after == seed
    assert_array_equal(np.concatenate(parts), whole)


@pytest.mark.parametrize("seed", [0, -1, 1.5, MODULUS, 1e15, np.nan, np.inf])
def test_a_seed_with_no_stream_is_refused(seed):
    for draw in [imsl.ggubfs, imsl.ggnqf, *(lambda s, f=f: f(s, 3) for f, _ in ARRAYS.values())]:
        with pytest.raises(G05Error, match="DSEED = "):
            draw(seed)


def test_a_seed_beyond_the_modulus_stands_for_its_remainder():
    assert imsl.ggubfs(9876543210)[1] == 9876543210 * 16807 % MODULUS


def test_a_program_goes_on_after_an_error_with_its_seed_unchanged(tmp_path):
    source = """\
      DOUBLE PRECISION DSEED
      INTEGER IR(2)
      DSEED = 123457.D0
      CALL ERSET(0, 0, 0)
      CALL GGPOS(-1.0, DSEED, 2, IR, IER)
      PRINT *, IER, IERCD(), DSEED
      CALL GGPOS(0.5, DSEED, 2, IR, IER)
      PRINT *, IER, IERCD(), IR
      U = GGUBFS(DSEED)
      PRINT *, DSEED
      END
"""
    printed = np.array(run(tmp_path, source, name="main.f").stdout.split(), float)
    assert_array_equal(printed, [129, 11, 123457, 0, 0, 2, 0, successors(123457, 3)[-1]])
