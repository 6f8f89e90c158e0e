"""G05TAF to G05TLF. The published values are from the examples of the NAG Library Manual."""

import numpy as np
import pytest
from scipy import stats
from support.fit import needs_accurate_scipy

from pyshim import G05Error, g05

NO_R = np.zeros(0)
TABLE = [0.01, 0.02, 0.04, 0.08, 0.2, 0.3, 0.2, 0.08, 0.04, 0.02, 0.01]
LAWS = [
    *(("g05tjf", (mean,), stats.poisson(mean)) for mean in (1e-3, 0.7, 9.9, 10.1, 20.0, 345.6, 1e6, 2.1e9)),
    *(
        ("g05taf", (m, p), stats.binom(m, p))
        for m, p in [(1, 0.5), (10, 0.001), (39, 0.5), (41, 0.5), (50, 0.97), (6000, 0.8), (2**31 - 1, 1 - 1e-9)]
    ),
    *(
        ("g05thf", (m, p), stats.nbinom(m, 1 - p))
        for m, p in [(1, 0.3), (5, 0.9), (2, 0.998), (60, 0.999), (400, 0.5), (3, 0.999999)]
    ),
    pytest.param("g05thf", (10**8, 0.9), stats.nbinom(10**8, 1 - 0.9), marks=needs_accurate_scipy),
    *(
        ("g05tef", (ns, np_, m), stats.hypergeom(np_, m, ns))
        for ns, np_, m in [(1, 2, 1), (9, 12, 7), (500, 1000, 900), (300, 2000, 400)]
    ),
    ("g05tdf", (TABLE, -5, 1), stats.rv_discrete(values=(range(-5, 6), TABLE))),
    ("g05tdf", ([0, 0.25, 0.25, 1, 1], 2**31 - 5, 2), stats.rv_discrete(values=([2**31 - 4, 2**31 - 2], [0.25, 0.75]))),
]
TABLE_MODES_ONLY = [
    *(("g05tcf", (p,), stats.geom(p, loc=-1)) for p in (0.9, 0.01, 2e-8)),
    *(("g05tff", (a,), stats.logser(a)) for a in (0.01, 0.6, 0.99)),
]


def seeded():
    return g05.g05kff(1, 1, [1762543])


@pytest.mark.parametrize(
    ("routine", "mode", "parameters", "lr", "published"),
    [
        ("g05taf", 2, (6000, 0.8), 641, [4811, 4761, 4821, 4826, 4761, 4800, 4791, 4825, 4800, 4814]),
        ("g05tcf", 3, (0.001,), 1, [451, 2238, 292, 225, 2256, 708, 955, 239, 696, 397]),
        ("g05tdf", 2, (TABLE, -5, 1), 26, [0, -2, 1, 1, -2, 0, 0, 1, 0, 1]),
        ("g05tef", 2, (500, 1000, 900), 108, [452, 444, 453, 454, 444, 450, 449, 454, 450, 452]),
        ("g05tff", 3, (0.9999,), 1, [6, 23, 2765, 30, 3, 1, 299, 968, 166, 4]),
        ("g05thf", 3, (60, 0.999), 1, [62339, 50505, 64863, 66289, 50434, 59461, 57365, 65965, 59572, 63104]),
        ("g05tjf", 2, (20.0,), 139, [21, 15, 23, 24, 14, 20, 19, 23, 20, 22]),
    ],
)
def test_the_published_examples(routine, mode, parameters, lr, published):
    assert getattr(g05, routine)(mode, 10, *parameters, np.zeros(lr), seeded()).tolist() == published


def test_the_other_published_examples():
    assert g05.g05tbf(6, 0.5, seeded()).tolist() == [False, True, False, False, True, True]
    assert g05.g05tlf(5, -5, 5, seeded()).tolist() == [2, -4, 3, 3, -4]
    counts = g05.g05tkf([0.5, 5, 10, 500, 1000] * 2, seeded())
    assert counts.tolist() == [1, 6, 12, 507, 1003, 0, 9, 11, 520, 1028]
    rows = g05.g05tgf(2, 20, 6000, [0.08, 0.1, 0.8, 0.02], np.zeros(649), seeded())
    assert rows[[0, 1, -1]].tolist() == [[468, 603, 4811, 118], [490, 630, 4761, 119], [466, 615, 4802, 117]]


@pytest.mark.parametrize(("routine", "parameters", "law"), LAWS + TABLE_MODES_ONLY)
def test_every_mode_length_and_split_inverts_the_distribution_function(routine, parameters, law):
    entry, n = getattr(g05, routine), 3000
    after = seeded()
    u = g05.g05saf(n, after)
    x = entry(2, n, *parameters, np.zeros(1000), seeded())
    values, places = np.unique(x, return_inverse=True)
    assert (law.cdf(values - 1)[places] < u).all()
    assert (u <= law.cdf(values)[places]).all()
    for mode, lr in [(1, 14), (1, 60), (1, 500), (1, 10**5), (3, 14)][: 4 if routine in ("g05tcf", "g05tff") else 5]:
        r, state = np.zeros(lr), seeded()
        entry(0, 0, *parameters, r, state)
        parts = [entry(mode, count, *parameters, r, state) for count in [1] * 30 + [0, 3, 17, 250, 300, 2400]]
        assert (np.concatenate(parts) == x).all()
        assert (state == after).all()


