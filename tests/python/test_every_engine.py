"""What is built on a state works on all the engines, the classic ones too."""

import copy
import pickle

import numpy as np
import pytest
from scipy import stats
from support.fit import LEVEL, assert_fits

import pyshim
from pyshim import G05Error, Generator
from pyshim._state import ENGINES

SHUFFLED = ("imsl_2", "imsl_4", "imsl_6")


@pytest.fixture(params=ENGINES)
def rng(request):
    return Generator(12345, request.param)


def test_variates_have_their_distributions(rng):
    assert_fits(rng.normal(size=2000), stats.norm.cdf)
    assert_fits(rng.gamma(2.5, size=2000), stats.gamma(2.5).cdf)
    assert_fits(np.random.Generator(rng.bit_generator).normal(size=2000), stats.norm.cdf)
    assert stats.chisquare(np.bincount(rng.integers(6, size=2000))).pvalue > LEVEL
    assert sorted(rng.permutation(50)) == list(range(50))


@pytest.mark.parametrize(
    "options",
    [
        *({"engine": engine} for engine in ENGINES),
        {"engine": "acorn", "subid": 10},
        {"engine": "lcg", "a": 75, "m": 65537},
    ],
    ids=lambda options: "-".join(map(str, options.values())),
)
def test_no_bit_is_stuck_however_few_a_uniform_has(options):
    rng = Generator(2**70, **options)  # a seed that fills the state, since r250's own seeding spoils its low bits
    for words in (rng.bit_generator.random_raw(2000), rng.integers(2**64, size=2000, dtype="u8"), rng.bytes(16_000)):
        shares = np.unpackbits(np.frombuffer(words, np.uint8)).reshape(-1, 64).mean(axis=0)
        assert abs(shares - 0.5).max() < 0.06


def test_copies_checkpoints_and_children(rng, tmp_path):
    pyshim.save_state(tmp_path / "a.txt", rng)
    twins = [pickle.loads(pickle.dumps(rng)), Generator.from_state(pyshim.load_state(tmp_path / "a.txt"))]
    assert [twin.random(3).tolist() for twin in twins] == [rng.random(3).tolist()] * 2
    children = rng.spawn(5)
    assert {child.engine for child in children} == {rng.engine}
    assert len({child.random() for child in children}) == 5


def test_dask_gives_the_serial_stream_or_says_why_not(rng):
    lazy = pyshim.dask.Generator.from_state(copy.copy(rng).state)
    if rng.engine in SHUFFLED:
        with pytest.raises(G05Error, match="skip ahead"):
            lazy.normal(size=100)
    else:
        np.testing.assert_array_equal(lazy.normal(size=100, chunks=60).compute(scheduler="sync"), rng.normal(size=100))
