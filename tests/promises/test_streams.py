"""Every engine and sampler gives the bits that it gave when it was released."""

import collections
import hashlib
from pathlib import Path

import numpy as np
import pytest
from promises.pins import assert_unchanged
from support import c, fortran

from pyshim import Generator, _state, bridge, copulas, fields, methods, qmc, timeseries

N = 1500
COVARIANCE = [[4, 2, 1], [2, 3, -1], [1, -1, 5]]
CORRELATION = [[1, 0.5], [0.5, 1]]
WEIGHTS = [0.5, 0.125, 0.375]
RISING = np.arange(1, N + 1) / 16
#: A case for each branch of a method; each gets size=N.
SIZED = {
    "bernoulli": [(0.3,)],
    "beta": [(0.3, 0.4), (0.7, 0.8), (0.5, 4), (1, 3), (2, 3), (RISING, 2)],
    "binomial": [(10, 0.3), (6000, 0.8), (10**12, 0.4), (100, RISING / 100)],
    "cauchy": [(1, 2)],
    "chisquare": [(1,), (7,)],
    "choice": [(10,), (np.arange(5.0),)],
    "dirichlet": [([0.5, 2, 5],), ([1e-4, 1e-4],)],
    "discrete": [(WEIGHTS,)],
    "exponential": [(2,), (RISING,)],
    "exponential_mixture": [([1, 5, 2], WEIGHTS)],
    "f": [(5, 20), (0.1, 0.1)],
    "gamma": [(0.3, 2), (1, 2), (5, 2), (RISING, 2)],
    "geometric": [(0.3,), (1e-11,), (RISING / 100,)],
    "gumbel": [(1, 2)],
    "hypergeometric": [(10, 10, 5), (900, 100, 500), (10**8, 10**8, 10**6)],
    "integers": [(6,), (-5, 10**9), (0, 2**62)],
    "laplace": [(1, 2)],
    "logistic": [(1, 2)],
    "lognormal": [(1, 2)],
    "logseries": [(0.3,), (0.9999,)],
    "multinomial": [(20, WEIGHTS), (6000, WEIGHTS)],
    "multivariate_hypergeometric": [([5, 10, 20], 12)],
    "multivariate_normal": [([1, 2, 3], COVARIANCE)],
    "multivariate_t": [([1, 2, 3], COVARIANCE, 5)],
    "negative_binomial": [(5, 0.5), (2.5, 1e-6)],
    "noncentral_chisquare": [(0.5, 3), (5, 3)],
    "noncentral_f": [(5, 20, 3)],
    "normal": [(1, 2), (RISING, 2)],
    "pareto": [(3,)],
    "poisson": [(0.5,), (20,), (1e6,), (1e13,), (RISING,)],
    "power": [(3,)],
    "random": [()],
    "random_raw": [()],
    "rayleigh": [(2,)],
    "resample": [(WEIGHTS,)],
    "standard_cauchy": [()],
    "standard_exponential": [()],
    "standard_gamma": [(2.5,)],
    "standard_normal": [()],
    "standard_t": [(5,), (0.1,)],
    "triangular": [(0, 1, 3)],
    "two_way_table": [([9, 11], [5, 7, 8])],
    "uniform": [(2, 5)],
    "vonmises": [(1, 1e-9), (1, 4), (1, 1e9)],
    "wald": [(1, 2)],
    "weibull": [(1.5,)],
    "zipf": [(1.5,)],
}
OTHER = {
    "advance": lambda rng: rng.advance(3**50),
    "bit_generator": lambda rng: rng.bit_generator.random_raw(N),
    "bytes": lambda rng: np.frombuffer(rng.bytes(N), np.uint8),
    "choice, no replacement": lambda rng: [rng.choice(10**6, 50, False), rng.choice(3, 2, False, WEIGHTS)],
    # Through LAPACK, so equal to rounding only.
    "correlation_matrix": lambda rng: rng.correlation_matrix([0.3, 1.2, 1.5]).round(6),
    "float32": lambda rng: [rng.random(N, np.float32), rng.standard_normal(N, np.float32)],
    "jumped": lambda rng: rng.jumped(3).random(5),
    "kfold": lambda rng: list(rng.kfold(20, 3)),
    "leapfrog": lambda rng: (rng.leapfrog(3, 2) or rng).random(5),
    "orthogonal_matrix": lambda rng: rng.orthogonal_matrix(4).round(6),
    "permutation": lambda rng: rng.permutation(N),
    "permuted": lambda rng: rng.permuted(RISING.reshape(-1, 5), axis=1),
    "sample": lambda rng: [rng.sample(N, 50), rng.sample(3, 2, weights=WEIGHTS)],
    "shuffle": lambda rng: [rng.shuffle(x := RISING.copy()), x],
    "spawn": lambda rng: [child.random(5) for child in rng.spawn(2)],
    "stratified_sample": lambda rng: rng.stratified_sample(np.arange(N) % 3, 30),
    "subsample": lambda rng: rng.subsample(20, 12),
}
MODELS = {
    "BrownianBridge": lambda rng: bridge.BrownianBridge([1, 2, 4, 5]).sample(rng, 50),
    "Clayton": lambda rng: copulas.Clayton(2, 3).sample(rng, N),
    "Frank": lambda rng: copulas.Frank(2, 3).sample(rng, N),
    "Gaussian": lambda rng: copulas.Gaussian(CORRELATION).sample(rng, N),
    "Gumbel": lambda rng: copulas.Gumbel(2, 3).sample(rng, N),
    "Plackett": lambda rng: copulas.Plackett(2).sample(rng, N),
    "StudentT": lambda rng: copulas.StudentT(CORRELATION, 5).sample(rng, N),
    "GaussianField": lambda rng: fields.GaussianField((8, 6), "exponential", length=0.2).sample(rng, 3),
    "FractionalBrownianMotion": lambda rng: fields.FractionalBrownianMotion(20, 0.7).sample(rng, 3),
    "ARMA": lambda rng: timeseries.ARMA([0.4], [0.2]).sample(rng, 50).round(6),
    "VARMA": lambda rng: timeseries.VARMA([np.eye(2) / 2], cov=CORRELATION).sample(rng, 50).round(6),
    "GARCH": lambda rng: timeseries.GARCH(0.1, [0.2], [0.5]).sample(rng, 50),
    "EGARCH": lambda rng: timeseries.EGARCH(0.1, [0.2], [0.1], [0.5]).sample(rng, 50),
    "AliasTable": lambda rng: methods.AliasTable(WEIGHTS).sample(rng, N),
    "GuideTable": lambda rng: methods.GuideTable(WEIGHTS).sample(rng, N),
    "Empirical": lambda rng: methods.Empirical([1, 2, 5, 9]).sample(rng, N),
    "antithetic": lambda rng: methods.antithetic(rng, size=N),
    "box_muller": lambda rng: methods.box_muller(rng, N),
    "polar": lambda rng: methods.polar(rng, N),
    "poisson_by_product": lambda rng: methods.poisson_by_product(rng, 3, N),
    "binomial_by_sum": lambda rng: methods.binomial_by_sum(rng, 9, 0.3, N),
}
for sequence in (qmc.Sobol, qmc.Niederreiter, qmc.Faure):
    for scramble in (False, True):
        MODELS[f"{sequence.__name__}, {scramble}"] = lambda rng, s=sequence, how=scramble: s(
            5, scramble=how, rng=rng
        ).random(256)


