"""G05NCF to G05NFF, G05PVF and G05PWF."""

import itertools
import warnings

import numpy as np
import pytest
from scipy import special, stats

from pyshim import G05Error, G05Warning, g05

# The data and results of the examples in the NAG Library Manual, for G05NEF, G05NFF and G05PVF.
# fmt: off
WEIGHTS = [
    85.54, 71.78, 118.13, 13.68, 153.6, 165.35, 122.35, 35.87, 151.78, 128.33, 178.27, 183.37, 165.81, 101.41,
    145.16, 42.01, 59.08, 17.53, 87.14, 69.2, 31.13, 60.26, 21.0, 85.06, 119.73,
]
POPULATION = [
    171, 52, 172, 139, 196, 125, 36, 70, 25, 86, 76, 37, 185, 40, 90, 27, 79, 118, 142, 127, 101, 22, 41, 199, 59,
]
RESAMPLED = [
    52, 52, 196, 125, 86, 86, 76, 76, 76, 37, 185, 185, 185, 185, 185, 40, 90, 90, 118, 142, 127, 101, 101, 199, 59,
    171, 172, 196, 196, 125, 36, 70, 25, 25, 86, 76, 76, 37, 37, 37, 37, 37, 185, 185, 40, 90, 27, 127, 127, 59,
    171, 171, 52, 52, 172, 172, 172, 196, 196, 125, 36, 25, 76, 76, 37, 185, 185, 40, 40, 90, 79, 142, 127, 127, 22,
    171, 125, 36, 70, 70, 25, 25, 76, 76, 37, 37, 185, 27, 79, 142, 142, 142, 142, 127, 22, 22, 22, 41, 199, 59,
    171, 52, 172, 196, 125, 125, 36, 25, 86, 86, 86, 86, 76, 76, 185, 90, 27, 27, 118, 142, 127, 127, 22, 22, 59,
]
REGRESSORS = [
    0.0, 0.4, -0.5, 0.6, -0.3, 2.8, 0.4, -0.4, 0.5, -1.6, 0.4, -1.6, 0.0, -0.1, -0.2, -0.9, -1.1, -0.1, -1.8, -0.8,
    1.9, 0.3, 0.4, 2.2, 1.4, 0.4, -0.6, 1.4, -0.1, -0.6, 0.6, -1.8, -0.3, -0.6, 0.3, 1.6, -1.1, -0.3, -0.6, 1.0,
    -0.1, -1.1, 0.2, 1.1, -1.0, -1.8, -0.7, -0.3, -2.6, -0.3, 0.6, 0.0, 0.4, 0.7, 1.8, 0.7, -0.5, -2.2, -0.5, -0.9,
    -0.1, 1.4, -1.2, 1.8, -0.4, 2.4, 1.1, -0.6, -0.1, -0.4, -0.2, -0.3, 1.6, 0.8, -0.5, 1.4, 0.6, 0.6, 0.1, 0.6,
    0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0,
    1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0,
    1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.0, 0.0, 1.0, 1.0,
    1.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0, 0.0, 1.0, 1.0, 1.0, 1.0, 1.0,
]
RESPONSES = [
    0, 1, 0, 0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1, 0, 1, 1, 1, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0,
    0, 0, 1,
]
# fmt: on


def seeded(genid=1):
    return g05.g05kff(genid, 1, [1762543])


def test_permutations_and_samples_are_the_published_ones():
    state = seeded()
    assert g05.g05ncf(range(1, 9), state).tolist() == [6, 2, 4, 8, 1, 3, 5, 7]
    assert g05.g05ncf(range(1, 9), state).tolist() == [8, 6, 4, 2, 7, 3, 1, 5]
    state = seeded()
    assert [g05.g05ndf(range(1, 9), m, state).tolist() for m in (1, 2, 3)] == [[2], [3, 6], [1, 5, 7]]
    assert g05.g05nef("U", WEIGHTS, "S", POPULATION, 10, seeded(3)).tolist() == [
        125,
        41,
        185,
        40,
        37,
        196,
        22,
        25,
        76,
        172,
    ]
    assert g05.g05nff(1, WEIGHTS, POPULATION, 25, 5, 1, seeded(3)).ravel("F").tolist() == RESAMPLED


