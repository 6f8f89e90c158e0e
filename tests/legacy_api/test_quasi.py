"""G05YAF to G05YRF. Printed numbers are those of the vendor's manual examples, or of the ACM algorithms' tests."""

import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from pyshim import G05Error, g05

SOBOL, SOBOL_2003, NIEDERREITER, FAURE = 1, 2, 3, 4


def basic_state():
    return g05.g05kff(1, 1, [1762543])


def ifail_of(function, *arguments):
    with pytest.raises(G05Error) as caught:
        function(*arguments)
    return caught.value.ifail


def test_the_manual_examples():
    plain = g05.g05ymf(200, 2, g05.g05ylf(SOBOL, 8, 1000))
    assert_allclose(plain[0], [0.7197, 0.5967, 0.0186, 0.1768, 0.7803, 0.4072, 0.5459, 0.3994], atol=5e-5)
    scrambled = g05.g05ymf(200, 2, g05.g05ynf(SOBOL, 1, 8, 1000, 0, basic_state()))
    assert_allclose(scrambled[4], [0.6154, 0.6962, 0.0321, 0.9000, 0.2307, 0.3186, 0.1989, 0.7102], atol=5e-5)
    assert_allclose(np.abs(4 * scrambled - 2).prod(axis=1).mean(), 1.0169, atol=5e-5)
    moments = [1, 2, 3, 4], [1, 1, 1, 1]
    assert_allclose(g05.g05yjf(*moments, 1, g05.g05ylf(1, 4, 1000)), [[1.5820, 2.2448, 0.9154, 3.0722]], atol=5e-5)
    assert_allclose(g05.g05ykf(*moments, 1, g05.g05ylf(1, 4, 1000)), [[4.8648, 9.4382, 2.4979, 21.5895]], atol=5e-5)


@pytest.mark.parametrize(
    ("genid", "d", "n", "printed"),
    [
        (SOBOL_2003, 20, 10000, "1.0121482137"),
        (SOBOL_2003, 40, 10000, "0.8602079936"),
        (SOBOL_2003, 70, 10000, "0.2096422901"),
        (FAURE, 5, 500, "1.02487"),
        (FAURE, 5, 7000, "1.00446"),
    ],
)
def test_the_integrals_that_algorithms_659_and_647_print(genid, d, n, printed):
    mean = np.abs(4 * g05.g05ymf(n, 2, g05.g05ylf(genid, d, 0)) - 2).prod(axis=1).mean()
    assert f"{mean:.{len(printed) - 2}f}" == printed


