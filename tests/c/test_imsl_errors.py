"""A call of IMSL's C libraries that cannot succeed reports why, changes nothing and leaks nothing."""

import re

import pytest
from support.imsl_scenes import Scenes, in_both_precisions, in_precision, values
from support.imsl_twins import DATA, MODEL, PROBS, QUANTILES, TWINS

WARNING, FATAL, TERMINAL, SEED = 3, 4, 5, 123457

#: The program is linked statically, so that the library's own requests for memory come here.
SHARED = r"""
int requests_left = -1;
int refuse(void) { return requests_left >= 0 && requests_left-- == 0; }
void *__real_malloc(size_t), *__real_calloc(size_t, size_t);
void *__wrap_malloc(size_t size) { return refuse() ? NULL : __real_malloc(size); }
void *__wrap_calloc(size_t count, size_t size) { return refuse() ? NULL : __real_calloc(count, size); }

void go_on(void) {
    keep_going();
    imsl_error_options(IMSL_SET_STOP, IMSL_TERMINAL, 0, IMSL_SET_STOP, IMSL_FATAL, 0, 0);
}
#define REPORT(prefix, result) do { \
        int none = (result) == NULL; \
        SAY("null", none); SAY("type", prefix##_error_type()); SAY("coded", prefix##_error_code() != 0); \
        say_seed("seed"); \
    } while (0)

pthread_barrier_t turn;
void *fail_quietly(void *file) {
    int stop;
    imsls_error_options(IMSLS_GET_STOP, IMSLS_TERMINAL, &stop, 0);
    SAY("other", stop, imsls_error_code());
    imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, 0, IMSLS_SET_ERROR_FILE, file, 0);
    imsls_d_random_gamma(1, -2.5, 0);
    pthread_barrier_wait(&turn);
    pthread_barrier_wait(&turn);
    SAY("other", imsls_error_type());
    return NULL;
}
double meddling_rate(double t) {
    imsls_d_random_gamma(1, -2.5, 0);
    imsls_free(imsls_d_random_uniform(1, 0));
    return t < 5 ? 2 : -7;
}
void *draw_many(void *unused) {
    for (int i = 0; i < 500; i++) imsls_free(imsls_d_random_uniform(10, 0));
    return unused;
}
"""

