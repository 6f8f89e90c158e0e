"""Mixtures, by choosing a component and then drawing from it."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pyshim import Generator
from pyshim._errors import ArgumentTypeError, refusal
from pyshim.methods._common import Sampler, Size, all_or_nothing, count_of, sample_from, shaped
from pyshim.methods._tables import GuideTable


def composition(rng: Generator, weights: ArrayLike, components: Sequence[Sampler], size: Size = None) -> Any:
    """Draw from a mixture: choose component j in proportion to ``weights[j]``, then draw from it afresh.

    All the choices come first, by inversion, and then each component's variates in turn. The stream therefore
    depends on `size`; one variate a call gives that of the scalar method.

    Parameters
    ----------
    rng : Generator
    weights : array_like
        Non-negative, one for each component. They need not sum to 1.
    components : sequence of callable
        ``component(rng, n)`` returns n variates.
    size : int or tuple of int, optional
        The shape of the result. By default, one number.

    Returns
    -------
    ndarray or scalar

    Examples
    --------
    >>> parts = [lambda rng, n: rng.normal(0, 1, n), lambda rng, n: rng.normal(4, 1, n)]
    >>> x = composition(pyshim.Generator(1), [1, 3], parts, 10**6)
    >>> print(f"{x.mean():.1f}")
    3.0
    """
    table = GuideTable(weights)
    if len(table) != len(components):
        raise refusal("composition", f"there are {len(table)} weights for {len(components)} components")
    for j, component in enumerate(components):
        if not callable(component):
            raise refusal(
                "composition", f"components[{j}] must be a function of (rng, n), not {component!r}", ArgumentTypeError
            )
    with all_or_nothing(rng):
        choices = table.sample(rng, count_of(size))
        parts = [
            sample_from(f"components[{j}]", components[j], rng, n)
            for j, n in enumerate(np.bincount(choices).tolist())
            if n
        ]
    grouped = np.concatenate(parts) if parts else np.empty(0)
    x = np.empty_like(grouped)
    # On narrow integers NumPy's stable sort is a radix sort.
    x[np.argsort(choices.astype(np.min_scalar_type(len(table))), kind="stable")] = grouped
    return shaped(x, size)
