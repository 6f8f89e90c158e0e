"""IMSL's printed results, through its C library."""

import ctypes

import pytest
from numpy.testing import assert_allclose
from published import cases
from support.imsl_scenes import Scenes, in_precision, values

from pyshim import imsl
from pyshim._paths import LIBRARY_DIR

#: Files of routines outside the chapter, and the generators that have no C function.
OTHER_FILES = {"distributions", "edition9", "linear_algebra", "sorts", "special"}
FORTRAN_ONLY = {"rnexv-manual", "rnral-manual", "rnfdf-manual", "chfac-manual"}
CASES = {
    name: case
    for name, case in cases.read(
        f for f in cases.FILES if f.parent.name == "imsl" and f.stem not in OTHER_FILES
    ).items()
    if name not in FORTRAN_ONLY
}

#: The functions that return `nr` values, with the Fortran names of their other arguments.
VECTORS = {
    "rnbet": "x_random_beta pin qin",
    "rnbin": "x_random_binomial n p",
    "rnchi": "x_random_chi_squared df",
    "rnchy": "x_random_cauchy",
    "rnexp": "x_random_exponential",
    "rnext": "x_random_exponential_mix theta1 theta2 p",
    "rngam": "x_random_gamma a",
    "rngeo": "x_random_geometric p",
    "rnhyp": "x_random_hypergeometric n m l",
    "rnlgr": "x_random_logarithmic a",
    "rnlnl": "x_random_lognormal xm s",
    "rnnbn": "x_random_neg_binomial rk p",
    "rnnor": "x_random_normal",
    "rnpoi": "random_poisson theta",
    "rnsta": "x_random_stable alpha bprime",
    "rnstt": "x_random_student_t df",
    "rntri": "x_random_triangular",
    "rnun": "x_random_uniform",
    "rnund": "x_random_uniform_discrete k",
    "rnvms": "x_random_von_mises c",
    "rnwib": "x_random_weibull a",
}
#: The C statements for each other routine. `<a>` is the value of an argument. `saved` holds a table between calls.
STATEMENTS = {
    "rnset": "imsls_random_seed_set(<iseed>);",
    "rnget": 'iseed = imsls_random_seed_get(); SAY("iseed", iseed);',
    "rnopt": "imsls_random_option(<iopt>);",
    "rnopg": 'SAY("iopt", imsls_random_option_get());',
    "rnisd": 'iseed2 = imsls_random_substream_seed_get(<iseed1>); SAY("iseed2", iseed2);',
    "rnges": "imsls_x_random_table_get((T **)&saved, 0);",
    "rnses": "imsls_x_random_table_set(saved);",
    "rngef": "imsls_random_GFSR_table_get((int **)&saved, 0);",
    "rnsef": "imsls_random_GFSR_table_set(saved);",
    "rnin32": "imsls_random_MT32_init(<len>, (unsigned[]){<key>});",
    "rnge32": "imsls_random_MT32_table_get((unsigned **)&saved, 0);",
    "rnse32": "imsls_random_MT32_table_set(saved);",
    "rnunf": 'TAKE("result", imsls_x_random_uniform(1, 0), 1);',
    "rnnof": 'TAKE("result", imsls_x_random_normal(1, 0), 1);',
    "rnnoa": 'TAKE("r", imsls_x_random_normal(<nr>, IMSLS_ACCEPT_REJECT_METHOD, 0), <nr>);',
    "rnper": 'TAKE("iper", imsls_random_permutation(<k>, 0), <k>);',
    "rnsri": 'TAKE("index", imsls_random_sample_indices(<nsamp>, <npop>, 0), <nsamp>);',
    "rnuno": 'TAKE("r", imsls_x_random_order_uniform(<ifirst>, <ilast>, <n>, 0), <ilast> - <ifirst> + 1);',
    "rnnos": 'TAKE("r", imsls_x_random_order_normal(<ifirst>, <ilast>, <n>, 0), <ilast> - <ifirst> + 1);',
    "rnmtn": 'BY_COLUMNS("ir", imsls_random_multinomial(<nr>, <n>, <k>, R(<p>), 0), <nr>, <k>);',
    "rntab": """BY_COLUMNS("itab", imsls_random_table_twoway(<nrow>, <ncol>, INTS(<nrtot>), INTS(<nctot>), 0),
        <nrow>, <ncol>);""",
    "rnsph": 'BY_COLUMNS("z", imsls_x_random_sphere(<nr>, <k>, 0), <nr>, <k>);',
    "chfac": "",  # The C function takes the covariance itself.
    "rnmvn": 'BY_COLUMNS("r", imsls_x_random_normal_multivariate(<nr>, <k>, R(<a>), 0), <nr>, <k>);',
    "rncor": """if (<iopt> == 0) { free(saved); saved = imsls_x_random_orthogonal_matrix(<n>, 0); }
        else BY_COLUMNS("cor",
            imsls_x_random_orthogonal_matrix(<n>, IMSLS_EIGENVALUES, R(<ev>), IMSLS_A_MATRIX, saved, 0), <n>, <n>);""",
    "rngda": """if (!saved) saved = NEW(T, <nmass>);
        TAKE("ir", imsls_x_random_general_discrete(<nr>, <imin>, <nmass>, R(<probs>),
            <iopt> ? IMSLS_SET_INDEX_VECTORS : IMSLS_GET_INDEX_VECTORS_USER, iwk, saved, 0), <nr>);""",
    "rngds": """SHOW("cumpr", imsls_x_discrete_table_setup(NULL, <del>, <nndx>, INTS(<imin>), INTS(<nmass>),
        IMSLS_INDEX_ONLY, IMSLS_RETURN_USER, (T *)memcpy(saved = NEW(T, <lcumpr>), R(<cumpr>), <lcumpr> * sizeof(T)),
        <lcumpr>, 0), <lcumpr>);""",
    "rngdt": 'TAKE("ir", imsls_x_random_general_discrete(<nr>, <imin>, <nmass>, R(<cumpr>), IMSLS_TABLE, 0), <nr>);',
    "rngcs": """T columns[] = {<table>}, *rows = saved = NEW(T, 5 * <ndata>);
        for (int i = 0; i < 5 * <ndata>; i++) rows[i] = columns[i / 5 + i % 5 * <ldtabl>];
        imsls_x_continuous_table_setup(NULL, <iopt>, <ndata>, rows, 0);""",
    "rngct": 'TAKE("r", imsls_x_random_general_continuous(<nr>, <ndata>, saved, 0), <nr>);',
    "rnsrs": """int *index, npop;
        BY_COLUMNS("samp", imsls_x_random_sample(<nrow>, <nvar>, R(<pop>), <nsamp>, IMSLS_FIRST_CALL, &index, &npop, 0),
            <nsamp>, <nvar>);
        TAKE("index", index, <nsamp>); SAY("npop", npop);""",
    "rnarm": """TAKE("w", imsls_x_random_arma(<nw>, <npar>, R(<par>), <npma>, R(<pma>), IMSLS_ARMA_CONSTANT, <cnst>,
        IMSLS_VAR_NOISE, <avar>, IMSLS_INITIAL_W, R(<wi>), IMSLS_ACCEPT_REJECT_METHOD, 0), <nw>);""",
    "rnnpp": """int ne;
        TAKE("r", imsls_x_random_npp(<timbeg>, <timend>, x_rate, <themin>, <themax>, <neub>, &ne, 0), ne);
        SAY("ne", ne);""",
}
BY_COLUMNS = """
#define BY_COLUMNS(label, call, rows, columns) do { \\
        __auto_type matrix = (call); \\
        for (int i = 0; i < (rows) * (columns); i++) SAY(label, matrix[i % (rows) * (columns) + i / (rows)]); \\
        imsls_free(matrix); \\
    } while (0)
"""


