"""An array of parameters, with other ones for each value, against NumPy."""

from __future__ import annotations

from functools import partial

import numpy as np
from harness import compare, heading

import pyshim

N = 65536


def run() -> None:
    heading(f"{N} values, each with parameters of its own")
    source = np.random.default_rng(1)
    real, whole = partial(source.uniform, size=N), partial(source.integers, size=N)
    cases = {
        "gamma, shapes 1 to 10": ("gamma", real(1, 10)),
        "gamma, shapes 0.1 to 1": ("gamma", real(0.1, 1)),
        "beta, parameters 1 to 10": ("beta", real(1, 10), real(1, 10)),
        "beta, parameters 0.1 to 3": ("beta", real(0.1, 3), real(0.1, 3)),
        "negative_binomial, n to 20": ("negative_binomial", real(1, 20), real(0.2, 0.8)),
        "negative_binomial, n to 500": ("negative_binomial", real(50, 500), real(0.2, 0.8)),
        "hypergeometric, samples to 40": ("hypergeometric", whole(20, 100), whole(20, 100), whole(10, 40)),
        "hypergeometric, samples to 1000": ("hypergeometric", whole(1000, 5000), whole(1000, 5000), whole(100, 1000)),
    }
    for label, (name, *parameters) in cases.items():
        ours, theirs = (partial(getattr(rng, name), *parameters) for rng in (pyshim.Generator(1), source))
        compare(label, ours, {"NumPy": theirs}, N, seconds=1.5)
