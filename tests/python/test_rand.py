"""pyshim.rand. The figures to four decimals are those of the examples in the vendor's manual."""

import copy
import inspect
import pickle
import warnings

import numpy as np
import pytest

from pyshim import G05Error, Generator, _catalogue, g05, rand
from pyshim.rand import utils

C = [[2.0, 0.5, 0.1], [0.5, 1.0, 0.2], [0.1, 0.2, 3.0]]
GARCH = "dist='T', num=9, ip=1, iq=2, theta=[0.4, 0.1, 0.2, 0.3], gamma=0.15, df=5, fcall=True, comm, statecomm"
MOMENTS = "xmean=[1, 2, 3, 4], std=[0.5, 0.6, 0.7, 0.8]"
GRID = "ns=[4, 3], xmin=0, xmax=1, ymin=2, ymax=4, maxm=[32, 16], var=0.5"
# The vendor's arguments in the vendor's order, each with a value to try; after the bar, those that have defaults.
CALLS = {
    "init_repeat": "genid=2, seed=[5, 6, 7, 8] | subid=9",
    "init_leapfrog": "n=3, k=2, statecomm",
    "init_skipahead": "n=50, statecomm",
    "init_skipahead_power2": "n=17, statecomm",
    "permute": "indx=[4, 5, 6, 7, 8], statecomm",
    "sample": "m=3, statecomm | ipop=[4, 5, 6, 7, 8], n=5",
    "sample_wgt": "order='U', wt=[1, 3, 2, 4], m=3, statecomm | ipop=[9, 8, 7, 6]",
    "resample": "wt=[1, 3, 2], statecomm | rtype=2, ipop=[9, 8, 7], m=5, nrs=4, otype=1",
    **{f"times_garch_{form}": GARCH for form in ("asym1", "asym2", "gjr")},
    "times_garch_exp": GARCH.replace("'T'", "'N'").replace("0.3], gamma=0.15", "0.3, 0.05, 0.25]"),
    "times_arma": "mode=2, n=9, xmean=1.5, phi=[0.4, 0.2], theta=[0.1, 0.3, 0.2], avar=2.0, comm, statecomm",
    "times_mv_varma": "mode=2, n=9, xmean=[1, 2, 3], ip=2, phi=np.dstack([C, C]) / 9, iq=1, "
    "theta=np.triu(C) / 7, var=C, comm, statecomm",
    "times_smooth_exp": "mode=0, n=9, itype=4, p=3, param=[0.1, 0.2, 0.3, 0.9], init=[5, 1, 2, 0, -2], var=0.0, "
    "comm, statecomm, e=[-1, 0, 2]",
    "matrix_orthog": "side='L', init='N', statecomm, a=np.arange(6.0).reshape(3, 2)",
    "matrix_corr": "d=[0.7, 0.9, 1.401], statecomm | eps=0.01",
    "matrix_2waytable": "mode=2, totr=[9000, 11], totc=[4000, 5000, 11], comm, statecomm",
    "copula_students_t": "mode=2, n=4, df=5, c=C, comm, statecomm",
    "copula_normal": "mode=2, n=4, c=C, comm, statecomm",
    **{f"copula_{name}_bivar": "n=4, theta=3.0, sorder=2, statecomm" for name in ("clayton", "frank", "plackett")},
    **{f"copula_{name}": "n=4, m=3, theta=2.5, sorder=1, statecomm" for name in ("clayton", "frank", "gumbel")},
    "multivar_students_t": "mode=2, n=4, df=5, xmu=[1, 2, 3], c=C, comm, statecomm",
    "multivar_normal": "sorder=1, mode12=2, n=4, xmu=[1, 2, 3], c=C, comm, statecomm",
    "dist_uniform01": "n=4, statecomm",
    **{f"dist_{name}": "n=4, a=2.0, b=3.0, statecomm" for name in ("beta", "gamma", "logistic", "uniform", "weibull")},
    **{f"dist_{name}": "n=4, xmu=2.0, var=3.0, statecomm" for name in ("normal", "lognormal")},
    **{f"dist_{name}": "n=4, df=5, statecomm" for name in ("chisq", "students_t")},
    "dist_cauchy": "n=4, xmed=1.0, semiqr=2.0, statecomm",
    "dist_dirichlet": "n=4, a=[1, 2, 3], statecomm",
    "dist_exp": "n=4, a=2.0, statecomm",
    "dist_expmix": "n=4, a=[1, 5], wgt=[0.3, 0.7], statecomm",
    "dist_f": "n=4, df1=3, df2=7, statecomm",
    "dist_triangular": "n=4, xmin=1, xmed=2, xmax=5, statecomm",
    "dist_vonmises": "n=4, vk=2.0, statecomm",
    **{f"int_{name}": "mode=2, n=9, m=60, p=0.3, statecomm | comm" for name in ("binomial", "negbin")},
    "int_geom": "mode=2, n=9, p=1e-5, statecomm | comm",
    "int_general": "mode=2, n=9, p=[0.2, 0.5, 1], ip1=-4, itype=2, statecomm | comm",
    "int_hypergeom": "mode=2, n=9, ns=50, np=100, m=30, statecomm | comm",
    "int_log": "mode=2, n=9, a=0.9, statecomm | comm",
    "int_multinomial": "mode=2, n=9, m=60, p=[0.2, 0.3, 0.5], statecomm | comm",
    "int_poisson": "mode=2, n=9, lamda=3e6, statecomm | comm",
    "int_poisson_varmean": "vlamda=[1, 20, 300], statecomm",
    "int_uniform": "n=9, a=-5, b=70, statecomm",
    "logical": "n=9, p=0.4, statecomm",
    **dict.fromkeys(("bb_init", "bb_inc_init"), "t0=0, tend=4, times=[2, 1, 3]"),
    "bb": "npaths=2, start=[1, 2, 3], term=[4, 6, 8], z=np.arange(24.0).reshape(12, 2), c=C, comm | rcord=1, a=0",
    "bb_inc": "npaths=2, diff=[4, 6, 8], z=np.arange(18.0).reshape(2, 9), c=C, comm | rcord=2, a=1",
    "bb_make_bridge_order": "t0=0, tend=9, intime=[1, 2, 3, 4, 5, 6] | bgord=3, move=[5]",
    **dict.fromkeys(("quasi_normal", "quasi_lognormal"), f"{MOMENTS}, n=5, comm"),
    "quasi_init": "genid=3, idim=4, iskip=100",
    "quasi_init_scrambled": "genid=1, stype=3, idim=4, iskip=100, nsdigi=7, statecomm",
    "quasi_uniform": "n=5, comm | rcord=2",
    "quasi_uniform_bydim": "n=5, fdim=2, ldim=3, comm | sorder=2",
    **{f"quasi_{law}_bydim": f"n=5, {MOMENTS}, fdim=2, ldim=4, comm | sorder=2" for law in ("normal", "lognormal")},
    "field_1d_user_setup": "ns=8, xmin=-1, xmax=1, var=0.5, cov1=decay | maxm=16, pad=0, icorr=2, data=None",
    "field_1d_predef_setup": "ns=8, xmin=-1, xmax=1, var=0.5, icov1=5, params=[3] | maxm=16, pad=0, icorr=1",
    "field_1d_generate": "ns=3, s=5, lam=[1, 2, 3, 2], rho=0.9, statecomm",
    "field_2d_user_setup": f"{GRID}, cov2=decay, even=1 | pad=0, icorr=2, data=None",
    "field_2d_predef_setup": f"{GRID}, icov2=5, params=[3, 4] | norm=1, pad=0, icorr=1",
    "field_2d_generate": "ns=[3, 2], s=5, m=[4, 2], lam=np.arange(8.0), rho=0.9, statecomm",
    "field_fracbm_generate": "ns=3, s=5, xmax=2.0, h=0.35, lam=[1, 2, 3, 2], rho=0.9, statecomm",
}
TRIED_APART = {"init_nonrepeat", "kfold_xyw", "subsamp_xyw"}


