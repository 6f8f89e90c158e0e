"""The caller's rounding mode changes no result, flushing to zero does no harm, and the companions raise nothing."""

import contextlib
import ctypes
import ctypes.util
import platform

import numpy as np
import pytest
from support import c
from trust import python_calls, recipes
from trust.calls import ROUTINES, Call, TooLargeError
from trust.foreign import prepare
from trust.isolation import assert_sound, step
from trust.test_entries import check_results, each_interface, extreme, names, valid_calls

from pyshim import Generator

pytestmark = pytest.mark.skipif(platform.machine() != "x86_64", reason="the modes are set through MXCSR")

LIBM = ctypes.CDLL(ctypes.util.find_library("m"))
#: Values of MXCSR.
USUAL, FLAGS, TRAPPED_FLAGS = 0x1F80, 0x3F, 0x0D
DIRECTED = {"down": USUAL | 0x2000, "up": USUAL | 0x4000, "to zero": USUAL | 0x6000}
FLUSHING = USUAL | 0x8040
TRAPPING = USUAL & ~(TRAPPED_FLAGS << 7)
COMPANIONS = ["support", "imsl_math", "imsl_stat"]


def environment():
    words = (ctypes.c_uint32 * 8)()
    LIBM.fegetenv(words)
    return words


def controls():
    return environment()[7] & ~FLAGS


def within(mode, function):
    """The function's result, and the flags that it leaves raised. It must leave the mode as it was."""
    usual, changed = environment(), environment()
    changed[7] = mode
    LIBM.fesetenv(changed)
    try:
        result, after = function(), environment()[7]
    finally:
        LIBM.fesetenv(usual)
    assert after & ~FLAGS == mode & ~FLAGS, f"MXCSR went from {mode:#x} to {after:#x}"
    return result, after & FLAGS


def run(mode, call):
    """The Outcome, and the flags."""
    if call.routine.name == "rnisd":
        Call("rnopt", 0, iopt=1).run()
    make, outcome = prepare(call.routine, call.values)
    flags = within(mode, make)[1]
    return outcome(), flags


def seeded_run(mode, call):
    if call.routine.interface == "mark19":
        Call("g05cbf", call.case).run()
    elif call.routine.interface == "imsl":
        Call("rnopt", 0, iopt=(1, 3, 5)[call.case % 3]).run()  # the others keep a table that no seed resets
        Call("rnset", 0, iseed=123457).run()
    return run(mode, call)[0]


def bits(outcome):
    return {key: value.tobytes() for key, value in outcome.values.items()} | {"ifail": outcome.ifail}


def callbacks(name):
    return [argument.name for argument in ROUTINES[name].arguments if argument.type == "callback"]


def extreme_calls(name, tries):
    inputs = [a for a in ROUTINES[name].arguments if a.intent == "in" and a.type in ("real", "single", "complex")]
    inputs = [argument for argument in inputs if argument.name not in recipes.KEPT or not argument.dimensions]
    for call, rng in valid_calls(name, 2):
        step(str(call))
        yield call
        for _ in range(tries * len(inputs)):
            chosen = rng.choice(len(inputs), rng.choice([1, 1, 2]))
            changes = {inputs[i].name: extreme(call, inputs[i], rng) for i in chosen}
            step(f"{call} with { ({key: np.unique(value).tolist()[-5:] for key, value in changes.items()}) }")
            with contextlib.suppress(TooLargeError):
                changed = call.altered(**changes)
                if all(np.isfinite(changed.values[key]).all() for key in changes):
                    yield changed


@each_interface
def test_a_directed_mode_changes_no_bit(interface):
    def check(name):
        for call, _ in valid_calls(name, 3):
            expected = bits(seeded_run(USUAL, call))
            if expected != bits(seeded_run(USUAL, call)):
                assert not ROUTINES[name].stream or name in ("g05kgf", "g05kcf"), "it does not repeat"
                continue
            for label, mode in DIRECTED.items():
                step(f"{call} rounding {label}")
                found = bits(seeded_run(mode, call))
                assert found == expected, f"{[key for key in found if found[key] != expected[key]]} moved"

    assert_sound(check, [name for name in names(interface) if not callbacks(name)])


def test_a_callback_runs_in_the_callers_mode():
    def modes_seen(call, mode):
        (key,), seen = callbacks(call.routine.name), set()

        def spy(*arguments):
            seen.add(controls())
            return within(USUAL, lambda: np.float32(call[key](*arguments)).item())[0]

        # RNNPP asks for the rate only between its bounds.
        spied = call.altered(**{key: spy}, **({"themin": 0.0} if "themin" in call.arguments else {}))
        expected = bits(seeded_run(USUAL, spied))
        seen.clear()
        assert bits(seeded_run(mode, spied)) == expected
        return seen

    def check(name):
        for mode in DIRECTED.values():
            # Some options call nothing back.
            assert set().union(*(modes_seen(Call(name, case), mode) for case in range(8))) == {mode}

    assert_sound(check, filter(callbacks, ROUTINES))


