"""How far variates lie from the exact transform of their own uniforms, and what accuracy costs oneMKL."""

from __future__ import annotations

import contenders as c
import mpmath
import numpy as np
from harness import compare, heading

N, CHECKED = 65536, 4096
#: The exact transform, oneMKL's method that inverts, and its vector function.
INVERSIONS = {
    "exponential": (lambda u: -mpmath.log(u), 0, "vdln"),
    "normal": (lambda u: mpmath.sqrt(2) * mpmath.erfinv(2 * u - 1), 2, "vdcdfnorminv"),
}


def errors(label: str, draw, exact) -> list[float]:
    """In units of the last place. The Twister's uniforms have few bits, so each library shows just those it used."""
    uniforms, variates = c.output(CHECKED), c.output(CHECKED)
    draw("uniform", uniforms)
    draw(label, variates)
    with mpmath.workdps(40):
        wanted = [exact(mpmath.mpf(u)) for u in uniforms]
        return [float(abs(x - w)) / np.spacing(abs(float(w))) for x, w in zip(variates, wanted, strict=True)]


def ours(label: str, x) -> None:
    c.ours(c.MAIN[label], "mt19937", x)()


def theirs(label: str, x) -> None:
    method = INVERSIONS[label][1] if label in INVERSIONS else 0
    c.mkl(c.MAIN[label]._replace(mkl_methods=[method]), "mt19937", x)  # which draws once, as its check


def run() -> None:
    heading(f"The errors of {CHECKED} variates, in ulps")
    for label, (exact, _, _) in INVERSIONS.items():
        for name, draw in (("libg05", ours), ("oneMKL", theirs)):
            found = errors(label, draw, exact)
            print(f"{label:16}{name}  median {np.median(found):10.1f}  largest {max(found):12.1f}")
    heading("Against oneMKL's uniforms and its high-accuracy vector functions")
    x = c.output(N)
    for label, (_, _, function) in INVERSIONS.items():
        for generator in c.GENERATORS:
            peer = {"oneMKL": c.mkl_accurate(function, generator, x)}
            compare(f"{label}, {generator}", c.ours(c.MAIN[label], generator, x), peer, N)
