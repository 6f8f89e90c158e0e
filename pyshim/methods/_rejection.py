"""Acceptance-rejection under a user's envelope."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from pyshim import Generator
from pyshim._errors import ArgumentTypeError, G05Error, refusal
from pyshim.methods._common import (
    BLOCK,
    Function,
    Sampler,
    Size,
    all_or_nothing,
    count_of,
    evaluate,
    placed,
    refuse_where,
    sample_from,
    shaped,
)

# An envelope that touches the density may fall below it by rounding.
SLACK = 1 + 1e-12


class EnvelopeError(G05Error):
    """The envelope lies below the density at a point that was tried, or next to nothing is accepted."""


def rejection(
    rng: Generator,
    density: Function,
    envelope: Function | float,
    size: Size = None,
    *,
    ppf: Function | None = None,
    proposal: Sampler | None = None,
    max_rejections: int = 100_000,
) -> Any:
    """Draw Y in proportion to the envelope, then U, and accept Y if ``U * envelope(Y) <= density(Y)``.

    Parameters
    ----------
    rng : Generator
    density : callable
        The density or probability function, on arrays. It need not be normalized.
    envelope : callable or float
        A function on arrays that is nowhere below `density`, or a constant.
    size : int or tuple of int, optional
        The shape of the result. By default, one number.
    ppf : callable, optional
        The quantile function of the normalized envelope. The stream is then that of the scalar method, two
        uniforms a trial, however the request is split into calls.
    proposal : callable, optional
        In place of `ppf`: ``proposal(rng, n)`` returns n variates of the normalized envelope. A block of them is
        drawn before its uniforms, so the stream depends on `size`.
    max_rejections : int
        Give up after this many rejections in a row.

    Returns
    -------
    ndarray or scalar

    Raises
    ------
    EnvelopeError
        If a trial finds the density above the envelope, or on giving up. The generator is left as it was.

    Examples
    --------
    >>> x = rejection(pyshim.Generator(1), lambda y: y**2, 1.0, 10**6, ppf=lambda u: u)
    >>> print(f"{x.mean():.2f}")
    0.75
    """
    owed = count = count_of(size)
    if (ppf is None) == (proposal is None):
        raise refusal(
            "rejection", "say how to draw from the envelope by exactly one of ppf= and proposal=", ArgumentTypeError
        )
    if not 1 <= max_rejections < np.inf:
        raise refusal("rejection", f"max_rejections must be at least 1 and finite, not {max_rejections}")
    cover: Function = envelope if callable(envelope) else lambda _: envelope
    values = np.empty(0)
    failures = 0
    with all_or_nothing(rng):
        while owed:
            trials = min(owed, BLOCK)  # Never more than are owed, so the stream is never overdrawn.
            if ppf is not None:
                first, u = rng.random((trials, 2)).T
                y = evaluate("ppf", ppf, first)
            elif proposal is not None:
                y = sample_from("proposal", proposal, rng, trials)
                u = rng.random(trials)
            accepted = _accept(density, cover, y, u)
            gaps = np.diff(accepted, prepend=-1 - failures, append=trials) - 1
            if gaps.max() >= max_rejections:
                raise refusal(
                    "rejection",
                    f"{max_rejections} trials in a row were rejected: the envelope is far above the density, "
                    "or the proposals miss it; tighten the envelope or raise max_rejections",
                    EnvelopeError,
                )
            failures = int(gaps[-1])
            if accepted.size:
                values = placed(values, count, count - owed, y[accepted])
                owed -= accepted.size
    return shaped(values, size)


def _accept(density: Function, envelope: Function, y: NDArray[Any], u: NDArray[np.float64]) -> NDArray[np.intp]:
    """Return the positions of the accepted trials."""
    f, t = evaluate("density", density, y), evaluate("envelope", envelope, y)
    refuse_where(f < 0, "density", y, f, "is negative")
    refuse_where(np.isinf(t), "envelope", y, t, "is not finite")
    if (f > t * SLACK).any():
        worst = np.argmax(f - t * SLACK)
        found = f"at {y[worst]} the density is {f[worst]} and the envelope {t[worst]}"
        raise refusal("rejection", f"the envelope fails to cover: {found}", EnvelopeError)
    return np.flatnonzero((u * t <= f) & (f > 0))