@each_interface
def test_flushing_to_zero_moves_ordinary_results_by_next_to_nothing(interface):
    def check(name):
        for call, _ in valid_calls(name, 3):
            step(str(call))
            expected, again, found = (seeded_run(mode, call) for mode in (USUAL, USUAL, FLUSHING))
            assert not found.ifail, found.message
            for key in found.values.keys() - recipes.KEPT if bits(expected) == bits(again) else ():
                assert np.allclose(found.values[key], expected.values[key], 1e-12, 1e-36, equal_nan=True), key

    assert_sound(check, names(interface))


@each_interface
def test_flushing_to_zero_keeps_extreme_results_in_range(interface):
    def check(name):
        for call in extreme_calls(name, 4):
            outcome = run(FLUSHING, call)[0]
            if not outcome.ifail:
                check_results(call, outcome)

    assert_sound(check, names(interface))


@pytest.mark.parametrize("interface", COMPANIONS)
def test_no_companion_traps_or_leaves_an_exception_raised(interface):
    def check(name):
        for call in extreme_calls(name, 30 if len(ROUTINES[name].arguments) < 4 else 4):
            assert not run(USUAL, call)[1] & TRAPPED_FLAGS, "it leaves a flag raised"
            run(TRAPPING, call)

    assert_sound(check, names(interface))


def test_a_companion_keeps_the_flags_that_the_caller_had_raised():
    outcome, flags = run(USUAL | TRAPPED_FLAGS, Call("s14aaf", 0, x=200.0))
    assert outcome.ifail
    assert flags & TRAPPED_FLAGS == TRAPPED_FLAGS


@pytest.mark.parametrize("mode", [*DIRECTED.values(), FLUSHING], ids=[*DIRECTED, "flushing"])
def test_the_generators_methods_move_by_rounding_only(mode):
    """What NumPy computes around a sampler is rounded as the caller asks."""

    def check(name):
        def draw(mode):
            rng = Generator(7, "mrg32k3a")
            method = getattr(rng, name)
            arguments = python_calls.valid_arguments(f"Generator.{name}", method, rng)
            return within(mode, lambda: method(**arguments))[0], rng.state

        (expected, end), (found, state) = draw(USUAL), draw(mode)
        assert np.array_equal(state, end)
        if isinstance(expected, np.ndarray | float):
            assert np.allclose(found, expected, 1e-12, 1e-12)

    assert_sound(check, python_calls.methods_of(Generator))


PROGRAM = r"""
#include <fenv.h>
#include <g05.h>
#include <imsls.h>
#include <nag.h>
#include <nagg05.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { N = 1 << 20 };
static double x[2][3][N];
static int mode;

static void require(int holds, const char *what) { if (!holds) puts(what); }
static void handler(const char *text, int code, const char *name) { require(fegetround() == mode, "handler"); }
static void at_exit(void) { puts(fegetround() == mode && (volatile double){1} + 1e-30 > 1 ? "done" : "exit"); }

static void draw(double (*x)[N])
{
    Integer seed = 7, state[99], lstate = 99;
    NagError fail;
    INIT_FAIL(fail);
    g05kfc(Nag_MRG32k3a, 1, &seed, 1, state, &lstate, &fail);
    g05sbc(2000, 0.4, 3, state, x[0], &fail);
    g05smc(N, 0, 1, state, x[1], &fail);
    imsls_random_seed_set(7);
    imsls_d_random_beta(2000, 3, 0.7, IMSLS_RETURN_USER, x[2], 0);
    fail.handler = handler;
    g05sbc(1, -1, 3, state, x[0], &fail);
}

int main(void)
{
    fesetround(mode = FE_UPWARD);
    draw(x[0]); /* which starts the threads */
#pragma omp parallel
    {
        require((volatile double){1} + 1e-30 > 1, "a thread's mode");
        fesetround(FE_TONEAREST);
    }
    mode = FE_TONEAREST;
    draw(x[1]);
    require(!memcmp(x[0], x[1], sizeof x[0]), "the variates");
    fesetround(mode = FE_UPWARD);
    atexit(at_exit);
    g05fff_(&(double){-1}, &(double){1}, &(int){1}, x[0][0], &(int){0});
}
"""


def test_the_c_libraries_their_threads_and_a_hard_failure_keep_the_mode(tmp_path):
    done = c.run(tmp_path, PROGRAM, "-fopenmp", "-frounding-math", env={"OMP_NUM_THREADS": "3"}, check=False)
    assert done.returncode == 1
    assert [line for line in done.stdout.splitlines() if not line.startswith(" **")] == ["done"]
