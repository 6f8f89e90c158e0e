"""Each function of IMSL's C libraries gives what its Fortran twin gives, and leaves the same state."""

import itertools

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.imsl_scenes import Scenes, in_both_precisions
from support.imsl_twins import DATA, MODEL, PROBS, QUANTILES, TWINS

from pyshim import imsl


def _against_fortran(twin):
    prefix = twin.call.split("_")[0]
    return f"""{twin.before}
        {twin.element} *got, *mine = NEW({twin.element}, {twin.size});
        {twin.element.replace("int", "g05_int")} r[{twin.size}];
        start(); got = {twin.call}, 0); say_seed("seeds");
        SHOW("allocated", got, {twin.size}); {prefix}_free(got);
        start(); got = {twin.call}, {prefix.upper()}_RETURN_USER, mine, 0); say_seed("seeds");
        SAY("status", got == mine, {prefix}_error_code());
        SHOW("mine", mine, {twin.size}); free(mine);
        start(); {twin.fortran} say_seed("seeds");
        SHOW("fortran", r, {twin.size});"""


def _in_each_order(call, *groups):
    return "".join(
        f'start(); TAKE("r", {call}, {", ".join(order)}, 0), 5);' for order in itertools.permutations(groups)
    )


#: Each shows the same numbers under the labels c and fortran.
PAIRS = {
    "index_vectors": f"""{PROBS} int *iwk, mine[5]; g05_int fortran[5], r[9]; T *wk, cuts[5];
        TAKE("c", imsls_x_random_general_discrete(9, 1, 5, p, IMSLS_GET_INDEX_VECTORS, &iwk, &wk, 0), 9);
        TAKE("c", imsls_x_random_general_discrete(9, 1, 5, p, IMSLS_SET_INDEX_VECTORS, iwk, wk, 0), 9);
        TAKE("c", iwk, 5); TAKE("c", wk, 5);
        TAKE("c", imsls_x_random_general_discrete(9, 1, 5, p, IMSLS_GET_INDEX_VECTORS_USER, mine, cuts, 0), 9);
        SHOW("c", mine, 5); SHOW("c", cuts, 5);
        start();
        for (int i = 0; i < 3; i++) {{
            [d]rngda_(I(9), I(i == 1), I(1), I(5), p, fortran, cuts, r); SHOW("fortran", r, 9);
            if (i) {{ SHOW("fortran", fortran, 5); SHOW("fortran", cuts, 5); }}
        }}""",
    "discrete_table": """int imin = 0, nmass = 12, calls = 0; g05_int first = 0, count = 12; T mine[16], r[16];
        TAKE("c", imsls_x_discrete_table_setup(x_mass, 1e-4, 4, &imin, &nmass, 0), nmass + 4); SAY("c", imin, nmass);
        imin = 0, nmass = 12;
        imsls_x_discrete_table_setup(NULL, 1e-4, 4, &imin, &nmass, IMSLS_RETURN_USER, mine, 16,
                                     IMSLS_FCN_W_DATA, x_mass_counted, &calls, 0);
        SHOW("c", mine, nmass + 4); SAY("c", imin, nmass);
        memset(mine + nmass, 0, 4 * sizeof(T));
        imsls_x_discrete_table_setup(x_mass, 1e-4, 4, &imin, &nmass, IMSLS_INDEX_ONLY, IMSLS_RETURN_USER, mine, 16, 0);
        SHOW("c", mine, nmass + 4); SAY("c", imin, nmass); SAY("c", calls >= 8);
        [d]rngds_(x_mass_by_address, I(0), R(1e-4), I(4), &first, &count, r, I(16));
        for (int i = 0; i < 3; i++) { SHOW("fortran", r, count + 4); SAY("fortran", first, count); }
        SAY("fortran", 1);""",
    "continuous_table": f"""{QUANTILES} T mine[9 * 5] = {{0}}, wide[9 * 6] = {{0}}; int calls = 0;
        for (int i = 0; i < 9; i++) mine[5 * i] = wide[6 * i] = i / 8.0, wide[6 * i + 5] = gapped[6 * i + 5] = -7;
        imsls_x_continuous_table_setup(x_cdf, 0, 9, mine, 0);
        imsls_x_continuous_table_setup(NULL, 0, 9, wide, IMSLS_FCN_W_DATA, x_cdf_counted, &calls,
                                       IMSLS_TABLE_COL_DIM, 6, 0);
        SHOW("c", mine, 45); SHOW("c", wide, 54); SAY("c", calls);
        SHOW("fortran", rows, 45); SHOW("fortran", gapped, 54); SAY("fortran", 9);""",
    "events_with_data": """int ne, calls = 0; g05_int count; T r[99];
        TAKE("c", imsls_x_random_npp(1, 9, NULL, 1, 3, 99, &ne, IMSLS_FCN_W_DATA, x_rate_counted, &calls, 0), ne);
        SAY("c", ne, calls > 0);
        start(); [d]rnnpp_(R(1), R(9), x_rate_by_address, R(1), R(3), I(99), &count, r);
        SHOW("fortran", r, count); SAY("fortran", count, 1);""",
    "noise": f"""{MODEL} T *noise, mine[12];
        free(imsls_x_random_arma(7, 2, ar, 2, ma, IMSLS_OUTPUT_NOISE, &noise, 0)); TAKE("c", noise, 9);
        free(imsls_x_random_arma(7, 0, NULL, 2, ma, IMSLS_OUTPUT_NOISE_USER, mine,
                                 IMSLS_NONZERO_MALAGS, INTS(5, 1), 0));
        SHOW("c", mine, 12);
        start(); [d]rnnor_(I(21), a); SHOW("fortran", a, 21);""",
    "sample_in_parts": f"""{DATA} int *index, mine[2], npop; g05_int count, places[2]; T r[6], *sample;
        for (int user = 0; user < 2; user++) {{
            start();
            if (user) sample = imsls_x_random_sample(3, 3, rows, 2, IMSLS_FIRST_CALL_USER, index = mine, &npop, 0);
            else sample = imsls_x_random_sample(3, 3, rows, 2, IMSLS_FIRST_CALL, &index, &npop, 0);
            imsls_x_random_sample(4, 3, rows + 9, 2, IMSLS_ADDITIONAL_CALL, index, &npop, sample, 0);
            TAKE("c", sample, 6); SHOW("c", index, 2); SAY("c", npop);
            if (!user) imsls_free(index);
            start();
            [d]rnsrs_(I(1), I(3), I(3), columns, I(7), I(2), &count, r, I(2), places);
            [d]rnsrs_(I(2), I(4), I(3), columns + 3, I(7), I(2), &count, r, I(2), places);
            SAY("fortran", r[0], r[2], r[4], r[1], r[3], r[5], places[0], places[1], count);
        }}""",
    "seeds_and_options": """T r[3]; g05_int n;
        for (int option = 1; option <= 5; option += 2) {
            imsls_random_option(option); imsls_random_seed_set(77 + option); [d]rnun_(I(3), r); rnopg_(&n);
            SHOW("c", r, 3); SAY("c", n, imsls_random_seed_get(), imsls_random_option_get());
            rnopt_(I(option)); rnset_(I(77 + option)); TAKE("fortran", imsls_x_random_uniform(3, 0), 3); rnget_(&n);
            SAY("fortran", option, n, option);
        }
        imsl_random_option(5); imsl_random_seed_set(99); [d]rnun_(I(3), r);
        SHOW("c", r, 3); SAY("c", imsl_random_seed_get(), imsls_random_substream_seed_get(4321));
        rnopt_(I(5)); rnset_(I(99)); [d]rnun_(I(3), r); SHOW("fortran", r, 3); say_seed("fortran");
        rnisd_(I(4321), &n); SAY("fortran", n);""",
}
for _name, (_option, _type, _length, _fortran, _get) in {
    "x_random_table": (4, "T", 128, "T", "[d]rnges"),
    "random_GFSR_table": (7, "int", 1565, "g05_int", "rngef"),
    "random_MT32_table": (8, "unsigned", 625, "g05_int", "rnge32"),
    "random_MT64_table": (9, "unsigned long long", 313, "int64_t", "rnge64"),
}.items():
    PAIRS[
        _name.removeprefix("x_")
    ] = f"""{_type} *table, *unused, *mine = NEW({_type}, {_length}); {_fortran} words[1565]; T r[5];
        rnopt_(I({_option})); start(); [d]rnun_(I(5), r);
        int seed = imsls_random_seed_get();
        imsls_{_name}_get(&table, 0); imsls_{_name}_get(&unused, IMSLS_RETURN_USER, mine, 0); {_get}_(words);
        SHOW("c", table, {_length}); SHOW("c", mine, {_length});
        for (int i = 0; i < 2 * {_length}; i++) SAY("fortran", ({_type})words[i % {_length}]);
        [d]rnun_(I(5), r); SHOW("fortran", r, 5);
        imsls_random_seed_set(seed); imsls_{_name}_set(mine); TAKE("c", imsls_x_random_uniform(5, 0), 5);
        imsls_free(table); free(mine);"""
