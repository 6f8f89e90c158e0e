"""Special functions and constants, against mpmath and SciPy."""

import mpmath as mp
import numpy as np
import pytest
from scipy import constants, special
from support.fortran import execute, run
from trust.calls import ROUTINES
from trust.foreign import invoke

from pyshim._paths import INCLUDE_DIR, LIBRARY_DIR

HUGE, TINY, EPSILON = np.finfo(float).max, np.finfo(float).tiny, np.finfo(float).eps


@pytest.fixture(autouse=True)
def _precise():
    with mp.workdps(40):
        yield


def call(name, *values):
    names = [argument.name for argument in ROUTINES[name].arguments]
    return invoke(ROUTINES[name], dict(zip(names, [*values, 1], strict=False)))


def value(name, *values):
    outcome = call(name, *values)
    assert outcome.fault in (None, "warning"), outcome.message
    return outcome.values["result"].item()


def span(low, high, count=60):
    return np.random.default_rng(1).uniform(low, high, count).tolist()


def decades(low, high):
    return [10**power for power in span(low, high, 40)]


def both_signs(points):
    return [*points, *(-x for x in points)]


def digamma_less_log(x):
    with mp.workdps(40 + max(0, int(mp.log10(x)))):
        return mp.digamma(x) - mp.log(x)


def normal_quantile(p):
    x = mp.mpf(special.ndtri(float(p)))
    return x - (mp.ncdf(x) - p) / mp.npdf(x)


SMALL = decades(-307, 0)
NEAR_ONE = [1 - x for x in decades(-16, 0)]
NORMAL = both_signs([0, *span(0, 6), *span(6, 39), *SMALL, 1e30])
ERF = both_signs([0, *span(0, 3), *span(3, 28), *SMALL, 1e30])
NEAR_POLES = [side * 2.0**-bits - n for n in (1, 2, 30) for side in (1, -1) for bits in (10, 40)]
GAMMA = [*span(-170, 171), *span(-30, 30), *both_signs(SMALL), *NEAR_POLES, 171.62, 1, 2]
LOG_GAMMA = [*span(0, 4), *decades(-323, 305), *decades(0, 30), *NEAR_ONE, 1, 2, 2 + 2.0**-40]
MODIFIED = both_signs([0, *span(0, 30), *span(30, 713), *SMALL, 25, 713.98])
#: The routines, the true function, the points, and the error allowed in units in the last place.
FUNCTIONS = [
    ("s14aaf gamma dgamma", mp.gamma, GAMMA, 1),
    ("s14abf", mp.loggamma, LOG_GAMMA, 1),
    ("alngam dlngam", lambda x: mp.loggamma(x).real, [*LOG_GAMMA, *GAMMA, -2.4570247382208006, -1e15 - 0.5], 1),
    ("s14acf", digamma_less_log, [*span(0, 25), *decades(-308, 307), 20], 1),
    ("s15abf anordf dnordf", mp.ncdf, NORMAL, 5),
    ("s15acf", lambda x: mp.ncdf(-x), NORMAL, 5),
    ("anorpr dnorpr", mp.npdf, NORMAL, 1),
    ("anorin dnorin", normal_quantile, [*span(0, 1), *decades(-323, 0), *NEAR_ONE, 0.5, 0.5 + 2.0**-50], 6),
    ("s15aef erf derf", mp.erf, ERF, 2),
    ("s15adf erfc derfc", mp.erfc, ERF, 4),
    ("erfi derfi", mp.erfinv, both_signs([0, *span(0, 1, 20), *SMALL[:10], *decades(-20, 0)[:15], *NEAR_ONE[:20]]), 1),
    ("s18aef", lambda x: mp.besseli(0, x), MODIFIED, 1),
    ("s18aff", lambda x: mp.besseli(1, x), MODIFIED, 1),
]


