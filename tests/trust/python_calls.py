"""Valid arguments for everything public in Python, and wrong ones of every kind."""

import copy
import importlib
import inspect
import re

import numpy as np
from scipy import stats
from trust.calls import Call
from trust.recipes import PYTHON_ARGUMENTS

from pyshim import BitGenerator, Generator, g05, imsl

MODULES = ["bridge", "copulas", "fields", "imsl", "methods", "qmc", "quality", "timeseries"]
#: Records, abstract classes, and a picture.
PASSED_OVER = re.compile(r".*(Result|Error|Warning|Series)|Approximation|DiscreteTable|Report|Hyperplanes|Copula|plot")
COVARIANCE = [[2.0, 0.5], [0.5, 1.0]]
WEIGHTS = [0.2, 0.3, 0.5]

_BY_NAME = {
    **dict.fromkeys(
        ["n", "size", "ngood", "nbad", "length", "steps", "trials", "n_random", "seed1", "generator_option"], 6
    ),
    **dict.fromkeys(["nsample", "k", "d", "training_size", "n_children", "jumps", "delta", "m"], 2),
    **dict.fromkeys(["a", "b", "df", "dfnum", "dfden", "nonc", "shape", "kappa", "theta", "lam", "right"], 2.5),
    **dict.fromkeys(["p", "mean", "scale", "mu", "left", "mode", "corr", "hurst", "omega", "level", "level_rate"], 0.3),
    **dict.fromkeys(["alpha", "pvals", "weights", "scales", "x", "data", "q"], WEIGHTS),
    **dict.fromkeys(["colors", "row_totals", "column_totals", "strata"], (3, 3, 4)),
    **dict.fromkeys(["nndx", "imin", "nmass"], 3),
    "probs": WEIGHTS,
    "key": [291, 564],
    "chol": [[1.0, 0.6], [0.0, 0.8]],
    "devt": [[1, 2], [3, 1], [2, 5]],
    "cov": COVARIANCE,
    "times": [0.5, 1.0, 2.0],
}
_BY_CALLABLE = {
    "Generator": {"seed": 1, "engine": "philox"},
    "Generator.choice": {"a": 9, "p": np.full(9, 1 / 9), "replace": False},
    "Generator.correlation_matrix": {"eigenvalues": [1.5, 1.0, 0.5]},
    "Generator.discrete": {"p": WEIGHTS},
    "Generator.integers": {"low": 1, "high": 9},
    "Generator.kfold": {"n": 6, "strata": [0, 0, 0, 1, 1, 1]},
    "Generator.leapfrog": {"k": 1},
    "Generator.multivariate_normal": {"mean": [0, 1]},
    "Generator.multivariate_t": {"loc": [0, 1], "shape": COVARIANCE},
    "Generator.sample": {"a": 3, "size": 2},
    "Generator.shuffle": {"x": np.arange(12.0).reshape(4, 3)},
    "Generator.permuted": {"x": np.arange(12.0).reshape(4, 3), "axis": 1},
    "Generator.stratified_sample": {"size": 2},
    "BrownianBridge": {"start": [0, 1], "end": [1, 1], "first": [1]},
    "BrownianBridge.transform": {"normals": np.ones((5, 4))},
    "GaussianField": {"shape": (5, 4), "variogram": "matern", "length": 0.1, "nu": 1.5},
    "Variogram": {"name": "stable", "length": 0.1, "nu": 1.5},
    "Empirical.from_groups": {"edges": [0, 1, 3], "counts": [2, 5]},
    "composition": {"components": [lambda rng, n: rng.random(n)] * 3},
    "inversion": {"distribution": stats.norm()},
    "rejection": {"density": lambda x: np.exp(-x), "envelope": np.ones_like, "ppf": lambda u: u},
    "spectral": {"a": 137, "c": 187, "m": 256},
    "random_seed_set": {"seed": 123457},
    "random_table_set": {"table": np.arange(1, 129) / 129},
    "random_GFSR_table_set": {"table": np.zeros(1565, np.int32)},
    "random_MT32_table_set": {"table": np.arange(625)},
    "random_MT64_table_set": {"table": np.arange(313)},
    "discrete_table_setup": {"prf": [0.2, 0.5, 1], "delta": 1e-4},
    "continuous_table_setup": {"cdf": lambda x: x * x, "x": np.linspace(0, 1, 5)},
    "random_general_continuous": {"table": imsl.continuous_table_setup(np.linspace(0, 1, 5), np.arange(5))},
    "ARMA": {"ar": [0.4, 0.2], "ma": [0.5]},
    "VARMA": {"ar": [np.eye(2) / 2], "ma": [np.eye(2) / 3]},
    "GARCH": {"alpha": [0.1], "beta": [0.5], "df": 5},
    "EGARCH": {"alpha": [0.1], "phi": [0.1], "beta": [0.5], "df": 5},
    "ExponentialSmoothing": {"method": "additive", "seasons": [1, -1], "residuals": [0.1, -0.1]},
}
#: These count work, and not memory, so a huge value is a long wait by request.
COUNTS_WORK = {"n_children", "trials", "max_rejections"}


def public_callables():
    found = {"Generator": Generator, "BitGenerator": BitGenerator}
    for module in (importlib.import_module(f"pyshim.{name}") for name in MODULES):
        found |= {name: getattr(module, name) for name in module.__all__ if not PASSED_OVER.fullmatch(name)}
    return {name: value for name, value in found.items() if callable(value)}


