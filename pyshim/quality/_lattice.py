"""The shortest vector of an integer lattice, in exact arithmetic."""

from fractions import Fraction
from itertools import count
from typing import TypeAlias

Vector: TypeAlias = list[int]


def _dot(a: Vector, b: Vector) -> int:
    return sum(x * y for x, y in zip(a, b, strict=True))


class Lattice:
    """A basis with its Gram-Schmidt form: row i is the sum of mu[i][j] times orthogonal rows of squared `norms`."""

    def __init__(self, basis: list[Vector]) -> None:
        self.basis = [list(row) for row in basis]
        self.mu: list[list[Fraction]] = []
        self.norms: list[Fraction] = []
        for row in basis:
            mu: list[Fraction] = []
            for j, earlier in enumerate(self.mu):
                shared = sum(mu[k] * earlier[k] * self.norms[k] for k in range(j))
                mu.append((_dot(row, basis[j]) - shared) / self.norms[j])
            self.norms.append(Fraction(_dot(row, row)) - sum(m * m * n for m, n in zip(mu, self.norms, strict=True)))
            self.mu.append(mu)

    def reduce(self) -> None:
        """Make the basis short and nearly orthogonal (Lenstra, Lenstra and Lovasz 1982)."""
        k = 1
        while k < len(self.basis):
            for j in reversed(range(k)):
                self._subtract(k, j)
            if self.norms[k] >= (Fraction(99, 100) - self.mu[k][k - 1] ** 2) * self.norms[k - 1]:
                k += 1
            else:
                self._swap(k)
                k = max(k - 1, 1)

    def _subtract(self, k: int, j: int) -> None:
        if times := round(self.mu[k][j]):
            self.basis[k] = [x - times * y for x, y in zip(self.basis[k], self.basis[j], strict=True)]
            self.mu[k][j] -= times
            for i in range(j):
                self.mu[k][i] -= times * self.mu[j][i]

    def _swap(self, k: int) -> None:
        mu, norms = self.mu, self.norms
        old = mu[k][k - 1]
        norm = norms[k] + old * old * norms[k - 1]
        new = old * norms[k - 1] / norm
        norms[k - 1], norms[k] = norm, norms[k - 1] * norms[k] / norm
        self.basis[k - 1], self.basis[k] = self.basis[k], self.basis[k - 1]
        mu[k - 1], mu[k] = mu[k][: k - 1], [*mu[k - 1], new]
        for row in mu[k + 1 :]:
            rest = row[k - 1] - old * row[k]
            row[k - 1], row[k] = row[k] + new * rest, rest

    def shortest(self) -> Vector:
        """Return a shortest nonzero vector, by visiting every point within the best length so far."""
        size = len(self.basis)
        best = min(self.basis, key=lambda row: _dot(row, row))
        weights = [0] * size

        def search(level: int, used: Fraction) -> None:
            nonlocal best
            if level < 0:
                if any(weights):
                    best = [_dot(weights, list(column)) for column in zip(*self.basis, strict=True)]
                return
            centre = -sum(weights[i] * self.mu[i][level] for i in range(level + 1, size))
            for side in (count(round(centre)), count(round(centre) - 1, -1)):
                for weight in side:
                    length = used + (weight - centre) ** 2 * self.norms[level]
                    if length >= _dot(best, best):
                        break
                    weights[level] = weight
                    search(level - 1, length)

        search(size - 1, Fraction(0))
        return best
