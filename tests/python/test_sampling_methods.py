"""The permutations and samples of Generator."""

import collections
import itertools

import numpy as np
import pytest
from scipy import stats

from pyshim import G05Error, Generator, g05

LEVEL = 1e-4


def are_equally_likely(outcomes, count):
    frequencies = collections.Counter(map(tuple, outcomes))
    return len(frequencies) == count and stats.chisquare(list(frequencies.values())).pvalue > LEVEL


def test_the_streams_are_those_of_the_fortran_routines():
    rng, state = Generator(5, engine="basic"), g05.g05kff(1, 1, [5])
    weights = np.arange(1.0, 31) % 7
    p, none = weights / weights.sum(), np.zeros(0)
    assert (rng.permutation(30) == g05.g05ncf(range(30), state)).all()
    assert (rng.sample(30, 9) == g05.g05ndf(range(30), 9, state)).all()
    assert (rng.sample(np.arange(1, 31), 9, weights) == g05.g05nef("U", weights, "D", [], 9, state)).all()
    assert (rng.choice(30, 9, False, p) == g05.g05nef("D", p, "S", range(30), 9, state)).all()
    assert (rng.choice(30, 9, p=p) == g05.g05tdf(3, 9, p, 0, 1, none, state)).all()
    for rtype, method in enumerate(["multinomial", "systematic", "residual"], 1):
        assert (
            g05.g05nff(rtype, weights, [], 9, 4, 1, state) - 1 == rng.resample(weights, 9, method=method, samples=4).T
        ).all()
    x = np.arange(30.0).reshape(30, 1)
    g05.g05pwf(20, 30, 1, 1, x, 0, none, 0, none, state)
    assert [part.tolist() for part in rng.subsample(30, 20)] == [x[:20, 0].tolist(), x[20:, 0].tolist()]
    x = np.arange(30.0).reshape(30, 1)
    for fold, split in enumerate(rng.kfold(30, 4), 1):
        nt = g05.g05pvf(4, fold, 30, 1, 1, x, 0, none, 0, none, state)
        assert [part.tolist() for part in split] == [sorted(x[:nt, 0]), sorted(x[nt:, 0])]


@pytest.mark.parametrize(
    "make",
    [
        lambda: list(range(9)),
        lambda: np.arange(9.0),
        lambda: np.arange(9, dtype=np.int8),
        lambda: np.arange(9, dtype=object),
        lambda: np.arange(18)[::-2],
        lambda: np.arange(9).astype("M8[s]"),
        lambda: np.array(list("abcdefghi")),
        lambda: np.arange(27).reshape(9, 3),
        lambda: np.ma.masked_equal(np.arange(9), 4),
    ],
)
def test_any_container_is_shuffled_by_the_same_permutation(make):
    x = make()
    as_list = list if isinstance(x, list) else type(x).tolist
    before = as_list(x)
    Generator(3).shuffle(x)
    assert as_list(x) == [before[i] for i in Generator(3).permutation(9)]


def test_axis_is_numpys():
    x = np.arange(24).reshape(2, 3, 4)
    expected = x[:, :, Generator(3).permutation(4)]
    assert (Generator(3).permutation(x, axis=-1) == expected).all()
    assert (Generator(3).choice(x, (5, 6), axis=1) == x[:, Generator(3).integers(3, size=(5, 6))]).all()
    Generator(3).shuffle(x, axis=2)
    assert (x == expected).all()
    with pytest.raises(np.exceptions.AxisError):
        Generator(3).shuffle(x, axis=3)


@pytest.mark.parametrize("dtype", [np.int64, np.float32])
def test_permuted_shuffles_each_slice_by_itself(dtype):
    x = np.tile(np.arange(4, dtype=dtype), (3000, 1)).T
    y = Generator(1).permuted(x, axis=0)
    assert are_equally_likely(y.T.tolist(), 24)
    assert (Generator(1).permuted(x).ravel() == x.ravel()[Generator(1).permutation(x.size)]).all()
    assert Generator(1).permuted(x, axis=0, out=x) is x
    assert (x == y).all()


@pytest.mark.parametrize(
    "arguments",
    [(5,), (5, ()), (5, 0), (0, 0), ([], 0), ([1, 2], ()), (["a", "b"],), (np.eye(3),), (np.eye(3), (2, 1))],
)
@pytest.mark.parametrize("replace", [True, False])
def test_choice_has_numpys_shapes(arguments, replace):
    ours, theirs = (rng.choice(*arguments, replace=replace) for rng in (Generator(1), np.random.default_rng(1)))
    assert np.shape(ours) == np.shape(theirs)
    assert isinstance(ours, np.ndarray) == isinstance(theirs, np.ndarray)


