"""The classic engines give the numbers of their best-known implementations."""

import ctypes
import platform

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from pyshim import Generator, g05

PRIME = 2**31 - 1


def fishman(a):
    return {"a": a, "m": 2**32}


# Outputs 1, 2, 3 and 10000 of GSL 2.7.1, glibc 2.36, libstdc++ 12 and TestU01.
RAW = [
    ("randu", {}, 1, [65539, 393225, 1769499, 1623524161]),
    ("minstd", {}, 1, [16807, 282475249, 1622650073, 1043618065]),
    ("imsl_1", {}, 1, [16807, 282475249, 1622650073, 1043618065]),
    ("imsl_3", {}, 1, [397204094, 2083249653, 858616159, 10939054]),
    ("imsl_5", {}, 1, [950706376, 129027171, 1728259899, 525254243]),
    ("lcg", fishman(1099087573), 1, [1099087573, 2291457337, 4026424941, 703481025]),
    ("lcg", fishman(2396548189), 1, [2396548189, 919509449, 1367779845, 3561963841]),
    ("lcg", fishman(2824527309), 1, [2824527309, 3293550121, 2596709333, 3962571841]),
    ("lcg", fishman(3934873077), 1, [3934873077, 752172153, 4289699021, 2116464321]),
    ("lcg", fishman(2304580733), 1, [2304580733, 2147325193, 811843941, 1217522497]),
    ("drand48", {}, 1, [11717900325121, 127928250295160, 234980157041187, 261294157928222]),
    ("random_glibc", {}, 1, [1804289383, 846930886, 1681692777, 1908609430]),
    ("random_bsd", {}, 1, [2078917053, 143302914, 1027100827, 1457025928]),
    ("random_libc5", {}, 1, [269167349, 1169529124, 889801541, 428084942]),
    ("taus2", {}, 1, [802792108, 4084684829, 2342628799, 2733957125]),
    ("taus2", {}, 2783094533, [399276162, 2145108477, 1796563280, 4083802473]),
    ("imsl_7", {}, 123457, [840422257, 56409174, 1636770061, 40156304]),
    ("r250", {}, 1, [985332332, 2548108996, 1634299164, 1100653588]),
    ("gfsr4", {}, 1, [1782013745, 2160436774, 3401042096, 3506547054]),
    ("uni", {}, 305, [912, 18383, 13584, 23890]),
    ("uni32", {}, 1, [214587535, 995741904, 1947976207, 1155229825]),
    ("add_with_carry", {"lags": (21, 6), "base": 2**31}, 1, [1137539310, 1723757576, 1639181802, 1203445807]),
    ("subtract_with_borrow", {"lags": (43, 22), "base": 2**32 - 5}, 1, [1474816362, 982342460, 375447084, 3526372087]),
    ("ranlux24_base", {}, 19780503, [15039276, 16323925, 14283486, 7937952]),
    (
        "multiply_with_carry",
        {"a": 698769069, "carry": 362436},
        123456789,
        [117101813, 650402729, 3457332363, 2682421862],
    ),
    ("mt19937_2002", {}, 5489, [3499211612, 581869302, 3890346734, 4123659995]),
    ("imsl_8", {}, 5489, [3499211612, 581869302, 3890346734, 4123659995]),
    ("mt19937_1998", {}, 4357, [3510405877, 4290933890, 2191955339, 535193112]),
    ("mt19937_64", {}, 5489, [14514284786278117030, 4620546740167642908, 13109570281517897720, 9981545732273789042]),
]
# The same four uniforms, of glibc and R 4.2.2.
UNIFORM = [
    ("drand48", 1, [0.041630344771878214, 0.45449244472862915, 0.8348172181669149, 0.92830332906225266]),
    (
        "wichmann_hill_1982",
        (1, 2, 3),
        [0.033818773630473781, 0.77754188755966647, 0.052735246139090419, 0.043483198036167625],
    ),
    ("r_mersenne_twister", 1, [0.26550866314209998, 0.37212389963679016, 0.57285336335189641, 0.65267704240977764]),
    ("r_wichmann_hill", 1, [0.12971341365353894, 0.982240726317961, 0.82671841095019594, 0.93968149991543037]),
    (
        "r_marsaglia_multicarry",
        1,
        [0.006153224270360828, 0.55323395006201082, 0.091852440985816616, 0.23480301285972885],
    ),
    ("r_super_duper", 1, [0.37140747797009699, 0.47897232335036899, 0.96369125460360439, 0.56809626765737675]),
]
SHOWN = [0, 1, 2, 9999]