@pytest.mark.parametrize(
    ("routine", "parameters", "value"),
    [
        ("g05tjf", (0.0,), 0),
        ("g05tjf", (5e-324,), 0),
        ("g05taf", (0, 0.3), 0),
        ("g05taf", (7, 0.0), 0),
        ("g05taf", (7, 1.0), 7),
        ("g05tcf", (1.0,), 0),
        ("g05thf", (0, 0.3), 0),
        ("g05thf", (4, 0.0), 0),
        ("g05tef", (0, 0, 0), 0),
        ("g05tef", (5, 5, 3), 3),
        ("g05tff", (1e-300,), 1),
        ("g05tdf", ([1.0], -(2**31), 1), -(2**31)),
    ],
)
@pytest.mark.parametrize("mode", [2, 3])
def test_a_certain_outcome(routine, parameters, value, mode):
    for n in (1, 5, 2000):
        assert (getattr(g05, routine)(mode, n, *parameters, np.zeros(30), seeded()) == value).all()


def test_mode_3_of_the_log_series_pairs_uniforms_in_sorted_order():
    n, a = 2500, 0.97
    v, u = g05.g05saf(2 * n, seeded()).reshape(2, n)
    expected = np.floor(1 + np.log(v) / np.log1p(-((1 - a) ** u[np.argsort(np.argsort(v))])))
    x = g05.g05tff(3, n, a, NO_R, seeded())
    assert (x == expected).all()
    assert stats.binomtest(int((x <= 3).sum()), n, stats.logser(a).cdf(3)).pvalue > 1e-4


@pytest.mark.parametrize(
    ("m", "p", "n"),
    [
        (30, [0.2, 0, 0.1, 0.3, 0, 0.4], 600),
        (500, [0.3, 0.3, 0.25, 0.15, 0], 301),
        (9, [0.5, 0.5], 40),
        (4000, np.arange(1, 4201) / (4200 * 4201 / 2), 2),
    ],
)
def test_multinomial_rows_are_conditional_binomials(m, p, n):
    p, k = np.array(p), len(p)
    x = g05.g05tgf(3, n, m, p, NO_R, seeded())
    order = [p.argmax(), *np.delete(np.arange(k), p.argmax())]
    u = g05.g05saf(n * (k - 1), seeded())
    u = np.column_stack([u[:n], u[n:].reshape(n, k - 2)])
    drawn = x[:, order]
    left = (m - np.cumsum(drawn, axis=1) + drawn)[:, :-1]
    share = (p[order] / np.maximum(np.cumsum(p[order][::-1])[::-1], 1e-300))[:-1]
    assert (drawn[:, :-1] == stats.binom.ppf(u, left, share)).all()
    assert (x.sum(axis=1) == m).all()
    r = np.zeros(7)
    g05.g05tgf(0, 0, m, p, r, seeded())
    assert (g05.g05tgf(1, n, m, p, r, seeded()) == x).all()


@pytest.mark.parametrize("mean", [0.3, 7.4, 7.5, 500.0, 1e9])
def test_a_poisson_variate_for_each_mean(mean):
    x = g05.g05tkf(np.tile([mean, 0.0], 20000), seeded())
    law = stats.poisson(mean)
    spread = law.cdf(x[::2]) - law.pmf(x[::2]) * np.random.default_rng(1).random(20000)
    assert stats.kstest(spread, "uniform").pvalue > 1e-4
    assert not x[1::2].any()


def test_uniform_integers_span_the_whole_range():
    u = g05.g05saf(2000, seeded())
    assert (g05.g05tlf(2000, -(2**31), 2**31 - 1, seeded()) == np.floor(u * 2**32) - 2**31).all()
    assert (g05.g05tlf(2000, 4, 4, seeded()) == 4).all()
    assert (g05.g05tbf(2000, 0.3, seeded()) == (u < 0.3)).all()


