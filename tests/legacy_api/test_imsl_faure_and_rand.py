"""The routines whose modules are written by hand: the Faure sequence, RAND_GEN and RAND."""

import math
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from support.fit import assert_fits
from support.fortran import run

from pyshim import G05Error, imsl
from pyshim._paths import INCLUDE_DIR

#: IMSL's example. The first four figures were read in its manual for IDL, and a model recalled the others.
PRINTED = [
    [0.333689, 0.492659, 0.0640654],
    [0.667022, 0.825992, 0.397399],
    [0.778133, 0.270436, 0.175177],
    [0.111467, 0.603770, 0.508510],
    [0.444800, 0.937103, 0.841843],
]


def numbers(folder, source, *flags):
    return np.array(run(folder, source, *flags).stdout.split(), float)


def faure_point(n, ndim, base):
    digits = [n // base**k % base for k in range(33)]
    gray = [(digits[k] - digits[k + 1]) % base for k in range(32)]
    mixed = [
        [sum(math.comb(d, k) * j ** (d - k) * gray[d] for d in range(k, 32)) % base for k in range(32)]
        for j in range(ndim)
    ]
    return [float(sum(Fraction(y, base ** (k + 1)) for k, y in enumerate(row))) for row in mixed]


@pytest.mark.parametrize(
    ("uses", "state", "real"),
    [
        ("use faure_init_int; use faure_next_int; use faure_free_int", "s_imsl_faure", "real"),
        ("use imsl_libraries", "d_imsl_faure", "double precision"),
        ("use imsl", "imsl_faure", "real"),
    ],
)
def test_the_faure_example_and_its_resumption(tmp_path, uses, state, real):
    source = f"""
        {uses}
        type({state}), pointer :: state
        {real} :: x(5, 3)
        call faure_init(3, state)
        do i = 1, 3
            call faure_next(state, x(i, :), imsl_return_skip=n)
        end do
        call faure_free(state)
        call erset(0, 0, 0)
        call faure_next(state, x(1, :), n); print *, iercd()
        call faure_init(3, state, 4); print *, iercd(), merge(1, 0, associated(state))
        call faure_init(3, state, nskip=n, nbase=3); print *, iercd()
        call faure_next(state, x(4, :2)); print *, iercd()
        call faure_next(state, x(4, :)); call faure_next(next_pt=x(5, :), state=state)
        print *, n, transpose(x)
        end"""
    assert_allclose(numbers(tmp_path, source), [11, 13, 0, 0, 12, 6564, *np.ravel(PRINTED)], atol=6e-7)


@pytest.mark.parametrize(
    ("ndim", "given", "base", "skip"),
    [
        (1, {}, 2, 2**14),
        (8, {}, 11, 11**3),
        (44, {"skip": 47**3 - 30}, 47, 47**3 - 30),
        (2, {"skip": 2**31 - 71}, 2, 2**31 - 71),
        (3, {"base": 46349}, 46349, 0),
        (3, {"base": 67108859, "skip": 2**31 - 71}, 67108859, 2**31 - 71),
    ],
)
def test_faure_points_are_those_of_the_definition(ndim, given, base, skip):
    state = imsl.faure_sequence_init(ndim, **given)
    points = np.vstack([imsl.faure_next_point(state), imsl.faure_next_point(state, size=69)])
    assert (state.base, state.skip) == (base, skip + 70)
    for i in (0, 1, 29, 30, 64, 65, 69):
        assert points[i].tolist() == faure_point(skip + 1 + i, ndim, base)
    singles = imsl.faure_next_point(imsl.faure_sequence_init(ndim, **given), size=70, dtype=np.float32)
    assert_array_equal(singles, np.minimum(points.astype(np.float32), np.float32(1 - 2**-24)))


def test_a_faure_sequence_ends():
    state = imsl.faure_sequence_init(2, skip=2**31 - 2)
    with pytest.raises(G05Error, match="ends at point 2147483647"):
        imsl.faure_next_point(state, size=2)
    assert state.skip == 2**31 - 2
    imsl.faure_sequence_free(state)
    with pytest.raises(G05Error, match="STATE is not"):
        imsl.faure_next_point(state)


def test_rand_gen_is_the_gfsr_with_a_state_of_its_own():
    imsl.random_option(7)
    imsl.random_seed_set(123457, refill=True)
    state = np.zeros(1565, np.int32)
    first, second = imsl.rand_gen(2000, seed=123457, istate_out=state), imsl.rand_gen(50000)
    expected = imsl.random_uniform(52000)
    imsl.random_option(1)
    assert_array_equal([*first, *second], expected)
    assert_fits(second, lambda u: u)
    assert_array_equal(imsl.rand_gen(9, istate_in=state), second[:9])
    for bad in ({"istate_in": state[1:]}, {"istate_in": 0 * state}, {"seed": -1}, {"istate_out": state[:9]}):
        with pytest.raises(G05Error, match=r"ISTATE_|IOPT\(2\) = -1"):
            imsl.rand_gen(9, **bad)
    assert imsl.rand_gen(1)[0] == second[9]


@pytest.mark.parametrize("own_copy", [False, True])
def test_rand_gen_and_rand_share_one_stream(tmp_path, own_copy):
    source = """
        use rand_gen_int; use rand_int
        real :: x(3), m(2, 2), s
        double precision :: d(4), c(1, 2, 1)
        integer :: state(1565), words(3200)
        real :: long(3200)
        type(d_options) :: iopt(4) = d_options(0, 0d0)
        call rand_gen(x, istate_out=state)
        s = rand(s); m = rand(m); c = rand(c); d = rand(d)
        print *, x, s, m, c, d
        call rand_gen(d(::2), istate_in=state); print *, d(::2)
        iopt(1) = d_options(d_rand_gen_generator_seed, 0d0); iopt(2) = d_options(123, 0d0)
        call d_rand_gen(d, iopt=iopt); print *, d
        call rand_gen(long, words)
        print *, count(words(1564:) /= ieor(words(:1637), words(1468:3104))), maxval(abs(long - words / 2.0**31))
        end"""
    flags = []
    if own_copy:
        (tmp_path / "modules.f90").write_text((INCLUDE_DIR / "imsl_libraries.f90").read_text())
        flags = ["modules.f90"]
    u = imsl.rand_gen(14, seed=0)
    assert_allclose(numbers(tmp_path, source, *flags), [*u, *u[3:5], *imsl.rand_gen(4, seed=123), 0, 0], atol=1e-7)


@pytest.mark.parametrize("module", ["imsl", "imsl_libraries"])
def test_the_compilers_own_rand_is_still_there(tmp_path, module):
    statements = "call srand(7)\nx = rand(0)\ny = rand()\nprint *, x, y\nend"
    assert_array_equal(numbers(tmp_path, f"use {module}\n{statements}"), numbers(tmp_path, statements))
