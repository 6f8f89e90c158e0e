"""pyshim.timeseries."""

import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from pyshim import G05Error, Generator, g05
from pyshim.timeseries import ARMA, EGARCH, GARCH, VARMA, ExponentialSmoothing

SEASONAL = {"level": 10, "trend": 0.5, "level_rate": 0.3, "trend_rate": 0.2, "season_rate": 0.4, "damping": 0.9}
MODELS = [
    ARMA([0.5, -0.2], [0.4], mean=3, variance=2),
    VARMA([[0.5, 0.1], [-0.3, 0.2]], [[0.2, 0], [0.4, 0.1]], cov=[[2, 1], [1, 3]], mean=[1, 2]),
    GARCH(0.1, [0.1, 0.05], 0.6, gamma=0.1, df=5),
    EGARCH(0.1, -0.3, 0.1, 0.9),
    ExponentialSmoothing("multiplicative", **SEASONAL, seasons=[0.8, 1, 1.2], variance=0.1),
]


def autocovariances(ar, ma, cov, lags):
    """E x(t + lag) x(t)', from the moving-average form."""
    psi = [np.eye(len(cov))]
    for j in range(1, 400):
        psi.append((ma[j - 1] if j <= len(ma) else 0 * cov) + sum(a @ psi[-1 - i] for i, a in enumerate(ar[:j])))
    psi = np.array(psi)
    return [(psi[lag:] @ cov @ psi[: 400 - lag].transpose(0, 2, 1)).sum(axis=0) for lag in range(lags)]


def assert_stationary_from_the_start(paths, expected):
    scale = np.sqrt(np.outer(*[np.diag(expected[0])] * 2))
    for t in range(paths.shape[1]):
        for s in range(t + 1):
            found = paths[:, t].T @ paths[:, s] / len(paths)
            assert_allclose(found / scale, expected[t - s] / scale, atol=6 / np.sqrt(len(paths)))


@pytest.mark.parametrize(
    ("ar", "ma"), [([], []), ([0.95], []), ([], [1, -2]), ([0.9], [0.5, 0.4, -0.3]), ([1.2, -0.9, 0.5, -0.1], [0.7])]
)
def test_arma_is_stationary_from_its_first_term(ar, ma):
    model, rng = ARMA(ar, ma, mean=5, variance=3), Generator(1)
    paths = np.array([model.sample(rng, 5) for _ in range(12_000)])[:, :, None] - 5
    expected = autocovariances(np.reshape(ar, (-1, 1, 1)), np.reshape(ma, (-1, 1, 1)), np.array([[3.0]]), 5)
    assert_stationary_from_the_start(paths, expected)


@pytest.mark.parametrize(
    ("k", "p", "q", "rank"), [(1, 0, 0, 1), (2, 0, 2, 2), (3, 2, 2, 3), (3, 1, 1, 1), (6, 2, 1, 4)]
)
def test_varma_is_stationary_from_its_first_term(k, p, q, rank):
    source = np.random.default_rng(k)
    ar, ma, root = (
        source.uniform(-0.8, 0.8, (p, k, k)) / k**0.5,
        source.normal(size=(q, k, k)),
        source.normal(size=(k, rank)),
    )
    model, rng = VARMA(ar, ma, cov=root @ root.T, mean=np.arange(k)), Generator(2)
    paths = np.array([model.sample(rng, 4) for _ in range(12_000)]) - np.arange(k)
    assert_stationary_from_the_start(paths, autocovariances(ar, ma, root @ root.T, 4))


def test_roots_near_the_unit_circle_start_with_their_large_variance():
    phi, rng = 1 - 1e-9, Generator(3)
    for model in (ARMA(phi), VARMA([[phi]], cov=[[1]])):
        assert np.var([model.sample(rng, 1) for _ in range(2000)]) * (1 - phi**2) == pytest.approx(1, abs=0.12)


@pytest.mark.parametrize(
    ("form", "df", "variance"), [("type1", None, 0.204 / 0.3), ("type2", 8, 0.2 / 0.296), ("gjr", None, 0.2 / 0.2)]
)
def test_garch_has_its_unconditional_variance(form, df, variance):
    series = GARCH(0.2, 0.1, 0.6, gamma=0.2, form=form, df=df).sample(Generator(4), 300_000)
    assert series.shocks.var() == pytest.approx(variance, rel=0.02)
    assert series.variances.mean() == pytest.approx(variance, rel=0.01)


def test_the_models_give_the_routines_numbers():
    rng, state, r = Generator(7, engine="basic"), g05.g05kff(1, 1, [7]), np.zeros(99)
    arma, varma, garch, egarch, smoothing = (model.sample(rng, 9) for model in MODELS)
    assert_array_equal(arma, g05.g05phf(2, 9, 3, [0.5, -0.2], [-0.4], 2, r, state)[1])
    assert_array_equal(
        varma.T, g05.g05pjf(2, 9, [1, 2], 1, MODELS[1].ar[0], 1, -MODELS[1].ma[0], MODELS[1].cov, r, state)
    )
    assert_array_equal(garch[::-1], g05.g05pff("T", 9, 1, 2, [0.1, 0.1, 0.05, 0.6], 0.1, 5, True, r, state))
    assert_array_equal(egarch[::-1], g05.g05pgf("N", 9, 1, 1, [0.1, -0.3, 0.1, 0.9], 0, True, r, state))
    assert_array_equal(
        smoothing, g05.g05pmf(0, 9, 5, 3, [0.3, 0.2, 0.4, 0.9], [10, 0.5, 1.2, 1, 0.8], 0.1, r, state, [])
    )