@pytest.mark.parametrize(
    ("name", "exact", "points", "allowed"),
    [pytest.param(name, *rest, id=name) for names, *rest in FUNCTIONS for name in names.split()],
)
def test_a_function_is_right_over_its_range(name, exact, points, allowed):
    kind = np.float32 if ROUTINES[name].returns == "single" else np.float64
    if kind is np.float32:  # only the points that stay what they were: not 0, a pole, 1 or infinite
        points = [float(kind(x)) for x in points if 1e-38 < abs(x) < 1e30 and kind(x) % 1]
    pairs = [(x, true) for x in points if abs(true := exact(mp.mpf(x))) < float(np.finfo(kind).max)]
    assert len(pairs) > 30
    errors = [(abs(value(name, x) - true) / float(np.spacing(kind(abs(true)))), x) for x, true in pairs]
    assert max(errors)[0] <= (allowed if kind is np.float64 else 1), max(errors)


@pytest.mark.parametrize(("name", "order"), [("s17aef", 0), ("s17aff", 1)])
def test_j_is_right_to_an_ulp_or_near_a_zero_to_a_small_part_of_its_amplitude(name, order):
    for x in both_signs([*span(0, 40), *decades(-300, 308), *special.jn_zeros(order, 9).tolist(), 1e308]):
        true = mp.besselj(order, x)
        assert abs(value(name, x) - true) <= max(np.spacing(float(abs(true))), 1e-18 / abs(x) ** 0.5 * (abs(x) > 2)), x


def bessel(fnu, z, n, scal="U"):
    return call("s17def", fnu, z, n, scal, np.full(max(n, 0), 7j), -1)


@pytest.mark.parametrize("fnu", [0, 0.25, 1, 7.5, 60.9, 400])
def test_complex_j_is_right_in_every_quadrant(fnu):
    turns = [-1, 1j, *np.exp(1j * np.array([0.01, 2.2, -3.1, -0.6])).tolist()]
    for z in [size * turn for size in (1e-200, 0.7, 11, 24.9, 25.1, 65, 420, 1e5, 1e17) for turn in turns]:
        scal = "U" if abs(z) < 500 else "S"
        found = bessel(fnu, z, 3, scal).values
        scale = 1 if scal == "U" else mp.exp(-abs(z.imag))
        with mp.workdps(25 if abs(z) < 1e6 else 45):
            true = [mp.besselj(mp.mpf(fnu) + k, z) * scale for k in range(3)]
        assert found["nz"] == sum(abs(each) < TINY for each in true), z
        for ours, theirs in zip(found["cy"].tolist(), true, strict=True):
            assert abs(ours - theirs) <= 2 * EPSILON * abs(theirs) or (abs(theirs) < TINY and ours == 0), z


def test_complex_j_at_zeros_and_in_long_runs():
    assert bessel(0, 0, 2).values["cy"].tolist() == [1, 0]
    for zero in special.jn_zeros(0, 12)[[0, 11]].tolist():
        found = bessel(0, zero, 60).values["cy"].tolist()
        assert abs(found[0] - mp.besselj(0, zero)) < 1e-18
        assert all(abs(found[k] / mp.besselj(k, zero) - 1) < 2 * EPSILON for k in (1, 2, 59))
    for fnu, z in [(1e5, 1e5), (3e4, 1e5 + 9j), (1e4, 3e4 + 100j)]:
        assert bessel(fnu, z, 1, "s").values["cy"][0] == pytest.approx(special.jve(fnu, z), rel=1e-9, abs=0)


@pytest.mark.parametrize(
    ("arguments", "code", "shown"),
    [
        ((-1, 1, 1), 1, "FNU = -1"),
        ((0, complex(1, np.nan), 1), 1, "NaN)"),
        ((0, 1, 0), 1, "N = 0"),
        ((0, 1, 1, "X"), 1, "SCAL = 'X'"),
        ((0, 720j, 2), 2, "720"),
        ((2e7, 1, 1), 5, "FNU ="),
    ],
)
def test_complex_j_refuses_and_changes_nothing(arguments, code, shown):
    outcome = bessel(*arguments)
    assert (outcome.ifail, outcome.values["nz"]) == (code, -1)
    assert shown in outcome.message
    assert (outcome.values["cy"] == 7j).all()