def flat(result):
    if isinstance(result, list | tuple):
        return b"".join(map(flat, result))
    return result.tobytes() if isinstance(result, np.ndarray) else b""


def digest(draw, rng):
    """Of what is drawn, and of the uniform that follows."""
    return hashlib.sha256(flat([draw(rng), rng.random(1)])).hexdigest()[:16]


def test_the_fortran_entries(tmp_path):
    printed = fortran.run(tmp_path, Path(__file__).parents[1] / "portability" / "digests.f90").stdout
    digests = collections.defaultdict(list)
    for line in printed.splitlines():
        *name, value = line.split()
        digests[" ".join(name)].append(value)
    assert_unchanged("fortran_streams.txt", {name: " ".join(values) for name, values in digests.items()})


def test_the_methods_of_generator():
    draws = OTHER | {
        f"{name} {case}": lambda rng, name=name, arguments=arguments: getattr(rng, name)(*arguments, size=N)
        for name, cases in SIZED.items()
        for case, arguments in enumerate(cases, 1)
    }
    public = {name for name in dir(Generator) if not name.startswith("_")}
    assert public - SIZED.keys() - OTHER.keys() == {"engine", "from_state", "state"}
    assert_unchanged("python_streams.txt", {name: digest(draw, Generator(42)) for name, draw in draws.items()})


def test_the_models_and_sequences():
    assert_unchanged("model_streams.txt", {name: digest(draw, Generator(42)) for name, draw in MODELS.items()})


@pytest.mark.filterwarnings("ignore::pyshim.G05Warning")
def test_each_kind_of_seed_on_every_engine():
    seeds = {"small": 43, "large": 2**100 + 1, "sequence": np.random.SeedSequence([1, 2])}
    digests = {
        f"{engine} {kind}": digest(lambda rng: [rng.random(N), rng.random_raw(5)], Generator(seed, engine))
        for engine in _state.ENGINES
        for kind, seed in seeds.items()
    }
    assert_unchanged("seedings.txt", digests)


def test_the_stream_that_only_c_has(tmp_path):
    source = """
        #include <imsls.h>
        #include <stdio.h>
        int main(void)
        {
            static double x[100000];
            imsls_random_seed_set(123457);
            imsls_d_random_normal(100000, IMSLS_ZIGGURAT_METHOD, IMSLS_RETURN_USER, x, 0);
            for (int i = 0; i < 100000; i++) printf("%a\\n", x[i]);
        }
    """
    printed = c.run(tmp_path, source).stdout
    assert_unchanged("c_streams.txt", {"ziggurat": hashlib.sha256(printed.encode()).hexdigest()[:16]})