#: A call, and what its message must hold.
BAD_VALUES = {
    "imsls_x_random_uniform(-7, 0)": "-7",
    "imsls_x_random_gamma(5, -2.5, 0)": "-2.5",
    "imsls_x_random_gamma(5, NAN, 0)": "NaN",
    "imsls_x_random_binomial(5, 9, 1.5, 0)": "1.5",
    "imsls_random_poisson(5, -2.5, 0)": "-2.5",
    "imsls_x_random_normal(5, IMSLS_VARIANCE, -2.5, 0)": "-2.5",
    "imsls_x_random_normal(5, IMSLS_MEAN, (double)NAN, 0)": "NaN",
    "imsls_x_random_student_t(5, 3, IMSLS_VARIANCE, -2.5, 0)": "-2.5",
    "imsls_x_random_weibull(5, 3, IMSLS_B, -2.5, 0)": "-2.5",
    "imsls_x_random_sphere(-7, -7, 0)": "-7",
    "imsls_x_random_sphere(5, -7, 0)": "-7",
    "imsls_x_random_order_normal(9, 4, 20, 0)": "4",
    "imsls_x_random_order_uniform(-7, 9, 20, 0)": "-7",
    "imsls_random_sample_indices(9, 4, 0)": "4",
    "imsls_random_permutation(-7, 0)": "-7",
    "imsls_random_table_twoway(2, 2, INTS(3, 4), INTS(3, 5), 0)": "",
    "imsls_x_random_normal_multivariate(5, 2, R(1, NAN, NAN, 1), 0)": "NaN",
    "imsls_x_random_mvar_t_copula(-2.5, 2, R(1, 0, 0, 1), 0)": "-2.5",
    "imsls_x_random_orthogonal_matrix(2, IMSLS_EIGENVALUES, R(-2.5, 4.5), 0)": "-2.5",
    "imsls_x_random_arma(5, 2, ar, 2, ma, IMSLS_VAR_NOISE, -2.5, 0)": "-2.5",
    "imsls_x_random_arma(5, -7, ar, 2, ma, 0)": "-7",
    "imsls_x_random_arma(5, 2, ar, 2, ma, IMSLS_NONZERO_ARLAGS, INTS(1, -7), IMSLS_OUTPUT_NOISE, &made, 0)": "-7",
    "imsls_x_random_arma(5, 2, R(0.5, NAN), 2, ma, IMSLS_OUTPUT_NOISE, &made, 0)": "NaN",
    "imsls_x_random_arma(5, 2, ar, 2, ma, IMSLS_INITIAL_W, R(0, NAN), 0)": "NaN",
    "imsls_x_random_general_discrete(5, 1, 2, R(-2.5, 3.5), IMSLS_GET_INDEX_VECTORS, &index, &made, 0)": "-2.5",
    "imsls_x_random_sample(7, 3, rows, -7, IMSLS_FIRST_CALL, &index, INTS(0), 0)": "-7",
    "imsls_x_random_sample(7, 3, rows, 4, IMSLS_POPULATION_COL_DIM, 2, 0)": "2",
    "imsls_x_random_mvar_from_data(5, 3, 7, rows, 4, IMSLS_X_COL_DIM, 2, 0)": "2",
    "imsls_x_random_general_continuous(5, 4, rows, IMSLS_TABLE_COL_DIM, 3, 0)": "3",
    "imsls_x_random_uniform(5, IMSLS_MEAN, 1.0, 0)": "",
    "imsl_x_random_normal(5, IMSL_TRANSPOSE, 0)": "",
    "imsl_x_random_beta(5, 1, -2.5, 0)": "-2.5",
    "imsls_faure_sequence_init(-7, 0)": "-7",
    "imsls_faure_sequence_init(3, IMSLS_BASE, 4, 0)": "4",
    "imsls_faure_sequence_init(3, 987654, 0)": "987654",
    "(imsls_random_seed_set(-7), NULL)": "-7",
    "(imsls_random_option(10), NULL)": "10",
    "(imsl_random_option(7), NULL)": "7",
    "(imsls_random_MT32_init(-7, (unsigned[]){1}), NULL)": "-7",
    "(imsls_x_random_table_get(&made, 987654, 0), NULL)": "987654",
    "(imsls_error_options(987654, 0), NULL)": "987654",
    "(imsls_error_options(IMSLS_SET_PRINT, 99, 0, 0), NULL)": "99",
    '(imsls_x_write_matrix("", 2, 3, rows, IMSLS_A_COL_DIM, 2, 0), NULL)': "2",
    '(imsls_x_write_matrix("", 2, 3, rows, IMSLS_WRITE_FORMAT, "%s", 0), NULL)': "%s",
    '(imsls_x_write_matrix("", 2, 3, rows, 987654, 0), NULL)': "987654",
}
NULLS = [
    "imsls_x_random_general_discrete(5, 1, 5, NULL, 0)",
    "imsls_x_random_general_discrete(5, 1, 5, p, IMSLS_GET_INDEX_VECTORS, &index, NULL, 0)",
    "imsls_x_random_general_discrete(5, 1, 5, p, IMSLS_SET_INDEX_VECTORS, NULL, p, 0)",
    "imsls_x_discrete_table_setup(NULL, 1e-4, 4, INTS(0), INTS(12), 0)",
    "imsls_x_discrete_table_setup(x_mass, 1e-4, 4, NULL, INTS(12), 0)",
    "imsls_x_discrete_table_setup(x_mass, 1e-4, 4, INTS(0), NULL, 0)",
    "imsls_x_random_general_continuous(5, 9, NULL, 0)",
    "(imsls_x_continuous_table_setup(x_cdf, 0, 9, NULL, 0), NULL)",
    "(imsls_x_continuous_table_setup(NULL, 0, 4, R(0, [5] = 0.25, [10] = 0.5, [15] = 1, [19] = 0), 0), NULL)",
    "imsls_x_random_normal_multivariate(5, 2, NULL, 0)",
    "imsls_x_random_orthogonal_matrix(3, IMSLS_EIGENVALUES, NULL, 0)",
    "imsls_x_random_mvar_from_data(5, 3, 7, NULL, 4, 0)",
    "imsls_random_multinomial(5, 9, 3, NULL, 0)",
    "imsls_random_table_twoway(2, 2, NULL, INTS(3, 4), 0)",
    "imsls_random_table_twoway(2, 2, INTS(3, 4), NULL, 0)",
    "imsls_x_random_mvar_gaussian_copula(3, NULL, 0)",
    "imsls_x_random_mvar_t_copula(5, 3, NULL, 0)",
    "imsls_x_canonical_correlation(7, 3, NULL, 0)",
    "imsls_x_random_arma(5, 2, NULL, 2, ma, 0)",
    "imsls_x_random_arma(5, 2, ar, 2, NULL, 0)",
    "imsls_x_random_arma(5, 2, ar, 2, ma, IMSLS_INPUT_NOISE, NULL, 0)",
    "imsls_x_random_arma(5, 2, ar, 2, ma, IMSLS_OUTPUT_NOISE, NULL, 0)",
    "imsls_x_random_npp(1, 9, NULL, 1, 3, 99, INTS(0), 0)",
    "imsls_x_random_npp(1, 9, x_rate, 1, 3, 99, NULL, 0)",
    "imsls_x_random_sample(7, 3, NULL, 4, 0)",
    "imsls_x_random_sample(7, 3, rows, 4, IMSLS_FIRST_CALL, &index, NULL, 0)",
    "imsls_x_random_sample(7, 3, rows, 2, IMSLS_ADDITIONAL_CALL, INTS(1, 2), INTS(2), NULL, 0)",
    "imsls_x_faure_next_point(NULL, 0)",
    "(imsls_x_random_table_set(NULL), NULL)",
    "(imsls_x_random_table_get(NULL, 0), NULL)",
    "(imsls_random_GFSR_table_set(NULL), NULL)",
    "(imsls_random_MT32_table_set(NULL), NULL)",
    "(imsls_random_MT64_table_set(NULL), NULL)",
    "(imsls_random_MT32_init(2, NULL), NULL)",
    "(imsls_random_MT64_init(2, NULL), NULL)",
    "(imsls_error_options(IMSLS_GET_STOP, IMSLS_FATAL, NULL, 0), NULL)",
    '(imsls_x_write_matrix("", 2, 3, NULL, 0), NULL)',
]
REFUSED = BAD_VALUES | dict.fromkeys(NULLS, "null")


