"""IMSL's named discrete distributions: each branch against SciPy, and against its method in plain Python."""

import numpy as np
import pytest
from scipy import stats
from support import branches, fortran, imsl_counts
from trust import test_branches

from pyshim import G05Error, imsl

#: The routine with its parameters, its function and its law.
FAMILIES = [
    ("rnpoi", "theta", "poisson", stats.poisson),
    ("rnbin", "n p", "binomial", stats.binom),
    ("rngeo", "p", "geometric", stats.geom),
    ("rnhyp", "n m l", "hypergeometric", lambda n, m, lot: stats.hypergeom(lot, m, n)),
    ("rnlgr", "a", "logarithmic", stats.logser),
    ("rnnbn", "rk p", "neg_binomial", lambda rk, p: stats.nbinom(rk, 1 - p)),
]
#: Thresholds that only double precision can stand on.
EXACT = {"rnbin": [(100, 0.1)], "rnlgr": [(0.95,)]}
BRANCHES = [
    (name, parameters, law(*parameters))
    for routine, names, name, law in FAMILIES
    for parameters in branches.parameters(routine, names) + EXACT.get(routine, [])
]
each_branch = pytest.mark.parametrize(
    ("name", "parameters", "law"), [pytest.param(*branch, id=f"{branch[0]}{branch[1]}") for branch in BRANCHES]
)


@pytest.fixture(autouse=True)
def _default_option():
    yield
    start(1)


def start(option, seed=20240611):
    imsl.random_option(option)
    imsl.random_seed_set(seed, refill=True)


def uniform():
    return float(imsl.random_uniform(1)[0])


def draw(name, n, parameters):
    return getattr(imsl, f"random_{name}")(n, *parameters)


@each_branch
def test_a_branch_has_its_distribution(name, parameters, law):
    start(8)
    test_branches.test_a_branch_has_its_distribution(lambda _, n: draw(name, n, parameters), law)


@pytest.mark.parametrize("option", [1, 7, 9])
@pytest.mark.parametrize(
    ("name", "parameters"),
    [branch[:2] for branch in BRANCHES]
    + [("hypergeometric", (2, 3, 10**9)), ("multinomial", (200, [0.02131, 0.59812, 0.30174, 0.07883]))]
    + [("multinomial", (2, [0.7, 0.2, 0.05, 0.05]))],
    ids=str,
)
def test_calls_of_any_size_follow_the_method_and_spend_its_uniforms(name, parameters, option):
    sizes = [1, 0, 3, 12, 1, 50] + [1100] * (option == 1 and name != "hypergeometric")
    start(option)
    expected = [getattr(imsl_counts, name)(uniform, *parameters) for _ in range(sum(sizes))]
    after = imsl.random_seed_get(), uniform()
    start(option)
    assert np.concatenate([draw(name, n, parameters) for n in sizes]).tolist() == expected
    assert (imsl.random_seed_get(), uniform()) == after


@pytest.mark.parametrize(
    ("name", "parameters"),
    [("poisson", (mean,)) for mean in (15.0, 60.9, 900.0)]
    + [("binomial", pair) for pair in [(200, 0.5), (5000, 0.02), (6000, 0.8)]]
    + [("neg_binomial", (0.02, 0.9995))],
    ids=str,
)
def test_the_squeezes_and_tables_of_short_and_long_calls_agree(name, parameters):
    start(4)
    whole = draw(name, 11000, parameters)
    start(4)
    assert np.array_equal(np.concatenate([draw(name, 11, parameters) for _ in range(1000)]), whole)


@pytest.mark.parametrize(
    ("name", "parameters", "value"),
    [
        ("poisson", (0,), 0),
        ("binomial", (0, 0.4), 0),
        ("binomial", (1, 0), 0),
        ("binomial", (1, 1), 1),
        ("binomial", (2**31 - 1, 1), 2**31 - 1),
        ("geometric", (1,), 1),
        ("hypergeometric", (0, 0, 0), 0),
        ("hypergeometric", (9, 4, 9), 4),
        ("hypergeometric", (3, 9, 9), 3),
        ("logarithmic", (0,), 1),
        ("neg_binomial", (0, 0.5), 0),
        ("neg_binomial", (3, 0), 0),
    ],
)
def test_a_certain_value_takes_one_uniform(name, parameters, value):
    start(1, 1)
    assert [*draw(name, 1, parameters), *draw(name, 30, parameters)] == [value] * 31
    assert imsl.random_seed_get() == pow(16807, 31, 2**31 - 1)