@pytest.mark.parametrize(("engine", "parameters", "seed", "expected"), RAW)
def test_native_integers(engine, parameters, seed, expected):
    assert Generator(seed, engine, **parameters).random_raw(10000)[SHOWN].tolist() == expected


@pytest.mark.parametrize(("engine", "seed", "expected"), UNIFORM)
def test_uniforms_to_the_last_bit(engine, seed, expected):
    assert Generator(seed, engine).random(10000)[SHOWN].tolist() == expected


@pytest.mark.parametrize(
    ("engine", "divisor"),
    [
        *[(engine, 2**31) for engine in ("randu", "random_glibc", "imsl_7")],
        *[(engine, 2**32) for engine in ("taus2", "r250", "mt19937_2002", "multiply_with_carry")],
        *[(engine, PRIME) for engine in ("minstd", "imsl_4", "uni32")],
        ("uni", 32767),
        ("ranlux24_base", 2**24),
        ("mt19937_64", 2**64),
    ],
)
def test_a_uniform_is_the_integer_over_the_divisor(engine, divisor):
    expected = [max(x, 0.5) / divisor for x in Generator(7, engine).random_raw(2000).tolist()]
    assert Generator(7, engine).random(2000).tolist() == expected


def test_lrand48_is_the_top_of_drand48():
    assert (Generator(1, "drand48").random_raw(10000)[SHOWN] >> 17).tolist() == [
        89400484,
        976015093,
        1792756325,
        1993516219,
    ]


def test_the_figures_in_the_documentation_of_uni():
    u = Generator(305, "uni").random(1000)[[0, 1, 2, 999]]
    assert u == pytest.approx([0.027832881, 0.56102176, 0.41456343, 0.19797357], abs=3e-8)
    for jd in (-305, 306):
        assert Generator(jd, "uni").random() == u[0]


def test_the_states_that_r_shows():
    rng = Generator((1, 2, 3), "wichmann_hill_1982")
    rng.random(10000)
    assert rng.state[6:9].tolist() == [25512, 18994, 17403]
    assert Generator(1, "r_wichmann_hill").state[6:9].tolist() == [23415, 4903, 25333]
    for engine in ("r_super_duper", "r_marsaglia_multicarry"):
        assert Generator(1, engine).state[6:8].view(np.uint32).tolist() == [1280795612, 4125696813]


def test_add_with_carry_in_base_ten():
    rng = Generator((0, 1), "add_with_carry", lags=(2, 1), base=10)
    assert rng.random_raw(10).tolist() == [1, 2, 3, 5, 8, 3, 2, 6, 8, 4]


@pytest.mark.parametrize("a", [1099087573, 2396548189, 2824527309, 3934873077, 2304580733])
def test_fishmans_generators_have_period_2_to_the_30(a):
    last = [Generator(1, "lcg", **fishman(a)).advance(period - 1).random_raw() for period in (2**29, 2**30)]
    assert last[0] != last[1] == 1


def test_randu_triples_obey_one_relation():
    x = Generator(1, "randu").random_raw(1000).astype(np.int64)
    assert_array_equal(x[2:], (6 * x[1:-1] - 9 * x[:-2]) % 2**31)


@pytest.mark.parametrize(
    ("a", "c", "m", "seed"),
    [
        (5, 3, 16, 7),
        (1, 1, 2, 0),
        (9301, 49297, 233280, 5),
        (48271, 0, PRIME, PRIME - 1),
        (PRIME - 1, PRIME - 1, PRIME, 3),
        (2**32 - 7, 2**32 - 6, 2**32 - 5, 2**32 - 9),
        (2**63 - 30, 1, 2**63 - 25, 2**62),
        (2**64 - 61, 2**64 - 60, 2**64 - 59, 2**64 - 70),
        (6364136223846793005, 1, 2**64, 2**64 - 1),
    ],
)
def test_any_congruence_against_exact_arithmetic(a, c, m, seed):
    x = seed
    expected = [x := (a * x + c) % m for _ in range(1500)]
    assert Generator(seed, "lcg", a=a, c=c, m=m).random_raw(1500).tolist() == expected
    assert Generator(seed, "lcg", a=a, c=c, m=m).random(1500) == pytest.approx(
        [max(x, 0.5) / m for x in expected], rel=4e-16, abs=0
    )