def test_long_permutations_and_samples_follow_their_definitions():
    n, m = 2500, 700
    u = g05.g05saf(2 * n - 1, seeded())
    order, chosen = list(range(n)), []
    for i in range(1, n):
        j = int((i + 1) * u[i - 1])
        order[i], order[j] = order[j], order[i]
    for i in range(n):
        if u[n - 1 + i] * (n - i) < m - len(chosen):
            chosen.append(i)
    state = seeded()
    assert g05.g05ncf(range(n), state).tolist() == order
    assert g05.g05ndf(range(n), m, state).tolist() == chosen


@pytest.mark.parametrize("order", "UADu")
@pytest.mark.parametrize("n", [1, 2, 7, 1100])
@pytest.mark.parametrize("power", [1, 7])
def test_weighted_picks_invert_the_running_sum(order, n, power):
    weights = np.random.default_rng(n).integers(0, 40, n).astype(float) ** power
    weights[0] = 3
    m = np.count_nonzero(weights)
    walk = {"U": np.argsort(-weights, kind="stable"), "A": np.arange(n)[::-1], "D": np.arange(n)}[order.upper()]
    left, expected = weights[walk], []
    for u in g05.g05saf(m, seeded()):
        j = np.searchsorted(np.cumsum(left), u * left.sum())
        expected.append(walk[j] + 1)
        left[j] = 0
    assert g05.g05nef(order, weights, "D", [], m, seeded()).tolist() == expected


def test_light_weights_keep_their_proportions_after_heavy_ones():
    state = seeded()
    picks = np.array([g05.g05nef("U", [1e-300, 1.7e308, 0, 3e-300, 1.7e308], "D", [], 4, state) for _ in range(2000)])
    assert set(picks[:, :2].flat) == {2, 5}
    assert set(picks[:, 2:].flat) == {1, 4}
    assert stats.binomtest(int((picks[:, 2] == 4).sum()), 2000, 0.75).pvalue > 1e-4


def test_systematic_resampling_counts_evenly_spaced_points():
    weights = np.array([0, 2.5, 0.1, 0, 7, 1.4, 0])
    counts = g05.g05nff(2, weights, [], 13, 50, 2, seeded())
    points = (g05.g05saf(50, seeded())[:, None] + np.arange(13)) / 13
    bins = np.searchsorted(np.cumsum(weights) / weights.sum(), points)
    assert counts.T.tolist() == [np.bincount(row, minlength=7).tolist() for row in bins]
    assert (bins + 1 == g05.g05nff(2, weights, [], 13, 50, 1, seeded()).T).all()


def test_residual_resampling_adds_a_multinomial_to_the_whole_parts():
    counts = g05.g05nff(3, [15, 2, 0, 43, 20], [], 10, 40, 2, seeded())
    rest = g05.g05tgf(3, 40, 2, [0.4375, 0.125, 0, 0.1875, 0.25], np.zeros(0), seeded())
    assert (rest + np.array([1, 0, 0, 5, 2]) == counts.T).all()


@pytest.mark.parametrize("rtype", [2, 3])
@pytest.mark.parametrize("weight", [0.1, 5e-324, 1.7e308])
def test_equal_weights_keep_every_particle(rtype, weight):
    assert (g05.g05nff(rtype, np.full(49, weight), [], 49, 3, 2, seeded()) == 1).all()


@pytest.mark.parametrize("rtype", [1, 2, 3])
def test_one_element_is_the_whole_resample(rtype):
    assert g05.g05nff(rtype, [2.0], [9], 3, 2, 1, seeded()).tolist() == [[9, 9]] * 3


def confusion(x, y, nt):
    """True and false negatives, then false and true positives, of a logistic regression on the first nt rows."""
    design, beta = np.column_stack([np.ones(len(y)), x]), np.zeros(5)
    for _ in range(12):
        p = special.expit(design[:nt] @ beta)
        beta += np.linalg.solve(design[:nt].T * (p * (1 - p)) @ design[:nt], design[:nt].T @ (y[:nt] - p))
    return np.bincount(2 * (design[nt:] @ beta >= 0) + y[nt:].astype(int), minlength=4)


def example():
    x = np.reshape(REGRESSORS, (40, 4), order="F")
    return x, np.array(RESPONSES, float), g05.g05kff(6, 0, [42321])


def test_the_folds_give_the_published_summary():
    x, y, state = example()
    table = sum(confusion(x, y, g05.g05pvf(5, f, 40, 4, 1, x, 1, y, 0, np.zeros(0), state)) for f in range(1, 6))
    assert table.tolist() == [18, 8, 4, 10]


