"""Tests that judge a stream of uniforms: a `Generator`, or an array of an old program's values.

`check` runs them all, and `plot` draws the pictures. The p-values need SciPy, and the pictures Matplotlib.
"""

from pyshim.quality._battery import Report, check
from pyshim.quality._plots import plot
from pyshim.quality._results import CorrelationResult, CountResult, Result
from pyshim.quality._spectral import Hyperplanes, SpectralResult, spectral
from pyshim.quality._statistical import autocorrelation, kolmogorov_smirnov, runs_up, serial, uniformity

__all__ = [
    "CorrelationResult",
    "CountResult",
    "Hyperplanes",
    "Report",
    "Result",
    "SpectralResult",
    "autocorrelation",
    "check",
    "kolmogorov_smirnov",
    "plot",
    "runs_up",
    "serial",
    "spectral",
    "uniformity",
]
