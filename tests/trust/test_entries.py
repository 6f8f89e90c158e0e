"""Every entry in the catalogue, called as Fortran calls it: with the least arrays, extreme arguments and damage."""

import contextlib
import os
import zlib

import numpy as np
import pytest
from trust import recipes, rigging
from trust.calls import ROUTINES, Call, TooLargeError, original
from trust.foreign import SOURCE
from trust.isolation import EFFORT, LIBC, SANITIZED, assert_sound, faults, step

INTERFACES = sorted({routine.interface for routine in ROUTINES.values()})
REALS = [np.nan, np.inf, -np.inf, 0.0, -0.0, -1.0, 1.0, 1 - 2**-53, 1 + 2**-52, 1e-9, 1e9, 2.0**31, 1e19]
REALS += [sign * size for sign in (1, -1) for size in (5e-324, 1e-300, 1e-38, 3e38, 1e155, 1e300, np.finfo(float).max)]
INTEGERS = [-(2**31), -(2**31) + 1, -1, 0, 1, 2, 3, 2**30, 2**31 - 2, 2**31 - 1]
#: These fail only after they have drawn, when a series overflows.
FAIL_LATE = ("g05pdf", "g05pef", "g05pff", "g05pgf", "g05pmf")
#: Plain arithmetic on these arguments, which their pages say must stay below 1e100.
MAY_OVERFLOW = {"g05xbf": "start term z c", "g05xdf": "diff z c"}
MAY_OVERFLOW |= dict.fromkeys(["g05zmf", "g05znf", "g05zqf", "g05zrf"], "var")
WARNINGS = {
    (entry.name, int(code))
    for entry in SOURCE.entries
    for tag in entry.tags("python")
    if tag.startswith("warn")
    for code in tag.split()[1:]
}

each_interface = pytest.mark.parametrize("interface", INTERFACES)


def names(interface, having=None):
    chosen = [routine for routine in ROUTINES.values() if routine.interface == interface]
    return [r.name for r in chosen if having is None or any(argument.name in having for argument in r.arguments)]


def valid_calls(name, count):
    for case in range(count * EFFORT):
        step(f"{name} case {case}")
        call = Call(name, case)
        if call.routine.interface == "imsl":
            Call("rnopt", case).run()
            Call("rnset", case).run()
        assert call.values is not None
        yield call, np.random.default_rng([zlib.crc32(name.encode()), case])


def check_results(call, outcome):
    """A call that succeeds gives finite numbers, each within its range."""
    name = original(call.routine.name)
    if name in MAY_OVERFLOW and any(np.any(np.abs(call[key]) > 1e100) for key in MAY_OVERFLOW[name].split()):
        return
    results = [
        a.name
        for a in call.routine.arguments
        if a.intent == "out" or (a.intent, a.name in recipes.KEPT) == ("inout", False)
    ]
    for key in [*results, "result"] if call.routine.returns else results:
        value = outcome.values[key]
        given = np.asarray(call.values.get(key, 0))
        assert np.isfinite(value).all() or not np.isfinite(given).all(), f"{key} holds {value[~np.isfinite(value)][0]}"
    if name in recipes.RANGES and call.values.get("mode") != 0:
        key = "result" if call.routine.returns else next(a.name for a in call.routine.arguments if a.intent == "out")
        value, (low, high) = outcome.values[key], recipes.RANGES[name](call)
        if value.dtype.kind == "f" and "single" in (call.routine.returns, *(a.type for a in call.routine.arguments)):
            with np.errstate(over="ignore"):
                low, high, value = np.float32(low), np.float32(high), value.astype(np.float32)
        assert ((low <= value) & (value <= high)).all(), f"{key} spans {value.min()} to {value.max()}"


def check_blame(call, outcome):
    """The argument in the record is one of the routine's, and of the type that the kind of fault says."""
    if outcome.fault in ("memory", "result", "callback", "warning"):
        return
    argument = call.arguments.get(outcome.blamed.lower())
    assert argument, f"it blames {outcome.blamed!r}: {outcome.message}"
    types = {"integer": ("int", "long"), "real": ("real", "single", "complex"), "option": ("char",)}
    assert argument.type in types.get(outcome.fault.split("_")[0], argument.type), f"{outcome.fault}: {outcome.message}"


