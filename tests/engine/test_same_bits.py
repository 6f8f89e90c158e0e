"""The number of threads, the CPU level and the way a request is split change neither a value nor the final state."""

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from support import fortran

from pyshim import Generator, _state

# Three threads share a call on the Twister only from 3 * 2**21 values.
PROGRAM = """
import os, zlib
from pyshim import Generator, _state
for engine in _state.MAIN_ENGINES:
    rng = Generator(5, engine)
    rng.random()
    n = 3 * (2**21 if engine == "mt19937" else 2**18) + 1001
    for method, parameters in [("random", ()), ("normal", (1, 2)), ("weibull", (1.5,)), ("poisson", (20,))]:
        print(zlib.crc32(getattr(rng, method)(*parameters, size=n)), zlib.crc32(rng.state))
print(len(os.listdir("/proc/self/task")))
"""


def test_one_two_and_three_threads(tmp_path):
    outputs = []
    for threads, level in [(1, ""), (2, "v3"), (3, "baseline"), (3, "")]:
        env = {"OMP_NUM_THREADS": str(threads), "OPENBLAS_NUM_THREADS": "1", "G05_ISA": level}
        *digests, started = fortran.run_python(tmp_path, PROGRAM, env=env).stdout.splitlines()
        assert int(started) == threads
        outputs.append(digests)
    assert outputs[1:] == outputs[:1] * 3


@pytest.mark.parametrize("engine", [*_state.MAIN_ENGINES, "minstd", "r250"])
@pytest.mark.parametrize(
    ("method", "parameters"),
    [("normal", (1, 2)), ("gamma", (1.2,)), ("gamma", (0.4,)), ("beta", (2, 3)), ("vonmises", (0, 2))],
)
def test_calls_of_every_short_length_give_the_stream_of_one_call(engine, method, parameters):
    whole, parts = Generator(5, engine), Generator(5, engine)
    lengths = [*range(1, 70), *[1] * 300]
    expected = getattr(whole, method)(*parameters, size=sum(lengths))
    assert_array_equal(np.concatenate([getattr(parts, method)(*parameters, size=n) for n in lengths]), expected)
    assert_array_equal(parts.state, whole.state)