def seeded(genid=1):
    return rand.init_repeat(genid, [1762543])


def decay(x, y=0.0):
    return np.exp(-abs(x) - 2 * abs(y))


def arguments_of(name):
    comm = {}
    if name.startswith("quasi"):
        comm = rand.quasi_init(1, 4, 10)
    elif name in ("bb", "bb_inc"):
        comm = getattr(rand, f"{name}_init")(0, 4, [2, 1, 3])
    text = (
        CALLS[name].replace(" |", ",").replace(", statecomm", ", statecomm=statecomm").replace(", comm", ", comm=comm")
    )
    return eval(f"dict({text})", globals(), {"comm": comm, "statecomm": seeded()})


@pytest.fixture(scope="module")
def routines():
    """Each function's routine, by its long name."""
    named = [
        routine for routine in _catalogue.routines().values() if (routine.long_name or "").startswith("nagf_rand_")
    ]
    return {routine.long_name.removeprefix("nagf_rand_"): routine.name for routine in named}


def test_there_is_a_function_for_every_current_routine(routines):
    assert len(rand.__all__) == 79
    assert set(rand.__all__) == {*CALLS, *TRIED_APART} <= set(routines)


@pytest.mark.parametrize("name", CALLS)
def test_each_argument_reaches_the_routines_argument_of_that_name(name, routines):
    function, given = getattr(rand, name), arguments_of(name)
    parameters = inspect.signature(function).parameters
    assert list(parameters) == list(given)
    assert any(p.default is not p.empty for p in parameters.values()) == (" |" in CALLS[name])

    twin = copy.deepcopy(given)
    values = {"r": np.zeros(10_000), "pop": "S", "m": len(twin.get("lam", ())), **twin}
    values |= {"mode": twin.get("mode", twin.get("mode12")), "lambda_": twin.get("lamda")}
    values |= twin.get("statecomm", {}) | twin.get("comm", {})
    routine = getattr(g05, routines[name])
    expected = routine(**{key: values[key] for key in inspect.signature(routine).parameters})

    result = function(*given.values())
    if isinstance(result, dict):
        (result,) = result.values()
    if name in ("bb", "bb_inc"):
        expected = (given["z"], expected)
    if name.endswith("setup"):
        expected = (expected[0][: np.prod(result.m)], *expected[1:])
    np.testing.assert_equal(result, expected)
    assert np.shape(result[0] if isinstance(result, tuple) else result) == np.shape(
        expected[0] if isinstance(expected, tuple) else expected
    )
    np.testing.assert_equal(given.get("statecomm"), twin.get("statecomm"))