PAIRS["keys"] = """T r[5]; unsigned key[] = {0x123, 0xfedcba98}; const unsigned long long wide[] = {0x12345, ~7ULL};
    imsls_random_option(8); imsls_random_MT32_init(2, key); TAKE("c", imsls_x_random_uniform(5, 0), 5);
    rnin32_(I(0x123, (int)0xfedcba98), I(2)); [d]rnun_(I(5), r); SHOW("fortran", r, 5);
    imsls_random_option(9); imsls_random_MT64_init(2, wide); TAKE("c", imsls_x_random_uniform(5, 0), 5);
    rnin64_((int64_t[]){0x12345, -8}, I(2)); [d]rnun_(I(5), r); SHOW("fortran", r, 5);"""

OTHERS = {
    "orders": _in_each_order(
        "imsls_x_random_normal(5", "IMSLS_MEAN, 10.0", "IMSLS_VARIANCE, (T)2.25", "IMSLS_ACCEPT_REJECT_METHOD"
    ),
    "shifted_t": 'TAKE("r", imsls_x_random_student_t(5, 5, IMSLS_MEAN, 10.0, IMSLS_VARIANCE, 1.0, 0), 5);',
    "ziggurat": _in_each_order("imsls_x_random_normal(5", "IMSLS_ZIGGURAT_METHOD", "IMSLS_MEAN, 0.0")
    + """start();
        TAKE("moved", imsls_x_random_normal(5, IMSLS_VARIANCE, 9.0, IMSLS_ZIGGURAT_METHOD, IMSLS_MEAN, 20.0, 0), 5);""",
    "copulas": f"""{DATA} T chol[] = {{1, 0.6, 0.48, 0, 0.8, 0.64, 0, 0, 0.6}}, mine[9];
        TAKE("gaussian", imsls_x_random_mvar_gaussian_copula(3, chol, 0), 3);
        SHOW("gaussian", imsls_x_random_mvar_gaussian_copula(3, chol, IMSLS_RETURN_USER, mine, 0), 3);
        TAKE("t", imsls_x_random_mvar_t_copula(4.5, 3, chol, 0), 3);
        SHOW("t", imsls_x_random_mvar_t_copula(4.5, 3, chol, IMSLS_RETURN_USER, mine, 0), 3);
        for (int i = 0; i < 21; i++) rows[i] = 0.5 + rows[i] / 3;
        SHOW("devt", rows, 21); TAKE("canonical", imsls_x_canonical_correlation(7, 3, rows, 0), 9);
        SHOW("canonical", imsls_x_canonical_correlation(7, 3, rows, IMSLS_RETURN_USER, mine, 0), 9);""",
    "faure": """T mine[4]; int skip;
        Imsls_faure *state = imsls_faure_sequence_init(4, IMSLS_SKIP, 50, IMSLS_BASE, 7, 0);
        TAKE("r", imsls_x_faure_next_point(state, 0), 4);
        SHOW("r", imsls_x_faure_next_point(state, IMSLS_RETURN_SKIP, &skip, IMSLS_RETURN_USER, mine, 0), 4);
        imsls_faure_sequence_free(state);
        Imsl_faure *resumed = imsl_faure_sequence_init(4, IMSL_BASE, 7, IMSL_SKIP, skip, 0);
        TAKE("r", imsl_x_faure_next_point(resumed, IMSL_RETURN_SKIP, &skip, 0), 4); SAY("skip", skip);
        imsl_faure_sequence_free(resumed);""",
}
BODIES = in_both_precisions({name: _against_fortran(twin) for name, twin in TWINS.items()} | PAIRS | OTHERS)
TYPES = {"f": np.float32, "d": np.float64}
each_form = pytest.mark.parametrize("form", TYPES)


