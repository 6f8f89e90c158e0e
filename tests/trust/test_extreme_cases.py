"""Inputs on which other libraries, or earlier versions of this one, have failed."""

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats
from support.fit import LEVEL, assert_fits, assert_fits_discrete
from trust import rigging
from trust.test_sweeps import COUNT, LARGEST, assert_has_its_law, positive, sizes, sweep, whole

from pyshim import G05Error, Generator, copulas, g05

N = 20000


def seeded():
    return g05.g05kff(3, 1, [1762543])


def mark20():
    return 0, g05.g05kff(1, 1, [1762543])[4:8].copy()


def on_hidden_stream(routine):
    def call(*arguments):
        g05.g05cbf(1762543)
        return routine(*arguments)

    return call


BETAS = {
    "Generator": lambda a, b: Generator(1).beta(a, b, N),
    "g05sbf": lambda a, b: g05.g05sbf(N, a, b, seeded()),
    "g05lef": lambda a, b: g05.g05lef(a, b, N, *mark20()),
    "g05fef": lambda a, b: on_hidden_stream(g05.g05fef)(a, b, N),
}


@pytest.mark.parametrize("draw", BETAS.values(), ids=BETAS)
@pytest.mark.parametrize(("a", "b"), [(1e-49, 1e-40), (1e-40, 1e-49), (1e-49, 3e-49), (5e-324, 1e-323)])
def test_a_beta_with_vanishing_parameters_is_a_coin(draw, a, b):
    x = draw(a, b)
    assert np.isin(x, [0, 1]).all()
    assert stats.binomtest(int(x.sum()), N, a / (a + b)).pvalue > LEVEL


@pytest.mark.parametrize("weight", [1e-4, 1e-300])
@pytest.mark.parametrize("draw", [lambda a: Generator(1).dirichlet(a, N), lambda a: g05.g05sef(N, a, seeded())])
def test_a_dirichlet_with_tiny_weights_picks_a_corner(draw, weight):
    x = draw(np.full(5, weight))
    assert (x >= 0).all()
    assert np.abs(x.sum(axis=1) - 1).max() < 1e-15
    assert stats.chisquare(np.bincount(x.argmax(axis=1))).pvalue > LEVEL


@pytest.mark.parametrize("kappa", [1e-9, 5e-324])
@pytest.mark.parametrize(
    "draw",
    [
        lambda kappa: Generator(1).vonmises(2.0, kappa, N),
        lambda kappa: g05.g05srf(N, kappa, seeded()),
        lambda kappa: g05.g05lpf(kappa, N, *mark20()),
        lambda kappa: on_hidden_stream(g05.g05fsf)(kappa, N),
    ],
)
def test_a_von_mises_with_no_concentration_is_uniform(draw, kappa):
    assert_fits(draw(kappa), stats.uniform(-np.pi, 2 * np.pi).cdf)


def test_a_small_sample_from_a_vast_urn_is_binomial():
    assert_fits_discrete(Generator(1).hypergeometric(2**55, 2**55, 10, N), stats.binom(10, 0.5))


@pytest.mark.parametrize("df", [1e-3, 1e-300])
def test_t_variates_beyond_the_doubles_become_the_largest(df):
    x = Generator(1).standard_t(df, N)
    # For a small df, the two tails beyond a large x hold (sqrt(df) / x)**df.
    assert stats.binomtest(int((np.abs(x) == LARGEST).sum()), N, df ** (df / 2) * LARGEST**-df).pvalue > LEVEL


def test_counts_beyond_32_bits_are_refused_there_and_right_in_python():
    with pytest.raises(G05Error, match="P = "):
        g05.g05tcf(3, 1, np.exp(-25), np.zeros(7), seeded())
    with pytest.raises(G05Error, match="LAMBDA = "):
        g05.g05tjf(3, 1, 1e13, np.zeros(7), seeded())
    assert_fits(Generator(1).geometric(np.exp(-25), N), stats.expon(scale=np.exp(25)).cdf)
    assert_fits(Generator(1).poisson(1e13, N), stats.norm(1e13, 1e13**0.5).cdf)


def test_a_rigged_state_gives_what_it_was_told_to():
    script = [rigging.LEAST, rigging.GREATEST, 2**59, rigging.GREATEST, rigging.LEAST]
    assert g05.g05saf(5, rigging.scripted(script)).tolist() == [2**-61, 1, 0.5, 1, 2**-61]
    assert [g05.g05saf(9, state).max() for state in rigging.stuck_states()] == pytest.approx([2**-64, 0.5, 1], abs=0)


def test_damage_that_the_seal_of_an_iref_misses_is_refused():
    iref = g05.g05ylf(1, 3, 0)
    iref[3] -= 2**31 - 1
    with pytest.raises(G05Error, match="IREF"):
        g05.g05ymf(1, 1, iref)


@pytest.mark.parametrize("engine", ["mt19937", "philox", "imsl_9"])
def test_a_stride_made_long_by_damage_is_refused_and_a_true_one_is_not(engine):
    rng = Generator(1, engine).leapfrog(5000, 1)
    assert rng.random(2).tolist() == Generator(1, engine).random(10000)[4999::5000].tolist()
    rng.state[-3] |= 2**30
    with pytest.raises(G05Error, match="corrupt"):
        rng.random(1000)


@sweep
@given(st.lists(positive, min_size=2, max_size=4))
@example([1.0, 1.0, 5e-324])
def test_any_dirichlet_has_beta_margins(alpha):
    x = Generator(1).dirichlet(alpha, COUNT)
    assert np.abs(x.sum(axis=1) - 1).max() < 1e-15
    if sum(alpha) < LARGEST:
        assert_has_its_law("beta", (alpha[0], sum(alpha[1:])), x[:, 0], through_logarithms=True)


@sweep
@given(whole, st.lists(sizes(high=0), min_size=2, max_size=4))
def test_any_multinomial_has_binomial_margins(trials, weights):
    p = np.sort(weights) / sum(weights)
    x = Generator(1).multinomial(trials, p, COUNT)
    assert x.min() >= 0
    assert (x.sum(axis=1) == trials).all()
    assert_has_its_law("binomial", (trials, p[0]), x[:, 0])


COPULAS = {
    "Clayton": st.builds(copulas.Clayton, positive | sizes(high=0).filter(lambda x: x <= 1).map(lambda x: -x)),
    "Frank": st.builds(copulas.Frank, positive | positive.map(lambda x: -x)),
    "Plackett": st.builds(copulas.Plackett, positive),
    "Clayton in 3": st.builds(copulas.Clayton, sizes(low=-5), st.just(3)),
    "Frank in 3": st.builds(copulas.Frank, sizes(low=-5), st.just(3)),
    "Gumbel": st.builds(copulas.Gumbel, positive.map(lambda x: 1 + x), st.just(3)),
    "StudentT": st.builds(copulas.StudentT, st.floats(-1, 1), positive.map(lambda x: 0.1 + x)),
    "Gaussian": st.builds(copulas.Gaussian, st.floats(-1, 1)),
}


@pytest.mark.parametrize("family", COPULAS)
def test_any_copula_has_uniform_margins_inside_the_cube(family):
    states = rigging.edge_states(2)

    @sweep
    @given(COPULAS[family])
    def check(copula):
        x = copula.sample(Generator(1), COUNT)
        for column in x.T:
            assert_has_its_law("uniform", (0.0, 1.0), column)
        x = np.vstack([x, *(copula.sample(Generator.from_state(state.copy()), 5) for state in states)])
        assert 0 < x.min() <= x.max() < 1

    check()
