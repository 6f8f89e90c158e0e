"""The seven main generators against exact integer arithmetic."""

import numpy as np
import pytest
from support import exact

from pyshim import G05Error, g05

# The Wichmann-Hill sums are rounded term by term, and ACORN's u takes 60 bits; the rest are correctly rounded.
TOLERANCE = {2: 5e-16, 4: 5e-16, 5: 2e-16}
SETTINGS = [
    (1, 1),
    (2, 0),
    (2, 1),
    (2, -400),
    (3, 1),
    (4, 1),
    (5, 0),
    (5, 3),
    (5, 1),
    (5, 3007),
    (6, 0),
    (6, 1),
    (101, 1),
]


@pytest.mark.parametrize(("genid", "subid"), SETTINGS)
@pytest.mark.parametrize("seeds", [[0], [1762543], [2**31 - 1], [5, 6, 7], list(range(23423990, 23424700))])
def test_values_are_those_of_exact_arithmetic(genid, subid, seeds):
    state = g05.g05kff(genid, subid, seeds)
    values = np.concatenate([g05.g05saf(n, state) for n in (1, 1, 0, 2, 7, 33, 64, 129, 1, 1100, 3)])
    expected = exact.take(exact.GENERATORS[genid](subid, seeds), values.size)
    np.testing.assert_allclose(values, expected, rtol=0, atol=TOLERANCE.get(genid, 0))


def test_every_wichmann_hill_set_is_exact():
    for subid in range(1, 274):
        expected = exact.take(exact.wichmann_hill_1(subid, [32958]), 40)
        np.testing.assert_allclose(g05.g05saf(40, g05.g05kff(2, subid, [32958])), expected, rtol=0, atol=5e-16)


@pytest.mark.parametrize(
    ("word", "expected"),
    [(0, (0x6627E8D5, 0xE169C58D, 0xBC57AC4C, 0x9B00DBD8)), (-1, (0x408F276D, 0x41C83B0E, 0xA20BC7C6, 0x6D5451FD))],
)
def test_philox_gives_the_known_answers_of_random123(word, expected):
    a, b, c, d = expected
    values = g05.g05saf(2, g05.g05kff(101, 1, [word] * 6))
    assert list(values * 2**53 - 1) == [(b << 32 | a) >> 11, (d << 32 | c) >> 11]


@pytest.mark.parametrize("counter", [[-20, 0, 0, 0], [-20, -1, -1, 7], [-20, -1, -1, -1]])
def test_philox_carries_through_its_counter(counter):
    seeds = [1, 2, *counter]
    np.testing.assert_array_equal(g05.g05saf(101, g05.g05kff(101, 1, seeds)), exact.take(exact.philox(1, seeds), 101))


def test_the_twister_never_gives_zero():
    state = g05.g05kff(3, 1, [1])
    word = 2**31  # undo the tempering, to find the word whose output is 2**31
    for shift, mask in [(-18, -1), (15, 0xEFC60000), (7, 0x9D2C5680), (-11, -1)]:
        tempered = word
        for _ in range(5):
            word = tempered ^ (word << shift if shift > 0 else word >> -shift) & mask & 2**32 - 1
    state[4:628] = np.uint32(word).view(np.int32)
    state[-5] = 0
    assert set(g05.g05saf(1, state)) | set(g05.g05saf(100, state)) == {2.0**-33}


def test_states_have_the_lengths_that_callers_declare():
    assert [g05.g05kff(genid, 0, [1]).size for genid in range(1, 7)] == [17, 21, 1260, 29, 34, 61]


def test_a_state_dumped_from_the_vendors_generator_4_is_ours():
    seeds = [11, 22, 33, 44]
    pairs = [11600, 10379, 47003, 10479, 23000, 19423, 33000, 8123]
    rest = [185127, 45688, 93368, 65075, 2147483579, 2147483543, 2147483423, 2147483123]
    assert list(g05.g05kff(4, 1, seeds)) == [29, 4826, 4, 0, *seeds, *pairs, *rest, 0, 4826, 1, 1, 4826]


@pytest.mark.parametrize("genid", exact.GENERATORS)
def test_entropy_gives_a_new_stream_every_time(genid):
    assert len({tuple(g05.g05saf(4, g05.g05kgf(genid, 0))) for _ in range(300)}) == 300


@pytest.mark.parametrize(
    ("genid", "subid", "seeds", "ifail", "shown"),
    [
        (7, 1, [1], 1, "GENID = 7"),
        (5, 99001, [1], 2, "SUBID = 99001"),
        (1, 1, [-4], 3, r"SEED\(1\) = -4"),
        (2, 1, [1, 0, 1, 1], 3, r"SEED\(2\) = 0"),
        (3, 1, [0] * 624, 3, r"SEED\(1\) = 0"),
        (6, 1, [1, 1, 1, 0, 0, 0], 3, r"SEED\(4\) = 0"),
        (1, 1, [], 4, "LSEED = 0"),
    ],
)
def test_bad_seeding_is_refused_by_name(genid, subid, seeds, ifail, shown):
    with pytest.raises(G05Error, match=shown) as caught:
        g05.g05kff(genid, subid, seeds)
    assert (caught.value.routine, caught.value.ifail) == ("g05kff", ifail)
