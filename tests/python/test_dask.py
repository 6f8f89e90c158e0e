import os
import signal
import sys
import time

import dask
import dask.array as da
import distributed
import numpy as np
import pytest
from scipy import stats
from support.fit import assert_fits

import pyshim

SERIAL = [
    ("bernoulli", (0.3,)),
    *(("binomial", p) for p in [(20, 0.3), (10**15, 0.9), (0, 0.5), (5, 0.0), (5, 1.0)]),
    ("discrete", ([0.2, 0.3, 0.5],)),
    ("exponential", (2.0,)),
    *(("geometric", (p,)) for p in (1e-9, 0.3, 1.0)),
    ("gumbel", ()),
    *(("hypergeometric", p) for p in [(20, 30, 10), (2**55, 2**55, 10**6), (5, 0, 5)]),
    ("laplace", ()),
    ("logistic", ()),
    ("lognormal", ()),
    ("normal", (1.0, 0.0)),
    ("normal", (1.0, 2.0)),
    ("pareto", (2.0,)),
    *(("poisson", (lam,)) for lam in (0.0, 2.0, 300.0, 1e15)),
    ("power", (2.0,)),
    ("random", ()),
    ("rayleigh", ()),
    ("standard_exponential", ()),
    ("standard_normal", ()),
    ("triangular", (0.0, 1.0, 3.0)),
    ("uniform", (1.0, 3.0)),
    ("weibull", (2.0,)),
]
BY_CHUNK = [
    ("beta", (2.0, 3.0)),
    ("cauchy", ()),
    ("chisquare", (3.0,)),
    ("dirichlet", ([1.0, 2.0],)),
    ("exponential_mixture", ([1.0, 2.0], [0.5, 0.5])),
    ("f", (3.0, 4.0)),
    ("gamma", (2.0,)),
    ("integers", (1, 1000)),
    ("logseries", (0.99,)),
    ("multinomial", (50, [0.2, 0.8])),
    ("multivariate_hypergeometric", ([50, 60, 70], 40)),
    ("multivariate_normal", ([0.0, 1.0], np.eye(2))),
    ("negative_binomial", (5, 0.1)),
    ("noncentral_chisquare", (3.0, 1.0)),
    ("noncentral_f", (3.0, 4.0, 1.0)),
    ("standard_cauchy", ()),
    ("standard_gamma", (2.0,)),
    ("standard_t", (3.0,)),
    ("vonmises", (0.0, 1.0)),
    ("wald", (1.0, 1.0)),
    ("zipf", (1.2,)),
]


@pytest.fixture(autouse=True)
def _in_this_thread():
    with dask.config.set(scheduler="synchronous"):
        yield


def test_every_method_is_tried_here():
    methods = {name for name in vars(pyshim.dask.Generator) if name[0] != "_"} - {"state", "from_state"}
    assert methods == {name for name, _ in SERIAL + BY_CHUNK}


@pytest.mark.parametrize(("name", "parameters"), SERIAL)
def test_one_uniform_methods_give_the_serial_stream(name, parameters):
    lazy, serial = pyshim.dask.Generator(4), pyshim.Generator(4)
    x = getattr(lazy, name)(*parameters, size=(7, 300), chunks=(4, 170))
    expected = getattr(serial, name)(*parameters, size=(7, 300))
    np.testing.assert_array_equal(lazy.state, serial.state)
    np.testing.assert_array_equal(x.compute(), expected, strict=True)


@pytest.mark.parametrize("engine", ["basic", "wichmann_hill_1", "mt19937", "wichmann_hill_2", "acorn", "mrg32k3a"])
@pytest.mark.parametrize(
    ("size", "chunks"),
    [(None, "auto"), (0, "auto"), (1000, 333), ((4, 5, 6), (3, 2, 4)), ((4, 5, 6), (3, 2, -1)), (9, ((4, 0, 5),))],
)
def test_the_chunks_change_nothing(engine, size, chunks):
    lazy, serial = pyshim.dask.Generator(4, engine), pyshim.Generator(4, engine)
    first, second = (lazy.normal(size=size, chunks=chunks) for _ in range(2))
    expected = [serial.normal(size=size) for _ in range(2)]
    np.testing.assert_array_equal(dask.compute(first, second), expected)


