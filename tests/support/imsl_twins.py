"""A valid call of each generator of IMSL's C libraries, and the Fortran calls that must give the same result."""

from typing import NamedTuple


class Twin(NamedTuple):
    """`call` lacks its last 0 and bracket. `fortran` fills `r` by columns. `before` declares what both use."""

    call: str
    fortran: str
    shape: tuple = (300, 1)
    element: str = "T"
    before: str = ""

    @property
    def size(self):
        return self.shape[0] * self.shape[1]


def _simple(name, routine, *arguments, element="T", keywords=""):
    """Integers go as integers. The reals are exact in float, since Fortran counts in single precision alone."""
    real = "R({})" if element == "T" else "(float[]){{{}}}"
    by_address = [f"I({a})" if isinstance(a, int) else real.format(a) for a in (300, *arguments)]
    call = f"imsls_{name}({', '.join(map(str, (300, *arguments)))}{keywords}"
    return Twin(call, f"{'[d]' * (element == 'T')}{routine}_({', '.join(by_address)}, r);", element=element)


def _count(*arguments):
    return _simple(*arguments, element="int")


PROBS = "T p[] = {0.05, 0.45, 0.31, 0.04, 0.15};"
ALIAS = "g05_int iwk[5]; T wk[5]; [d]rngda_(I(300), I(0), I(-2), I(5), p, iwk, wk, r);"
#: Seven rows of three, by rows with a gap that must not be read, and by columns.
DATA = """T gapped[7 * 4], rows[7 * 3], columns[7 * 3];
    for (int i = 0; i < 7; i++) {
        gapped[4 * i + 3] = NAN;
        for (int j = 0; j < 3; j++) gapped[4 * i + j] = rows[3 * i + j] = columns[i + 7 * j] = sin(i * i + 5 * j);
    }"""
NEIGHBOURS = "[d]rndat_(I(0), I(300), I(3), I(7), columns, I(7), I(4), r, I(300));"
SAMPLE = "g05_int npop, index[4]; [d]rnsrs_(I(0), I(7), I(3), columns, I(7), I(4), &npop, r, I(4), index);"
QUANTILES = """T rows[9 * 5], gapped[9 * 6], columns[9 * 5] = {0};
    for (int i = 0; i < 9; i++) columns[i] = i / 8.0;
    [d]rngcs_(x_cdf_by_address, I(0), I(9), columns, I(9));
    for (int i = 0; i < 9; i++) {
        gapped[6 * i + 5] = NAN;
        for (int j = 0; j < 5; j++) gapped[6 * i + j] = rows[5 * i + j] = columns[i + 9 * j];
    }"""
INVERSE = "[d]rngct_(I(300), I(9), columns, I(9), r);"
ORTHOGONAL = "T ev[] = {0.5, 0.75, 1.75}, a[9];"
GIVEN_VECTORS = f"""{ORTHOGONAL} T gapped[3 * 4], rows[9];
    [d]rncor_(I(3), I(0), ev, a, I(3), rows, I(3));
    for (int i = 0; i < 3; i++) {{
        gapped[4 * i + 3] = NAN;
        for (int j = 0; j < 3; j++) gapped[4 * i + j] = rows[3 * i + j] = a[i + 3 * j];
    }}"""
FROM_VECTORS = "[d]rncor_(I(3), I(2), ev, a, I(3), r, I(3));"
MODEL = "T ar[] = {0.5, 0.25}, ma[] = {-0.5, 0.125}, a[305]; for (int i = 0; i < 305; i++) a[i] = cos(i);"
ARMA = "imsls_x_random_arma(300, 2, ar, 2, ma"
EVENTS = "g05_int ne; [d]rnnpp_(R(1), R(400), x_rate_by_address, R(1), R(51), I(300), &ne, r);"


def _series(constant, lags, iadist, variance, w):
    return f"""[d]rnarm_(I(300), R({constant}), I(2), ar, I({lags[0]}), I(2), ma, I({lags[1]}), I({iadist}),
        R({variance}), a, R({w}), r);"""