@pytest.mark.parametrize("name", CALLS)
def test_any_bad_argument_gives_one_of_the_vendors_errors_and_changes_nothing(name):
    for key in arguments_of(name).keys() - {"data"}:
        for bad in (object(), np.ones((2, 2, 2), complex)):
            given = arguments_of(name)
            before = copy.deepcopy([given.get("comm"), given.get("statecomm")])
            with pytest.raises(utils.NagException, match=rf"^\(pyshim\.rand\.{name}\b"):
                getattr(rand, name)(**given | {key: bad})
            np.testing.assert_equal([given.get("comm"), given.get("statecomm")], before)


def test_the_manuals_numbers():
    np.testing.assert_allclose(rand.dist_gamma(3, 5.0, 1.0, seeded()), [5.0702, 6.1337, 3.1018], atol=5e-5)
    np.testing.assert_allclose(rand.dist_uniform01(3, seeded()), [0.6364, 0.1065, 0.7460], atol=5e-5)


def test_the_state_is_the_array_that_fortran_and_generator_share():
    statecomm = seeded(3)
    array = statecomm["state"]
    values = [*rand.dist_uniform01(2, statecomm), Generator.from_state(array).random(), *g05.g05saf(2, array)]
    assert statecomm["state"] is array
    assert values == rand.dist_uniform01(5, seeded(3)).tolist()
    assert rand.dist_uniform01(1, rand.init_nonrepeat(1)) != rand.dist_uniform01(1, rand.init_nonrepeat(1))


def test_a_skip_may_pass_32_bits():
    far, power = seeded(3), seeded(3)
    rand.init_skipahead(2**40, far)
    rand.init_skipahead_power2(40, power)
    np.testing.assert_array_equal(rand.dist_uniform01(3, far), rand.dist_uniform01(3, power))


@pytest.mark.parametrize("name", [name for name, text in CALLS.items() if "mode=2" in text or "mode12" in text])
def test_setting_up_and_then_drawing_is_mode_2(name):
    function, given = getattr(rand, name), arguments_of(name)
    mode = "mode12" if "mode12" in given else "mode"
    nothing = function(**given | {mode: 0})
    assert (nothing.x if name == "times_arma" else nothing) is None
    resumed = pickle.loads(pickle.dumps(given))
    np.testing.assert_equal(function(**resumed | {mode: 1}), function(**arguments_of(name)))
    with pytest.raises(utils.NagKeyError, match="comm has no 'r'"):
        function(**given | {mode: 1, "comm": {}})
    with pytest.raises(utils.NagValueError) as caught:
        function(**given | {mode: 4})
    assert caught.value.errno == 1


def test_mode_3_needs_no_comm_and_integers_are_numpys():
    x = rand.int_poisson(3, 50, 1e6, seeded())
    np.testing.assert_array_equal(x, Generator.from_state(seeded()["state"]).poisson(1e6, 50), strict=True)
    with pytest.raises(utils.NagTypeError, match="comm = None"):
        rand.int_poisson(2, 50, 1e6, seeded())


