"""All the tests in one pass over the values."""

from dataclasses import dataclass, field

import numpy as np

from pyshim import Generator
from pyshim.quality._results import Result, Verdict
from pyshim.quality._sample import Source, Values, open_sample
from pyshim.quality._spectral import SpectralResult, spectral
from pyshim.quality._tallies import Cells, Distance, Products, Runs, feed

HEAD = 60_000


@dataclass(frozen=True, eq=False)
class Report:
    """The outcome of `check`. It prints as a table.

    Attributes
    ----------
    n : int
        The number of values tested.
    results : tuple of Result
        The statistical tests.
    spectral : SpectralResult or None
        The spectral test, if the source was a congruential generator.
    head : ndarray
        The first values, up to 60000, for `plot`.
    """

    n: int
    results: tuple[Result, ...]
    spectral: SpectralResult | None
    head: Values = field(repr=False)

    @property
    def verdict(self) -> Verdict:
        """The worst verdict of any test."""
        verdicts = {result.verdict for result in (*self.results, self.spectral) if result is not None}
        return "fail" if "fail" in verdicts else "suspect" if "suspect" in verdicts else "pass"

    def __str__(self) -> str:
        """Return the results as a table."""
        lines = [f"{'test':<30} {'statistic':>12} {'p-value':>10}  verdict"]
        lines += [f"{r.name:<30} {r.statistic:12.6g} {r.pvalue:10.4g}  {r.verdict}" for r in self.results]
        if self.spectral is not None:
            lines += ["", str(self.spectral)]
        distinct = np.unique(self.head).size
        if distinct < 0.98 * self.head.size:  # Six decimals repeat 3% of 60000 values, and single precision 0.2%.
            lines += [
                "",
                f"Only {distinct:,} of the first {self.head.size:,} values differ: the period is short, or the values",
                "have few digits. Rounding alone can fail a test, so print them in full.",
            ]
        return "\n".join([*lines, "", f"verdict on {self.n:,} values: {self.verdict}"])


class _Head:
    def __init__(self) -> None:
        self.values = np.empty(0)

    def add(self, chunk: Values) -> None:
        if self.values.size < HEAD:
            self.values = np.concatenate([self.values, chunk[: HEAD - self.values.size]])


def check(source: Source, n: int | None = None, *, progress: bool | None = None) -> Report:
    """Run every test on the same values, in one pass and in bounded memory.

    The tests are uniformity, the serial test in 2, 3 and 4 dimensions, runs up, Kolmogorov-Smirnov, autocorrelation
    and, for a congruential engine, the spectral test, each with its default parameters.

    Parameters
    ----------
    source : Generator or array_like
        A generator, which is advanced, or values in [0, 1], which are read in C order.
    n : int, optional
        How many values to test, at least 4000: by default a million from a generator, and the whole of an array.
    progress : bool, optional
        Whether to report progress on standard error. By default, from 20 million values.

    Returns
    -------
    Report

    Examples
    --------
    >>> report = check(pyshim.Generator(1, engine="randu"))
    >>> bool(min(result.pvalue for result in report.results) < 1e-10)
    True
    """
    sample = open_sample(source, n)
    runs = Runs(sample.n)  # First, as it needs the most values, and its refusal should be the one seen.
    cubes = [Cells(sample.n, dimension, None) for dimension in (1, 2, 3, 4)]
    tallies: list[Cells | Runs | Distance | Products] = [*cubes, runs, Distance(sample.n), Products(sample.n, 10)]
    lattice = spectral(source) if isinstance(source, Generator) and source._congruence() else None
    head = _Head()
    feed(sample, [*tallies, head], progress)
    return Report(sample.n, tuple(tally.result() for tally in tallies), lattice, head.values)
