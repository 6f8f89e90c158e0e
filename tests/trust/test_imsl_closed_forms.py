"""RNWIB, RNCHY, RNEXT, RNEXV, RNRAL, RNSTA, RNTRI and RNVMS against SciPy, and their methods in plain Python."""

import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support.branches import parameters as branches
from support.fit import LEVEL, assert_fits
from support.fortran import run
from support.imsl_replay import assert_replays, default_generator, start  # noqa: F401
from trust.test_branches import COUNT

from pyshim import G05Error, G05Warning, imsl


def cauchy(u):
    while True:
        x, y = 2 * u() - 1, u()
        if x * x + y * y <= 1:
            return x / y


def exponential_mix(u, theta1, theta2, p):
    q, first = p if p <= 1 else p - (p - 1) * theta1 / theta2, u()
    if first <= q:
        return -theta1 * math.log(first / q)
    rest = -math.log((first - q) / (1 - q))
    return theta2 * rest if p <= 1 else theta1 * rest - theta2 * math.log(u())


def stable(u, alpha, b):
    angle, w = math.pi * (u() - 0.5), -math.log(u())
    if alpha == 1:
        c = math.pi / 2 + b * angle
        return 2 / math.pi * (c * math.tan(angle) - b * math.log(math.pi / 2 * w * math.cos(angle) / c))
    e, t = 1 - alpha, b * math.tan(math.pi * alpha / 2)
    z = (math.cos(e * angle) + t * math.sin(e * angle)) / (w * math.cos(angle))
    return (math.sin(alpha * angle) + t * math.cos(alpha * angle)) / math.cos(angle) * z ** (e / alpha) - t


def von_mises(u, c):
    t = 1 + math.sqrt(1 + 4 * c * c)
    rho = (t - math.sqrt(2 * t)) / (2 * c)
    s = (1 + rho**2) / (2 * rho)
    while True:
        x, y = 2 * u() - 1, 2 * u() - 1
        if x * x + y * y <= 1:
            z = (y * y - x * x) / (x * x + y * y)
            f = (1 + s * z) / (s + z)
            if u() <= c * (s - f) * math.exp(1 - c * (s - f)):
                return math.copysign(math.acos(f), x)


METHODS = {
    "weibull": lambda u, a, b=1: b * (-math.log(u())) ** (1 / a),
    "cauchy": cauchy,
    "exponential_mix": exponential_mix,
    "extreme_value": lambda u, amu, beta: amu + beta * math.log(-math.log1p(-u())),
    "rayleigh": lambda u, alpha: alpha * math.sqrt(-2 * math.log(u())),
    "stable": stable,
    "triangular": lambda u: math.sqrt(v / 2) if (v := u()) <= 0.5 else 1 - math.sqrt((1 - v) / 2),
    "von_mises": von_mises,
}
MIXTURES = [*branches("rnext", "theta1 theta2 p"), (2, 2, 50)]
STABLE = [*branches("rnsta", "alpha bprime"), (0.125, 0.5)]
LAWS = [
    *((("weibull", a), stats.weibull_min(a).cdf) for (a,) in branches("rnwib", "a")),
    (("weibull", 2.5, 7), stats.weibull_min(2.5, scale=7).cdf),
    (("cauchy",), stats.cauchy.cdf),
    *(
        (("exponential_mix", a, b, p), lambda x, a=a, b=b, p=p: -p * np.expm1(-x / a) - (1 - p) * np.expm1(-x / b))
        for a, b, p in MIXTURES
    ),
    *((("extreme_value", *pair), stats.gumbel_l(*pair).cdf) for pair in branches("rnexv", "amu beta")),
    (("extreme_value", 3, -2), stats.gumbel_r(3, 2).cdf),
    *((("rayleigh", alpha), stats.rayleigh(scale=alpha).cdf) for (alpha,) in branches("rnral", "alpha")),
    (("stable", 2, 0.5), stats.norm(scale=2**0.5).cdf),
    (("stable", 1, 0), stats.cauchy.cdf),
    (("stable", 0.5, 1), stats.levy(-1).cdf),
    (("stable", 0.5, -1), stats.levy_l(1).cdf),
    (("triangular",), stats.triang(0.5).cdf),
    *((("von_mises", c), stats.vonmises(c).cdf) for (c,) in branches("rnvms", "c")),
]
CALLS = list(dict.fromkeys([call for call, _ in LAWS] + [("stable", *parameters) for parameters in STABLE]))
LIMITS = [
    (("von_mises", 1e-300), stats.uniform(-np.pi, 2 * np.pi).cdf),
    (("von_mises", 1e40), stats.norm(scale=1e-20).cdf),
    (("rayleigh", 1e305), stats.rayleigh(scale=1e305).cdf),
    (("extreme_value", 1e305, 1e304), stats.gumbel_l(1e305, 1e304).cdf),
    (("exponential_mix", 1e305, 1e305, 0.5), stats.expon(scale=1e305).cdf),
]


def draw(call, n, **options):
    return getattr(imsl, f"random_{call[0]}")(n, *call[1:], **options)


