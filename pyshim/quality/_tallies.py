"""Each test as a tally that sees the values once, a chunk at a time. Where the chunks end makes no difference."""

from collections.abc import Iterable, Sequence
from typing import Protocol

import numpy as np

from pyshim._errors import refusal
from pyshim._optional import require
from pyshim.quality._results import CorrelationResult, CountResult, Result
from pyshim.quality._sample import Sample, Values, whole_number, with_progress

LEAST_EXPECTED = 5
MOST_CELLS = 2**24
MOST_LAG = 2**20
LEAST_FOR_RUNS = 4000

# Knuth, TAOCP vol. 2, 3.3.2, to the nine figures of TestU01. The matrix is ill conditioned: the five figures that
# books print move the statistic by more than one per cent.
RUN_SHARES = np.array([1 / 6, 5 / 24, 11 / 120, 19 / 720, 29 / 5040, 1 / 840])
RUN_WEIGHTS = np.array(
    [
        [4529.35365, 9044.90208, 13567.9452, 18091.2672, 22614.7139, 27892.1588],
        [9044.90208, 18097.0254, 27139.4552, 36186.6493, 45233.8198, 55788.8311],
        [13567.9452, 27139.4552, 40721.3320, 54281.2656, 67852.0446, 83684.5705],
        [18091.2672, 36186.6493, 54281.2656, 72413.6082, 90470.0789, 111580.110],
        [22614.7139, 45233.8198, 67852.0446, 90470.0789, 113261.815, 139475.555],
        [27892.1588, 55788.8311, 83684.5705, 111580.110, 139475.555, 172860.170],
    ]
)


class Tally(Protocol):
    """Whatever accumulates chunks."""

    def add(self, chunk: Values) -> None:
        """Take the next values."""


def feed(sample: Sample, tallies: Sequence[Tally], progress: bool | None) -> None:
    """Pass once over the sample, and show every chunk to every tally."""
    require("scipy.special", "scipy")  # Better to learn that it is missing before a long run than after.
    for chunk in with_progress(sample, progress):
        for tally in tallies:
            tally.add(chunk)


def _chi_square_tail(statistic: float, df: int) -> float:
    return float(require("scipy.special", "scipy").chdtrc(df, statistic))


def _demand(test: str, least: int, n: int) -> None:
    if n < least:
        raise refusal("quality", f"too small a sample: the test of {test} needs at least {least} values, and n = {n}")


