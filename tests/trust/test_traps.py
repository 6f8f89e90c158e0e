"""No random number routine raises an exception that old programs trap, unless its result overflows."""

import contextlib
import ctypes
import inspect
import itertools
import os
import platform
import re
import signal
import subprocess
import sys

import numpy as np
import pytest
from support.imsl_scenes import Scenes, in_both_precisions
from support.imsl_twins import TWINS
from trust import recipes
from trust.calls import ROUTINES, Call, TooLargeError, original
from trust.environment import FLAGS, exceptions_of, watching
from trust.isolation import assert_sound, faults, step
from trust.test_entries import valid_calls
from trust.test_sweeps import METHODS

from pyshim import G05Error, Generator
from pyshim._paths import LIBRARY_DIR

RANDOM = [name for name, routine in ROUTINES.items() if routine.stream or re.fullmatch(r"g05\w{3}|d?rn\w+", name)]
#: The twins in another precision run the same code, and the ordinary calls cover them.
WRITTEN = [name for name in RANDOM if original(name) == name]
#: Each remainder of a vector of eight, and the tail of a block.
COUNTS = (*range(1, 10), 15, 1027)
EXTREMES = (5e-324, 1e-300, 1e-30, 1e-9, 0.0, 1.0, 1e9, 1e30, 1e100, np.nan)


def at_the_limit(values):
    """A result that overflows is an infinity, or the largest number of its kind."""
    values = np.asarray(values)
    return values.dtype.kind == "f" and bool((np.abs(values) > 0.99 * np.finfo(values.dtype).max).any())


def check_ordinary(call):
    step(str(call))
    _, raised = exceptions_of(call, FLAGS)
    assert not raised, f"it raises {raised}"


def test_ordinary_calls_of_every_length():
    def check(name):
        for call, _ in valid_calls(name, 4):
            check_ordinary(call)
        key = next((key for key in ("n", "num", "npaths", "nr") if key in call.arguments), None)
        if name in WRITTEN and key and call.rules.get(key, recipes.common_rule(call.arguments[key])) == recipes.COUNTS:
            for count in COUNTS:
                check_ordinary(call.but(**{key: count}))

    assert_sound(check, RANDOM)


def test_extreme_arguments_and_nan():
    def check(name):
        call, _ = next(valid_calls(name, 1))
        reals = [a for a in call.routine.arguments if a.intent == "in" and a.type in ("real", "single")]
        for argument, value in itertools.product(reals, EXTREMES):
            if (argument.dimensions and argument.name in recipes.KEPT) or (argument.type == "single" and value > 1e38):
                continue
            step(f"{call} with {argument.name} = {value}")
            with contextlib.suppress(TooLargeError):
                outcome, raised = exceptions_of(call.altered(**{argument.name: value}))
                if (outcome.ifail and not np.isnan(value)) or any(map(at_the_limit, outcome.values.values())):
                    raised.discard("overflow")
                assert not raised, f"it raises {raised}"

    assert_sound(check, WRITTEN)


def test_the_methods_of_a_generator():
    reals, integers = (5e-324, 1e-300, 1e-3, 0.3, 1.0, 2.5, 1e3, 1e18, 0.0, np.nan), (0, 1, 30, 10**6, 2**61)

    def check(name):
        method = getattr(Generator(1), name)
        count = list(inspect.signature(method).parameters).index("size")
        choices = {"binomial": [integers, reals], "hypergeometric": [integers] * 3, "integers": [integers] * 2}
        for parameters in itertools.product(*choices.get(name, [reals[:: 1 + (count > 2)]] * count)):
            for size in (1, 3, 70):
                step(f"{name}{parameters} of size {size}")
                raised, sample = set(), np.inf
                with contextlib.suppress(G05Error, ValueError), watching(raised):
                    sample = method(*parameters, size)
                assert raised <= ({"overflow"} if at_the_limit(sample) else set()), f"it raises {raised}"

    assert_sound(check, METHODS)


def test_long_fills_in_threads():
    """A worker's flags are its own, so only a trap shows them. It inherits that when it starts, in a new process."""
    program = f"""if True:
        import ctypes, pyshim
        rng = pyshim.Generator(1, "philox")
        ctypes.CDLL("libm.so.6").feenableexcept({sum(FLAGS.values())})
        for n in range(2**20 + 1, 2**20 + 8, 3):
            rng.random(n), rng.normal(size=n), rng.lognormal(size=n), rng.weibull(2.0, n), rng.poisson(900.0, n)
    """
    subprocess.run([sys.executable, "-c", program], env=os.environ | {"OMP_NUM_THREADS": "3"}, check=True)


@pytest.mark.parametrize("level", ["baseline", "v3"])
def test_the_lower_cpu_levels(level):
    if level == "v3" and ctypes.CDLL(str(LIBRARY_DIR / "libg05.so")).g05py_cpu_level() <= 3:
        pytest.skip("the other tests ran at this level, or the processor lacks it")
    command = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-pno:cacheprovider",
        __file__,
        "-k",
        "not cpu_levels and not imsl_c",
    ]
    done = subprocess.run(command, env=os.environ | {"G05_ISA": level}, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout


def test_imsl_c_functions(tmp_path):
    bodies = in_both_precisions({name: f"{twin.before} free({twin.call}, 0));" for name, twin in TWINS.items()})
    body = "".join(f'{{ puts("{name}"); fflush(stdout); {text} }}\n' for name, text in bodies.items())
    traps = f"extern int feenableexcept(int); feenableexcept({sum(FLAGS.values())});"
    assert Scenes(tmp_path, {"all": traps + body}).run("all").stdout.split() == list(bodies)


def test_an_exception_is_seen():
    call = Call("g05zmf", 0, ns=9, cov1=lambda x: min(1e308 * (10 + x), 1.0))
    assert exceptions_of(call)[1] == {"overflow"}
    if platform.machine() == "x86_64":  # most other processors cannot trap
        (fault,) = faults(check_ordinary, [call])
        assert f"status {-signal.SIGFPE}" in fault
