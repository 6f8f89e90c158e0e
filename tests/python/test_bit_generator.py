import copy
import gc
import pickle

import numba
import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support import exact
from support.fit import LEVEL, assert_fits

from pyshim import BitGenerator, G05Error, Generator, g05

GENIDS = [1, 2, 3, 4, 5, 6, 101]


def seeded(genid=1):
    return g05.g05kff(genid, 0, [1762543])


def numpy_on(state):
    return np.random.Generator(BitGenerator(state))


@pytest.mark.parametrize("genid", GENIDS)
def test_doubles_are_the_uniforms_of_the_shared_array(genid):
    state, serial = seeded(genid), seeded(genid)
    rng = numpy_on(state)
    gc.collect()
    values = [*rng.random(700), *g05.g05saf(3, state), rng.random()]
    np.testing.assert_array_equal(values, g05.g05saf(704, serial))
    np.testing.assert_array_equal(state, serial)


def test_integers_are_leading_bits():
    leading = [int(u * 2**32) for u, _ in zip(exact.basic(1762543), range(100), strict=False)]
    assert numpy_on(seeded()).integers(2**32, size=100, dtype=np.uint32).tolist() == leading
    joined = [high << 32 | low for high, low in zip(leading[::2], leading[1::2], strict=True)]
    assert BitGenerator(seeded()).random_raw(50).tolist() == joined


@pytest.mark.parametrize("state", [*map(seeded, GENIDS), g05.g05kff(5, 10, [1])])
def test_every_bit_is_fair_and_numpys_samplers_are_right(state):
    bits = np.unpackbits(BitGenerator(state).random_raw(4000).view(np.uint8)).reshape(-1, 64)
    for fair in (bits, bits[1:] ^ bits[:-1]):
        assert stats.chi2.sf(((2.0 * fair.sum(axis=0) - len(fair)) ** 2 / len(fair)).sum(), 64) > LEVEL
    assert_fits(numpy_on(state).normal(size=10_000), stats.norm.cdf)


def test_a_uniform_of_one_stays_below_one():
    state = seeded()
    state[4:8] = Generator(0, "basic").advance(2**57 - 2).state[4:8]  # The next value is 1 - 2**-59.
    assert g05.g05saf(1, state.copy()) == 1
    assert numpy_on(state.copy()).random() == 1 - 2**-53
    assert BitGenerator(state).random_raw() >> 32 == 2**32 - 1


def test_scipy_and_pandas_draw_from_the_state():
    rng = Generator(3)
    assert stats.uniform.rvs(random_state=np.random.default_rng(rng.bit_generator)) == Generator(3).random()
    for use in (
        lambda bits: stats.bootstrap([np.arange(20.0)], np.mean, n_resamples=50, rng=bits).standard_error,
        lambda bits: stats.qmc.LatinHypercube(2, rng=bits).random(4).tolist(),
        lambda bits: pd.Series(range(100)).sample(5, random_state=bits).tolist(),
        lambda bits: np.random.RandomState(bits).permutation(20).tolist(),
    ):
        twin = copy.copy(rng)
        first = use(rng.bit_generator)
        assert first == use(twin.bit_generator)
        assert first != use(rng.bit_generator)


@pytest.mark.parametrize(
    "use",
    [
        lambda rng: stats.skewnorm.rvs(2.0, size=3, random_state=rng),
        lambda rng: stats.dirichlet([1, 2]).rvs(random_state=rng),
        lambda rng: stats.bootstrap([np.arange(20.0)], np.mean, n_resamples=50, rng=rng).standard_error,
        lambda rng: stats.qmc.Sobol(2, rng=rng).random(4),
        lambda rng: stats.random_table([20, 30], [25, 10, 15]).rvs(size=3, random_state=rng, method="patefield"),
        lambda rng: pd.Series(range(100)).sample(5, random_state=rng).tolist(),
        lambda rng: np.random.default_rng(rng).normal(),
    ],
)
def test_a_generator_serves_wherever_numpys_does(use):
    rng = Generator(3)
    first = use(rng)
    np.testing.assert_array_equal(first, use(Generator(3)))
    assert not np.array_equal(first, use(rng))


def test_numba_draws_from_the_state():
    state, serial = seeded(), seeded()
    compiled = numba.njit(lambda rng: (rng.random(), rng.random()))
    assert list(compiled(numpy_on(state))) == g05.g05saf(2, serial).tolist()
    assert list(compiled(Generator.from_state(state))) == g05.g05saf(2, serial).tolist()
    np.testing.assert_array_equal(state, serial)


@pytest.mark.parametrize("copier", [copy.deepcopy, lambda rng: pickle.loads(pickle.dumps(rng))])
def test_a_copy_of_numpys_generator_gives_the_same_draws_and_children(copier):
    rng = numpy_on(seeded(6))
    rng.spawn(1)
    twin = copier(rng)
    assert twin.normal(size=5).tolist() == rng.normal(size=5).tolist()
    child = twin.spawn(1)[0]
    assert "mrg32k3a" in repr(child.bit_generator)
    assert child.random() == rng.spawn(1)[0].random()


def test_a_snapshot_is_restored_into_the_shared_array():
    state = seeded()
    bits = BitGenerator(state)
    saved = bits.state
    bits.advance(5)
    assert bits.jumped().random_raw() != bits.random_raw()
    bits.state = saved
    np.testing.assert_array_equal(state, seeded())
    for foreign in (BitGenerator(seeded(3)).state, np.random.PCG64(1).state, None):
        with pytest.raises(G05Error):
            bits.state = foreign


@pytest.mark.parametrize(
    "state", [seeded().astype(np.int64), seeded().tolist(), seeded(3)[:100], np.zeros(17, np.int32)]
)
def test_a_state_that_cannot_be_shared_is_refused(state):
    with pytest.raises(G05Error, match=r"(?i)state"):
        BitGenerator(state)


def test_it_cannot_be_pointed_at_another_state_under_numpy():
    with pytest.raises(G05Error, match="already"):
        BitGenerator(1).__init__(2)


@pytest.mark.parametrize(("places", "word"), [(0, 10**9), (1, 0), (slice(4, 628), 0)])
def test_a_state_damaged_later_raises_and_does_not_hang(places, word):
    state = seeded(3)
    rng = numpy_on(state)
    state[places] = word
    with pytest.raises(G05Error, match="corrupt"):
        rng.zipf(1.5, size=20_000)
    state[:] = seeded(3)
    assert rng.random() == g05.g05saf(1, seeded(3))