@pytest.mark.parametrize(("d", "base"), [(1, 2), (3, 3), (6, 7), (40, 41)])
def test_faure_points_are_the_exact_ones_rounded(d, base):
    points = g05.g05ymf(70, 2, g05.g05ylf(FAURE, d, 0))
    for i in (0, 1, 63, 64, 69):
        digits = [(base**4 - 1 + i) // base**j % base for j in range(8)]
        for k in range(d):
            assert points[i, k] == float(sum(Fraction(y, base ** (j + 1)) for j, y in enumerate(digits)))
            digits = [sum(math.comb(m, j) * y for m, y in enumerate(digits)) % base for j in range(8)]


def generator_matrices(iref, d):
    """Indexed by dimension, digit and direction number, from the documented layout."""
    words = iref[7 : 7 + 31 * d].reshape(31, d).T.astype(np.int64)
    return words[:, None, :] >> np.arange(30, -1, -1)[:, None] & 1


def test_niederreiter_matrices_come_from_the_irreducible_polynomials():
    matrices = generator_matrices(g05.g05ylf(NIEDERREITER, 318, 0), 318)
    for dimension, code in [(1, 2), (2, 3), (3, 7), (5, 13), (9, 37), (318, 3047)]:
        polynomial = [int(bit) for bit in reversed(f"{code:b}")]
        degree, power = len(polynomial) - 1, [1]
        for digit in range(31):
            if digit % degree == 0:
                power = np.convolve(power, polynomial) % 2
                w = [0] * (len(power) - 1 - degree) + [1] * degree
                while len(w) < 50:
                    w.append(power[:-1] @ w[1 - len(power) :] % 2)
            assert_array_equal(matrices[dimension - 1, digit], w[digit % degree :][:31])


@pytest.mark.parametrize(
    ("genid", "stype", "nsdigi", "kept"), [(1, 2, 0, 31), (2, 3, 31, 31), (1, 1, 10, 10), (1, 3, 1, 1), (3, 3, 10, 31)]
)
def test_scrambling_is_the_matrix_product_of_algorithm_823(genid, stype, nsdigi, kept):
    d, state, twin = 3, basic_state(), basic_state()
    matrices, shifts = generator_matrices(g05.g05ylf(genid, d, 0), d), np.zeros((d, 31), int)

    def bits(n):
        return (1000 * g05.g05saf(n, twin)).astype(int) % 2

    for k in range(d if stype != 2 else 0):
        lower = np.diag(np.arange(31) < kept).astype(int)
        for i in reversed(range(kept)):
            shifts[k, i], *row = bits(i + 1)
            lower[i, :i] = row[::-1]
        matrices[k] = lower @ matrices[k] % 2
    if stype > 1:
        upper = np.eye(31, dtype=int)
        for i in range(31):
            shift, *upper[i, i + 1 :] = bits(31 - i)
            shifts += shift * matrices[:, :, i]
        matrices = matrices @ upper % 2
    numbers = 2**30 + np.arange(1, 41)
    gray = (numbers ^ numbers >> 1) >> np.arange(31)[:, None] & 1
    expected = 0.5 ** np.arange(1, 32) @ ((matrices @ gray + shifts[:, :, None]) % 2)
    assert_array_equal(g05.g05ymf(40, 1, g05.g05ynf(genid, stype, d, 2**30, nsdigi, state)), expected)
    assert_array_equal(state, twin)


@pytest.mark.parametrize("genid", [SOBOL, SOBOL_2003, NIEDERREITER, FAURE])
def test_split_calls_and_both_layouts_give_the_same_points(genid):
    whole, parts = g05.g05ylf(genid, 7, 5), g05.g05ylf(genid, 7, 5)
    pieces = [g05.g05ymf(n, 2, parts) for n in (1, 0, 31, 100, 32, 136)]
    assert_array_equal(np.vstack(pieces), g05.g05ymf(300, 1, whole).T)
    assert_array_equal(parts, whole)


def test_a_skip_lands_where_stepping_does():
    stepped = g05.g05ymf(1030, 2, g05.g05ylf(NIEDERREITER, 5, 0))
    assert_array_equal(g05.g05ymf(7, 2, g05.g05ylf(NIEDERREITER, 5, 1023)), stepped[1023:])


def test_dimensions_advance_apart_and_can_catch_up():
    iref = g05.g05ynf(SOBOL, 3, 8, 10, 0, basic_state())
    expected = g05.g05ymf(60, 2, iref.copy())
    mean, deviation = np.arange(8.0), 0.1 * np.arange(1, 9)
    normal = stats.norm.ppf(expected[:50], mean, deviation)
    assert_array_equal(g05.g05ypf(1, 50, 3, 4, iref), expected[:50, 2:4])
    assert ifail_of(g05.g05ymf, 1, 1, iref) == 5
    assert ifail_of(g05.g05ypf, 1, 1, 2, 3, iref) == 7
    assert_allclose(g05.g05yqf(2, 50, mean, deviation, 5, 8, iref).T, normal[:, 4:], atol=1e-14)
    assert_allclose(g05.g05yrf(1, 50, mean, deviation, 1, 2, iref), np.exp(normal[:, :2]), rtol=1e-14)
    assert_array_equal(g05.g05ymf(10, 2, iref), expected[50:])


def test_a_coordinate_of_zero_gives_a_finite_normal():
    iref = g05.g05ynf(SOBOL, 1, 1, 0, 1, basic_state())  # one digit, so half the coordinates are 0
    assert_allclose(np.unique(g05.g05yjf([0], [1], 8, iref)), [stats.norm.ppf(2.0**-32), 0])


@pytest.mark.parametrize(("letter", "genid"), [("F", FAURE), ("s", SOBOL_2003), ("N", NIEDERREITER)])
def test_the_withdrawn_routines_give_the_same_sequences(letter, genid):
    expected, iref = g05.g05ymf(3, 2, g05.g05ylf(genid, 40, 9)), np.zeros(2000, np.int32)
    g05.g05yaf(True, letter, 9, 40, iref)
    assert_array_equal([g05.g05yaf(False, letter, 9, 40, iref) for _ in range(3)], expected)
    assert ifail_of(g05.g05yaf, False, letter, 9, 4, iref) == 1

    pairs = np.sqrt(-2 * np.log(expected[0, ::2])) * np.exp(2j * np.pi * expected[0, 1::2])
    for lognormal, back in [(False, np.asarray), (True, np.log)]:
        arguments = letter, lognormal, np.ones(40), np.full(40, 2.0), 9, iref
        g05.g05ybf(True, *arguments)
        assert_allclose(back(g05.g05ybf(False, *arguments)), 1 + 2 * pairs.view(float), atol=1e-13)


@pytest.mark.parametrize(
    ("arguments", "ifail", "words"),
    [
        ((5, 1, 0), 1, "GENID = 5"),
        ((1, 0, 0), 2, "IDIM = 0"),
        ((1, 21202, 0), 2, "21201"),
        ((1, 2**31 - 1, 0), 2, "21201"),
        ((2, 1112, 0), 2, "1111"),
        ((3, 319, 0), 2, "318"),
        ((4, 41, 0), 2, "40"),
        ((1, 1, -1), 5, "ISKIP = -1"),
        ((1, 1, 2**30 + 1), 5, "ISKIP = 1073741825"),
    ],
)
def test_a_bad_start_is_refused(arguments, ifail, words):
    with pytest.raises(G05Error, match=words) as caught:
        g05.g05ylf(*arguments)
    assert caught.value.ifail == ifail


def test_a_refused_draw_leaves_the_sequence_alone():
    iref = g05.g05ylf(SOBOL, 2, 0)
    before = iref.copy()
    assert ifail_of(g05.g05ymf, -1, 1, iref) == 1
    assert ifail_of(g05.g05ymf, 1, 3, iref) == 2
    assert ifail_of(g05.g05yjf, [0, 0], [1, -1], 1, iref) == 3
    assert ifail_of(g05.g05yjf, [0, np.nan], [1, 1], 1, iref) == 5
    assert ifail_of(g05.g05ykf, [0, 705], [1, 1], 1, iref) == 5
    assert ifail_of(g05.g05ypf, 1, 1, 2, 1, iref) == 3
    assert ifail_of(g05.g05ypf, 1, 1, 1, 3, iref) == 4
    assert ifail_of(g05.g05ypf, 1, 1, 1, 1, g05.g05ylf(FAURE, 2, 0)) == 7
    assert_array_equal(iref, before)


def test_damage_to_any_word_is_found_within_32_points():
    sound = g05.g05ylf(SOBOL, 3, 0)[: 33 * 3 + 7]
    for used in (False, True):
        for word in range(sound.size):
            iref = sound.copy()
            g05.g05ymf(int(used), 1, iref)
            iref[word] ^= 1 << word % 31
            with pytest.raises(G05Error, match=r"IREF|iref"):
                [g05.g05ymf(1, 1, iref) for _ in range(32 if used else 1)]