def _prefix(call):
    return re.search("imsls?", call)[0]


def _report(call):
    return f"REPORT({_prefix(call)}, {call});"


def _refused(call):
    return f"{DATA} {MODEL} {PROBS} T *made = NULL; int *index = NULL; go_on(); {_report(call)}"


def _bad_keywords(twin):
    user = f"{_prefix(twin.call).upper()}_RETURN_USER"
    return f"""{twin.before} {twin.element} mine[{twin.size}] = {{0}}, zeros[{twin.size}] = {{0}}; go_on(); start();
        {_report(f"{twin.call}, {user}, mine, 987654, 0)")} {_report(f"{twin.call}, {user}, NULL, 0)")}
        SAY("changed", memcmp(mine, zeros, sizeof mine));"""


def _starved(before, call, after=""):
    """Refuse the first request for memory, then the second, and so on until the call has all that it asks for."""
    return f"""{before} go_on();
        for (int granted = 0; ; granted++) {{
            start(); requests_left = granted;
            void *result = {call};
            int enough = requests_left >= 0;
            requests_left = -1;
            if (enough) {{ SAY("at_last", result != NULL); free(result); {after} break; }}
            REPORT({_prefix(call)}, result);
        }}"""


STARVED = {name: _starved(twin.before, f"{twin.call}, 0)") for name, twin in TWINS.items()} | {
    "index_vectors": _starved(
        f"{PROBS} int *iwk; T *wk;",
        "imsls_x_random_general_discrete(9, 1, 5, p, IMSLS_GET_INDEX_VECTORS, &iwk, &wk, 0)",
        "free(iwk); free(wk);",
    ),
    "noise": _starved(f"{MODEL} T *e;", "imsls_x_random_arma(7, 2, ar, 2, ma, IMSLS_OUTPUT_NOISE, &e, 0)", "free(e);"),
    "first_call": _starved(
        f"{DATA} int *index, npop;",
        "imsls_x_random_sample(7, 3, rows, 2, IMSLS_FIRST_CALL, &index, &npop, 0)",
        "free(index);",
    ),
    "discrete_table": _starved("", "imsls_x_discrete_table_setup(x_mass, 1e-4, 4, INTS(0), INTS(12), 0)"),
    "continuous_table": _starved(
        QUANTILES, '(imsls_x_continuous_table_setup(x_cdf, 0, 9, rows, 0), imsls_error_code() ? NULL : strdup(""))'
    ),
    "copula": _starved("", "imsls_x_random_mvar_t_copula(5, 2, R(1, 0.6, 0, 0.8), 0)"),
    "canonical": _starved("", "imsls_x_canonical_correlation(3, 2, R(0.1, 0.6, 0.3, 0.8, 0.7, 0.2), 0)"),
}
BOTH_NOISES = "imsls_d_random_arma(2, 0, NULL, 0, NULL, IMSLS_VAR_NOISE, 2.0, IMSLS_INPUT_NOISE, (double[]){3, 4}, 0)"
OTHERS = {
    "stat_default": 'puts("before"); imsls_d_random_gamma(5, -2.5, 0); puts("after");',
    "math_default": 'puts("before"); imsl_f_random_gamma(5, -2.5, 0); puts("after");',
    "warning": f'double *w = {BOTH_NOISES}; SAY("type", imsls_error_type()); TAKE("w", w, 2);',
    "flags": """int print, stop; FILE *file;
        Imsls_error levels[] = {IMSLS_NOTE, IMSLS_ALERT, IMSLS_WARNING, IMSLS_FATAL, IMSLS_TERMINAL};
        for (int i = 0; i < 10; i++) {
            imsls_error_options(IMSLS_GET_STOP, levels[i % 5], &stop, IMSLS_GET_PRINT, levels[i % 5], &print, 0);
            SAY("print", print); SAY("stop", stop);
            imsls_error_options(IMSLS_SET_PRINT, levels[i % 5], !print, IMSLS_SET_TRACEBACK, levels[i % 5], 1,
                IMSLS_FULL_TRACEBACK, 1, IMSLS_SET_SIGNAL_TRAPPING, 0, IMSLS_SET_STOP, levels[i % 5], !stop, 0);
        }
        imsls_error_options(IMSLS_GET_ERROR_FILE, &file, 0);
        SAY("stderr", file == stderr); SHOW("levels", levels, 5);""",
    "silent": """keep_going(); imsls_error_options(IMSLS_SET_PRINT, IMSLS_TERMINAL, 0, 0);
        imsls_d_random_gamma(5, -2.5, 0);
        char *text = imsls_error_message(); puts(text); imsls_free(text);
        printf("%d ", (int)imsls_error_type());
        imsls_free(imsls_d_random_gamma(5, 2.5, 0));
        printf("%d %ld", (int)imsls_error_type(), imsls_error_code());""",
    "threads": """pthread_t other; FILE *file = tmpfile(), *own;
        keep_going(); imsls_f_random_uniform(-7, 0);
        pthread_barrier_init(&turn, NULL, 2); pthread_create(&other, NULL, fail_quietly, file);
        pthread_barrier_wait(&turn);
        char *text = imsls_error_message(); SAY("main", strstr(text, "-7") != NULL); free(text);
        imsls_free(imsls_f_random_uniform(1, 0)); SAY("main", imsls_error_code());
        imsls_error_options(IMSLS_GET_ERROR_FILE, &own, 0); SAY("main", own == stderr, ftell(file) > 0);
        pthread_barrier_wait(&turn); pthread_join(other, NULL); fclose(file);""",
    "nested": """int ne; keep_going();
        imsls_free(imsls_d_random_npp(0, 4, meddling_rate, 0, 3, 99, &ne, 0)); SAY("good", ne > 0, imsls_error_code());
        imsls_free(imsls_d_random_npp(0, 40, meddling_rate, 0, 3, 99, &ne, 0));
        char *text = imsls_error_message(); SAY("bad", imsls_error_type(), strstr(text, "-7") != NULL); free(text);""",
    "crowd": """pthread_t threads[4];
        for (int i = 0; i < 4; i++) pthread_create(threads + i, NULL, draw_many, NULL);
        for (int i = 0; i < 4; i++) pthread_join(threads[i], NULL);
        say_seed("seed");""",
}


