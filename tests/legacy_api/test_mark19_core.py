"""The hidden generator of Mark 19 and the functions that most old programs call."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats
from support import exact, fortran
from support.fit import assert_fits, assert_fits_discrete

from pyshim import G05Error, g05


def draws(function, *arguments, n=20000):
    return np.array([function(*arguments) for _ in range(n)])


@pytest.mark.parametrize("seed", [0, 53515511, 2**31 - 1, -5])
def test_g05caf_is_the_59_bit_generator(seed):
    g05.g05cbf(seed)
    assert_array_equal(draws(g05.g05caf, n=200), exact.take((1 - u for u in exact.basic(seed)), 200))


def test_a_program_that_seeds_nothing_has_the_documented_start(tmp_path):
    printed = fortran.run(tmp_path, "double precision g05caf\nprint *, g05caf()\nend").stdout
    assert float(printed) == 123456789 * (2**32 + 1) * 13**13 % 2**59 / 2**59


def test_the_scalar_functions_transform_one_uniform():
    g05.g05cbf(9)
    u = draws(g05.g05caf, n=3)
    g05.g05cbf(9)
    got = [g05.g05daf(5, 2), g05.g05dbf(-3), g05.g05dyf(2**31 - 1, -(2**31))]
    assert_allclose(got, [5 - 3 * u[0], -3 * np.log(u[1]), int(2**32 * u[2]) - 2**31], rtol=1e-15)


def test_normals_and_integers_have_their_distributions():
    g05.g05cbf(1)
    assert_fits(draws(g05.g05ddf, 1.0, 2.0, n=50000), stats.norm(1, 2).cdf)
    assert_fits_discrete(draws(g05.g05dyf, -3, 7), stats.randint(-3, 8))


def test_a_checkpoint_replays_the_carried_fraction():
    g05.g05cbf(2)
    for _ in range(30):
        saved = g05.g05cff()
        expected = draws(g05.g05ddf, 0.0, 1.0, n=3)
        g05.g05ccf()
        g05.g05cgf(*saved)
        assert_array_equal(draws(g05.g05ddf, 0.0, 1.0, n=3), expected)


def test_a_damaged_checkpoint_is_refused_and_leaves_the_stream():
    ia, xa = g05.g05cff()
    damaged = ia + np.eye(9, dtype=np.int32)[3]
    with pytest.raises(G05Error, match="IA") as caught:
        g05.g05cgf(damaged, xa)
    assert caught.value.ifail == 3
    assert_array_equal(g05.g05cff()[0], ia)


def test_reseeding_from_entropy_never_repeats_even_after_fork(tmp_path):
    code = """
        import os
        from pyshim import g05
        child = os.fork()
        for _ in range(100):
            g05.g05ccf()
            os.write(1, f"{g05.g05caf()} {g05.g05saf(1, g05.g05kgf(1, 1))[0]} ".encode())
        if child:
            os.wait()
    """
    assert len(set(fortran.run_python(tmp_path, code).stdout.split())) == 400
