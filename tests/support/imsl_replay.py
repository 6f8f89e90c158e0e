"""Compare an IMSL routine with a plain replay of its method on the same uniforms."""

import pytest
from numpy.testing import assert_allclose

from pyshim import imsl


def start(option=1, seed=20011):
    imsl.random_option(option)
    imsl.random_seed_set(seed, refill=True)


@pytest.fixture(autouse=True)
def default_generator():
    start()
    yield
    start()


def assert_replays(draw, replay, option, most=30000, **tolerances):
    """`replay` gets a function for the next uniform. The routine must give its values, and spend as many uniforms."""
    start(option)
    uniform = iter(imsl.random_uniform(most).tolist()).__next__
    expected = replay(uniform)
    start(option)
    assert_allclose(draw(), expected, **tolerances)
    assert imsl.random_uniform(1)[0] == uniform()