@pytest.mark.parametrize(
    ("routine", "parameters", "others", "ifail"),
    [
        ("g05taf", (60, 0.8), (60, 0.81), 5),
        ("g05taf", (60, 0.8), (61, 0.8), 5),
        ("g05tcf", (0.1,), (0.2,), 4),
        ("g05tdf", (TABLE, 0, 1), (TABLE, 1, 1), 7),
        ("g05tdf", (TABLE, 0, 1), ([0.5, 0.5], 0, 1), 7),
        ("g05tef", (5, 20, 9), (5, 20, 8), 6),
        ("g05tff", (0.5,), (0.6,), 4),
        ("g05tgf", (9, [0.6, 0.4]), (9, [0.6, 0.2, 0.2]), 6),
        ("g05thf", (5, 0.5), (6, 0.5), 5),
        ("g05tjf", (20.0,), (20.5,), 4),
    ],
)
def test_a_reference_vector_serves_its_own_parameters_only(routine, parameters, others, ifail):
    entry, r, state = getattr(g05, routine), np.zeros(200), seeded()
    entry(0, 0, *parameters, r, state)
    for mode, given, vector, code in [
        (1, others, r, ifail),
        (1, parameters, np.zeros(200), ifail),
        (1, parameters, r[:6], ifail),
        (2, parameters, r[:6], ifail + 1),
    ]:
        with pytest.raises(G05Error) as caught:
            entry(mode, 1, *given, vector, state)
        assert caught.value.ifail == code
    assert (state == seeded()).all()


@pytest.mark.parametrize(("routine", "parameters"), [("g05tjf", (20.0,)), ("g05tdf", (TABLE, 0, 1))])
def test_a_damaged_vector_is_refused_or_searched_within_its_table(routine, parameters):
    entry, rng, intact, outcomes = getattr(g05, routine), np.random.default_rng(2), np.zeros(120), set()
    entry(0, 0, *parameters, intact, seeded())
    for _ in range(300):
        r = intact.copy()
        r[rng.integers(2, 120, 12)] = rng.choice([np.nan, np.inf, -np.inf, -1, 0, 0.5, 3, 1e9, 1e300], 12)
        try:
            x = entry(1, rng.choice([1, 40, 300]), *parameters, r, seeded())
        except G05Error as error:
            outcomes.add(error.ifail)
        else:
            outcomes.add(0)
            assert 0 <= x.min() <= x.max() < 130
    assert outcomes == {0, 4 if routine == "g05tjf" else 7}


@pytest.mark.parametrize(
    ("routine", "arguments", "ifail", "message"),
    [
        ("g05taf", (4, 1, 5, 0.5, NO_R), 1, "MODE = 4"),
        ("g05taf", (3, -1, 5, 0.5, NO_R), 2, "N = -1"),
        ("g05taf", (3, 1, -5, 0.5, NO_R), 3, "M = -5"),
        ("g05taf", (3, 1, 5, np.nan, NO_R), 4, "P = NaN"),
        ("g05tbf", (1, 1.5), 2, "P = 1.5"),
        ("g05tcf", (3, 1, 0.0, NO_R), 3, "P = 0"),
        ("g05tcf", (3, 1, np.exp(-25), NO_R), 3, "P = 1.38.*exceed"),
        ("g05tdf", (3, 1, [0.5, 0.6], 0, 1, NO_R), 3, "sums to 1.1"),
        ("g05tdf", (3, 1, [0.5, 0.4, 1], 0, 2, NO_R), 3, r"P\(2\) = 0.4"),
        ("g05tdf", (3, 1, [0.5, 0.9], 0, 2, NO_R), 3, "0.9"),
        ("g05tdf", (3, 1, [], 0, 1, NO_R), 4, "NP = 0"),
        ("g05tdf", (3, 1, [0.5, 0.5], 2**31 - 1, 1, NO_R), 5, "IP1 = 2147483647"),
        ("g05tdf", (3, 1, [1], 0, 3, NO_R), 6, "ITYPE = 3"),
        ("g05tef", (3, 1, 6, 5, 1, NO_R), 3, "NS = 6"),
        ("g05tef", (3, 1, 0, -1, 0, NO_R), 4, "NP = -1"),
        ("g05tef", (3, 1, 1, 5, 6, NO_R), 5, "M = 6"),
        ("g05tff", (3, 1, 1.0, NO_R), 3, "A = 1"),
        ("g05tff", (3, 1, 1 - 1e-12, NO_R), 3, "exceed"),
        ("g05tgf", (3, 1, 5, [1.0], NO_R), 4, "K = 1"),
        ("g05tgf", (3, 1, 5, [1.5, -0.5], NO_R), 5, r"P\(2\) = -0.5"),
        ("g05thf", (3, 1, 5, 1.0, NO_R), 4, "P = 1"),
        ("g05thf", (3, 1, 10**9, 0.9, NO_R), 4, "exceed"),
        ("g05tjf", (3, 1, 1e13, NO_R), 3, "LAMBDA = 1.*exceed"),
        ("g05tjf", (3, 1, 1e308, NO_R), 3, "exceed"),
        ("g05tkf", ([],), 1, "M = 0"),
        ("g05tkf", ([1.0, 2e9],), 2, r"VLAMDA\(2\)"),
        ("g05tlf", (1, 5, 4), 3, "B = 4"),
    ],
)
def test_bad_input_is_named_and_draws_nothing(routine, arguments, ifail, message):
    state = seeded()
    with pytest.raises(G05Error, match=message) as caught:
        getattr(g05, routine)(*arguments, state)
    assert caught.value.ifail == ifail
    assert (state == seeded()).all()