@pytest.fixture(scope="module")
def scenes(tmp_path_factory):
    bodies = in_both_precisions({call: _refused(call) for call in REFUSED})
    bodies |= {f"keywords {name}": in_precision(_bad_keywords(twin), "d") for name, twin in TWINS.items()}
    bodies |= in_both_precisions({f"starved {name}": body for name, body in STARVED.items()}) | OTHERS
    wrap = "-Wl,--wrap=malloc,--wrap=calloc"
    return Scenes(tmp_path_factory.mktemp("errors"), bodies, wrap, shared=SHARED, static=True)


def assert_all_failed(shown, levels=(TERMINAL,)):
    assert set(shown["null"]) == set(shown["coded"]) == {1}
    assert set(shown["type"]) <= set(levels)
    assert set(shown["seed"]) == {SEED}


@pytest.mark.parametrize("form", "fd")
@pytest.mark.parametrize("call", REFUSED)
def test_a_bad_argument_is_named_with_its_function(scenes, call, form):
    done = scenes.run(f"{form}_{call}")
    assert_all_failed(values(done.stdout), (TERMINAL,) if REFUSED[call] else (FATAL, TERMINAL))
    assert re.search(r"imsls?_\w+", in_precision(call, form))[0] in done.stderr
    assert REFUSED[call].lower() in done.stderr.lower()


