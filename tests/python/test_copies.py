"""Pickles, copies and children."""

import copy
import pickle
import re

import numpy as np
import pytest
from scipy import stats
from support.fit import LEVEL

from pyshim import G05Error, Generator, g05

MAIN = ["basic", "wichmann_hill_1", "mt19937", "wichmann_hill_2", "acorn", "mrg32k3a", "philox"]
COPIERS = [copy.copy, copy.deepcopy, lambda rng: pickle.loads(pickle.dumps(rng))]


class Labelled(Generator):
    pass


def firsts(generators):
    return [rng.random() for rng in generators]


@pytest.mark.parametrize("copier", COPIERS)
@pytest.mark.parametrize("engine", MAIN)
@pytest.mark.parametrize(
    "seed", [lambda: 1, lambda: None, lambda: [1, 2], lambda: np.random.SeedSequence(np.arange(3))]
)
def test_a_copy_gives_the_same_draws_and_children(seed, engine, copier):
    rng = Generator(seed(), engine)
    rng.normal(size=3)
    rng.spawn(2)
    twin = copier(rng)
    assert repr(twin) == repr(rng)
    np.testing.assert_array_equal(twin.gamma(2.0, size=700), rng.gamma(2.0, size=700))
    rng.random()
    assert repr(twin) != repr(rng)
    assert firsts(twin.spawn(2)) == firsts(rng.spawn(2))


def test_a_subclass_keeps_its_type_and_attributes():
    rng = Labelled(1)
    rng.label = "mine"
    assert [(type(twin), twin.label) for twin in (copier(rng) for copier in COPIERS)] == [(Labelled, "mine")] * 3
    assert type(rng.spawn(1)[0]) is Labelled


def test_a_later_or_damaged_pickle_is_refused():
    text = pickle.dumps(Generator(42), 0)
    with pytest.raises(G05Error, match="format 2"):
        pickle.loads(re.sub(rb"(Vformat\np\d+\n)I1", rb"\1I2", text))
    with pytest.raises(G05Error, match="corrupt"):
        pickle.loads(text.replace(b"I101\n", b"I77\n"))


def test_generators_that_share_a_state_still_do_after_one_pickle():
    rng = Generator(1)
    ours, numpys = pickle.loads(pickle.dumps((rng, np.random.Generator(rng.bit_generator))))
    assert [ours.random(), numpys.random(), ours.random()] == rng.random(3).tolist()
    assert copy.copy(rng.bit_generator).random_raw() == rng.bit_generator.random_raw()


def test_a_state_is_not_taken_for_a_seed():
    with pytest.raises(G05Error, match="from_state"):
        Generator(g05.g05kff(1, 1, [5]))


def test_children_follow_numpys_tree_of_seeds():
    grandchild = Generator(np.random.SeedSequence(9)).spawn(3)[2].spawn(2)[1]
    assert grandchild.random() == Generator(np.random.SeedSequence(9, spawn_key=(2, 1))).random()


@pytest.mark.parametrize("engine", MAIN)
def test_the_first_values_of_children_are_uniform_and_unrelated(engine):
    rng = Generator(1, engine)
    u = np.array(firsts(rng.spawn(200) + rng.spawn(200)))
    assert len(set(u)) == 400
    assert stats.kstest(u, "uniform").pvalue > LEVEL
    assert stats.pearsonr(u[1:], u[:-1]).pvalue > LEVEL
    assert rng.random() == Generator(1, engine).random()


def test_jumped_and_leapfrogged_streams_have_children_of_their_own():
    rng = Generator(1)
    relatives = [rng, rng.jumped(1), rng.jumped(2), rng.leapfrog(2, 1), rng.leapfrog(2, 2)]
    assert len(set(firsts(relative.spawn(1)[0] for relative in relatives))) == 5


@pytest.mark.parametrize(("genid", "subid"), [(2, 200), (5, 2007), (6, 2)])
def test_a_child_of_a_fortran_state_keeps_its_subid(genid, subid):
    parent = Generator.from_state(np.append(g05.g05kff(genid, subid, [1]), np.int32([5, 6])))
    child = parent.spawn(1)[0]
    assert f"subid={subid} " in repr(child)
    assert child.random() == Generator(child.bit_generator.seed_seq, parent.engine, subid=subid).random()


def test_the_repr_names_the_engine():
    assert repr(Generator(1, "mt19937")).startswith("<Generator engine='mt19937' state=")