def default_cells(n: int, dimension: int) -> int:
    """Return the most cells an axis that leave 10 tuples a cell, within 2^18 cells in all and 1000 an axis."""
    room = min(n // dimension // 10, 2**18)
    cells = 2
    while cells < 1000 and (cells + 1) ** dimension <= room:
        cells += 1
    return cells


class Cells:
    """Counts of non-overlapping tuples in the equal cells of a cube."""

    def __init__(self, n: int, dimension: int, cells: int | None) -> None:
        self.dimension = dimension = whole_number("dimension", dimension, 1)
        if dimension >= MOST_CELLS.bit_length():
            raise refusal("quality", f"dimension must be at most {MOST_CELLS.bit_length() - 1}, not {dimension}")
        self.cells = cells = default_cells(n, dimension) if cells is None else whole_number("cells", cells, 2)
        if cells**dimension > MOST_CELLS:
            raise refusal("quality", f"cells ** dimension must be at most {MOST_CELLS}, not {cells} ** {dimension}")
        self.name = f"uniformity, {cells} cells" if dimension == 1 else f"serial, {cells}^{dimension} cells"
        _demand(self.name, LEAST_EXPECTED * cells**dimension * dimension, n)
        self.counts = np.zeros(cells**dimension, dtype=np.int64)
        self.left_over = np.empty(0, dtype=np.int32)

    def add(self, chunk: Values) -> None:
        digits = np.concatenate([self.left_over, (chunk * self.cells).astype(np.int32)])
        np.minimum(digits, self.cells - 1, out=digits)
        whole = digits.size - digits.size % self.dimension
        self.left_over = digits[whole:]
        index = digits[: whole : self.dimension].astype(np.intp)
        for axis in range(1, self.dimension):
            index *= self.cells
            index += digits[axis : whole : self.dimension]
        np.add.at(self.counts, index, 1)

    def result(self) -> CountResult:
        tuples = int(self.counts.sum())
        expected = tuples / self.counts.size
        statistic = float(np.square(self.counts - expected).sum() / expected)
        df = self.counts.size - 1
        counts = self.counts.reshape((self.cells,) * self.dimension)
        return CountResult(self.name, statistic, _chi_square_tail(statistic, df), tuples * self.dimension, df, counts)


class Runs:
    """Counts of maximal rising runs by length."""

    name = "runs up"

    def __init__(self, n: int) -> None:
        _demand(self.name, LEAST_FOR_RUNS, n)
        self.n = n
        self.counts = np.zeros(7, dtype=np.int64)  # by length; element 0 is unused
        self.last = -1.0
        self.open_length = 0

    def add(self, chunk: Values) -> None:
        starts = np.flatnonzero(chunk <= np.concatenate([[self.last], chunk[:-1]]))
        lengths = np.diff(starts, prepend=-self.open_length, append=chunk.size)
        self.counts += np.bincount(np.minimum(lengths[:-1], 6), minlength=7)
        self.last, self.open_length = float(chunk[-1]), int(lengths[-1])

    def result(self) -> CountResult:
        counts = self.counts[1:].copy()
        counts[min(self.open_length, 6) - 1] += 1
        excess = counts - self.n * RUN_SHARES
        statistic = float(excess @ RUN_WEIGHTS @ excess / (self.n - 6))
        return CountResult(self.name, statistic, _chi_square_tail(statistic, 6), self.n, 6, counts)


class Distance:
    """The greatest distance of the empirical CDF from the diagonal.

    Up to `GRID` values are kept and sorted. More are counted in `GRID` cells: both curves rise, so the greatest
    distance at the cells' edges is short of the true one by at most the width of a cell.
    """

    name = "Kolmogorov-Smirnov"
    GRID = 2**20

    def __init__(self, n: int) -> None:
        _demand(self.name, 10, n)
        self.n = n
        self.kept: list[Values] = []
        self.grid = Cells(max(n, LEAST_EXPECTED * self.GRID), 1, self.GRID) if n > self.GRID else None

    def add(self, chunk: Values) -> None:
        if self.grid is None:
            self.kept.append(chunk)
        else:
            self.grid.add(chunk)

    def result(self) -> Result:
        if self.grid is None:
            above = np.sort(np.concatenate(self.kept)) - np.arange(self.n) / self.n
            distance = float(max(above.max(), 1 / self.n - above.min()))
        else:
            edges = np.arange(1, self.GRID + 1) / self.GRID
            distance = float(np.abs(np.cumsum(self.grid.counts) / self.n - edges).max())
        return Result(self.name, distance, self._tail(distance), self.n)

    def _tail(self, distance: float) -> float:
        if self.n <= 10_000:
            return float(require("scipy.stats", "scipy").kstwo.sf(distance, self.n))
        # The exact tail takes time in proportion to n. The limit, shifted by its first correction, is off by O(1/n).
        root = self.n**0.5
        return float(require("scipy.special", "scipy").kolmogorov(root * distance + 1 / (6 * root)))


class Products:
    """Sums of (u[i] - 1/2) (u[i + lag] - 1/2). Their terms are uncorrelated, each with variance 1/144."""

    def __init__(self, n: int, lags: int | Iterable[int]) -> None:
        chosen = lags if isinstance(lags, Iterable) else range(1, whole_number("lags", lags, 1) + 1)
        self.lags = tuple(self._checked(lag) for lag in chosen)
        if not self.lags or len(set(self.lags)) < len(self.lags):
            raise refusal("quality", f"lags must hold at least one lag, and none twice, not {self.lags}")
        self.reach = max(self.lags)
        in_order = self.reach > 1 and self.lags == tuple(range(1, self.reach + 1))
        listed = f"1 to {self.reach}" if in_order else ", ".join(map(str, self.lags))
        self.name = f"autocorrelation, lag{'s' * (len(self.lags) > 1)} {listed}"
        _demand(self.name, max(100, 10 * self.reach), n)
        self.n = n
        self.sums = np.zeros(len(self.lags))
        self.history = np.zeros(self.reach)  # Zeros before the first value add nothing to the sums.

    @staticmethod
    def _checked(lag: int) -> int:
        lag = whole_number("a lag", lag, 1)
        if lag > MOST_LAG:
            raise refusal("quality", f"a lag must be at most {MOST_LAG}, not {lag}")
        return lag

    def add(self, chunk: Values) -> None:
        centred = np.concatenate([self.history, chunk - 0.5])
        # einsum, since a threaded BLAS would make the sum depend on the machine, and stalls on a busy one.
        self.sums += [np.einsum("i,i", centred[self.reach :], centred[self.reach - lag : -lag]) for lag in self.lags]
        self.history = centred[-self.reach :]

    def result(self) -> CorrelationResult:
        terms = self.n - np.array(self.lags)
        correlations = 12 * self.sums / terms
        statistic = float(np.sum(terms * correlations**2))
        pvalue = _chi_square_tail(statistic, len(self.lags))
        return CorrelationResult(self.name, statistic, pvalue, self.n, self.lags, correlations)