@pytest.mark.parametrize(
    ("name", "arguments", "words"),
    [
        ("poisson", (3, -1), "THETA = -1"),
        ("poisson", (3, 2.1474e9), "THETA .* overflows"),
        ("binomial", (3, -1, 0.5), "N = -1"),
        ("binomial", (3, 5, 1 + 1e-12), "0 <= P <= 1"),
        ("geometric", (3, 0), "0 < P"),
        ("geometric", (3, 1e-9), "P .* overflows"),
        ("hypergeometric", (3, 5, 9, 8), "L = 8 and M = 9"),
        ("logarithmic", (3, 1), "A < 1"),
        ("logarithmic", (3, 1 - 1e-9), "A .* overflows"),
        ("neg_binomial", (3, 1e9, 0.9), "RK .* overflows"),
        ("neg_binomial", (3, 2, np.nan), "P = NaN"),
        ("multinomial", (3, 5, [0.5, 0.4]), "P sums to"),
        ("multinomial", (3, 5, [0.5, -0.1, 0.6]), r"P\(2\) = -"),
        ("table_twoway", ([3, 5], [4, 5]), "NRTOT sums to 8 and NCTOT to 9"),
    ],
)
def test_a_refusal_names_the_argument_and_draws_nothing(name, arguments, words):
    start(1, 77)
    with pytest.raises(G05Error, match=words):
        getattr(imsl, f"random_{name}")(*arguments)
    assert imsl.random_seed_get() == 77


def test_python_keeps_double_precision():
    start(8)
    # In single precision this probability is 1.
    assert (10**9 - imsl.random_binomial(2000, 10**9, 1 - 1e-8)).mean() == pytest.approx(10, abs=0.3)


def test_an_impossible_outcome_gets_no_trial():
    start(1)
    rows = imsl.random_multinomial(50, 10**9, [0, 0.3333, 0, 0.6666, 0])
    assert not rows[:, ::2].any()
    assert (rows.sum(axis=1) == 10**9).all()
    assert rows[:, 1].mean() == pytest.approx(10**9 / 3, rel=3e-5)
    assert imsl.random_multinomial(2, 7, [0, 1, 0]).tolist() == [[0, 7, 0]] * 2


def test_a_sparse_table_is_a_shuffle():
    rows, columns = [4, 0, 6, 13], [9, 7, 7]
    start(3)
    expected = [imsl_counts.boyett(uniform, rows, columns) for _ in range(20)]
    start(3)
    assert np.array_equal([imsl.random_table_twoway(rows, columns) for _ in range(20)], expected)


@pytest.mark.parametrize(("rows", "columns"), [([4, 7], [3, 5, 3]), ([5, 7], [3, 5, 4]), ([900, 1147], [47, 2000])])
@pytest.mark.parametrize("scale", [1, 1000])
def test_a_cell_of_a_table_is_hypergeometric(rows, columns, scale):
    rows, columns = np.multiply(rows, scale), np.multiply(columns, scale)
    start(8)
    tables = np.array([imsl.random_table_twoway(rows, columns) for _ in range(1500)])
    assert (tables.sum(axis=2) == rows).all()
    assert (tables.sum(axis=1) == columns).all()
    law = stats.hypergeom(rows.sum(), rows[1], columns[1])
    scores = (tables[:, 1, 1] - law.mean()) / law.std()
    assert scores.mean() == pytest.approx(0, abs=0.1)
    assert scores.std() == pytest.approx(1, abs=0.07)


def test_totals_that_allow_one_table_draw_nothing():
    start(1, 77)
    assert imsl.random_table_twoway([9], [2, 0, 7]).tolist() == [[2, 0, 7]]
    assert imsl.random_table_twoway([0, 1], [1, 0]).tolist() == [[0, 0], [1, 0]]
    assert imsl.random_seed_get() == 77


def test_the_module_forms_take_arguments_by_position_and_keyword(tmp_path):
    source = """
        program forms
            use rnbin_int; use rngeo_int; use rnhyp_int; use rnlgr_int; use rnmtn_int
            use rnnbn_int; use rnpoi_int; use rnset_int; use rntab_int
            implicit none
            integer :: ir(3, 6) = -1, rows(3, 3) = -1, table(3, 3) = -1
            call rnset(4711)
            call rnpoi(20.5, ir(:, 1))
            call rnbin(100, 0.1, ir(:, 2), 2)
            call s_rngeo(p=0.25, ir=ir(:, 3))
            call rnhyp(4, 12, l=20, ir=ir(:, 4), nr=3)
            call rnlgr(0.95, ir(:, 5))
            call rnnbn(rk=60.0, p=0.75, ir=ir(:, 6))
            call rnmtn(50, [0.25, 0.5, 0.25], rows, nr=2)
            call rntab([30, 50], [20, 40, 20], table, nrow=2)
            print *, ir, transpose(rows), transpose(table)
        end program
    """
    start(1, 4711)
    expected = [*imsl.random_poisson(3, 20.5), *imsl.random_binomial(2, 100, 0.1), -1, *imsl.random_geometric(3, 0.25)]
    expected += [*imsl.random_hypergeometric(3, 4, 12, 20), *imsl.random_logarithmic(3, 0.95)]
    expected += [*imsl.random_neg_binomial(3, 60, 0.75), *imsl.random_multinomial(2, 50, [0.25, 0.5, 0.25]).flat]
    expected += [-1, -1, -1, *imsl.random_table_twoway([30, 50], [20, 40, 20]).flat, -1, -1, -1]
    assert list(map(int, fortran.run(tmp_path, source).stdout.split())) == expected