@pytest.mark.parametrize(("option", "a"), [(2, 16807), (4, 397204094), (6, 950706376)])
def test_shuffling_against_its_definition(option, a):
    x = 123457
    table = [x := a * x % PRIME for _ in range(128)]
    expected = []
    for _ in range(1000):
        x = a * x % PRIME
        expected.append(table[x % 128])
        table[x % 128] = x
    assert Generator(123457, f"imsl_{option}").random_raw(1000).tolist() == expected


def continued(start, lags, count):
    x = list(start)
    for _ in range(count):
        x.append(int(np.bitwise_xor.reduce([x[-lag] for lag in lags])))
    return x[len(start) :]


@pytest.mark.parametrize(("lags", "bits"), [((5, 3), 4), ((31, 3), 32), ((8, 6, 5, 4), 1), ((89, 38), 17)])
def test_shift_registers_against_their_definitions(lags, bits):
    words = np.random.default_rng(1).integers(1, 2**bits, lags[0]).tolist()
    assert Generator(words, "gfsr", polynomial=lags, bits=bits).random_raw(300).tolist() == continued(words, lags, 300)
    start = [word & 1 for word in words]
    stream = "".join(map(str, continued(start, lags, 100 * bits)))
    rng = Generator(start, "tausworthe", polynomial=(*lags, 0), bits=bits)
    assert rng.random_raw(100).tolist() == [int(stream[i : i + bits], 2) for i in range(0, len(stream), bits)]


def test_the_second_form_of_subtract_with_borrow_and_a_lagged_multiplier():
    x, y, borrow, carry = [3, 1, 4, 1, 5], [3, 1, 4, 1, 5], 1, 6
    for _ in range(200):
        owed, digit = divmod(x[-5] - x[-2] - borrow, 10)
        borrow = -owed
        x.append(digit)
        carry, digit = divmod(7 * y[-5] + carry, 10)
        y.append(digit)
    assert Generator(x[:5], "subtract_with_borrow", lags=(2, 5), base=10, carry=1).random_raw(200).tolist() == x[5:]
    assert Generator(y[:5], "multiply_with_carry", a=7, lag=5, base=10, carry=6).random_raw(200).tolist() == y[5:]


@pytest.mark.parametrize("seed", [0, 2**32 - 1, [291, 564, 837, 1110], list(range(700))])
def test_mt19937_2002_seeds_as_numpy_does(seed):
    expected = np.random.RandomState(seed).randint(2**32, size=700, dtype=np.uint32)
    assert_array_equal(Generator(seed, "mt19937_2002").random_raw(700), expected)


def test_mt19937_64_from_the_key_of_its_authors():
    rng = Generator([0x12345, 0x23456, 0x34567, 0x45678], "mt19937_64")
    assert rng.random_raw(2).tolist() == [7266447313870364031, 4946485549665804864]


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="needs the GNU C library")
@pytest.mark.parametrize("seed", [0, 77, PRIME, 2**31, 2**32 - 1])
def test_against_the_c_library(seed):
    libc = ctypes.CDLL(None)
    libc.drand48.restype = ctypes.c_double
    libc.srandom(ctypes.c_uint(seed))
    libc.srand48(ctypes.c_long(seed))
    assert Generator(seed, "random_glibc").random_raw(50).tolist() == [libc.random() for _ in range(50)]
    assert Generator(seed, "drand48").random(50).tolist() == [libc.drand48() for _ in range(50)]


@pytest.mark.parametrize(
    ("genid", "subid", "seeds", "first"),
    [
        (104, 1, [1], 16807 / PRIME),
        (102, 1, [69069, 0, 1, 0, 0, 1, 2], 138139 / 2**32),
        (106, 1, [1, 2, 3], 0.033818773630473781),
        (107, 1, [2783094533 - 2**32], 399276162 / 2**32),
        (128, 5, [4, 2, 5, 3, 1, 1, 1, 1, 1], 1 / 16),
        (130, 1, [1], 1137539310 / 2**31),
        (130, 2, [2, 1, 10, 0, 0, 1], 0.1),
        (132, 1, [1, 698769069, 0, 362436, 123456789], 117101813 / 2**32),
    ],
)
def test_the_seed_array_of_g05kff(genid, subid, seeds, first):
    assert g05.g05saf(1, g05.g05kff(genid, subid, seeds))[0] == first
