"""The files in stored/ hold the first format of each thing. Never write one anew: a new format gets a new file.

Each must give what a new object gives, so these tests hold the layouts and the streams together.
"""

import pickle
import pickletools
from pathlib import Path

import numpy as np
import pytest

import pyshim
from pyshim import Generator, bridge, copulas, fields, methods, qmc, rand, timeseries
from pyshim._state import ENGINES

STORED = Path(__file__).parent / "stored"
CORRELATION = [[1.0, 0.5], [0.5, 1.0]]


def used(engine="philox", seed=12345):
    rng = Generator(seed, engine)
    rng.random(3)
    rng.spawn(2)
    return rng


def started(model):
    model.sample(Generator(1), 5)
    return model


def vendors_dicts():
    statecomm, table, normal, garch = rand.init_repeat(1, [5]), {}, {}, {}
    rand.int_general(0, 0, [0.2, 0.3, 0.5], 1, 1, statecomm, table)
    rand.multivar_normal(1, 0, 0, [1, 2], CORRELATION, normal, statecomm)
    rand.times_garch_gjr("N", 3, 1, 1, [0.4, 0.1, 0.5], 0.1, 0, True, garch, statecomm)
    return statecomm, table, normal, garch, rand.quasi_init(1, 2, 5), rand.bb_init(0, 2, [1])


def use_vendors_dicts(dicts):
    statecomm, table, normal, garch, quasi, path = dicts
    return [
        rand.int_general(1, 9, [0.2, 0.3, 0.5], 1, 1, statecomm, table),
        rand.multivar_normal(1, 1, 3, [1, 2], CORRELATION, normal, statecomm),
        rand.times_garch_gjr("N", 3, 1, 1, [0.4, 0.1, 0.5], 0.1, 0, False, garch, statecomm).et,
        rand.quasi_uniform(3, quasi),
        rand.bb(1, [0], [1], [[0.5]], [[1]], path).b,
    ]


def draws_and_child(rng):
    return [rng.random(3), rng.spawn(1)[0].random(3)]


def sample(model):
    return [model.sample(Generator(2), 4)]


# For each file: what makes the objects that it holds, and what uses one.
PICKLES = {
    "generators": (lambda: [used(), used("basic"), used("lcg"), used(seed=np.random.SeedSequence(5))], draws_and_child),
    "bit_generator": (lambda: [used().bit_generator], lambda bits: draws_and_child(np.random.Generator(bits))),
    "dask": (
        lambda: [pyshim.dask.Generator(5)],
        lambda lazy: [x.compute(scheduler="sync") for x in (lazy.normal(size=3), lazy.gamma(2.0, size=3))],
    ),
    "copulas": (
        lambda: [
            copulas.Gaussian(CORRELATION),
            copulas.StudentT(CORRELATION, 4),
            *(family(2.0) for family in (copulas.Clayton, copulas.Frank, copulas.Gumbel, copulas.Plackett)),
        ],
        sample,
    ),
    "timeseries": (
        lambda: [
            started(timeseries.ARMA([0.4], [0.2])),
            started(timeseries.VARMA([np.eye(2) / 2], cov=CORRELATION)),
            started(timeseries.GARCH(0.1, [0.1], [0.8])),
            started(timeseries.EGARCH(0.1, [0.1], [0.2], [0.8])),
            started(timeseries.ExponentialSmoothing("holt", level=1, level_rate=0.3, trend_rate=0.2, variance=1)),
        ],
        lambda model: [model.extend(Generator(2), 4)],
    ),
    "qmc": (
        lambda: [
            *(family(2, rng=5).fast_forward(4) for family in (qmc.Sobol, qmc.Niederreiter, qmc.Faure)),
            qmc.Sobol(2, rng=5, scramble="nested"),
        ],
        lambda engine: [engine.random(4), engine.reset().random(4)],
    ),
    "paths_and_fields": (
        lambda: [
            bridge.BrownianBridge([1.0, 2.0, 3.0], end=1.0),
            fields.GaussianField((3, 2), "exponential", length=0.1),
            fields.FractionalBrownianMotion(4, 0.3),
        ],
        sample,
    ),
    "variogram": (lambda: [fields.Variogram("matern", length=2.0, nu=1.5)], lambda variogram: [variogram([0.5, 1])]),
    "tables": (lambda: [methods.GuideTable([1, 2, 3]), methods.AliasTable([1, 2, 3])], sample),
    "empirical": (lambda: [methods.Empirical.from_groups([0, 1, 3], [2, 1])], lambda law: [law.ppf([0.3, 0.9])]),
    "rand": (lambda: [vendors_dicts()], use_vendors_dicts),
}


@pytest.mark.parametrize("name", PICKLES)
def test_a_stored_pickle_goes_on_as_a_new_object_would(name):
    make, use = PICKLES[name]
    for old, new in zip(pickle.loads((STORED / f"{name}-1.pickle").read_bytes()), make(), strict=True):
        assert type(old) is type(new)
        for found, expected in zip(use(old), use(new), strict=True):
            np.testing.assert_allclose(found, expected, rtol=1e-12)  # some set-ups pass through LAPACK


def test_a_generators_pickle_names_nothing_that_could_move():
    named = {argument for code, argument, _ in pickletools.genops(pickle.dumps(used(), 3)) if code.name == "GLOBAL"}
    assert named == {"pyshim Generator"}


@pytest.mark.parametrize("name", ["state-1.npy", "state-1.txt", "state-1.unf", "state-1-big-endian-8.unf"])
def test_a_stored_checkpoint_goes_on(name):
    assert Generator.from_state(pyshim.load_state(STORED / name)).random(9).tolist() == used().random(9).tolist()


def test_a_stored_state_of_every_engine_goes_on():
    states = [item for path in STORED.glob("engines-*.npz") for item in np.load(path).items()]
    assert {engine for engine, _ in states} == set(ENGINES)
    for engine, state in states:
        assert Generator.from_state(state).random(700).tolist() == used(engine).random(700).tolist(), engine
