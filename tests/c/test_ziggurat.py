"""IMSLS_ZIGGURAT_METHOD gives exactly Normal variates, in its layers, wedges and tails."""

import ctypes
import re

import numpy as np
import pytest
from scipy import stats

from pyshim import imsl
from pyshim._library import Library
from pyshim._paths import INCLUDE_DIR


def ziggurat(n):
    header = "".join(path.read_text() for path in INCLUDE_DIR.glob("imsl*.h"))
    method, user = (int(re.search(rf"IMSLS_{name}\W+(\d+)", header)[1]) for name in ("ZIGGURAT_METHOD", "RETURN_USER"))
    x = np.empty(n)
    ctypes.CDLL(Library().path).imsls_d_random_normal(n, method, user, ctypes.c_void_p(x.ctypes.data), 0)
    return x


@pytest.fixture(autouse=True)
def default_generator():
    yield
    imsl.random_option(1)


@pytest.mark.parametrize("option", [1, 8])
def test_the_distribution_is_normal(option):
    imsl.random_option(option)
    imsl.random_seed_set(20240)
    x = ziggurat(4_000_000)
    # Cells finer than the layers show a wrong wedge.
    cuts = np.concatenate([[-np.inf, -4.2], np.linspace(-3.8, 3.8, 761), [4.2, np.inf]])
    assert stats.chisquare(np.histogram(x, cuts)[0], len(x) * np.diff(stats.norm.cdf(cuts))).pvalue > 1e-3
    start = 3.45
    assert stats.kstest(abs(x[abs(x) > start]), stats.truncnorm(start, np.inf).cdf).pvalue > 1e-3


def test_split_calls_give_the_same_stream():
    imsl.random_seed_set(7)
    whole, seed = ziggurat(20_000), imsl.random_seed_get()
    imsl.random_seed_set(7)
    parts = np.concatenate([ziggurat(n) for n in (1, 2, 1, 996, 19_000)])
    assert np.array_equal(parts, whole)
    assert imsl.random_seed_get() == seed