@pytest.mark.parametrize(("n", "m", "draws"), [(4, 3, 1500), (24, 2, 9000)])
def test_every_ordered_sample_is_equally_likely(n, m, draws):
    rng = Generator(1)
    assert are_equally_likely(
        (rng.choice(n, m, replace=False) for _ in range(draws)), len(list(itertools.permutations(range(n), m)))
    )


@pytest.mark.parametrize("n", [3000, 30000, 2**62])
def test_a_sample_without_replacement_has_no_repeats(n):
    x = Generator(1).choice(n, 3000, replace=False)
    assert np.unique(x).size == 3000
    assert stats.kstest(x[:1000] / n, "uniform").pvalue > LEVEL


def test_weighted_pairs_have_the_probabilities_of_successive_picks():
    rng, p = Generator(1), [0.1, 0, 0.6, 0.3]
    pairs = list(itertools.permutations([0, 2, 3], 2))
    found = collections.Counter(tuple(rng.choice(4, 2, False, p)) for _ in range(4000))
    assert (
        stats.chisquare([found[pair] for pair in pairs], [4000 * p[i] * p[j] / (1 - p[i]) for i, j in pairs]).pvalue
        > LEVEL
    )


def test_stratified_resampling_puts_one_point_in_each_interval():
    weights = np.array([0, 2.5, 0.1, 0, 7, 1.4, 0])
    points = (Generator(1).random((3, 1500)) + np.arange(1500)) / 1500
    expected = np.searchsorted(np.cumsum(weights) / weights.sum(), points)
    assert (Generator(1).resample(weights, 1500, method="stratified", samples=3) == expected).all()


@pytest.mark.parametrize("method", ["multinomial", "systematic", "residual", "stratified"])
def test_resampling_is_unbiased(method):
    counts = Generator(1).resample([3, 0, 1, 12, 4], 7, method=method, samples=20000, counts=True)
    assert (counts.sum(axis=1) == 7).all()
    assert (abs(counts.mean(axis=0) - [1.05, 0, 0.35, 4.2, 1.4]) <= 4 * stats.sem(counts)).all()


def test_a_stratified_sample_is_proportional_and_fair():
    rng, strata = Generator(1), np.array(list("abcabacaab"))
    samples = np.array([rng.stratified_sample(strata, 4) for _ in range(1500)])
    assert (np.diff(samples) > 0).all()
    assert {"".join(sorted(strata[sample])) for sample in samples} == {"aabb", "aabc"}
    assert stats.chisquare(np.bincount(samples.ravel())).pvalue > LEVEL
    assert "".join(sorted(strata[rng.stratified_sample(strata, {"c": 2, "a": 1})])) == "acc"
    assert rng.stratified_sample(strata, 10).tolist() == list(range(10))


def test_stratified_folds_are_even_in_every_label():
    strata = np.repeat([5, 1, 3], [11, 7, 4])
    folds = [validation for _, validation in Generator(1).kfold(22, 3, strata=strata)]
    assert sorted(np.concatenate(folds)) == list(range(22))
    counts = [[len(fold), *((strata[fold] == label).sum() for label in (5, 1, 3))] for fold in folds]
    assert np.ptp(counts, axis=0).max() == 1


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("choice", (0,), "empty"),
        ("choice", (-1,), "a = -1"),
        ("choice", (2.5,), "a = 2.5"),
        ("choice", (3, 4, False), "size = 4"),
        ("choice", (3, 1, True, [0.5, 0.5]), "p has 2"),
        ("choice", (2, 1, True, [0.5, 0.6]), "sums to 1.1"),
        ("choice", (2, 1, False, [0.5, np.nan]), "NaN"),
        ("choice", (2, 2, False, [1, 0]), "1 positive"),
        ("sample", (2, 1, [1, -3]), "= -3"),
        ("resample", ([0, 0],), "0 positive"),
        ("resample", ([1, np.inf],), "Inf"),
        ("shuffle", ((1, 2),), "tuple"),
        ("shuffle", (np.broadcast_to(1, 3),), "read-only"),
        ("permuted", ([1.5], None, np.zeros(1, int)), "out"),
        ("stratified_sample", ([1, 1, 2], {2: 2}), r"size\[2\] = 2"),
        ("kfold", (3, 4), "k = 4"),
        ("subsample", (3, 4), "training_size = 4"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(name, arguments, message):
    rng = Generator(1)
    with pytest.raises(G05Error, match=message):
        getattr(rng, name)(*arguments)
    assert (rng.state == Generator(1).state).all()
