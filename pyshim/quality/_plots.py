"""Three pictures of a stream of uniforms."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pyshim._errors import refusal
from pyshim._optional import require
from pyshim.quality._battery import HEAD
from pyshim.quality._sample import Source, Values, open_sample

if TYPE_CHECKING:
    from matplotlib.figure import Figure

BINS = 50
MOST_POINTS = 12_000
FIGURE_SIZE = (14.0, 5.2)
TICKS = (0.2, 0.5, 0.8)  # Labels at 0 and 1 would collide at the corners of the cube.
DOTS = {"linestyle": "", "marker": ".", "markersize": 1.6, "markeredgewidth": 0, "rasterized": True}


def plot(source: Source, n: int | None = None, *, figure: "Figure | None" = None) -> "Figure":
    """Draw the histogram, the lag plot of successive pairs, and the successive triples in a cube.

    If the triples crowd on a few parallel planes, as RANDU's do, the cube is turned to show them edge on. The
    planes are found from the values alone.

    Parameters
    ----------
    source : Generator or array_like
        A generator, which is advanced, or values in [0, 1].
    n : int, optional
        How many values to take, at least 250: by default 60000 from a generator, and the whole of an array. The
        histogram counts all, and the other two show the first 12000.
    figure : matplotlib.figure.Figure, optional
        An empty figure to draw on. By default pyplot makes one.

    Returns
    -------
    matplotlib.figure.Figure
    """
    require("matplotlib", "plot")
    sample = open_sample(source, n, HEAD)
    if sample.n < 5 * BINS:
        raise refusal("plot", f"too small a sample: the plots need at least {5 * BINS} values, and n = {sample.n}")
    counts = np.zeros(BINS, dtype=np.int64)
    head = None
    for chunk in sample.chunks:
        head = chunk[:MOST_POINTS] if head is None else head
        counts += np.histogram(chunk, BINS, (0, 1))[0]
    assert head is not None

    if figure is None:
        figure = require("matplotlib.pyplot", "plot").figure(figsize=FIGURE_SIZE, layout="constrained")
    _draw_histogram(figure.add_subplot(1, 3, 1), counts / sample.n * BINS, sample.n)
    pairs = figure.add_subplot(1, 3, 2)
    pairs.plot(head[:-1], head[1:], **DOTS)  # type: ignore[arg-type]
    pairs.set(title="Successive pairs", xlabel="$u_i$", ylabel="$u_{i+1}$", xlim=(0, 1), ylim=(0, 1), box_aspect=1)
    _draw_cube(figure.add_subplot(1, 3, 3, projection="3d", proj_type="ortho"), sliding_window_view(head, 3))
    return figure


def _draw_histogram(axes: Any, density: Values, n: int) -> None:
    spread = 1.96 * np.sqrt((BINS - 1) / n)
    axes.stairs(density, np.linspace(0, 1, BINS + 1), fill=True, alpha=0.6)
    axes.hlines([1 - spread, 1 + spread], 0, 1, "black", "dashed", linewidth=0.8, label="95% of bars end between")
    axes.set(title=f"Histogram of {n:,} values", xlabel="$u_i$", ylabel="density", xlim=(0, 1), box_aspect=1)
    axes.set_ylim(0, 1.2 * max(density.max(), 1 + spread))
    axes.legend(loc="upper right", frameon=False)


def _draw_cube(axes: Any, triples: Values) -> None:
    axes.plot(*triples.T, **DOTS)
    axes.set(xlabel="$u_i$", ylabel="$u_{i+1}$", zlabel="$u_{i+2}$", xlim=(0, 1), ylim=(0, 1), zlim=(0, 1))
    axes.set(xticks=TICKS, yticks=TICKS, zticks=TICKS, title="Successive triples")
    axes.set_box_aspect((1, 1, 1), zoom=0.9)
    normal = find_planes(triples)
    if normal is not None:
        # Of the lines of sight that lie in the planes, take one that looks down on the cube at about 20 degrees.
        angles = np.linspace(0, 2 * np.pi, 720)[:, np.newaxis]
        across = np.linalg.svd([normal])[2][1:]
        sights = np.cos(angles) * across[0] + np.sin(angles) * across[1]
        x, y, z = sights[np.argmin(np.abs(sights[:, 2] - 0.35))]
        axes.view_init(elev=np.degrees(np.arcsin(z)), azim=np.degrees(np.arctan2(y, x)))
        axes.set_title(f"Successive triples: planes normal to {normal}")


def find_planes(triples: Values) -> tuple[int, ...] | None:
    """Return the normal s, with components up to 31, of planes s . u = constant (mod 1) that hold the triples.

    Such planes make a Fourier coefficient of the points nearly 1, where chance gives about 1 / sqrt(n).
    """
    side = 64
    counts = np.histogramdd(triples, side, [(0, 1)] * 3)[0]
    strength = np.abs(np.fft.fftn(counts)) / len(triples)
    strength[0, 0, 0] = 0
    # Counting in cells damps the higher frequencies, so the peak is the widest family and not one of its harmonics.
    peak = np.unravel_index(np.argmax(strength), strength.shape)
    if strength[peak] < max(0.25, 5 / np.sqrt(len(triples))):
        return None
    normal = tuple((int(k) + side // 2) % side - side // 2 for k in peak)
    return max(normal, tuple(-s for s in normal))
