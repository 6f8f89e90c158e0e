"""Over its whole legal range, each sampler ends, stays in its support and has its distribution, or states its limit."""

import math

import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from trust import rigging
from trust.isolation import EFFORT
from trust.laws import DISTRIBUTION_FUNCTIONS, mp

from pyshim import G05Error, Generator, _core

LARGEST, LEAST, LAST = float(np.finfo(float).max), 5e-324, 2**63 - 1
COUNT = 4000
#: By Dvoretzky, Kiefer and Wolfowitz a true sample fails once in 10**7. The rest is for the reference.
SLACK = math.sqrt(math.log(2e7) / (2 * COUNT)) + 0.005
sweep = settings(
    max_examples=15 * EFFORT, derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)


def sizes(low=-323, high=308):
    """Spread evenly over the exponents, with extra weight near 1 and on the ends."""
    spans = [(low, high), (max(low, -20), min(high, 20)), (max(low, -4), min(high, 4))]
    spread = [st.integers(16 * a, 16 * b).map(lambda sixteenths: 10 ** (sixteenths / 16)) for a, b in spans]
    ends = [LEAST, 2.3e-308, 0.5, 1 - 2**-53, 1.0, 1 + 2**-52, 2.0, LARGEST]
    return st.one_of(*spread, st.sampled_from([x for x in ends if 10.0**low / 4 <= x and x / 2 <= 10.0**high]))


positive = sizes()
scale = positive | st.just(0.0)
real = st.builds(math.copysign, scale, st.sampled_from([-1, 1]))
small = sizes(high=0).filter(lambda p: p <= 1)
probability = small | small.map(lambda p: 1 - p)
whole = st.builds(lambda bits, shift: bits >> shift, st.integers(2**62, LAST), st.integers(0, 63))


def ascending(values, count):
    return st.lists(values, min_size=count, max_size=count).map(sorted)