@pytest.mark.parametrize("name", TWINS)
def test_an_unknown_keyword_or_a_null_result_array_is_terminal(scenes, name):
    shown = scenes.shown(f"keywords {name}")
    assert_all_failed(shown)
    assert shown["changed"] == [0]


@pytest.mark.parametrize("form", "fd")
@pytest.mark.parametrize("name", STARVED)
def test_any_request_for_memory_may_fail(scenes, name, form):
    shown = scenes.shown(f"{form}_starved {name}")
    assert_all_failed(shown, (FATAL, TERMINAL))
    assert shown["at_last"] == [1]


@pytest.mark.parametrize("library", ["stat", "math"])
def test_by_default_a_terminal_error_prints_and_ends_the_program(scenes, library):
    done = scenes.run(f"{library}_default", check=False)
    assert (done.stdout, done.returncode > 0) == ("before\n", True)
    assert re.search(r"\*\*\* TERMINAL.*_random_gamma.*-2\.5", done.stderr, re.S)
    assert "Sanitizer" not in done.stderr


def test_a_warning_prints_and_gives_a_result(scenes):
    done = scenes.run("warning")
    assert values(done.stdout) == {"type": [WARNING], "w": [3, 4]}
    assert "WARNING" in done.stderr


def test_the_flags_have_the_documented_defaults_and_can_be_changed(scenes):
    assert scenes.shown("flags") == {
        "print": [0, 0, 1, 1, 1, 1, 1, 0, 0, 0],
        "stop": [0, 0, 0, 1, 1, 1, 1, 1, 0, 0],
        "stderr": [1],
        "levels": [1, 2, 3, 4, 5],
    }


def test_a_silent_error_can_be_read_until_the_next_call(scenes):
    done = scenes.run("silent")
    assert "-2.5" in done.stdout
    assert (done.stdout.splitlines()[-1], done.stderr) == ("5 0 0", "")


def test_each_thread_has_its_own_error_options_and_file(scenes):
    done = scenes.run("threads")
    assert values(done.stdout) == {"other": [1, 0, TERMINAL], "main": [1, 0, 1, 1]}
    assert "gamma" not in done.stderr


def test_a_callback_may_call_the_library_and_has_errors_of_its_own(scenes):
    assert scenes.shown("nested") == {"good": [1, 0], "bad": [WARNING, 1]}


def test_threads_that_draw_at_once_lose_no_step(scenes):
    assert scenes.shown("crowd")["seed"] == [SEED * pow(16807, 4 * 500 * 10, 2**31 - 1) % (2**31 - 1)]
