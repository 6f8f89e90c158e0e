"""pyshim.Generator against NumPy's: single values, short arrays, array parameters; the import; memory under Dask."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from harness import Work, compare, heading

import pyshim

N = 65536
COMMON = {
    "random": (),
    "uniform": (1.0, 3.0),
    "standard_normal": (),
    "normal": (1.0, 2.0),
    "exponential": (2.0,),
    "gamma": (2.5, 2.0),
    "beta": (2.0, 3.0),
    "integers": (1, 7),
    "poisson": (20.0,),
    "binomial": (20, 0.3),
}
OTHER_SCALARS = {
    "chisquare": (3.0,),
    "choice": (10,),
    "f": (3.0, 5.0),
    "geometric": (0.3,),
    "gumbel": (),
    "hypergeometric": (20, 30, 10),
    "laplace": (),
    "logistic": (),
    "lognormal": (),
    "logseries": (0.5,),
    "negative_binomial": (5, 0.3),
    "noncentral_chisquare": (3.0, 2.0),
    "noncentral_f": (3.0, 5.0, 2.0),
    "pareto": (3.0,),
    "power": (3.0,),
    "rayleigh": (),
    "standard_cauchy": (),
    "standard_exponential": (),
    "standard_gamma": (0.5,),
    "standard_t": (4.0,),
    "triangular": (0.0, 1.0, 3.0),
    "vonmises": (0.0, 2.0),
    "wald": (1.0, 2.0),
    "weibull": (1.5,),
    "zipf": (2.0,),
}


def _against_numpy(label: str, name: str, parameters: tuple[Any, ...], size: int | None, calls: int = 1) -> None:
    def work(rng: Any) -> Work:
        method = getattr(rng, name)
        if size is None:
            return lambda: [method(*parameters) for _ in range(calls)]
        return lambda: [method(*parameters, size=size) for _ in range(calls)]

    compare(label, work(pyshim.Generator(1)), {"NumPy": work(np.random.default_rng(1))}, calls if calls > 1 else N)


def _milliseconds_after_numpy(work: str) -> float:
    code = f"import numpy, time; start = time.perf_counter(); {work}; print(1e3 * (time.perf_counter() - start))"
    command = [sys.executable, "-c", code]
    return min(float(subprocess.check_output(command, cwd=tempfile.gettempdir())) for _ in range(5))


def _sum_through_dask(count: int) -> None:
    import distributed

    def peak() -> int:
        return int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])

    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster,
        cluster.get_client() as client,
    ):
        start = time.perf_counter()
        total = pyshim.dask.Generator(1).normal(size=count).sum().compute()
        seconds, most = time.perf_counter() - start, max(client.run(peak).values())
    print(f"Summing {count:.0e} Normals on 2 workers: {seconds:.0f} s, at most {most / 1024:.0f} MiB a worker")
    print("That is", "within" if most < 2**20 else "BEYOND", "the bound of 1 GiB")
    print(f"The sum is {total / count**0.5:.2f} standard deviations from 0")


def run() -> None:
    for size in (None, 10):
        heading(f"Python: one call with size={size}")
        for name, parameters in COMMON.items():
            _against_numpy(name, name, parameters, size, calls=200)
    heading("Python: one call of the other methods")
    for name, parameters in OTHER_SCALARS.items():
        _against_numpy(name, name, parameters, None, calls=200)
    heading(f"Python: {N} values, each with its own last parameter")
    for name in ("uniform", "normal", "exponential", "gamma", "beta"):
        *others, last = COMMON[name]
        _against_numpy(name, name, (*others, last * np.linspace(1, 2, N)), N)
    _against_numpy("gamma, by its shape", "gamma", (np.linspace(2, 4, N),), N)
    heading("Python: the import, and Dask")
    print(f"import pyshim adds {_milliseconds_after_numpy('import pyshim'):.0f} ms to import numpy (the bound is 50)")
    ours = _milliseconds_after_numpy("import pyshim; pyshim.Generator(1).normal()")
    numpys = _milliseconds_after_numpy("numpy.random.default_rng(1).normal()")
    print(f"With a generator and its first variate: {ours:.0f} ms, and {numpys:.0f} ms for NumPy's")
    _sum_through_dask(10**10)
