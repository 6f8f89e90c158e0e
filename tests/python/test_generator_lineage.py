"""Where a Generator comes from, and whether its children and jumps are new."""

import pickle
import warnings
from fractions import Fraction

import numpy as np
import pytest

import pyshim
from pyshim import BitGenerator, G05Error, G05Warning, Generator


@pytest.mark.parametrize("engine", ["philox", "basic", "mt19937", "minstd", "lcg"])
def test_the_entropy_of_an_unseeded_run_replays_it_and_its_children(engine):
    rng = pickle.loads(pickle.dumps(Generator(None, engine)))
    replay = Generator(rng.bit_generator.seed_seq.entropy, engine)
    assert [replay.random(), replay.spawn(1)[0].random()] == [rng.random(), rng.spawn(1)[0].random()]
    assert Generator(None, engine).random() != Generator(None, engine).random()


def test_a_generator_on_a_bit_generator_shares_its_stream_and_its_children():
    twin, bits = Generator(7), BitGenerator(7)
    rng = Generator(bits)
    assert rng.bit_generator is bits is Generator(bit_generator=bits).bit_generator
    assert [rng.random(), np.random.Generator(bits).random()] == twin.random(2).tolist()
    assert [rng.spawn(1)[0].random(), Generator(bits.spawn(1)[0]).random()] == [c.random() for c in twin.spawn(2)]
    with pytest.raises(TypeError, match="NumPy's PCG64"):
        Generator(np.random.PCG64(1))
    with pytest.raises(G05Error, match="no other engine"):
        Generator(bits, "basic")


@pytest.mark.parametrize("replace", [True, False])
@pytest.mark.parametrize(
    "p",
    [
        np.array([0.1, 0.2, 0.7], np.float16),
        np.array([0.1, 0.2, 0.7003], np.float32),
        np.array([0.1, 0.2, 0.7], ">f8"),
        np.array([False, False, True]),
        [Fraction(1, 10), Fraction(1, 5), Fraction(7, 10)],
    ],
)
def test_choice_takes_the_weights_that_numpy_takes(p, replace):
    np.random.default_rng(1).choice(3, p=p)
    rng = Generator(1)
    picks = [rng.choice(3, p=p, replace=replace) for _ in range(4000)]
    assert np.bincount(picks) / 4000 == pytest.approx(np.array(p, float), abs=0.03)
    with pytest.raises(G05Error, match="sums to"):
        rng.choice(3, p=np.array([0.1, 0.2, 0.71], np.float32), replace=replace)


def test_a_checkpoint_that_would_repeat_children_says_so(tmp_path):
    rng, path = Generator(424242), tmp_path / "job.npy"
    earlier = rng.spawn(1)[0].random()
    with pytest.warns(G05Warning, match="same children again"):
        pyshim.save_state(path, rng.state)
    with pytest.warns(G05Warning, match="these children repeat"):
        assert Generator.from_state(pyshim.load_state(path)).spawn(1)[0].random() == earlier
    rng.random()
    with warnings.catch_warnings(action="error"):
        pyshim.save_state(path, rng)
        assert Generator.from_state(pyshim.load_state(path)).spawn(1)[0].random() != earlier


def test_jumps_on_a_short_period_warn():
    with pytest.warns(G05Warning, match="at most 233280 values"):
        Generator(1, "lcg", a=4141, c=12347, m=233_280).jumped()
    with pytest.warns(G05Warning, match="at most 127 values"):
        Generator(1, "tausworthe", polynomial=(7, 3, 0), bits=7).jumped()
    with warnings.catch_warnings(action="error"):
        Generator(1, "lcg").jumped(1000)
        ahead = Generator(1, "minstd").jumped(9)
    with pytest.warns(G05Warning, match="11 streams of minstd"):
        ahead.jumped()
