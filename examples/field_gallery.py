"""Draw a gallery of Gaussian random fields and of fractional Brownian paths.

Usage: python field_gallery.py [PICTURE.png]
"""

import sys

import matplotlib.pyplot as plt
import numpy as np

import pyshim
from pyshim.fields import FractionalBrownianMotion, GaussianField

SHAPE = (256, 256)


def tilted(x, y):
    """Layers that dip by 30 degrees. Changing the sign of x alone changes this, so it is not even."""
    cosine, sine = np.cos(np.pi / 6), np.sin(np.pi / 6)
    return np.exp(-np.hypot((cosine * x + sine * y) / 0.12, (cosine * y - sine * x) / 0.015))


def main(picture="field_gallery.png"):
    fields = {
        "exponential": GaussianField(SHAPE, "exponential", length=0.08),
        r"Matérn, $\nu$ = 1.5": GaussianField(SHAPE, "matern", length=0.035, nu=1.5),
        "Gaussian": GaussianField(SHAPE, "gaussian", length=0.08),
        "spherical": GaussianField(SHAPE, "spherical", length=0.2),
        r"Bessel, $\nu$ = 9": GaussianField(SHAPE, "bessel", length=0.004, nu=9),
        "exponential, 1-norm": GaussianField(SHAPE, "exponential", length=0.15, norm=1),
        "stable, two lengths": GaussianField(SHAPE, "stable", length=(0.2, 0.03), nu=1.6),
        "your own function": GaussianField(SHAPE, tilted, even=False),
    }
    figure = plt.figure(figsize=(10, 7.4), layout="constrained")
    top, bottom = figure.subfigures(2, height_ratios=[5, 2.2])
    panels = top.subplots(2, 4)
    for axes, (title, field) in zip(panels.flat, fields.items(), strict=True):
        # Images have x along their second axis.
        image = axes.imshow(field.sample(pyshim.Generator(7)).T, origin="lower", cmap="RdBu_r", vmin=-3, vmax=3)
        axes.set(title=title, xticks=[], yticks=[])
        print(f"embedding {field.embedding_shape}, {field.approximation or 'exact'}")
    top.colorbar(image, ax=panels, shrink=0.8, aspect=30, pad=0.02)
    for axes, hurst in zip(bottom.subplots(1, 3, sharey=True), (0.2, 0.5, 0.8), strict=True):
        motion = FractionalBrownianMotion(1000, hurst)
        axes.plot(motion.times, motion.sample(pyshim.Generator(7), 3).T, linewidth=0.6)
        axes.set(title=f"fractional Brownian, $H$ = {hurst}", xlim=(0, 1))
    figure.savefig(picture, dpi=90)


if __name__ == "__main__":
    main(*sys.argv[1:])