def test_numpy_and_dask_parameters_broadcast():
    loc, scale = np.arange(6.0)[:, None], np.arange(1.0, 6.0)
    x = pyshim.dask.Generator(1).normal(da.from_array(loc, chunks=4), scale, chunks=2, dtype=np.float32)
    expected = pyshim.Generator(1).normal(loc, scale, dtype=np.float32)
    np.testing.assert_array_equal(x.compute(), expected, strict=True)
    assert pyshim.dask.Generator(1).gamma(scale, size=(4, 5), chunks=2).compute().shape == (4, 5)


@pytest.mark.parametrize(("name", "parameters"), BY_CHUNK)
def test_other_methods_have_a_substream_for_each_chunk_and_call(name, parameters):
    method = getattr(pyshim.dask.Generator(4), name)
    lazy = method(*parameters, size=(2, 20), chunks=(1, 10))
    x = lazy.compute()
    eager = getattr(pyshim.Generator(4), name)(*parameters, size=(2, 20))
    assert (lazy.shape, lazy.dtype) == (x.shape, x.dtype) == (eager.shape, eager.dtype)
    later = method(*parameters, size=(2, 20), chunks=(1, 10)).compute()
    assert len({chunk.tobytes() for chunk in np.concatenate([x, later]).reshape(8, -1)}) == 8
    again = getattr(pyshim.dask.Generator(4), name)(*parameters, size=(2, 20), chunks=(1, 10))
    np.testing.assert_array_equal(again.compute(scheduler="threads"), x)


def test_substreams_have_the_distribution():
    assert_fits(pyshim.dask.Generator(1).gamma(2.5, size=10_000, chunks=50).compute(), stats.gamma(2.5).cdf)


def test_arrays_that_differ_have_different_names():
    def new():
        return pyshim.dask.Generator(1)

    arrays = [new().normal(size=9), new().normal(1.0, size=9), new().normal(size=8), new().normal(np.arange(9.0))]
    arrays += [new().normal(scale=np.arange(9.0)), new().normal(size=9, chunks=3), new().laplace(size=9)]
    assert len({array.name for array in arrays}) == len(arrays)


def test_a_huge_array_costs_only_the_part_that_is_used():
    x = pyshim.dask.Generator(1).random(10**10, chunks=((10**10 - 5, 5),))
    np.testing.assert_array_equal(x[-5:].compute(), pyshim.Generator(1).advance(10**10 - 5).random(5))


def test_a_bad_parameter_is_refused_at_once():
    lazy = pyshim.dask.Generator(1)
    with pytest.raises(pyshim.G05Error, match="scale"):
        lazy.normal(0.0, -1.0, size=10)
    with pytest.raises(pyshim.G05Error, match="broadcast"):
        lazy.normal([1.0, 2.0], size=3)
    np.testing.assert_array_equal(lazy.state, pyshim.Generator(1).state)


def test_a_missing_dask_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "dask.array", None)
    with pytest.raises(ImportError, match=r"\[dask\]"):
        pyshim.dask.Generator(1)


def test_a_worker_killed_mid_run_changes_nothing(tmp_path):
    def pause_once(block, block_id=None):
        """The task of one middle chunk names its worker, and waits to be killed."""
        if block_id == (9,) and not (tmp_path / "pid").exists():
            (tmp_path / "draft").write_text(str(os.getpid()))
            (tmp_path / "draft").rename(tmp_path / "pid")
            time.sleep(300)
        return block

    lazy = pyshim.dask.Generator(8, "mt19937")
    normal, gamma = lazy.normal(size=100_000, chunks=5000), lazy.gamma(2.0, size=100_000, chunks=5000)
    expected = pyshim.Generator(8, "mt19937").normal(size=100_000) * gamma.compute()
    local = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": str(tmp_path)}
    local["scheduler_kwargs"] = {"dashboard_address": "127.0.0.1:0"}  # or its health checks take the fixed port 8787
    with (
        distributed.LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        future = client.compute((normal * gamma).map_blocks(pause_once, meta=normal._meta))
        while not (tmp_path / "pid").exists():
            assert not future.done()
            time.sleep(0.05)
        victim = int((tmp_path / "pid").read_text())
        assert victim in [worker.pid for worker in cluster.workers.values()]
        os.kill(victim, signal.SIGKILL)
        np.testing.assert_array_equal(future.result(timeout=200), expected)
