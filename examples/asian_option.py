"""Price an Asian option by Sobol points and a Brownian bridge, and draw its error against plain Monte Carlo.

The option is on the geometric mean, whose price has a closed form (Kemna and Vorst 1990), so the errors are true ones.

Usage: python asian_option.py [PICTURE.png]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from scipy.stats import norm

import pyshim
from pyshim.bridge import BrownianBridge
from pyshim.qmc import Sobol

SPOT, STRIKE, RATE, VOLATILITY = 100.0, 100.0, 0.05, 0.3
DATES = 64
TIMES = np.arange(1, DATES + 1) / DATES
PATHS = 2 ** np.arange(5, 15)
REPLICATES = 20

LOG_CENTRE = np.log(SPOT) + (RATE - VOLATILITY**2 / 2) * TIMES.mean()


def payoffs(wiener):
    """The discounted payoff of each path."""
    return np.exp(-RATE) * np.maximum(np.exp(LOG_CENTRE + VOLATILITY * wiener.mean(axis=1)) - STRIKE, 0)


def exact_price():
    spread = VOLATILITY * np.sqrt(np.minimum.outer(TIMES, TIMES).mean())
    distance = (LOG_CENTRE - np.log(STRIKE)) / spread
    forward = np.exp(LOG_CENTRE + spread**2 / 2)
    return np.exp(-RATE) * (forward * norm.cdf(distance + spread) - STRIKE * norm.cdf(distance))


def main(picture="asian_option.png"):
    rng, bridge, n, exact = pyshim.Generator(2024), BrownianBridge(TIMES), PATHS[-1], exact_price()
    methods = {
        "Monte Carlo": lambda: bridge.sample(rng, n),
        "Sobol, step by step": lambda: Sobol(DATES, rng=rng).normal(n, scale=DATES**-0.5).cumsum(axis=1),
        "Sobol and bridge": lambda: bridge.sample(Sobol(bridge.d, rng=rng), n),
    }
    print(f"Exact price {exact:.5f}. With {n} paths:")
    figure, axes = plt.subplots(figsize=(6.4, 4.4), layout="constrained")
    for (name, paths), marker in zip(methods.items(), "os^", strict=True):
        prices = np.array([payoffs(paths()).cumsum()[PATHS - 1] / PATHS for _ in range(REPLICATES)])
        errors = np.sqrt(np.mean((prices - exact) ** 2, axis=0))
        slope = np.polyfit(np.log(PATHS), np.log(errors), 1)[0]
        print(f"{name:20} price {prices[:, -1].mean():.5f}  error {errors[-1]:.5f}")
        axes.loglog(PATHS, errors, marker=marker, label=f"{name}: $n^{{{slope:.2f}}}$")
    axes.set_xscale("log", base=2)
    axes.set(xlabel="paths, $n$", ylabel="root mean square error of the price")
    axes.set_title(f"An Asian call on {DATES} dates, worth {exact:.4f}")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(picture, dpi=110)


if __name__ == "__main__":
    main(*sys.argv[1:])
