"""A classic engine has an ordinary STATE: it splits, skips, serves every distribution and survives damage."""

import contextlib

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats
from support.fit import assert_fits
from support.fortran import run

from pyshim import BitGenerator, G05Error, G05Warning, Generator, _engine, g05
from pyshim._state import ENGINES, MAIN_ENGINES, parameters_of, resolution

CLASSIC = [name for name in ENGINES if name not in MAIN_ENGINES]
SHUFFLED = ["imsl_2", "imsl_4", "imsl_6"]
MEMBERS = [
    ("lcg", {"a": 2**64 - 61, "c": 12, "m": 2**64 - 59}),
    ("lcg", {"a": 21, "c": 7, "m": 10**6}),
    ("tausworthe", {"polynomial": (8, 6, 5, 4), "bits": 7}),
    ("gfsr", {"polynomial": (607, 273), "bits": 20}),
    ("gfsr", {"polynomial": (6, 1, 2), "bits": 32}),
    ("add_with_carry", {"lags": (2, 1), "base": 10}),
    ("add_with_carry", {"lags": (7, 3), "base": 2}),
    ("subtract_with_borrow", {"lags": (5, 2), "base": 2}),
    ("subtract_with_borrow", {"lags": (24, 37), "base": 2**32}),
    ("multiply_with_carry", {"a": 6, "base": 10, "lag": 1}),
    ("multiply_with_carry", {"a": 2**32 - 178, "base": 2**32 - 1, "lag": 9}),
]
LINEAR = [(name, {}) for name in CLASSIC if name not in SHUFFLED] + MEMBERS


@pytest.mark.parametrize("engine", ENGINES)
def test_raw_values_and_uniforms_are_one_stream_however_it_is_split(engine):
    whole, pieces, raw = (Generator(11, engine) for _ in range(3))
    u = whole.random(3000)
    assert_array_equal(np.concatenate([pieces.random(n) for n in (1, 0, 2, 7, 700, 1, 2289)]), u)
    x = np.array([raw.random_raw(), *raw.random_raw(2999).tolist()], np.uint64)
    assert_array_equal(raw.state, whole.state)
    assert_array_equal(pieces.state, whole.state)
    limit = _engine.largest_raw(raw.state) % 2**64 + 1
    fraction = x / float(limit)
    expected = {"basic": 1 - fraction, "mt19937": (fraction + 0.5) % 1}.get(engine, fraction)
    assert u == pytest.approx(expected, abs=2 / min(limit, 2**53))


@pytest.mark.parametrize(
    ("engine", "parameters"),
    [
        ("uni", {}),
        ("lcg", {"a": 21, "c": 7, "m": 1000}),
        ("lcg", {"a": 5, "m": 2**12}),
        ("tausworthe", {"polynomial": (31, 3), "bits": 7}),
        ("subtract_with_borrow", {"lags": (43, 22), "base": 10}),
    ],
)
def test_the_resolution_is_the_number_of_different_uniforms(engine, parameters):
    rng = Generator(1, engine, **parameters)
    assert resolution(rng.state) == np.unique(rng.random(10**6)).size


@pytest.mark.parametrize(
    ("engine", "parameters"), [*((name, {}) for name in ENGINES), ("lcg", {"a": 1099087573, "m": 2**32})]
)
def test_numpy_gets_every_bit_of_a_word_from_any_engine(engine, parameters):
    words = BitGenerator(Generator(np.random.SeedSequence(1), engine, **parameters)).random_raw(4000)
    bits = np.unpackbits(words.view(np.uint8)).reshape(-1, 64)
    assert np.abs(bits.mean(axis=0) - 0.5).max() < 0.04


def test_raw_values_of_the_main_engines_keep_every_bit():
    # The known answer of Random123 for a key and counter of zeros.
    assert Generator(0).random_raw(2).tolist() == [0xE169C58D6627E8D5, 0x9B00DBD8BC57AC4C]
    assert Generator(5, "basic").random_raw(3).tolist() == [11 * 13 ** (13 * k) % 2**59 for k in (2, 3, 4)]
    words = np.random.RandomState(3).get_state()[1]
    twister = Generator.from_state(g05.g05kff(3, 1, words.view(np.int32)))
    assert_array_equal(twister.random_raw(2000), np.random.RandomState(3).randint(2**32, size=2000, dtype=np.uint32))
    acorn = Generator.from_state(g05.g05kff(5, 1001, [3, 1, 5, 2]))
    assert acorn.random_raw(2).tolist() == [8 + (3 << 30), 11 + (4 << 30)]
    mrg = Generator.from_state(g05.g05kff(6, 1, [12345] * 6))
    x, y = (1403580 - 810728) * 12345 % (2**32 - 209), (527612 - 1370589) * 12345 % (2**32 - 22853)
    assert mrg.random_raw() == (x - y) % (2**32 - 209)


