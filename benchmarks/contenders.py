"""The same distributions from libg05, oneMKL VSL, GSL and NumPy, as work that the harness can time."""

from __future__ import annotations

import ctypes
import ctypes.util
import functools
import importlib.metadata
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from harness import Work

from pyshim import g05
from pyshim._paths import LIBRARY_DIR


class Distribution(NamedTuple):
    """Each library's routine and parameters. oneMKL's are followed by all its methods."""

    g05: tuple[Any, ...]
    mkl: tuple[Any, ...]
    mkl_methods: list[int]
    gsl: tuple[Any, ...]
    numpy: tuple[Any, ...]
    discrete: bool = False


def gamma(shape: float) -> Distribution:
    return Distribution(
        ("g05sjf", shape, 1.0),
        ("vdrnggamma", shape, 0.0, 1.0),
        [0],
        ("gsl_ran_gamma", shape, 1),
        ("standard_gamma", shape),
    )


def beta(a: float, b: float) -> Distribution:
    return Distribution(("g05sbf", a, b), ("vdrngbeta", a, b, 0.0, 1.0), [0], ("gsl_ran_beta", a, b), ("beta", a, b))


def poisson(mean: float) -> Distribution:
    return Distribution(
        ("g05tjf", mean), ("virngpoisson", mean), [0, 1], ("gsl_ran_poisson", mean, 0), ("poisson", mean), True
    )


def binomial(trials: int, p: float) -> Distribution:
    return Distribution(
        ("g05taf", trials, p),
        ("virngbinomial", trials, p),
        [0],
        ("gsl_ran_binomial", p, trials),
        ("binomial", trials, p),
        True,
    )


#: The nine of the headline figure.
MAIN = {
    "uniform": Distribution(("g05saf",), ("vdrnguniform", 0.0, 1.0), [0], ("gsl_rng_uniform", 0, 0), ("random",)),
    "normal": Distribution(
        ("g05skf", 0.0, 1.0),
        ("vdrnggaussian", 0.0, 1.0),
        [0, 1, 2],
        ("gsl_ran_gaussian_ziggurat", 1, 0),
        ("standard_normal",),
    ),
    "exponential": Distribution(
        ("g05sff", 1.0), ("vdrngexponential", 0.0, 1.0), [0], ("gsl_ran_exponential", 1, 0), ("standard_exponential",)
    ),
    "log-normal": Distribution(
        ("g05smf", 0.0, 1.0),
        ("vdrnglognormal", 0.0, 1.0, 0.0, 1.0),
        [0, 1],
        ("gsl_ran_lognormal", 0, 1),
        ("lognormal", 0, 1),
    ),
    "gamma(5)": gamma(5.0),
    "beta(2, 3)": beta(2.0, 3.0),
    "Weibull(1.5)": Distribution(
        ("g05ssf", 1.5, 1.0), ("vdrngweibull", 1.5, 0.0, 1.0), [0], ("gsl_ran_weibull", 1, 1.5), ("weibull", 1.5)
    ),
    "Poisson(20)": poisson(20.0),
    "binomial(6000, 0.8)": binomial(6000, 0.8),
}
#: The other branches of each library's methods.
OTHER = {
    **{f"gamma({a})": gamma(a) for a in (0.3, 0.8, 1.2, 100.0)},
    **{f"beta({a}, {b})": beta(a, b) for a, b in [(0.3, 0.4), (0.7, 0.8), (0.5, 4.0), (1.0, 3.0), (50.0, 80.0)]},
    **{f"Poisson({mean:g})": poisson(mean) for mean in (0.5, 4.0, 1e3, 1e6)},
    **{f"binomial({m}, {p})": binomial(m, p) for m, p in [(10, 0.3), (10**6, 0.4)]},
}
#: Our GENID, oneMKL's BRNG number, and the nearest generator of GSL.
GENERATORS = {
    "basic": (1, 4, "gsl_rng_mt19937"),
    "wichmann_hill_1": (2, 5, "gsl_rng_cmrg"),
    "mt19937": (3, 8, "gsl_rng_mt19937"),
    "mrg32k3a": (6, 3, "gsl_rng_cmrg"),
    "philox": (101, 16, "gsl_rng_cmrg"),
}
_LIBG05 = ctypes.CDLL(str(LIBRARY_DIR / "libg05.so"))


@functools.cache
def _compiled(name: str) -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        source = Path(__file__).with_name(name)
        subprocess.run(["cc", "-O2", "-shared", "-fPIC", source, "-o", f"{folder}/built.so"], check=True)
        return ctypes.CDLL(f"{folder}/built.so", ctypes.RTLD_GLOBAL)


def _loops() -> ctypes.CDLL:
    return _compiled("loops.c")


def _mkl_kernels() -> list[str]:
    return sorted(set(re.findall(r"libmkl_vml_\w+", Path("/proc/self/maps").read_text())))


@functools.cache
def mkl_library() -> ctypes.CDLL:
    """oneMKL at its best. It is held to AVX2 when we are."""
    _compiled("any_cpu.c")
    if os.environ.get("G05_ISA") == "v3":
        os.environ["MKL_ENABLE_INSTRUCTIONS"] = "AVX2"
    path = next(f for f in importlib.metadata.files("mkl") or [] if f.name.startswith("libmkl_rt.so"))
    library = ctypes.CDLL(str(path.locate()))
    library.MKL_Set_Threading_Layer(1)  # sequential
    x = np.ones(8)
    by_address(library.vdln_, 1, x.size, x, x)()
    if not any(name.startswith("libmkl_vml_avx") for name in _mkl_kernels()):
        found = f"oneMKL {importlib.metadata.version('mkl')} loaded {_mkl_kernels()}"
        raise SystemExit(f"{found}, and not its AVX kernels, so a comparison would flatter us. It must be 2024.2.2.")
    return library