def check_any_outcome(call):
    outcome = call.run()
    if not outcome.ifail:
        check_results(call, outcome)
    elif (original(call.routine.name), outcome.ifail) not in WARNINGS:
        assert outcome.message
        check_blame(call, outcome)
        for key in {"state", "iseed"} & call.arguments.keys():
            late = call.routine.name in FAIL_LATE and "On entry" not in outcome.message
            assert late or np.array_equal(outcome.values[key], call[key]), f"{key} moved, and yet: {outcome.message}"


@each_interface
def test_the_least_arrays_are_enough(interface):
    def check(name):
        for call, _ in valid_calls(name, 6):
            step(str(call))
            outcome = call.run()
            assert not outcome.ifail, outcome.message
            check_results(call, outcome)

    assert_sound(check, names(interface))


def extreme(call, argument, rng):
    """One of the arguments, or one element of it, at or beyond the end of its range."""
    value = call[argument.name]
    if argument.type == "char":
        return rng.choice(["?", " ", value.lower()]).item()
    if argument.type in ("real", "single"):
        choices = REALS
    elif argument.type == "complex":
        choices = [complex(real, imaginary) for real in REALS for imaginary in REALS]
    else:
        choices = [*INTEGERS, *(int(np.ravel(value)[0]) + change for change in (-1, 1, 1, 3) if np.size(value))]
        choices = [choice for choice in choices if -(2**31) <= choice < 2**31]
    chosen = choices[rng.integers(len(choices))]
    if not argument.dimensions:
        return chosen
    value = value.copy("F")
    with np.errstate(over="ignore"):
        value.ravel("F")[rng.integers(value.size) if value.size and rng.random() < 0.7 else slice(None)] = chosen
    return value


@each_interface
def test_extreme_arguments_are_refused_or_give_results_in_range(interface):
    def check(name):
        inputs = [a for a in ROUTINES[name].arguments if a.intent == "in" and a.type not in ("callback", "logical")]
        inputs = [argument for argument in inputs if argument.name not in recipes.KEPT or not argument.dimensions]
        for call, rng in valid_calls(name, 2 * bool(inputs)):
            for _ in range(3 * len(inputs)):
                chosen = rng.choice(len(inputs), rng.choice([1, 1, 2, 3]))
                changes = {inputs[i].name: extreme(call, inputs[i], rng) for i in chosen}
                step(f"{call} with { ({key: np.unique(value).tolist()[-5:] for key, value in changes.items()}) }")
                with contextlib.suppress(TooLargeError):
                    check_any_outcome(call.altered(**changes))

    assert_sound(check, names(interface))


def damaged(array, rng):
    """A copy with a few words, or a run of them, overwritten. Headers and trailers get the most."""
    array = array.copy("F")
    words = array.ravel("F")
    bits = words.view(f"u{words.itemsize}")
    for _ in range(rng.choice([1, 1, 1, 2, 5])):
        at = (
            rng.choice([rng.integers(words.size), rng.integers(12), rng.integers(12), -1 - rng.integers(6)])
            % words.size
        )
        where = slice(at, at + rng.choice([1, 1, 1, 1, 4, words.size]))
        kind = rng.integers(5)
        with np.errstate(all="ignore"):
            if kind == 0:
                bits[where] ^= bits.dtype.type(1 << int(rng.integers(8 * words.itemsize)))
            elif kind == 1:
                bits[where] = rng.integers(256**words.itemsize, size=bits[where].size, dtype=bits.dtype)
            elif kind == 2:
                words[where] += rng.choice([-1, 1, 2, 100])
            else:
                words[where] = rng.choice(INTEGERS if words.dtype.kind == "i" or kind == 3 else REALS)
    return array


def draw_under_every_option():
    """A table that IMSL's routines restore is not read until then."""
    for option in (2, 7, 8, 9):
        Call("rnopt", 0, iopt=option).run()
        for name in ("rnnor", "drnnor"):
            assert np.isfinite(Call(name, 0, nr=700).run().values["r"]).all()


