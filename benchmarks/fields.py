"""Random fields against the same circulant embedding written with numpy.fft, and their memory."""

import math

import numpy as np
from harness import compare, heading, peak_memory
from scipy import special

import pyshim
from pyshim import g05
from pyshim.fields import GaussianField

SIDE, LENGTH, NU = 512, 0.03, 1.2


def numpy_field(correlation, rng):
    """With the savings that a careful user would make: one quadrant of lags, a real transform, and pruning."""
    m = 2 * SIDE
    lags, mirror = np.arange(SIDE + 1) / (SIDE * LENGTH), np.minimum(np.arange(m), m - np.arange(m))
    row = correlation(np.sqrt(lags[:, None] ** 2 + lags**2))[mirror][:, mirror]
    roots = np.sqrt(np.maximum(np.fft.rfft2(row).real, 0) / m**2)[:, mirror]
    noise = rng.standard_normal((m, 2 * m)).view(complex)
    noise *= roots
    return np.fft.fft(np.fft.fft(noise)[:, :SIDE], axis=0)[:SIDE].real


def matern(r):
    r = np.maximum(r, 1e-100)
    return 2 * (r / 2) ** NU * special.kv(NU, r) / special.gamma(NU)


def run() -> None:
    heading(f"A {SIDE} by {SIDE} field with its set-up, a point")
    ours, theirs, shape = pyshim.Generator(1), np.random.default_rng(1), (SIDE, SIDE)

    def entries():
        lam, _, _, m, _, rho, *_ = g05.g05zrf(shape, 0, 1, 0, 1, [2 * SIDE] * 2, 1, 4, 2, [LENGTH] * 2, 1, 0)
        return g05.g05zsf(shape, 1, m, lam, rho, ours.state)

    peer = {"numpy.fft": lambda: numpy_field(lambda r: np.exp(-r), theirs)}
    compare("exponential", lambda: GaussianField(shape, "exponential", length=LENGTH).sample(ours), peer, SIDE**2)
    compare("exponential, G05ZRF and G05ZSF", entries, peer, SIDE**2)
    peer = {"numpy.fft": lambda: numpy_field(matern, theirs)}
    compare("Matern", lambda: GaussianField(shape, "matern", length=LENGTH, nu=NU).sample(ours), peer, SIDE**2)

    heading("Peak memory of a field, in embeddings of doubles")
    setup = "import pyshim\nfrom pyshim.fields import GaussianField\n"
    setup += "GaussianField((9, 9), 'nugget').sample(pyshim.Generator(1))"
    for grid in [(SIDE, SIDE), (2**20,), (2**19, 2)]:
        peak = peak_memory(setup, f"GaussianField({grid}, 'exponential', length=0.001).sample(pyshim.Generator(1))")
        cells = math.prod(2 ** math.ceil(math.log2(2 * (side - 1))) for side in grid)
        print(f"{grid!s:44}{peak / (8 * cells):10.2f}")