def methods_of(kind):
    """The public ones that pyshim defines, and the two of SciPy's engines that reach them."""
    members = inspect.getmembers(kind, inspect.isroutine) if inspect.isclass(kind) else []
    ours = [name for name, value in members if (getattr(value, "__module__", None) or "").startswith("pyshim")]
    inherited = [name for name in ("random", "integers") if hasattr(kind, "fast_forward")]
    return [name for name in [*ours, *inherited] if not name.startswith("_") or name == "__call__"]


def valid_arguments(label, function, owner=None):
    """A value for every parameter, optional ones too, so that each can be spoiled."""
    made = {"rng": Generator(1), "state": Generator(1).state, "l_bounds": 5}
    made["points"] = np.full((5, min(getattr(owner, "point_dim", 1), 100)), 0.3)
    if "source" in inspect.signature(function).parameters:
        made |= {"source": Generator(1).random(20000), "n": None}
    arguments = {}
    for name, parameter in inspect.signature(function).parameters.items():
        # SciPy reads `optimization`.
        if parameter.kind in (parameter.VAR_KEYWORD, parameter.VAR_POSITIONAL) or name == "optimization":
            continue
        wanted = parameter.default is parameter.empty or name in ("size", "weights", "n", "rng", "cov")
        arguments[name] = (_BY_NAME | made).get(name) if wanted else parameter.default
    return arguments | copy.deepcopy((_BY_CALLABLE | PYTHON_ARGUMENTS).get(label, {}))


def routine_arguments(function, name, case):
    """For a function that fronts a routine, and calls its arguments much as the routine does."""
    call, arguments = Call(name, case), {}
    values = {key: np.array(value, order="F") if np.ndim(value) else value for key, value in call.values.items()}
    values |= {"lambda_": values.get("lambda"), "lamda": values.get("lambda"), "mode12": 2}
    values["statecomm"] = {"state": values.get("state")}
    values["comm"] = {key: values[key] for key in ("r", "iref", "rcomm") if key in values}
    for key, parameter in inspect.signature(function).parameters.items():
        arguments[key] = values.get(key, 1 if parameter.default is parameter.empty else parameter.default)
    return arguments


def fronted(function):
    match = re.search(r"pyshim\.g05\.(\w+)`\.\s*$", function.__doc__ or "")
    return match[1] if match else function.__name__ if hasattr(g05, function.__name__) else None


HUGE = [2**31 - 1, 2**31, 2**32 + 1, 2**40, 2**61, 2**63 - 1, 2**63, 10**30]
_WRONG = [None, "", "x", True, -1, 0, 1, 2, 3, 17, -(2**31), -(2**63), 0.5, -0.5, np.nan, np.inf, 1e308, 5e-324, 1j]
_WRONG += [[], [[]], (), (0,), (2, 0), (3, 2), (-1, 2), [1, [2]], [None], [np.nan, 1.0], {}, object(), np.float32]
_WRONG += [np.zeros((0, 3)), np.zeros((3, 0)), np.ones((2, 2, 2)), np.arange(6), np.ones(6), np.ones(6, np.int32)]
_WRONG += [np.ones((6, 1)), np.ones(12)[::2], np.ones(6, ">f8"), np.frombuffer(bytearray(49), float, offset=1)]


def _reshaped(array, rng):
    changes = [
        lambda: array[:-1].copy("F"),
        lambda: array[..., :-1].copy("F"),
        lambda: array[:1].copy("F"),
        lambda: array[:0].copy("F"),
        lambda: array[: len(array) // 2].copy("F"),
        lambda: np.asfortranarray(np.concatenate([array, array[-1:]])),
        lambda: np.asfortranarray(np.concatenate([array, array], axis=-1)),
        lambda: array.T.copy("F"),
        lambda: array.ravel("F"),
        lambda: array[None],
        lambda: array[..., None],
        lambda: array[::-1],
        lambda: array.astype(rng.choice(["f4", "f8", "i1", "i4", "i8", "u8", "?", "O"])),
        lambda: np.broadcast_to(array, array.shape),
        lambda: np.where(rng.random(array.shape) < 0.3, rng.choice([0, -1, 2**31 - 1]), array).astype(array.dtype),
        lambda: np.where(rng.random(array.shape) < 0.3, rng.choice([np.nan, np.inf, 1e308, 5e-324]), array),
    ]
    with np.errstate(all="ignore"):
        return changes[rng.integers(len(changes))]()


def spoiled(name, value, rng):
    if isinstance(value, dict) and value and rng.random() < 0.8:
        return {key: spoiled(key, item, rng) for key, item in value.items()}
    if isinstance(value, list | tuple | np.ndarray) and np.asarray(value).dtype.kind in "if" and np.ndim(value):
        if rng.random() < 0.75:
            return _reshaped(np.asarray(value), rng)
    elif isinstance(value, int) and rng.random() < 0.3:
        return value + int(rng.choice([-1, 1, 2]))
    if name not in COUNTS_WORK and rng.random() < 0.25:
        huge = HUGE[rng.integers(len(HUGE))]
        return huge if rng.random() < 0.7 else (huge, int(rng.choice([0, 2, 2**32])))
    return copy.copy(_WRONG[rng.integers(len(_WRONG))])