@st.composite
def urns(draw):
    good, total = draw(ascending(whole, 2))
    good, sample = draw(st.sampled_from([good, total - good])), min(draw(whole), total)
    return good, total - good, draw(st.sampled_from([sample, total - sample, total // 2]))


def everywhere(*_):
    return -LARGEST, LARGEST


def from_zero(*_):
    return 0, LARGEST


SHIFTED = ("normal", "logistic", "cauchy", "laplace", "gumbel")
#: For each method: its legal parameters, and the ends of its support.
METHODS = {
    "uniform": (ascending(real, 2), lambda low, high: (low, max(low, np.nextafter(high, low)))),
    **dict.fromkeys(SHIFTED, (st.tuples(real, scale), everywhere)),
    "lognormal": (st.tuples(real, scale), from_zero),
    **dict.fromkeys(["exponential", "rayleigh"], (st.tuples(scale), from_zero)),
    **dict.fromkeys(["weibull", "pareto", "chisquare"], (st.tuples(positive), from_zero)),
    **dict.fromkeys(["gamma", "f", "wald"], (st.tuples(positive, positive), from_zero)),
    "triangular": (ascending(real, 3), lambda left, mode, right: (left, right)),
    "power": (st.tuples(positive), lambda a: (0, 1)),
    "beta": (st.tuples(positive, positive), lambda a, b: (0, 1)),
    "standard_t": (st.tuples(positive), everywhere),
    "vonmises": (st.tuples(st.just(0.0), scale), lambda mu, kappa: (-math.pi, math.pi)),
    "noncentral_chisquare": (st.tuples(positive, scale), from_zero),
    "noncentral_f": (st.tuples(positive, positive, scale), from_zero),
    "bernoulli": (st.tuples(probability), lambda p: (p == 1, p > 0)),
    "integers": (ascending(whole | whole.map(lambda k: ~k), 2).filter(lambda r: r[0] < r[1]), lambda a, b: (a, b - 1)),
    "poisson": (st.tuples(sizes(high=19) | st.just(0.0)), lambda mean: (0, LAST * (mean > 0))),
    "binomial": (st.tuples(whole, probability), lambda n, p: (n * (p == 1), n * (p > 0))),
    "negative_binomial": (st.tuples(positive, probability.filter(bool)), lambda n, p: (0, LAST * (p < 1))),
    "geometric": (st.tuples(probability.filter(bool)), lambda p: (1, LAST if p < 1 else 1)),
    "hypergeometric": (urns(), lambda good, bad, sample: (max(0, sample - bad), min(good, sample))),
    "logseries": (st.tuples(probability.filter(lambda p: p < 1)), lambda p: (1, LAST)),
    "zipf": (st.tuples(sizes(low=-15).map(lambda excess: 1 + excess)), lambda a: (1, LAST)),
}
#: The limits that docs/discrete.md states.
MAY_REFUSE = {
    "poisson": lambda mean: mean > 9.2e18,
    "geometric": lambda p: p < 4.1e-18,
    "negative_binomial": lambda n, p: n * (1 - p) + 8.6 * math.sqrt(n * (1 - p)) + 37 > 9e18 * p,
}
#: These go through a logarithm as large as 745, whose rounding shows.
THROUGH_LOGARITHMS = ("lognormal", "f", "noncentral_f")
DEPEND_ON_SIZE = ("f", "standard_t", "noncentral_chisquare", "noncentral_f")


def assert_in_support(name, parameters, sample):
    low, high = METHODS[name][1](*parameters)
    assert low <= sample.min().item() <= sample.max().item() <= high


def assert_has_its_law(name, parameters, sample, through_logarithms=False):
    """Each of some order statistics has about its rank, once we allow for its rounding."""
    # The two limits that docs/generators.md states: a unit variate that underflows, and a product that overflows.
    least = LEAST * max(parameters[1], 1) if name == "gamma" else LEAST
    if name in SHIFTED and min(map(abs, parameters)) > 1e290:
        return
    exact = [mp.mpf(value) for value in parameters]
    ranks = (np.array([0.01, 0.1, 0.25, 0.4, 0.5, 0.6, 0.75, 0.9, 0.99]) * COUNT).astype(int)
    ordered = np.sort(sample)
    for value in set(ordered[ranks].tolist()):
        x = mp.mpf(value)
        rounding = abs(x) * (2**-40 if through_logarithms else 2**-49) + 4 * least
        below, above = (x - rounding, x + rounding) if isinstance(value, float) else (x - 1, x)
        before = 0 if value == -LARGEST else float(DISTRIBUTION_FUNCTIONS[name](below, *exact))
        up_to = 1 if value > LARGEST * (1 - 1e-12) else float(DISTRIBUTION_FUNCTIONS[name](above, *exact))
        assert before - SLACK <= np.searchsorted(ordered, value, "left") / COUNT, f"too few below {value}"
        assert up_to + SLACK >= np.searchsorted(ordered, value, "right") / COUNT, f"too many up to {value}"


def test_the_sweep_leaves_no_sampler_out():
    assert METHODS.keys() == DISTRIBUTION_FUNCTIONS.keys()
    assert {name for name in _core.SAMPLERS if hasattr(Generator, name)} - METHODS.keys() == {"random", "random_raw"}


@pytest.mark.parametrize("name", METHODS)
def test_any_legal_parameters_give_the_distribution(name):
    @sweep
    @given(METHODS[name][0])
    def check(parameters):
        try:
            sample = getattr(Generator(1), name)(*parameters, COUNT)
        except G05Error:
            assert name in MAY_REFUSE
            assert MAY_REFUSE[name](*parameters)
            return
        assert_in_support(name, parameters, sample)
        assert_has_its_law(name, parameters, sample, name in THROUGH_LOGARITHMS)
        if name not in DEPEND_ON_SIZE:
            singly = getattr(Generator(1), name)
            assert [singly(*parameters) for _ in range(4)] == sample[:4].tolist()

    check()


@pytest.mark.parametrize("name", METHODS)
def test_extreme_uniforms_stay_in_the_support(name):
    states = [*rigging.edge_states(1), *rigging.stuck_states()]

    @sweep
    @given(METHODS[name][0], st.sampled_from([1, 40]))
    def check(parameters, size):
        if name in MAY_REFUSE and MAY_REFUSE[name](*parameters):
            return
        for index, state in enumerate(states):
            try:
                sample = getattr(Generator.from_state(state.copy()), name)(*parameters, size)
            except G05Error:
                assert index >= len(states) - 3, "only a stuck generator may be refused"
            else:
                assert_in_support(name, parameters, sample)

    check()
