"""The spectral test against published tables and exhaustive search, and the planes in the pictures."""

import itertools

import numpy as np
import pytest
from matplotlib.figure import Figure
from mpl_toolkits.mplot3d import proj3d

from pyshim import Generator, g05, quality


@pytest.mark.parametrize(
    ("a", "c", "m", "modulus", "nu_squared"),
    [
        # Knuth, TAOCP vol. 2, 3.3.4, table 1
        (65539, 0, 2**31, 2**29, [536936458, 118, 116, 116, 116]),
        (16807, 0, 2**31 - 1, 2**31 - 1, [282475250, 408197, 21682, 4439, 895]),
        (69069, 1, 2**32, 2**32, [4243209856, 2072544, 52804, 6990, 242]),
        # From an independent lattice reduction and enumeration
        (397204094, 0, 2**31 - 1, 2**31 - 1, [767608202, 692941, 29187, 4829, 760]),
        (950706376, 0, 2**31 - 1, 2**31 - 1, [1823042489, 1693189, 49508, 5694, 1471]),
        (1099087573, 0, 2**32, 2**30, [986582522, 968810, 34302, 4402, 1182]),
        (25214903917, 11, 2**48, 2**48, [84862060372330, 3489362614, 4788790, 312120, 47650]),
    ],
)
def test_known_lattices(a, c, m, modulus, nu_squared):
    result = quality.spectral(a, c, m)
    assert result.modulus == modulus
    assert [result[t].nu_squared for t in range(2, 7)] == nu_squared


def test_the_basic_generator_has_the_figures_of_the_g05_introduction():
    planes = list(quality.spectral(Generator(1, engine="basic"), dimensions=range(2, 10)).planes.values())
    assert [float(f"{p.nu:.3g}") for p in planes[:-1]] == [3.44e8, 4.29e5, 1.72e4, 1.92e3, 593, 198, 108]
    assert round(planes[-1].nu) == 67
    exact = [118065832055805482, 183976278522, 296056888, 3687166, 352170, 39390, 11594, 4546]
    assert [p.nu_squared for p in planes] == exact
    # The introduction's own bounds for t = 6 and t = 9, 939 and 120, do not follow from Hermite's constants.
    assert [float(f"{p.bound:.4g}") for p in planes] == [4.079e8, 5.885e5, 2.317e4, 3327, 934.4, 380.4, 197.4, 114.0]


@pytest.mark.parametrize("a", [1099087573, 2396548189, 2824527309, 3934873077, 2304580733])
def test_fishmans_multipliers_meet_his_criterion(a):
    assert all(0.8 <= p.nu / p.bound <= 1 for p in quality.spectral(a, 0, 2**32).planes.values())


def test_small_moduli_agree_with_exhaustive_search():
    m = 251
    for t, reach in [(2, 18), (3, 8), (4, 5), (5, 4)]:
        vectors = np.array([s for s in itertools.product(range(-reach, reach + 1), repeat=t) if any(s)])
        lengths = (vectors**2).sum(axis=1)
        for a in range(1, m, 3):
            powers = [pow(a, k, m) for k in range(t)]
            found = quality.spectral(a, 0, m, dimensions=[t])[t]
            assert found.nu_squared == lengths[vectors @ powers % m == 0].min()
            assert np.dot(found.normal, powers) % m == 0


@pytest.mark.parametrize("a", [1365, 1371, 1361, 1367])
def test_the_tuples_of_a_power_of_two_modulus_lie_on_the_planes(a):
    x = np.array([pow(a, k, 2**14) for k in range(500)])
    planes = quality.spectral(a, 0, 2**14)[3]
    offsets = np.correlate(x, planes.normal) % 2**14
    assert len(set(offsets)) <= (1 if a % 4 == 1 else 2)


def test_verdicts_follow_knuths_merit():
    randu, minstd = (quality.spectral(Generator(1, engine=name)) for name in ("randu", "minstd"))
    assert randu[3].normal == (9, -6, 1)
    assert randu.statistic == pytest.approx(4 / 3 * np.pi * 118**1.5 / 2**29)
    assert (randu.verdict, minstd.verdict, quality.spectral(69069, 1, 2**32).verdict) == ("fail", "pass", "suspect")


def test_a_leapfrog_stream_is_judged_by_its_own_multiplier():
    rng = Generator(1, engine="basic")
    g05.g05khf(3, 1, rng.state)
    assert quality.spectral(rng).multiplier == 13**39 % 2**59


def test_the_highest_dimension_ends():
    planes = quality.spectral(6364136223846793005, 1, 2**64, dimensions=[16])[16]
    assert sum(s * 6364136223846793005**k for k, s in enumerate(planes.normal)) % 2**64 == 0
    assert np.isnan(planes.bound)


@pytest.mark.parametrize(
    ("arguments", "options", "error", "message"),
    [
        ((Generator(1, engine="mt19937"),), {}, ValueError, "congruential.*mt19937"),
        ((16807, 2**31 - 1), {}, TypeError, "all three"),
        ((16807.0, 0, 2**31 - 1), {}, TypeError, "a = 16807.0, but it must be an integer"),
        ((7, 0, 5), {}, ValueError, "less than m = 5"),
        ((6, 0, 16), {}, ValueError, "a = 6 is even"),
        ((5, 1, 16), {"dimensions": [1]}, ValueError, "at least 2, not 1"),
        ((5, 1, 16), {"dimensions": [17]}, ValueError, "none above 16"),
        ((5, 1, 16), {"dimensions": 3}, TypeError, "range"),
    ],
)
def test_bad_input_is_named(arguments, options, error, message):
    with pytest.raises(error, match=message):
        quality.spectral(*arguments, **options)


def test_the_cube_shows_randus_fifteen_planes_edge_on():
    cube = quality.plot(Generator(1, engine="randu").random(12000), figure=Figure()).axes[2]
    screen = np.array(proj3d.proj_transform(*cube.lines[0].get_data_3d(), cube.get_proj())[:2]).T
    plane = np.round(np.array(cube.lines[0].get_data_3d()).T @ [9, -6, 1])
    assert len(set(plane)) == 15
    for k in set(plane):
        points = screen[plane == k]
        length, width = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
        assert width < 1e-6 * length


def test_no_planes_are_claimed_for_a_good_generator():
    figure = quality.plot(Generator(1), figure=Figure())
    assert figure.axes[2].get_title() == "Successive triples"