@pytest.mark.parametrize(
    ("name", "x", "code", "result"),
    [
        *[("s14aaf", *rest) for rest in [(172, 1, HUGE), (-180.5, 2, 0), (0, 3, 0), (-1e-310, 3, -HUGE), (-3, 4, 0)]],
        *[("s14abf", *rest) for rest in [(-1.5, 1, 0), (0, 1, HUGE), (1e306, 2, HUGE)]],
        *[("s14acf", *rest) for rest in [(0, 1, 0), (1e308, 2, 0), (1e-310, 3, 0)]],
        ("s17aef", np.inf, 1, 0),
        ("s18aef", -714, 1, HUGE),
        ("s18aff", -np.inf, 1, -HUGE),
        *[("gamma", x, 11, np.nan) for x in (0, -2, 36, 1e-40, np.inf)],
        *[("dlngam", x, 11, np.nan) for x in (0, -1e300, 1e306)],
        *[(name, x, 11, np.nan) for name in ("anorin", "dnorin") for x in (0, 1, -np.inf)],
        *[(name, x, 11, np.nan) for name in ("erfi", "derfi") for x in (-1, 1, 2)],
        *[("dmach", 0, 11, np.nan), ("amach", 9, 11, np.nan), ("imach", 13, 11, 0), ("const", "pie", 11, np.nan)],
    ],
)
def test_bad_input_is_named(name, x, code, result):
    outcome = call(name, x)
    assert outcome.ifail == code
    assert f"{ROUTINES[name].arguments[0].name.upper()} = " in outcome.message
    np.testing.assert_equal(outcome.values["result"], result)


def test_half_the_digits_lost_is_a_warning():
    for name, near, far in [("alngam", -3.0001, -3.01), ("dlngam", -3 + 1e-9, -3.0001), ("erfi", -0.9999, 0.999)]:
        assert (call(name, near).ifail, call(name, near).fault, call(name, far).ifail) == (2, "warning", 0)


def test_the_modulus_neither_overflows_nor_underflows_on_the_way():
    for scale in (1, 2.0**1021, 2.0**-1070):
        assert value("a02abf", -3 * scale, 4 * scale) == 5 * scale
    assert [call("a02abf", *pair).blamed for pair in [(np.nan, 1), (1, np.inf), (HUGE, HUGE)]] == ["XR", "XI", "XR"]


def test_the_machine_constants():
    for name, kind in [("amach", np.float32), ("dmach", np.float64)]:
        info = np.finfo(kind)
        expected = [info.tiny, info.max, info.epsneg, info.eps, kind(mp.log10(2)), np.nan, np.inf, -np.inf]
        np.testing.assert_array_equal([value(name, i) for i in range(1, 9)], expected)
    assert [value("imach", i) for i in range(1, 13)] == [32, 4, 2, 31, 2**31 - 1, 2, 24, -125, 128, 53, -1021, 1024]


def test_the_named_constants():
    c = constants
    expected = {"PI": mp.pi, "e  ": mp.e, "Euler": mp.euler, "Gamma": mp.euler, "Catalan": mp.catalan, "AMU": c.m_u}
    expected |= {"ATM": c.atm, "AU": c.au, "Avogadro": c.N_A, "Boltzman": c.k, "Speed Light": c.c, "Gas": c.R}
    expected |= {"ElectronCharge": c.e, "ElectronMass": c.m_e, "ProtonMass": c.m_p, "Faraday": c.N_A * c.e}
    expected |= {"FineStructure": c.alpha, "Gravity": c.G, "Hbar": c.hbar, "Planck": c.h, "Rydberg": c.Rydberg}
    expected |= {"StandardGravity": c.g, "StefanBoltzmann": c.sigma, "WaterTriple": c.zero_Celsius + 0.01}
    expected |= {"PerfectGasVolume": c.value("molar volume of ideal gas (273.15 K, 101.325 kPa)")}
    for name, true in expected.items():
        assert value("dconst", name) == pytest.approx(float(true), rel=1e-15, abs=0), name
    assert value("const", "pi") == np.float32(np.pi)