def _scaled(twin, expression):
    return twin._replace(fortran=f"{twin.fortran} for (int i = 0; i < 300; i++) r[i] = {expression};")


STAT = {
    "binomial": _count("x_random_binomial", "rnbin", 200, 0.375),
    "geometric": _count("x_random_geometric", "rngeo", 0.125),
    "hypergeometric": _count("x_random_hypergeometric", "rnhyp", 9, 12, 30),
    "logarithmic": _count("x_random_logarithmic", "rnlgr", 0.75),
    "neg_binomial": _count("x_random_neg_binomial", "rnnbn", 4.5, 0.25),
    "poisson": _count("random_poisson", "rnpoi", 33.5),
    "uniform_discrete": _count("x_random_uniform_discrete", "rnund", 17),
    "general_discrete": Twin("imsls_x_random_general_discrete(300, -2, 5, p", ALIAS, element="int", before=PROBS),
    "general_discrete_table": Twin(
        "imsls_x_random_general_discrete(300, -2, 5, p, IMSLS_TABLE",
        "[d]rngdt_(I(300), I(-2), I(5), p, r);",
        element="int",
        before="T p[] = {0.05, 0.5, 0.81, 0.85, 1, 3, 1, 2, 5};",
    ),
    "beta": _simple("x_random_beta", "rnbet", 3.5, 0.75),
    "cauchy": _simple("x_random_cauchy", "rnchy"),
    "chi_squared": _simple("x_random_chi_squared", "rnchi", 5.3),
    "exponential": _simple("x_random_exponential", "rnexp"),
    "exponential_mix": _simple("x_random_exponential_mix", "rnext", 2.1, 1.3, 0.4),
    "gamma": _simple("x_random_gamma", "rngam", 2.7),
    "lognormal": _simple("x_random_lognormal", "rnlnl", 0.3, 1.7),
    "normal": _simple("x_random_normal", "rnnor"),
    "normal_by_rejection": _simple("x_random_normal", "rnnoa", keywords=", IMSLS_ACCEPT_REJECT_METHOD"),
    "normal_scaled": _scaled(_simple("x_random_normal", "rnnor", keywords=", IMSLS_VARIANCE, 16.0"), "4 * r[i]"),
    "stable": _simple("x_random_stable", "rnsta", 1.3, 0.4),
    "student_t": _simple("x_random_student_t", "rnstt", 5.1),
    "triangular": _simple("x_random_triangular", "rntri"),
    "uniform": _simple("x_random_uniform", "rnun"),
    "von_mises": _simple("x_random_von_mises", "rnvms", 1.1),
    "weibull": _simple("x_random_weibull", "rnwib", 3.1),
    "weibull_scaled": _scaled(_simple("x_random_weibull", "rnwib", 3.1, keywords=", IMSLS_B, 8.0"), "8 * r[i]"),
    "general_continuous": Twin("imsls_x_random_general_continuous(300, 9, rows", INVERSE, before=QUANTILES),
    "general_continuous_gapped": Twin(
        "imsls_x_random_general_continuous(300, 9, gapped, IMSLS_TABLE_COL_DIM, 6", INVERSE, before=QUANTILES
    ),
    "normal_multivariate": Twin(
        "imsls_x_random_normal_multivariate(300, 3, v",
        "T u[9]; [d]chfac_(I(3), v, I(3), R(1e-5), I(0), u, I(3)); [d]rnmvn_(I(300), I(3), u, I(3), r, I(300));",
        (300, 3),
        before="T v[] = {4, 2, -1, 2, 3, 0.5, -1, 0.5, 2};",
    ),
    "orthogonal": Twin(
        "imsls_x_random_orthogonal_matrix(3", "[d]rncor_(I(3), I(0), ev, r, I(3), a, I(3));", (3, 3), before=ORTHOGONAL
    ),
    "correlation": Twin(
        "imsls_x_random_orthogonal_matrix(3, IMSLS_EIGENVALUES, ev",
        "[d]rncor_(I(3), I(1), ev, a, I(3), r, I(3));",
        (3, 3),
        before=ORTHOGONAL,
    ),
    "correlation_of_vectors": Twin(
        "imsls_x_random_orthogonal_matrix(3, IMSLS_A_MATRIX, rows, IMSLS_EIGENVALUES, ev",
        FROM_VECTORS,
        (3, 3),
        before=GIVEN_VECTORS,
    ),
    "correlation_gapped": Twin(
        "imsls_x_random_orthogonal_matrix(3, IMSLS_A_COL_DIM, 4, IMSLS_EIGENVALUES, ev, IMSLS_A_MATRIX, gapped",
        FROM_VECTORS,
        (3, 3),
        before=GIVEN_VECTORS,
    ),
    "mvar_from_data": Twin("imsls_x_random_mvar_from_data(300, 3, 7, rows, 4", NEIGHBOURS, (300, 3), before=DATA),
    "mvar_from_data_gapped": Twin(
        "imsls_x_random_mvar_from_data(300, 3, 7, gapped, 4, IMSLS_X_COL_DIM, 4", NEIGHBOURS, (300, 3), before=DATA
    ),
    "multinomial": Twin(
        "imsls_random_multinomial(300, 20, 3, p",
        "rnmtn_(I(300), I(20), I(3), p, r, I(300));",
        (300, 3),
        "int",
        "float p[] = {0.1, 0.3, 0.6};",
    ),
    **{
        f"sphere{k}": Twin(f"imsls_x_random_sphere(300, {k}", f"[d]rnsph_(I(300), I({k}), r, I(300));", (300, k))
        for k in (3, 7)
    },
    "table_twoway": Twin(
        "imsls_random_table_twoway(2, 3, INTS(30, 50), INTS(10, 45, 25)",
        "rntab_(I(0), I(2), I(3), I(30, 50), I(10, 45, 25), r, I(2));",
        (2, 3),
        "int",
    ),
    "order_normal": Twin("imsls_x_random_order_normal(4, 9, 20", "[d]rnnos_(I(4), I(9), I(20), r);", (6, 1)),
    "order_uniform": Twin("imsls_x_random_order_uniform(4, 9, 20", "[d]rnuno_(I(4), I(9), I(20), r);", (6, 1)),
    "arma": Twin(ARMA, "[d]rnnor_(I(302), a);" + _series(0, ("1, 2", "1, 2"), 1, 1, "0, 0"), before=MODEL),
    "arma_by_rejection": Twin(
        f"{ARMA}, IMSLS_ACCEPT_REJECT_METHOD, IMSLS_ARMA_CONSTANT, 1.5, IMSLS_VAR_NOISE, 0.25",
        _series(1.5, ("1, 2", "1, 2"), 0, 0.25, "6, 6"),
        before=MODEL,
    ),
    "arma_at_lags": Twin(
        f"{ARMA}, IMSLS_NONZERO_MALAGS, INTS(2, 5), IMSLS_INPUT_NOISE, a, IMSLS_INITIAL_W, R(1, 2, 3), "
        "IMSLS_NONZERO_ARLAGS, INTS(1, 3)",
        _series(0, ("1, 3", "2, 5"), 1, 1, "1, 2, 3"),
        before=MODEL,
    ),
    "npp": Twin("imsls_x_random_npp(1, 400, x_rate, 1, 51, 300, INTS(0)", EVENTS),
    "permutation": Twin("imsls_random_permutation(300", "rnper_(I(300), r);", element="int"),
    "sample_indices": Twin("imsls_random_sample_indices(300, 1000", "rnsri_(I(300), I(1000), r);", element="int"),
    "sample": Twin("imsls_x_random_sample(7, 3, rows, 4", SAMPLE, (4, 3), before=DATA),
    "sample_gapped": Twin(
        "imsls_x_random_sample(7, 3, gapped, 4, IMSLS_POPULATION_COL_DIM, 4", SAMPLE, (4, 3), before=DATA
    ),
}
MATH = {
    f"math_{name}": STAT[name]._replace(call=STAT[name].call.replace("imsls_", "imsl_"))
    for name in ("uniform", "normal", "exponential", "gamma", "beta", "poisson")
}
TWINS = STAT | MATH
