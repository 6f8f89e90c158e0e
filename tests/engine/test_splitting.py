"""Skip-ahead and leap-frog against plain drawing."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support import exact

from pyshim import G05Error, Generator, g05

LEAPING = [1, 2, 3, 4, 6, 101]
PERIOD_BITS = 19937


def seeded(genid, drawn=0, subid=0):
    state = g05.g05kff(genid, subid, [20261221])
    g05.g05saf(drawn, state)
    return state


def positions(genid):
    return range(627 if genid == 3 else 3)


@pytest.mark.parametrize("genid", exact.GENERATORS)
def test_skipping_leaves_the_state_that_drawing_does_at_every_position(genid):
    for start in positions(genid):
        for distance in (0, 1, 2, 623, 624, 625, 5000):
            state = seeded(genid, start)
            g05.g05kjf(distance, state)
            assert_array_equal(state, seeded(genid, start + distance))


def test_the_polynomial_jump_leaves_the_state_that_drawing_does_at_every_position():
    distance = 2**22 + 12345
    behind, ahead = seeded(3), seeded(3, distance)
    for _ in positions(3):
        state = behind.copy()
        g05.g05kjf(distance, state)
        assert_array_equal(state, ahead)
        g05.g05saf(1, behind)
        g05.g05saf(1, ahead)


@pytest.mark.parametrize(("genid", "subid"), [*((genid, 0) for genid in exact.GENERATORS), (5, 4), (5, 2005)])
@pytest.mark.parametrize("power", [0, 5, 22])
def test_a_power_of_two_is_that_many_draws(genid, subid, power):
    state = seeded(genid, 1, subid)
    g05.g05kkf(power, state)
    assert_array_equal(state, seeded(genid, 1 + 2**power, subid))


@pytest.mark.parametrize("genid", exact.GENERATORS)
@pytest.mark.parametrize("power", [40, 63, 127, 128, 255, 1000])
def test_long_jumps_add_up(genid, power):
    whole, parts = seeded(genid, 3), seeded(genid, 3)
    g05.g05kkf(power + 1, whole)
    g05.g05kkf(power, parts)
    Generator.from_state(parts).advance(2**power - 777).advance(777)
    assert_array_equal(whole, parts)


def test_the_twisters_jump_is_numpys():
    """NumPy jumps by 2**128 steps with a polynomial of its own. It counts from a word, not from a block."""
    state = seeded(3)
    theirs = np.random.MT19937()
    theirs.state = {"bit_generator": "MT19937", "state": {"key": state[4:628].view(np.uint32), "pos": 0}}
    jumped = theirs.jumped().state["state"]
    words = np.roll(jumped["key"], -jumped["pos"])
    g05.g05kkf(128, state)
    expected = exact.take(exact.twister(0, words.tolist()), 1000)
    assert_array_equal(g05.g05saf(1000, state), expected)


@pytest.mark.parametrize(("genid", "period"), [(1, 2**57), (101, 2**129), (5, 2**63)])
def test_a_whole_period_leads_back(genid, period):
    assert_array_equal(Generator.from_state(seeded(genid, 1)).advance(period + 5).state, seeded(genid, 6))


def test_two_to_the_degree_is_one_step_of_the_twister():
    state = seeded(3)
    g05.g05kkf(PERIOD_BITS, state)
    assert_array_equal(g05.g05saf(700, state), g05.g05saf(700, seeded(3, 1)))


@pytest.mark.parametrize("genid", exact.GENERATORS)
def test_the_largest_power_ends_and_adds_up(genid):
    whole, parts = seeded(genid), seeded(genid)
    g05.g05kkf(2**31 - 1, whole)
    g05.g05kkf(2**31 - 2, parts)
    g05.g05kkf(2**31 - 2, parts)
    assert_array_equal(g05.g05saf(9, whole), g05.g05saf(9, parts))


@pytest.mark.parametrize("genid", LEAPING)
def test_leap_frog_takes_every_nth_value_at_every_position(genid):
    plain = g05.g05saf(9000, seeded(genid))
    for start in positions(genid):
        for n, k, count in [(1, 1, 5), (2, 1, 70), (3, 3, 70), (700, 123, 10)]:
            state = seeded(genid, start)
            g05.g05khf(n, k, state)
            values = np.concatenate([g05.g05saf(1, state), g05.g05saf(count, state)])
            assert_array_equal(values, plain[start + k + n - 2 :: n][: count + 1])


@pytest.mark.parametrize("genid", LEAPING)
def test_later_splits_count_in_the_leap_frogged_stream(genid):
    state = seeded(genid)
    g05.g05khf(3, 2, state)
    g05.g05kjf(10, state)
    g05.g05kkf(2, state)
    g05.g05khf(5, 4, state)
    assert_array_equal(g05.g05saf(40, state), g05.g05saf(1000, seeded(genid))[3::3][14:][7::5][:40])


@pytest.mark.parametrize("genid", LEAPING)
def test_the_widest_leap_frog_agrees_with_skipping(genid):
    leaping, skipping = seeded(genid), seeded(genid)
    g05.g05khf(2**31 - 1, 1, leaping)
    for value in g05.g05saf(3, leaping):
        g05.g05kjf(2**31 - 2, skipping)
        assert value == g05.g05saf(1, skipping)


@pytest.mark.parametrize(
    ("genid", "routine", "arguments", "ifail"),
    [
        (5, g05.g05khf, (2, 1), 4),
        (1, g05.g05khf, (0, 1), 1),
        (1, g05.g05khf, (2, 3), 2),
        (3, g05.g05kjf, (-1,), 1),
        (3, g05.g05kkf, (-1,), 1),
    ],
)
def test_a_refused_split_leaves_the_state(genid, routine, arguments, ifail):
    state = seeded(genid)
    with pytest.raises(G05Error) as caught:
        routine(*arguments, state)
    assert caught.value.ifail == ifail
    assert_array_equal(state, seeded(genid))