@pytest.mark.parametrize(("engine", "parameters"), LINEAR)
def test_a_skip_leaves_the_state_that_drawing_would(engine, parameters):
    drawn, skipped = (Generator(13, engine, **parameters) for _ in range(2))
    for distance in (0, 5, 300, 2**16, 70001):
        drawn.random_raw(distance)
        assert_array_equal(skipped.advance(distance).state, drawn.state)


@pytest.mark.parametrize(("engine", "parameters"), LINEAR)
def test_long_skips_add_up(engine, parameters):
    once, twice = (Generator(13, engine, **parameters) for _ in range(2))
    g05.g05kkf(70, once.state)
    assert_array_equal(twice.advance(2**70 - 3**30).advance(3**30).state, once.state)


@pytest.mark.parametrize(
    ("engine", "period"),
    [
        ("randu", 2**29),
        *((engine, 2**31 - 2) for engine in ("minstd", "imsl_3", "imsl_5")),
        ("drand48", 2**48),
        ("wichmann_hill_1982", 6953607871644),
        ("r250", 2**250 - 1),
        ("imsl_7", 2**521 - 1),
    ],
)
def test_a_skip_by_the_period_returns_and_one_by_half_does_not(engine, period):
    first = Generator(1, engine).random(9).tolist()
    assert Generator(1, engine).advance(period).random(9).tolist() == first
    assert Generator(1, engine).advance(period // 2).random(9).tolist() != first


@pytest.mark.parametrize("engine", [name for name in ENGINES if name not in (*SHUFFLED, "acorn")])
def test_leapfrog_takes_every_nth_value(engine):
    expected = Generator(3, engine).random_raw(100)[6::5]
    stream = Generator(3, engine).leapfrog(5, 3)
    assert_array_equal(stream.random_raw(4), expected[:4])
    assert stream.advance(3).random() == Generator(3, engine).random(100)[41]


@pytest.mark.parametrize("engine", SHUFFLED)
def test_a_shuffled_engine_refuses_to_split(engine):
    rng = Generator(1, engine)
    for split in (lambda: rng.advance(1), lambda: g05.g05kjf(1, rng.state), lambda: rng.leapfrog(2, 1)):
        with pytest.raises(G05Error, match=r"can (skip ahead|leap-frog)"):
            split()
    assert_array_equal(rng.state, Generator(1, engine).state)


def test_a_skip_beyond_the_limit_is_refused():
    rng = Generator(1, "taus2")
    g05.g05kkf(1024, rng.state)
    with pytest.raises(G05Error, match="N = 1025"):
        g05.g05kkf(1025, rng.state)
    with pytest.raises(G05Error, match="bits = 1026"):
        rng.advance(2**1025)


@pytest.mark.parametrize("engine", CLASSIC)
def test_a_filled_state_serves_the_distributions(engine):
    rng = Generator(np.random.SeedSequence(5), engine)
    assert rng.engine == engine
    assert_fits(rng.gamma(2.5, size=3000), stats.gamma(2.5).cdf)
    first, second = (g05.g05saf(8, g05.g05kgf(ENGINES[engine].genid, 1)) for _ in range(2))
    assert first.tolist() != second.tolist()


@pytest.mark.parametrize(
    ("engine", "parameters"),
    [*MEMBERS, ("wichmann_hill_1", {"subid": 200}), ("acorn", {"subid": 2005}), ("mrg32k3a", {"subid": 2})],
)
def test_parameters_survive_a_filled_state(engine, parameters):
    assert parameters_of(Generator(None, engine, **parameters).state) == parameters


def test_the_congruence_of_a_leapfrog():
    for rng in (Generator(1, "drand48").leapfrog(7, 2), Generator(1, "basic").leapfrog(3, 1), Generator(1, "randu")):
        (a, c, m), (x, y) = rng._congruence(), rng.random_raw(2).tolist()
        assert y == (a * x + c) % m
    assert Generator(1, "imsl_2")._congruence() is None


def test_zero_becomes_half_a_step():
    assert Generator(0, "lcg", a=1, c=1, m=4).random(4).tolist() == [0.25, 0.5, 0.75, 0.125]


def test_an_even_seed_of_randu_warns_and_keeps_its_stream():
    with pytest.warns(G05Warning, match="seed = 2 is even"):
        assert Generator(2, "randu").random_raw() == 131078


@pytest.mark.parametrize(
    ("seed", "engine", "parameters", "message"),
    [
        (1, "lcg", {"a": 5, "m": 2**64 + 1}, "m = 18446744073709551617"),
        (1, "lcg", {"a": 16, "m": 16}, "a = 16"),
        (1, "lcg", {"a": 5.0, "m": 16}, "a = 5.0"),
        (1, "lcg", {"a": 5}, "needs a and m"),
        (1, "randu", {"a": 5}, "takes no parameters"),
        (1, "philox", {"a": 5}, "takes no parameters"),
        (-1, "minstd", {}, "seed = -1"),
        (1, "gfsr", {"polynomial": (5, 5)}, "different lags"),
        (1, "tausworthe", {"polynomial": (5, 3), "bits": 33}, "bits = 33"),
        ([0] * 5, "gfsr", {"polynomial": (5, 3)}, "one value for ever"),
        ([1, 2], "gfsr", {"polynomial": (5, 3)}, "1 or 5"),
        ([1, 2], "gfsr", {}, "unless the parameters"),
        ([9, 9], "add_with_carry", {"lags": (2, 1), "base": 10, "carry": 1}, "one value for ever"),
        ([1, 10], "add_with_carry", {"lags": (2, 1), "base": 10}, "= 10"),
        (0, "multiply_with_carry", {"a": 5}, "one value for ever"),
        ([1, 0, 3], "wichmann_hill_1982", {}, r"SEED\(2\) = 0"),
        ([1, 2], "wichmann_hill_1982", {}, "each component"),
    ],
)
def test_bad_parameters_and_seeds_are_named(seed, engine, parameters, message):
    with pytest.raises(G05Error, match=message):
        Generator(seed, engine, **parameters)


@pytest.mark.parametrize(
    ("genid", "subid", "seeds", "message"),
    [
        (137, 1, [1], "GENID = 137"),
        (129, 50001, [1], "SUBID = 50001"),
        (104, 1, [1, 2], "takes one seed"),
        (102, 1, [5, 0, 1], "come before the seed"),
        (102, 1, [5, 0, 0, 0, 1, 0, 1], "m >= 2"),
        (129, 1, [32, 2, 607, 273, 1], r"SEED\(3\) = 607"),
        (129, 1, [32, 9, 5, 3, 1], r"SEED\(2\) = 9"),
        (130, 1, [2, 1, 10, 2, 1], "carry is 0 or 1"),
        (132, 1, [1, 10, 10, 0, 1], "a < base"),
    ],
)
def test_g05kff_refuses(genid, subid, seeds, message):
    with pytest.raises(G05Error, match=message):
        g05.g05kff(genid, subid, seeds)


@pytest.mark.parametrize("engine", CLASSIC)
def test_a_damaged_state_is_refused_or_stays_in_range(engine):
    sound = Generator(1, engine).state
    for place in {*range(1, 14), *range(sound.size - 6, sound.size)}:
        for word in (0, -1, 2, 2**31 - 1, -(2**31)):
            fenced = np.concatenate([sound, np.full(8, 77, np.int32)])
            fenced[place] = word
            with contextlib.suppress(G05Error):
                if place != sound.size - 3 or word < 9:
                    u = g05.g05saf(40, fenced)
                    assert np.all((u > 0) & (u <= 1))
                    if sound.size < 100:
                        g05.g05kjf(70001, fenced)
            assert np.all(fenced[sound.size :] == 77)


@pytest.mark.parametrize(("library", "flags"), [("g05", []), ("g05_i8", ["-fdefault-integer-8"])])
def test_fortran_programs_get_the_same_streams(tmp_path, library, flags):
    source = """
        program engines
            integer, allocatable :: state(:)
            integer :: genid, lstate, ifail, none(1)
            double precision :: x(2)
            do genid = 102, 136
                ifail = 0
                lstate = 0
                call g05kff(genid, 1, [77], 1, none, lstate, ifail)
                allocate (state(lstate))
                call g05kff(genid, 1, [77], 1, state, lstate, ifail)
                call g05saf(1, state, x(1), ifail)
                ifail = 1
                call g05kjf(99999, state, ifail)
                call g05saf(1, state, x(2), ifail)
                print "(2es26.17)", x
                deallocate (state)
            end do
        end
        """
    printed = np.array(run(tmp_path, source, *flags, library=library).stdout.split(), float).reshape(-1, 2)
    expected = [Generator(77, name).random(100001)[[0, 1 if name in SHUFFLED else -1]] for name in CLASSIC]
    assert_array_equal(printed, expected)