@each_interface
def test_damage_to_a_kept_array_is_refused_or_stays_in_bounds(interface):
    def check(name):
        kept = [
            a.name for a in ROUTINES[name].arguments if a.name in recipes.KEPT and a.dimensions and a.intent != "out"
        ]
        for call, rng in valid_calls(name, 4):
            for key in kept * 8:
                if call[key].size:
                    wreck = damaged(call[key], rng)
                    at = np.flatnonzero(wreck.ravel("F") != call[key].ravel("F"))[:8]
                    step(f"{call} with {key}({at + 1}) = {wreck.ravel('F')[at]} for {call[key].ravel('F')[at]}")
                    outcome = call.with_array(key, wreck).run()
                    assert not outcome.ifail or outcome.message
                    if "rnse" in name:
                        draw_under_every_option()

    assert_sound(check, names(interface, recipes.KEPT) or ["g05saf"])


def test_damage_to_the_state_of_any_generator_stays_in_bounds():
    def check(index):
        state, rng = recipes.all_states()[index], np.random.default_rng(index)
        calls = [
            Call("g05saf", 0, n=700),
            Call("g05saf", 3, n=1),
            Call("g05sjf", 0, n=9, a=3.0),
            Call("g05kjf", 0, n=9),
        ]
        for _ in range(20 * EFFORT):
            wreck = damaged(state, rng)
            at = np.flatnonzero(wreck != state)[:8]
            for call in [*calls, Call("g05khf", 0, n=3, k=2)]:
                step(f"{call.routine.name} on generator {state[2]} with state({at + 1}) = {wreck[at]} for {state[at]}")
                outcome = call.but(state=wreck).run()
                assert outcome.ifail or np.isfinite(outcome.values.get("x", 0)).all()

    assert_sound(check, range(len(recipes.all_states())))


def rigged_calls(call):
    """The call on states that give extreme uniforms. A hidden state is set just before each."""
    if "state" in call.arguments and call.arguments["state"].dimensions == ("*",):
        for index, state in enumerate(RIGGED):
            yield f"rigged state {index}", call.altered(state=state)
        return
    for draws, greatest in [(draws, greatest) for draws in (1, 2, 3) for greatest in (False, True)]:
        label = f"the {'greatest' if greatest else 'least'} uniform at draw {draws}"
        x = rigging.before_extreme(draws, greatest)
        if "igen" in call.arguments:
            yield label, call.altered(igen=0, iseed=[2 * x >> shift & 32767 for shift in (0, 15, 30, 45)])
        elif call.routine.interface == "imsl":
            assert not Call("rnopt", 0, iopt=1).run().ifail
            assert not Call("rnset", 0, iseed=rigging.before_extreme(draws, greatest, 16807, 2**31 - 1)).run().ifail
            yield label, call
        else:
            digits = [x >> shift & 4095 for shift in (48, 36, 24, 12, 0)]
            saved = {"ia": [sum(digits), *digits, 0, 0, 0], "xa": [sum(digits) / 4096 + 256, 256, 1, -1]}
            assert not Call("g05cgf", 0, **saved).run().ifail
            yield label, call


RIGGED = [*rigging.edge_states(2 * EFFORT), *rigging.stuck_states()]


@each_interface
def test_the_least_and_greatest_uniforms_give_results_in_range(interface):
    def check(name):
        for call, _ in valid_calls(name, 3):
            for label, rigged in rigged_calls(call):
                step(f"{call} with {label}")
                outcome = rigged.run()
                if not outcome.ifail:
                    check_results(rigged, outcome)

    assert_sound(check, [name for name in names(interface) if ROUTINES[name].stream] or ["g05saf"])


def test_an_overrun_by_one_element_is_caught():
    def check(case):
        os.close(2)  # or the sanitizer's report of it would alarm the reader
        Call("g05saf", case, n=5).with_array("x", np.zeros(4)).run()

    (fault,) = faults(check, [0])
    assert "the process ended" in fault


@pytest.mark.skipif(not SANITIZED, reason="only the sanitizer counts the heap exactly")
def test_a_leak_is_caught():
    (fault,) = faults(lambda case: Call("g05zmf", case, ns=1, cov1=lambda x: LIBC.malloc(8) * 0 + 1.0).run(), [0])
    assert "it leaks" in fault