def test_a_garch_series_goes_on_from_comm():
    given = arguments_of("times_garch_gjr") | {"dist": "N"}
    whole = rand.times_garch_gjr(**copy.deepcopy(given) | {"num": 18})
    first, second = rand.times_garch_gjr(**given), rand.times_garch_gjr(**given | {"fcall": False})
    np.testing.assert_array_equal(np.hstack([first, second]), [whole.ht, whole.et])


def test_the_defaults():
    assert rand.sample(8, seeded(), n=8).tolist() == list(range(1, 9))
    assert sorted(rand.sample_wgt("U", [1, 3, 2], 3, seeded())) == [1, 2, 3]
    assert rand.resample([1, 0, 3, 0], seeded()).tolist() == [[1], [0], [3], [0]]
    assert rand.quasi_uniform(5, rand.quasi_init(1, 3, 0)).shape == (3, 5)
    assert rand.bb_make_bridge_order(0, 4, [1, 2, 3]).tolist() == [2, 1, 3]
    path = rand.bb(1, [1.0], [5.0], np.zeros((1, 3)), [[1.0]], rand.bb_init(0, 4, [2, 1, 3])).b
    assert path.tolist() == [[2, 3, 4, 5]]
    across = rand.multivar_normal(2, 2, 4, [1, 2, 3], C, {}, seeded())
    np.testing.assert_array_equal(across.T, rand.multivar_normal(1, 2, 4, [1, 2, 3], C, {}, seeded()))


def test_a_field_from_a_callback_with_data_has_its_covariance():
    setup = rand.field_1d_user_setup(5, 0, 1, 2.0, lambda x, data=None: np.exp(-abs(x) / data), data=0.3)
    z = rand.field_1d_generate(5, 20_000, setup.lam, setup.rho, seeded(3))
    np.testing.assert_allclose(np.cov(z)[0], 2 * np.exp(-(setup.xx - setup.xx[0]) / 0.3), atol=0.06)
    with pytest.raises(G05Error, match=r"^normal") as caught:
        rand.field_1d_user_setup(5, 0, 1, 2.0, lambda x: Generator(1).normal(0, -1))
    assert not isinstance(caught.value, utils.NagException)


@pytest.mark.parametrize("sordx", [1, 2])
@pytest.mark.parametrize("order", ["C", "F"])
def test_observations_move_together_in_place(sordx, order):
    rows = np.arange(40.0).reshape(20, 2)
    for function, routine, first in ((rand.kfold_xyw, g05.g05pvf, (4, 1)), (rand.subsamp_xyw, g05.g05pwf, (15,))):
        expected, unused = np.array(rows, order="F"), np.zeros(0)
        nt = routine(*first, 20, 2, 1, expected, 0, unused, 0, unused, seeded()["state"])
        x, y = np.array(rows if sordx == 1 else rows.T, order=order), np.arange(20)
        observations = x if sordx == 1 else x.T
        assert function(*first, x, seeded(), sordx, y, w=observations[:, 1]) == nt
        np.testing.assert_array_equal(observations, expected)
        np.testing.assert_array_equal(2 * y, expected[:, 0])
        with pytest.raises(utils.NagTypeError, match="in place"):
            function(*first, x.tolist(), seeded(), sordx)
        with pytest.raises(utils.NagShapeError, match="y has 19"):
            function(*first, x, seeded(), sordx, y[1:])


def test_a_warning_has_its_code_and_the_results():
    def split_until_one_warns():
        statecomm = seeded()
        for _ in range(100):
            rand.kfold_xyw(3, 1, np.zeros((3, 1)), statecomm)

    with (
        warnings.catch_warnings(action="error"),
        pytest.raises(utils.NagAlgorithmicWarning, match="code 61:") as caught,
    ):
        split_until_one_warns()
    assert (caught.value.errno, caught.value.return_data) == (61, 2)


def test_an_error_has_its_code_and_survives_a_pickle():
    with pytest.raises(utils.NagValueError, match=r"code 3:\)\n\*\* On entry, B = -1") as caught:
        rand.dist_gamma(5, 1.0, -1.0, seeded())
    error = pickle.loads(pickle.dumps(caught.value))
    assert (type(error), error.errno, error.msg) == (utils.NagValueError, 3, str(caught.value))
    with pytest.raises(utils.NagShapeError, match="shape"):
        rand.copula_normal(2, 5, [1.0, 2.0], {}, seeded())
    with pytest.raises(utils.NagShapeError, match=r"\(3, 3, lags\)"):
        rand.times_mv_varma(**arguments_of("times_mv_varma") | {"phi": np.zeros((2, 3, 3))})
    with pytest.raises(utils.NagKeyError, match="init_repeat"):
        rand.dist_uniform01(1, {})
