"""Methods for named distributions that old programs copied from textbooks."""

from typing import Any

from numpy.typing import ArrayLike

from pyshim import Generator
from pyshim._types import FloatArray, IntArray
from pyshim.methods._common import Size, require_generator


def _draw(rng: Generator, name: str, size: Size, out: Any, *parameters: ArrayLike) -> Any:
    require_generator(rng)
    return rng._sample(name, size, out, None, *parameters)


def box_muller(rng: Generator, size: Size = None, *, out: FloatArray | None = None) -> Any:
    """Draw standard Normals in pairs: ``R cos(2 pi U2)`` and then ``R sin(2 pi U2)``, with ``R = sqrt(-2 log U1)``.

    Parameters
    ----------
    rng : Generator
    size : int or tuple of int, optional
        The shape of the result; by default, one number. An odd count drops the second value of the last pair.
    out : ndarray, optional
        An array to fill and return.

    Returns
    -------
    ndarray or float

    Examples
    --------
    >>> x = box_muller(pyshim.Generator(1), 10**6)
    >>> print(f"{x.std():.2f}")
    1.00
    """
    return _draw(rng, "box_muller", size, out)


def polar(rng: Generator, size: Size = None, *, out: FloatArray | None = None) -> Any:
    """Draw standard Normals in pairs by the polar method: ``V1 Y`` and then ``V2 Y``.

    ``V = 2 U - 1`` is drawn twice until ``0 < W < 1``, where ``W = V1**2 + V2**2``; ``Y = sqrt(-2 log(W) / W)``.

    Parameters
    ----------
    rng, size, out
        As for `box_muller`.

    Returns
    -------
    ndarray or float

    Examples
    --------
    >>> x = polar(pyshim.Generator(1), 10**6)
    >>> print(f"{x.std():.2f}")
    1.00
    """
    return _draw(rng, "polar", size, out)


def bernoulli(rng: Generator, p: ArrayLike, size: Size = None, *, out: IntArray | None = None) -> Any:
    """Draw 1 if ``U <= p``, and otherwise 0. The parameters are as for `binomial_by_sum`.

    Examples
    --------
    >>> np.array_equal(bernoulli(pyshim.Generator(1), 0.3, 9), pyshim.Generator(1).random(9) <= 0.3)
    True
    """
    return binomial_by_sum(rng, 1, p, size, out=out)


def binomial_by_sum(
    rng: Generator, trials: ArrayLike, p: ArrayLike, size: Size = None, *, out: IntArray | None = None
) -> Any:
    """Count the uniforms that are at most `p` among the next `trials`.

    Parameters
    ----------
    rng : Generator
    trials : int or array_like
        At least 0. The time grows in proportion.
    p : float or array_like
        In [0, 1].
    size : int or tuple of int, optional
        The shape of the result; by default, that of the parameters.
    out : ndarray, optional
        An array to fill and return.

    Returns
    -------
    ndarray or int

    Examples
    --------
    >>> bool(binomial_by_sum(pyshim.Generator(1), 20, 0.3) == np.sum(pyshim.Generator(1).random(20) <= 0.3))
    True
    """
    return _draw(rng, "binomial_by_sum", size, out, trials, p)


def poisson_by_product(rng: Generator, lam: ArrayLike, size: Size = None, *, out: IntArray | None = None) -> Any:
    """Multiply uniforms until the product falls to ``exp(-lam)``, and give their number less 1.

    Parameters
    ----------
    rng, size, out
        As for `binomial_by_sum`.
    lam : float or array_like
        The mean, from 0 to 700. The product would underflow for a greater one.

    Returns
    -------
    ndarray or int

    Examples
    --------
    >>> x = poisson_by_product(pyshim.Generator(1), 1, 10**6)
    >>> print(f"{np.mean(x == 0):.2f}")  # exp(-1)
    0.37
    """
    return _draw(rng, "poisson_by_product", size, out, lam)
