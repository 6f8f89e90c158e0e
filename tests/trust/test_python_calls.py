"""No Python call crashes the interpreter or hangs, whatever it is given, and one too large for memory fails cleanly."""

import contextlib
import inspect
import itertools
import reprlib
import warnings
import zlib

import numpy as np
import pytest
from trust import python_calls, recipes
from trust.foreign import keep_blas_serial
from trust.isolation import EFFORT, SANITIZED, assert_sound, last_step, memory_cap, step
from trust.python_calls import methods_of, spoiled, valid_arguments
from trust.test_entries import damaged

from pyshim import G05Error, Generator, g05, imsl, rand

CALLABLES = python_calls.public_callables()
METHODS = [(name, method) for name, kind in CALLABLES.items() for method in methods_of(kind)]
#: How Python, NumPy and the vendor's package say no.
REFUSALS = (ValueError, TypeError, OverflowError, MemoryError, rand.utils.NagException)


@contextlib.contextmanager
def confined():
    """With little memory, so that a huge request fails and does not merely take long."""
    keep_blas_serial()
    np.linalg.qr(np.ones((300, 300)) @ np.ones((300, 300)))  # OpenBLAS cannot survive a failure to get its buffer
    Generator(1).orthogonal_matrix(200)
    with contextlib.nullcontext() if SANITIZED else memory_cap(2**28), warnings.catch_warnings(action="ignore"):
        yield


def attempt(label, function, arguments, changes):
    step(f"{label} with {', '.join(f'{key}={reprlib.repr(value)}' for key, value in changes.items())}")
    with contextlib.suppress(*REFUSALS):
        result = function(**arguments | changes)
        return list(itertools.islice(result, 3)) if inspect.isgenerator(result) else result


def spoiled_calls(label, function, make_arguments, tries=4):
    """The results of the calls that are accepted all the same."""
    rng, names = np.random.default_rng(zlib.crc32(label.encode())), list(make_arguments())
    for _ in range(tries * EFFORT * len(names)):
        arguments = make_arguments()
        chosen = rng.choice(names, rng.choice([1, 1, 2])).tolist()
        yield attempt(label, function, arguments, {key: spoiled(key, arguments[key], rng) for key in chosen})


def assert_all_sound(check, cases):
    with contextlib.ExitStack() as stack:
        assert_sound(check, cases, prepare=lambda: stack.enter_context(confined()))


def instance(name):
    return CALLABLES[name](**valid_arguments(name, CALLABLES[name]))


def use(name, made, context):
    for method in methods_of(type(made)):
        label = f"{name}.{method}"
        attempt(
            f"{label} after {context}", getattr(made, method), valid_arguments(label, getattr(made, method), made), {}
        )


@pytest.mark.parametrize("module", [g05, rand], ids=["g05", "rand"])
def test_the_routines_survive_any_arguments(module):
    def check(name):
        function = getattr(module, name)
        for case in range(2):
            arguments = python_calls.routine_arguments(function, python_calls.fronted(function), case)
            if module is g05:
                function(**copied(arguments))
            list(spoiled_calls(f"{name} case {case}", function, lambda valid=arguments: copied(valid), tries=2))

    def copied(arguments):
        return {k: copied(v) if isinstance(v, dict) else v.copy("F") if np.ndim(v) else v for k, v in arguments.items()}

    assert_all_sound(check, [name for name in module.__all__ if callable(getattr(module, name))])


def test_functions_and_constructors_survive_any_arguments():
    def check(name):
        imsl.random_option(1)
        instance(name)
        function = CALLABLES[name]
        for made in spoiled_calls(name, function, lambda: valid_arguments(name, function)):
            if inspect.isclass(function) and made is not None and function is not Generator:
                use(name, made, last_step())

    assert_all_sound(check, CALLABLES)


def test_methods_survive_any_arguments():
    def check(case):
        label, made = ".".join(case), instance(case[0])
        method = getattr(made, case[1])
        method(**valid_arguments(label, method, made))
        list(spoiled_calls(label, method, lambda: valid_arguments(label, method, made), tries=6))

    assert_all_sound(check, METHODS)


def test_objects_survive_any_value_in_a_public_attribute():
    def check(name):
        rng = np.random.default_rng(0)
        for key in [key for key in getattr(instance(name), "__dict__", ()) if not key.startswith("_")] * 2 * EFFORT:
            made = instance(name)
            with contextlib.suppress(AttributeError):
                setattr(made, key, value := spoiled(key, getattr(made, key), rng))
                with contextlib.suppress(Exception):
                    use(name, made, f"{key} = {reprlib.repr(value)}")

    assert_all_sound(check, [name for name, kind in CALLABLES.items() if inspect.isclass(kind)])


def test_a_generator_survives_damage_to_its_state():
    def check(index):
        rng = np.random.default_rng(index)
        for _ in range(EFFORT):
            made = Generator.from_state(recipes.all_states()[index].copy())
            numpys = np.random.Generator(made.bit_generator)
            made.state[:] = damaged(made.state, rng)
            use("Generator", made, f"damage to generator {recipes.all_states()[index][2]}")
            attempt("NumPy's gamma", numpys.standard_gamma, {"shape": 2.0, "size": 50}, {})

    assert_all_sound(check, [index for index in range(len(recipes.all_states())) if index < 7 or EFFORT > 1])


TOO_LARGE = {
    "normal": lambda rng: rng.normal(size=10**10),
    "size beyond 64 bits": lambda rng: rng.poisson(3.0, (2**40, 2**40)),
    "permutation": lambda rng: rng.permutation(10**10),
    "sample": lambda rng: rng.choice(10**12, 10**10, replace=False),
    "folds": lambda rng: next(iter(rng.kfold(10**10))),
    "resample": lambda rng: rng.resample([1, 2], 10**10),
    "orthogonal matrix": lambda rng: rng.orthogonal_matrix(10**5),
    "vectors": lambda rng: rng.multivariate_normal([0, 0], np.eye(2), 10**10),
    "copula": lambda rng: CALLABLES["Gumbel"](2.0, 10**6).sample(rng, 10**6),
    "series": lambda rng: instance("GARCH").sample(rng, 10**10),
    "VARMA": lambda rng: CALLABLES["VARMA"](np.zeros((3000, 20, 20)), cov=np.eye(20)).sample(rng, 1),
    "Sobol": lambda rng: CALLABLES["Sobol"](1000, scramble=False).random(2**28),
    "bridge": lambda rng: instance("BrownianBridge").sample(rng, 10**10),
    "field": lambda rng: CALLABLES["GaussianField"]((10**4, 10**4), "gaussian", length=0.1),
    "fractional motion": lambda rng: CALLABLES["FractionalBrownianMotion"](10**10, 0.3),
    "rejection": lambda rng: CALLABLES["rejection"](rng, np.sqrt, 1.0, 10**12, ppf=np.abs),
    "inversion": lambda rng: CALLABLES["inversion"](rng, size=10**30, ppf=np.abs),
    "g05saf": lambda rng: g05.g05saf(2**31 - 1, rng.state),
}


def test_a_request_too_large_for_memory_is_refused_before_anything_is_drawn():
    def check(name):
        rng = Generator(1)
        with pytest.raises((MemoryError, G05Error)) as caught:
            TOO_LARGE[name](rng)
        assert caught.errisinstance(MemoryError) or caught.value.ifail == -999, caught.value
        assert rng.random() == Generator(1).random(), "the state moved"

    assert_all_sound(check, TOO_LARGE)
