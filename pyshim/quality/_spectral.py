"""The spectral test of a linear congruential generator (Knuth, TAOCP vol. 2, 3.3.4)."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from pyshim import Generator
from pyshim._errors import ArgumentTypeError, refusal
from pyshim.quality._lattice import Lattice
from pyshim.quality._results import Verdict
from pyshim.quality._sample import whole_number

# Hermite's constant to the power t, which belongs to the densest lattice in t dimensions.
HERMITE_POWERS = {2: 4 / 3, 3: 2, 4: 4, 5: 8, 6: 64 / 3, 7: 64, 8: 256, 9: 512}
MOST_DIMENSIONS = 16
MOST_MODULUS_BITS = 256


@dataclass(frozen=True)
class Hyperplanes:
    """The most widely spaced family of parallel hyperplanes that holds all tuples of one length.

    Attributes
    ----------
    normal : tuple of int
        A shortest nonzero s with s[0] + s[1] a + s[2] a^2 + ... = 0 modulo `modulus`.
    modulus : int
        The modulus of the lattice.
    """

    normal: tuple[int, ...]
    modulus: int

    @property
    def nu_squared(self) -> int:
        """The squared length of `normal`, exactly."""
        return sum(s * s for s in self.normal)

    @property
    def nu(self) -> float:
        """The reciprocal of the gap between the hyperplanes."""
        return math.sqrt(self.nu_squared)

    @property
    def bound(self) -> float:
        """The greatest `nu` that any lattice of this density can have; NaN above 9 dimensions."""
        t = len(self.normal)
        return math.pow(math.sqrt(HERMITE_POWERS.get(t, math.nan)) * self.modulus, 1 / t)

    @property
    def merit(self) -> float:
        """Knuth's figure of merit mu: the volume of the ball of radius `nu`, over the modulus."""
        half = len(self.normal) / 2
        return math.pow(math.pi * self.nu_squared, half) / math.gamma(half + 1) / self.modulus


@dataclass(frozen=True)
class SpectralResult:
    """The outcome of `spectral`. Nothing is sampled, so there is no p-value; ``result[t]`` is dimension t.

    Attributes
    ----------
    multiplier : int
        The generator's multiplier.
    modulus : int
        The modulus of the lattice: a quarter of the generator's, if that is a power of 2 with no increment.
    planes : dict of int to Hyperplanes
        The figures for each dimension.
    """

    multiplier: int
    modulus: int
    planes: dict[int, Hyperplanes]

    def __getitem__(self, dimension: int) -> Hyperplanes:
        """Return the figures for one dimension."""
        return self.planes[dimension]

    @property
    def statistic(self) -> float:
        """The least figure of merit over the dimensions."""
        return min(planes.merit for planes in self.planes.values())

    @property
    def verdict(self) -> Verdict:
        """``"pass"`` if every merit reaches Knuth's mark of 0.1, ``"fail"`` if one is below 0.001, else suspect."""
        return "pass" if self.statistic >= 0.1 else "suspect" if self.statistic >= 0.001 else "fail"

    def __str__(self) -> str:
        """Return the figures as a table."""
        lines = [
            f"spectral test of a = {self.multiplier}, on the lattice modulo {self.modulus}: {self.verdict}",
            f"{'t':>2} {'nu^2':>21} {'nu':>11} {'nu/bound':>9} {'merit':>9}",
        ]
        lines += [
            f"{t:2d} {p.nu_squared:21d} {p.nu:11.5g} {p.nu / p.bound:9.4f} {p.merit:9.3g}"
            for t, p in self.planes.items()
        ]
        return "\n".join(lines)


def spectral(
    a: int | Generator, c: int | None = None, m: int | None = None, *, dimensions: Iterable[int] = range(2, 7)
) -> SpectralResult:
    """Find exactly how far apart the hyperplanes lie that hold all tuples of x = (a x + c) mod m.

    Parameters
    ----------
    a : int or Generator
        The multiplier, or a generator on a congruential engine, which is not advanced.
    c, m : int
        The increment and the modulus, at most 2^256. Leave them out with a generator. Unless c = 0 and m is a
        power of 2, the figures are those of all residues together, so they presume a full period.
    dimensions : iterable of int
        The tuple lengths, each from 2 to 16.

    Returns
    -------
    SpectralResult

    Examples
    --------
    >>> spectral(65539, 0, 2**31)[3].normal
    (9, -6, 1)
    """
    a, c, m = _parameters(a, c, m)
    if not isinstance(dimensions, Iterable):
        raise refusal(
            "spectral",
            f"dimensions must be a list or a range, such as range(2, 7), not {dimensions!r}",
            ArgumentTypeError,
        )
    wanted = sorted({whole_number("a dimension", t, 2) for t in dimensions})
    if not wanted or wanted[-1] > MOST_DIMENSIONS:
        raise refusal("spectral", f"dimensions must name at least one, and none above {MOST_DIMENSIONS}, not {wanted}")
    if c == 0 and m.bit_count() == 1:
        if a % 2 == 0:
            raise refusal(
                "spectral", f"a = {a} is even, so with c = 0 and m = {m} the generator falls to 0 and stays there"
            )
        # The low bits never change, or only alternate: two of them if the period is the greatest possible.
        m //= max(math.gcd(a - 1, m), math.gcd(a + 1, m))

    planes = {}
    basis = [[m]]
    for t in range(2, wanted[-1] + 1):
        # The reduced basis of the dimension below is a good start.
        lattice = Lattice([*([*row, 0] for row in basis), [-pow(a, t - 1, m), *[0] * (t - 2), 1]])
        lattice.reduce()
        basis = lattice.basis
        if t in wanted:
            normal = lattice.shortest()
            planes[t] = Hyperplanes(max(tuple(normal), tuple(-s for s in normal)), m)
    return SpectralResult(a, m, planes)


def _parameters(a: int | Generator, c: int | None, m: int | None) -> tuple[int, int, int]:
    if isinstance(a, Generator):
        if c is not None or m is not None:
            raise refusal(
                "spectral", f"a Generator brings its own c and m, so leave out c = {c} and m = {m}", ArgumentTypeError
            )
        if (found := a._congruence()) is None:
            raise refusal("spectral", f"the spectral test needs a linear congruential engine, and {a.engine!r} is none")
        return found
    if c is None or m is None:
        raise refusal("spectral", "spectral takes a Generator, or all three of a, c and m", ArgumentTypeError)
    a, c, m = whole_number("a", a, 1), whole_number("c", c, 0), whole_number("m", m, 2)
    if m > 2**MOST_MODULUS_BITS:
        raise refusal("spectral", f"m must be at most 2**{MOST_MODULUS_BITS}, not {m}")
    if a >= m or c >= m:
        raise refusal("spectral", f"a = {a} and c = {c} must be less than m = {m}")
    return a, c, m