@pytest.mark.parametrize(("call", "cdf"), LAWS + LIMITS, ids=[str(call) for call, _ in LAWS + LIMITS])
def test_a_branch_has_its_distribution(call, cdf):
    start(9)
    assert_fits(draw(call, min(COUNT, 10**7)), cdf)


@pytest.mark.parametrize(("alpha", "beta"), STABLE)
def test_a_stable_law_has_nolans_characteristic_function(alpha, beta):
    start(9)
    x = imsl.random_stable(min(COUNT, 10**7), alpha, beta)
    for t in (0.01, 0.3, 1.5):
        phase = 2 / np.pi * np.log(t) if alpha == 1 else np.tan(np.pi * alpha / 2) * (t ** (1 - alpha) - 1)
        error = np.exp(1j * t * x).mean() - np.exp(-(t**alpha) * (1 + 1j * beta * phase))
        assert abs(error) < stats.norm.isf(LEVEL / 2) * np.sqrt(-np.expm1(-2 * t**alpha) / x.size)


@pytest.mark.parametrize("gap", [2**-53, -(2**-52), 1e-12, -1e-9])
@pytest.mark.parametrize("beta", [-1, 0.3])
def test_stable_variates_lose_no_digits_near_index_1(gap, beta):
    within = 1e-11 + 50 * abs(gap)
    assert_replays(
        lambda: imsl.random_stable(500, 1 - gap, beta),
        lambda u: [stable(u, 1, beta) for _ in range(500)],
        option=1,
        rtol=within,
        atol=within,
    )


@pytest.mark.parametrize("option", [1, 4, 8])
@pytest.mark.parametrize("call", CALLS, ids=str)
def test_split_calls_give_the_stream_of_the_method(call, option):
    assert_replays(
        lambda: np.concatenate([draw(call, n) for n in (1, 0, 2, 1, 40, 1100)]),
        lambda u: [METHODS[call[0]](u, *call[1:]) for _ in range(1144)],
        option,
        rtol=1e-8,
        atol=1e-10,
    )


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("call", CALLS, ids=str)
def test_one_value_a_call_gives_the_same_bits(call, dtype):
    for option in (1, 2):
        start(option)
        together = draw(call, 100, dtype=dtype)
        start(option)
        assert_array_equal([draw(call, 1, dtype=dtype)[0] for _ in range(100)], together)


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_single_precision_rounds_double(call):
    single = draw(call, 5000, dtype=np.float32)
    start()
    most = np.finfo(np.float32).max
    assert_allclose(single, draw(call, 5000).clip(-most, most), rtol=2e-7, atol=1e-37)


def test_a_shape_that_overflows_is_warned_of():
    with pytest.warns(G05Warning, match="A = .* overflow"):
        assert imsl.random_weibull(500, 0.01, dtype=np.float32).max() == np.finfo(np.float32).max


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (("weibull", 0), "A = 0"),
        (("weibull", 1, -2), "b = -2"),
        (("exponential_mix", 1, 2, 0.5), "THETA2 = 2"),
        (("exponential_mix", 2, 1, 2.5), "P = 2.5"),
        (("extreme_value", 0, np.nan), "BETA = NaN"),
        (("rayleigh", -1), "ALPHA = -1"),
        (("stable", 2.5, 0), "ALPHA = 2.5"),
        (("stable", 1, -1.5), "BPRIME = -1.5"),
        (("von_mises", -1), "C = -1"),
    ],
)
def test_a_bad_parameter_is_named_and_nothing_is_drawn(call, message):
    seed = imsl.random_seed_get()
    with pytest.raises(G05Error, match=message):
        draw(call, 3)
    assert imsl.random_seed_get() == seed


def test_the_module_forms_and_extreme_parameters_under_traps(tmp_path):
    source = """use imsl_libraries
        double precision :: r(2), many(5000), ends(3) = [tiny(r), 1d0, huge(r)]
        call rnset(20011)
        call rnwib(2d0, r); print *, r
        call rnchy(r, 2); print *, r
        call rnext(p=1.5d0, theta1=2d0, theta2=1d0, r=r); print *, r
        call rnexv(1d0, 2d0, r, nr=2); print *, r
        call d_rnral(3d0, r); print *, r
        call rnsta(1.5d0, bprime=0.5d0, r=r); print *, r
        call rntri(2, r); print *, r
        call rnvms(c=4d0, r=r); print *, r
        call erset(3, 0, 0)
        do i = 1, 3
            call rnwib(ends(i), many); call rnral(ends(i), many); call rnvms(ends(i), many)
            do j = 1, i
                call rnexv(-ends(j), ends(i), many); call rnsta(min(ends(i), 2d0), j - 2d0, many)
                call rnext(ends(i), ends(j), 0.5d0, many); call rnext(ends(i), ends(i) / 2, 1.5d0, many)
            end do
        end do
        end"""
    printed = np.array(run(tmp_path, source, "-ffpe-trap=invalid,zero,overflow").stdout.split(), float)
    calls = [("weibull", 2), ("cauchy",), ("exponential_mix", 2, 1, 1.5), ("extreme_value", 1, 2), ("rayleigh", 3)]
    calls += [("stable", 1.5, 0.5), ("triangular",), ("von_mises", 4)]
    assert_array_equal(printed, np.concatenate([draw(call, 2) for call in calls]))