def test_nothing_raises_a_trapped_exception_and_a_dummy_is_not_read(tmp_path):
    nag = ["s14aaf", "s14abf", "s14acf", "s15abf", "s15acf", "s15adf", "s15aef", "s17aef", "s17aff", "s18aef", "s18aff"]
    imsl = ["dnordf", "dnorin", "dnorpr", "dlngam", "d_gamma", "d_erf", "d_erfc", "derfi"]
    calls = "\n".join(
        [f"k = 1; y = {name}(x(i), k); if (i == 1 .and. k /= 1) error stop '{name}'" for name in nag]
        + [f"y = {name}(x(i)); if (i == 1 .and. iercd() /= 11) error stop '{name}'" for name in imsl]
    )
    source = f"""
        use nag_library
        use imsl_libraries
        double precision :: x(17), y
        double precision, pointer :: nowhere => null()
        complex(kind(y)) :: cy(3)
        call erset(0, 0, 0)
        x(:9) = [dmach(6), dmach(7), 1d308, 1d155, 714d0, 1d0, 0.5d0, 1d-320, 0d0]
        x(10:) = -x(2:9)
        do i = 1, size(x)
            {calls}
            do j = 1, size(x)
                k = 1; call s17def(0.5d0, cmplx(x(i), x(j), kind(y)), 3, 'U', cy, nz, k)
            end do
        end do
        y = dnorin(2d0)
        r = amach(6); r = amach(8); y = dmach(4); k = imach(1)
        print *, iercd(), x01abf(nowhere), x02bbf(nowhere), s_norpr(0.0), d_norpr(0d0), d_anorpr(0d0)
        call cpu_time(y)
        print *, x05baf() - y
        end"""
    *found, later = map(float, run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout.split())
    assert found == pytest.approx([11, np.euler_gamma, 2**31 - 1, *[(2 * np.pi) ** -0.5] * 3], rel=1e-7)
    assert later >= 0


def test_no_umbrella_hides_an_intrinsic(tmp_path):
    modules = ["msimsl", "msimslms", "msimslmd", "numerical_libraries", "imsl", "imslf90", "imsl_libraries"]
    uses = "\n".join(f"use {module}" for module in modules)
    source = f"""
        {uses}
        double precision, parameter :: c(3) = [erf(0.5d0), derfc(0.5d0), gamma(0.5d0)]
        real :: zero = 0
        print *, c, erf([0.5d0]), erfc([0.5]), dgamma([0.5d0]), gamma(zero)
        end"""
    expected = [special.erf(0.5), special.erfc(0.5), np.pi**0.5] * 2 + [np.inf]
    assert list(map(float, run(tmp_path, source).stdout.split())) == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("head", ["external gamma", "use msimsl\nexternal gamma", "use gamma_int"])
def test_a_program_that_asks_for_imsls_gamma_gets_it(tmp_path, head):
    done = run(tmp_path, f"{head}\nx = gamma(5.0)\nprint *, x\nx = gamma(24 - x)\nend", check=False)
    assert float(done.stdout) == 24
    assert "from GAMMA" in done.stderr


def test_a_programs_own_functions_win_in_a_static_link(tmp_path):
    own = "".join(f"function {name}(x)\n{name} = 7\nend\n" for name in ("gamma", "erf", "const"))
    (tmp_path / "own.f90").write_text(own)
    (tmp_path / "main.f90").write_text(
        "external gamma, erf, erfc\nprint *, gamma(1.), erf(1.), const(1.), erfc(0.), alngam(1.), erfi(0.)\nend\n"
    )
    link = [LIBRARY_DIR / "libg05.a", "-lopenblas", "-fopenmp"]
    execute("gfortran", f"-I{INCLUDE_DIR}", "main.f90", "own.f90", *link, "-o", "main", cwd=tmp_path)
    assert list(map(float, execute(tmp_path / "main").stdout.split())) == [7, 7, 7, 1, 0, 0]