def test_the_subsamples_give_the_published_summary():
    x, y, state = example()
    table = 0
    for _ in range(10):
        g05.g05pwf(32, 40, 4, 1, x, 1, y, 0, np.zeros(0), state)
        table += confusion(x, y, 32)
    assert table.tolist() == [38, 20, 8, 14]


@pytest.mark.parametrize("sordx", [1, 2])
@pytest.mark.parametrize("n", [12, 13, 14, 15])
def test_folds_in_any_order_are_the_same_partition(sordx, n):
    partitions = []
    for later in itertools.permutations([2, 3, 4]):
        x = np.full((n + 1, 3) if sordx == 1 else (4, n), -1.0, order="F")
        rows = x[:n] if sordx == 1 else x[:3].T
        rows[:] = np.arange(n)[:, None] + [0, 100, 200]
        y, w, state, groups = np.arange(n) + 0.5, np.arange(n) + 0.25, seeded(), {}
        for fold in (1, *later):
            nt = g05.g05pvf(4, fold, n, 3, sordx, x, 1, y, 1, w, state)
            groups[fold] = sorted(rows[nt:, 0])
            assert (np.column_stack([rows, y, w]) - rows[:, :1] == [0, 100, 200, 0.5, 0.25]).all()
        assert (x[-1] == -1).all()
        partitions.append(groups)
    assert all(groups == partitions[0] for groups in partitions)
    assert sorted(itertools.chain(*partitions[0].values())) == list(range(n))
    assert {len(group) for group in partitions[0].values()} <= {n // 4, -(-n // 4)}


def test_a_shuffle_that_moves_little_warns():
    state, seen = seeded(), set()
    for _ in range(200):
        x = np.arange(5.0).reshape(5, 1)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", G05Warning)
            g05.g05pvf(2, 1, 5, 1, 1, x, 0, np.zeros(0), 0, np.zeros(0), state)
        seen.add((bool(caught), int((x[:, 0] == np.arange(5)).sum()) > 2))
    assert seen == {(False, False), (True, True)}


def split_arguments(n=4, sordx=1, usey=0, usew=0):
    return n, 2, sordx, np.zeros((4, 5), order="F"), usey, np.zeros(9), usew, np.zeros(9)


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "message"),
    [
        ("g05ncf", ([],), 2, "N = 0"),
        ("g05ndf", ([1, 2], 3), 4, "M = 3"),
        ("g05nef", ("X", [1.0], "D", [], 1), 1, "ORDER = 'X'"),
        ("g05nef", ("U", [1.0, np.nan], "D", [], 1), 2, r"WT\(2\) = NaN"),
        ("g05nef", ("U", [1.0], "X", [], 1), 3, "POP = 'X'"),
        ("g05nef", ("U", [1.0, 0.0], "D", [], 2), 21, "1 positive"),
        ("g05nef", ("U", [1.0, 1.0], "S", [1], 2), None, "ipop"),
        ("g05nff", (4, [1.0], [], 1, 1, 1), 1, "RTYPE = 4"),
        ("g05nff", (1, [1.0, -2.0], [], 1, 1, 1), 3, r"WT\(2\) = -2"),
        ("g05nff", (1, [0.0], [], 1, 1, 1), 3, "0 positive"),
        ("g05nff", (1, [1.0, 2.0], [1], 1, 1, 1), 5, "LIPOP = 1"),
        ("g05nff", (1, [1.0], [], 1, 1, 3), 8, "OTYPE = 3"),
        ("g05pvf", (5, 1, *split_arguments()), 11, "K = 5"),
        ("g05pvf", (2, 3, *split_arguments()), 21, "FOLD = 3"),
        ("g05pvf", (2, 1, *split_arguments(sordx=3)), 51, "SORDX = 3"),
        ("g05pvf", (2, 1, *split_arguments(n=5)), 71, "LDX = 4"),
        ("g05pvf", (2, 1, *split_arguments(usew=2)), 101, "USEW = 2"),
        ("g05pwf", (5, *split_arguments()), 11, "NT = 5"),
        ("g05pwf", (2, *split_arguments(usey=2)), 71, "USEY = 2"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(routine, arguments, ifail, message):
    state = seeded()
    with pytest.raises(G05Error, match=message) as caught:
        getattr(g05, routine)(*arguments, state)
    assert caught.value.ifail == ifail
    assert (state == seeded()).all()