@pytest.mark.parametrize("model", MODELS, ids=lambda model: type(model).__name__)
def test_a_series_continues_in_the_model_its_copy_and_its_pickle(model):
    axis = int(isinstance(model, GARCH | EGARCH))
    whole, rng = model.sample(Generator(5), 30), Generator(5)
    first = model.sample(rng, 10)
    for follower in (copy.copy(model), pickle.loads(pickle.dumps(model)), model):
        later = Generator.from_state(rng.state.copy())
        parts = [first, *(follower.extend(later, n) for n in (4, 0, 16))]
        assert_array_equal(np.concatenate(parts, axis), whole)


def test_extending_no_series_starts_one():
    assert_array_equal(ARMA(0.5).extend(Generator(6), 3), ARMA(0.5).sample(Generator(6), 3))


def test_smoothing_without_errors_is_the_forecast():
    model = ExponentialSmoothing("additive", level=10, trend=1, level_rate=0.5, season_rate=0.5, seasons=[1, 0, -1])
    assert_allclose(model.sample(Generator(0), 5), [12, 12, 12, 15, 15])


def test_a_series_that_overflows_changes_nothing():
    model, rng = ExponentialSmoothing("holt", level=1, trend=1, level_rate=0.5, damping=2, variance=1), Generator(7)
    model.sample(rng, 2)
    twin, before = copy.copy(model), rng.state.copy()
    with pytest.raises(G05Error, match="overflows"):
        model.extend(rng, 2000)
    assert_array_equal(model.extend(rng, 5), twin.extend(Generator.from_state(before), 5))


def test_a_pickle_of_another_format_is_refused():
    with pytest.raises(G05Error, match="format 2"):
        ARMA().__setstate__({**ARMA().__getstate__(), "format": 2})


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: ARMA([0.5, 1.25]), "ar is not stationary.* 1.25"),
        (lambda: ARMA(ma=[0, np.nan]), r"ma\[1\] = nan"),
        (lambda: ARMA(variance=-1), "variance = -1.0"),
        (lambda: ARMA().sample(Generator(0), -1), "n = -1"),
        (lambda: ARMA().sample(0, 1), "rng is a builtins.int"),
        (lambda: VARMA(np.eye(2), cov=np.eye(2)), "ar is not stationary.* 1.0"),
        (lambda: VARMA(np.eye(3), cov=np.eye(2)), r"ar has shape \(3, 3\)"),
        (lambda: VARMA(cov=[[1, 2], [2, 1]]), "cov is not positive semi-definite"),
        (lambda: VARMA(cov=[[1, 0.5], [0, 1]]), "cov is not symmetric"),
        (lambda: VARMA(cov=np.eye(2), mean=[1, 2, 3]), "mean has 3"),
        (lambda: GARCH(1, 0.5, 0.5), "alpha and beta give the persistence 1;"),
        (lambda: GARCH(1, 0.1, 0.8, gamma=0.4), "gamma give the persistence 1.1;"),
        (lambda: GARCH(1, 0.1, 0.8, gamma=2, form="type2"), "persistence 1.3;"),
        (lambda: GARCH(1, 0.1, gamma=-0.2), "gamma = -0.2"),
        (lambda: GARCH(1, [0.1, -0.1]), r"alpha\[1\] = -0.1"),
        (lambda: GARCH(1, []), r"alpha = \[\]"),
        (lambda: GARCH(1, 0.1, df=2), "df = 2.0"),
        (lambda: EGARCH(0, 0.1, 0.1, -1.5), r"beta = \[-1.5\]"),
        (lambda: EGARCH(0, 0.1, [0.1, 0.1]), "phi has 2"),
        (lambda: ExponentialSmoothing("triple", level=0, level_rate=0), "method = 'triple'"),
        (lambda: ExponentialSmoothing("single", level=0, level_rate=2), "level_rate = 2.0"),
        (lambda: ExponentialSmoothing("single", level=0, level_rate=0, trend=1), "trend = 1.0"),
        (lambda: ExponentialSmoothing("brown", level=0, level_rate=0), "level_rate = 0.0"),
        (lambda: ExponentialSmoothing("additive", level=0, level_rate=0), r"seasons = \[\]"),
        (lambda: ExponentialSmoothing("holt", level=0, level_rate=0, variance=1, residuals=[1]), "choose one"),
    ],
)
def test_bad_input_is_named(make, words):
    with pytest.raises(G05Error, match=words):
        make()