@pytest.fixture(scope="module", params=[False, True], ids=["32", "64"])
def scenes(request, tmp_path_factory):
    return Scenes(tmp_path_factory.mktemp("twins"), BODIES, wide=request.param)


@pytest.fixture
def seeded():
    imsl.random_option(1)
    imsl.random_seed_set(123457)


@each_form
@pytest.mark.parametrize("name", TWINS)
def test_allocated_and_supplied_results_are_fortrans_by_rows(scenes, name, form):
    shown = scenes.shown(f"{form}_{name}")
    expected = np.reshape(shown["fortran"], TWINS[name].shape, order="F").ravel()
    assert np.ptp(expected) > 0
    assert_array_equal(shown["allocated"], expected)
    assert_array_equal(shown["mine"], expected)
    assert shown["status"] == [1, 0]
    assert shown["seeds"] == shown["seeds"][-1:] * 3


@each_form
@pytest.mark.parametrize("name", PAIRS)
def test_tables_further_outputs_and_callbacks_are_fortrans(scenes, name, form):
    shown = scenes.shown(f"{form}_{name}")
    assert shown["c"] == shown["fortran"]


@each_form
def test_keywords_come_in_any_order(scenes, form):
    printed = np.array([2.0516, 1.0833, 0.0826, 1.2777, -1.2260])  # RNNOA's example
    assert_allclose(scenes.shown(f"{form}_orders")["r"], np.tile(10 + 1.5 * printed, 6), atol=8e-5)