@functools.cache
def _gsl_library() -> ctypes.CDLL:
    ctypes.CDLL(ctypes.util.find_library("gslcblas"), ctypes.RTLD_GLOBAL)
    library = ctypes.CDLL(ctypes.util.find_library("gsl"))
    library.gsl_rng_alloc.restype = ctypes.c_void_p
    return library


def machine() -> str:
    """The processor, and the code path that oneMKL takes on it, as the library file that it loads."""
    mkl_library()
    cpu = dict(re.findall(r"^(model name|cpu family|model)\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.M))
    versions = ", ".join(f"{name} {importlib.metadata.version(name)}" for name in ("mkl", "numpy"))
    return f"{cpu}; {versions}; oneMKL loaded {', '.join(_mkl_kernels())}"


def output(n: int, discrete: bool = False) -> Any:
    """Aligned to a cache line, which oneMKL asks for."""
    space = np.zeros(8 * n + 64, np.uint8)
    return space[-space.ctypes.data % 64 :][: 8 * n].view(np.int32 if discrete else np.float64)[:n]


def by_address(routine: Any, calls: int, *arguments: Any) -> Work:
    """Work that calls a routine as Fortran would."""
    held = [
        a if isinstance(a, np.ndarray) else np.array(a, np.int32 if isinstance(a, int) else float) for a in arguments
    ]
    addresses = (ctypes.c_void_p * 9)(*(array.ctypes.data for array in held))
    loop, count = _loops().call_by_address, ctypes.c_long(calls)
    return lambda: (loop(count, routine, addresses), held)


def entry(name: str, calls: int, *arguments: Any) -> Work:
    return by_address(getattr(_LIBG05, f"{name}_"), calls, *arguments)


def ours(distribution: Distribution, generator: str, x: Any, calls: int = 1, *, keep_table: bool = False) -> Work:
    """A discrete distribution sets its table up in every call, unless it is to be kept."""
    name, *parameters = distribution.g05
    state = g05.g05kff(GENERATORS[generator][0], 1, [1762543])
    if not distribution.discrete:
        return entry(name, calls, x.size, *parameters, state, x, 0)
    deviation = getattr(np.random.default_rng(1), distribution.numpy[0])(*distribution.numpy[1:], 1000).std()
    table = np.zeros(50 + int(20 * deviation))  # about the length that the vendor's manual suggests
    entry(name, 1, 0, 0, *parameters, table, table.size, state, x, 0)()
    return entry(name, calls, 1 if keep_table else 2, x.size, *parameters, table, table.size, state, x, 0)


def mkl(distribution: Distribution, generator: str, x: Any, calls: int = 1) -> list[Work]:
    """One piece of work for each of oneMKL's methods."""
    library, stream = mkl_library(), np.zeros(1, np.uint64)
    name, *parameters = distribution.mkl
    if library.vslNewStream(ctypes.c_void_p(stream.ctypes.data), GENERATORS[generator][1] << 20, 1762543):
        raise RuntimeError(f"oneMKL has no stream for {generator}")
    routine = getattr(library, f"{name}_")
    works = [by_address(routine, calls, method, stream, x.size, x, *parameters) for method in distribution.mkl_methods]
    for work in works:
        x[:] = -1
        work()
        if (x == -1).any():
            raise RuntimeError(f"oneMKL's {name} wrote nothing")
    return works


def mkl_accurate(function: str, generator: str, x: Any) -> Work:
    """oneMKL's uniforms through one of its vector functions, which are in their high-accuracy mode by default."""
    stream, library = np.zeros(1, np.uint64), mkl_library()
    library.vslNewStream(ctypes.c_void_p(stream.ctypes.data), GENERATORS[generator][1] << 20, 1762543)
    routines = library.vdrnguniform_, getattr(library, f"{function}_")
    sizes = ctypes.c_long(x.size // 1024), 1024
    pointers = (ctypes.c_void_p(array.ctypes.data) for array in (stream, x))
    work = functools.partial(_loops().transform_uniforms, *sizes, *routines, *pointers)
    return lambda: (work(), stream)


def gsl(distribution: Distribution, generator: str, x: Any, calls: int = 1) -> Work:
    library = _gsl_library()
    name, p, q = distribution.gsl
    rng = ctypes.c_void_p(library.gsl_rng_alloc(ctypes.c_void_p.in_dll(library, GENERATORS[generator][2])))
    loop = _loops().call_gsl_integer if distribution.discrete else _loops().call_gsl_real
    sizes = ctypes.c_long(calls), ctypes.c_long(x.size)
    parameters = ctypes.c_double(p), ctypes.c_double(q), ctypes.c_void_p(x.ctypes.data)
    return functools.partial(loop, *sizes, getattr(library, name), rng, *parameters)


def numpy(distribution: Distribution, x: Any) -> Work:
    name, *parameters = distribution.numpy
    method = getattr(np.random.default_rng(1), name)
    if name == "random" or name.startswith("standard_"):
        return functools.partial(method, *parameters, out=x)
    return functools.partial(method, *parameters, x.size)


def random_number(calls: int, x: Any) -> Work:
    """gfortran's intrinsic, one value a call."""
    return by_address(ctypes.CDLL(ctypes.util.find_library("gfortran"))._gfortran_random_r8, calls, x)