def _statements(routine, known):
    if routine in VECTORS:
        name, *arguments = VECTORS[routine].split()
        listed = "".join(f"<{argument}>, " for argument in ["nr", *arguments])
        text = f'TAKE("{"ir" if "ir" in known else "r"}", imsls_{name}({listed}0), <nr>);'
    else:
        text = STATEMENTS[routine]
    for name, words in known.items():
        text = text.replace(f"<{name}>", ", ".join(words).removeprefix("@"))
    return text


def _body(case):
    known, lines = {}, ["void *saved = NULL; int iseed, iseed2, iwk[99]; rnset_(I(1));"]
    for call in case.calls:
        known |= call.given
        routine = call.routine.removeprefix("d")
        text = in_precision(_statements(routine, known), "f" if routine == call.routine else "d")
        lines.append(f"{{ {text} }}" * (call.times or 1) + 'puts("end");')
        if routine == "rnget":
            known["iseed"] = ["iseed"]
    return "\n".join([*lines, "free(saved);"])


FAURE = """Imsls_faure *state = imsls_faure_sequence_init(3, 0);
    for (int i = 0; i < 2; i++) TAKE("r", imsls_f_faure_next_point(state, 0), 3);
    imsls_faure_sequence_free(state);"""


@pytest.fixture(scope="module")
def scenes(tmp_path_factory):
    bodies = {name: _body(case) for name, case in CASES.items()} | {"faure": FAURE}
    return Scenes(tmp_path_factory.mktemp("published"), bodies, shared=BY_COLUMNS)


@pytest.mark.parametrize("name", CASES)
def test_c_prints_the_case(scenes, name):
    outputs = scenes.run(name).stdout.split("end\n")[:-1]
    for call, output in zip(CASES[name].calls, outputs, strict=True):
        for label, words in call.printed.items():
            shown = values(output)[label][: len(words)]
            assert all(cases.prints_as(*pair) for pair in zip(shown, words, strict=True)), (label, shown, words)


def test_c_prints_the_faure_example(scenes):
    assert_allclose(scenes.shown("faure")["r"][:4], [0.333689, 0.492659, 0.0640654, 0.667022], atol=6e-7)


def test_c_and_python_share_the_stream():
    library = ctypes.CDLL(str(LIBRARY_DIR / "libg05.so"))
    imsl.random_option(1)
    library.imsls_random_seed_set(123457)
    assert_allclose(imsl.random_uniform(5), [0.966220, 0.260711, 0.766262, 0.569337, 0.844829], atol=6e-7)
    assert library.imsls_random_seed_get() == library.imsl_random_seed_get() == 1814256879