@each_form
def test_a_mean_shifts_students_t(scenes, form):
    assert_allclose(scenes.shown(f"{form}_shifted_t")["r"], [10.615, 11.189, 10.091, 11.377, 9.035], atol=5e-4)


@each_form
def test_the_ziggurat_follows_the_seed_the_mean_and_the_variance(scenes, form):
    shown = scenes.shown(f"{form}_ziggurat")
    assert shown["r"][:5] == shown["r"][5:]
    assert abs(shown["r"][0] - 1.8279) > 1e-3  # the first by inversion
    assert_allclose(shown["moved"], 20 + 3 * np.array(shown["r"][:5]), rtol=3e-7)


@each_form
def test_copulas_read_their_matrices_by_rows(scenes, seeded, form):
    shown = scenes.shown(f"{form}_copulas")
    chol, close = [[1, 0.6, 0.48], [0, 0.8, 0.64], [0, 0, 0.6]], {"atol": 8 * np.finfo(TYPES[form]).eps, "rtol": 0}
    assert_allclose(shown["gaussian"], imsl.random_mvar_gaussian_copula(chol, size=2).ravel(), **close)
    assert_allclose(shown["t"], imsl.random_mvar_t_copula(4.5, chol, size=2).ravel(), **close)
    expected = imsl.canonical_correlation(np.reshape(shown["devt"], (7, 3)))
    assert_allclose(shown["canonical"], np.tile(expected.ravel(), 2), **close)


@each_form
def test_the_math_library_resumes_the_stat_librarys_faure_sequence(scenes, form):
    shown = scenes.shown(f"{form}_faure")
    state = imsl.faure_sequence_init(4, base=7, skip=50)
    assert_array_equal(shown["r"], imsl.faure_next_point(state, size=3, dtype=TYPES[form]).ravel())
    assert shown["skip"] == [53]
