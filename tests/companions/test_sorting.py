"""NAG's and IMSL's sorts, against NumPy's stable sort."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support.fortran import run
from trust.by_name import assert_refused, results

from pyshim._paths import LIBRARY_DIR

RNG = np.random.default_rng(14)
HUGE = np.finfo(float).max
REALS = {
    "one": np.array([2.0]),
    "ties": RNG.integers(5, size=300) * 1.0,
    "special": RNG.choice([np.nan, np.inf, -np.inf, 0.0, -0.0, 5e-324, HUGE, -HUGE, 1.0], 500),
    "missing": np.full(9, np.nan),
    "one bucket": np.append(np.arange(200_000.0, 0, -1), 1e300),
}
INTEGERS = RNG.choice([-(2**31), 2**31 - 1, 2**31 - 2, 0, -1, 7, 2**24, 2**24 + 1], 400)


@pytest.mark.parametrize("order", "AaDd")
@pytest.mark.parametrize("data", [*REALS.values(), INTEGERS], ids=[*REALS, "integers"])
def test_nag_sorts_and_ranks_a_section_stably(data, order):
    letter, key = ("a", "rv") if data.dtype.kind == "f" else ("b", "iv")
    whole, section = np.append([99, -99], data), {"m1": 3, "m2": data.size + 2}
    places = np.argsort(data if order in "Aa" else -data, kind="stable")
    expected = np.append([99, -99], data[places])
    assert_array_equal(results(f"m01c{letter}f", **{key: whole}, **section, order=order)[key], expected)
    ranks = results(f"m01d{letter}f", **{key: whole}, **section, order=order, irank=-5)["irank"]
    assert_array_equal(ranks, np.append([-5, -5], np.argsort(places) + 3))
    assert_array_equal(results(f"m01e{letter}f", **{key: whole}, **section, irank=ranks)[key], expected)
    assert_array_equal(results("m01zaf", iperm=ranks, **section)["iperm"], np.append([-5, -5], places + 3))


@pytest.mark.parametrize("stem", ["svrg", "dsvrg", "svig"])
def test_imsl_sorts_carry_the_permutation(stem):
    data = {"svrg": np.append(REALS["ties"], [np.nan, -np.inf]), "dsvrg": REALS["special"], "svig": INTEGERS}[stem]
    source, target = ("ia", "ib") if stem == "svig" else ("ra", "rb")
    places, labels = np.argsort(data, kind="stable"), RNG.integers(1000, size=data.size)
    assert_array_equal(results(f"{stem}n", n=data.size, **{source: data})[target], data[places])
    after = results(f"{stem}p", n=data.size, iperm=labels, **{source: data})
    assert_array_equal(after[target], data[places])
    assert_array_equal(after["iperm"], labels[places])


@pytest.mark.parametrize(
    ("name", "given", "code", "words"),
    [
        ("m01caf", {"m1": 0}, 1, "M1 = 0"),
        ("m01dbf", {"m1": 4, "m2": 3}, 1, "M1 = 4 and M2 = 3"),
        ("m01cbf", {"order": "X"}, 2, "ORDER = 'X'"),
        ("m01eaf", {"m1": 1, "m2": 3, "irank": [1, 4, 2]}, 2, "IRANK(2) = 4"),
        ("m01zaf", {"m1": 1, "m2": 3, "iperm": [1, 2, 2]}, 3, "IPERM(3) = 2"),
        ("svrgn", {"n": -1}, 11, "N = -1"),
    ],
)
def test_bad_input_is_named(name, given, code, words):
    assert_refused(name, given, code, words)


def test_module_forms_sort_in_place_without_a_trap(tmp_path):
    source = """
        use, intrinsic :: ieee_arithmetic
        use svrgn_int; use svrgp_int; use svign_int; use svigp_int
        real :: r(4) = [3, 1, 2, 0]
        double precision :: d(4)
        integer :: k(3) = [9, 7, 8], m(3) = [6, 5, 4], p(4) = [1, 2, 3, 4], q(3) = [1, 2, 3]
        d = [ieee_value(1d0, ieee_quiet_nan), ieee_value(1d0, ieee_positive_inf), huge(d), -huge(d)]
        call svrgn(r, r, n=3); call svrgp(d, d, p); call svign(k, k); call s_svigp(m, m, q)
        print *, nint(r), p, k, m, q
        end"""
    printed = run(tmp_path, source, "-O2", "-ffpe-trap=invalid,zero,overflow").stdout
    assert " ".join(printed.split()) == "1 2 3 0 4 3 2 1 7 8 9 4 5 6 3 2 1"


@pytest.mark.skipif(not (LIBRARY_DIR / "libg05_i8.so").exists(), reason="the 64-bit library was not built")
def test_64_bit_integers_sort_exactly(tmp_path):
    data = [2**63 - 1, 2**62 + 1, -(2**62) - 1, 2**62, 2**63 - 2, -(2**62), 1024, 1023, -1, 1 - 2**63]
    source = """
        integer :: k(10), ifail = 0
        read *, k
        call m01cbf(k, 1, 10, 'A', ifail); print *, k
        call m01cbf(k, 1, 10, 'D', ifail); print *, k
        end"""
    done = run(tmp_path, source, "-fdefault-integer-8", library="g05_i8", stdin=" ".join(map(str, data)))
    assert list(map(int, done.stdout.split())) == sorted(data) + sorted(data, reverse=True)
