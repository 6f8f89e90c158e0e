"""The preset variograms, by name."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pyshim import _engine
from pyshim._checks import Checks
from pyshim._layouts import Versioned

# In the order of ICOV1, each with its parameters in the order of PARAMS.
_PARAMETERS = {
    "stable": ("length", "nu"),
    "cauchy": ("length", "nu"),
    "differential": ("length",),
    "exponential": ("length",),
    "gaussian": ("length",),
    "nugget": (),
    "spherical": ("length",),
    "bessel": ("length", "nu"),
    "hole_effect": ("length",),
    "matern": ("length", "nu"),
    "compact_matern": ("length", "support", "nu"),
    "hyperbolic": ("length", "order", "delta", "kappa"),
    "cosine": ("length",),
    "fractional_noise": ("hurst", "delta"),
}
_PER_AXIS = ("length", "support")
_LINE_ONLY = ("cosine", "fractional_noise")
_check = Checks("Variogram")


class Variogram(Versioned):
    """A preset correlation function. Call it with a lag `x`, or `x` and `y`.

    Parameters
    ----------
    name : str
        One of `Variogram.names`.
    norm : {2, 1}
        How the scaled lags along two axes combine into a distance.
    **parameters : float
        All that the variogram has: `length`, and `nu` for "stable", "cauchy", "bessel" and "matern";
        `length`, `support` and `nu` for "compact_matern"; `length`, `order`, `delta` and `kappa` for "hyperbolic";
        `hurst` and `delta` for "fractional_noise"; none for "nugget". `length` and `support` may be pairs.

    Examples
    --------
    >>> float(Variogram("spherical", length=2.0)(1.0))
    0.3125
    """

    __module__ = "pyshim.fields"

    names = tuple(_PARAMETERS)

    def __init__(self, name: str, *, norm: Literal[1, 2] = 2, **parameters: ArrayLike) -> None:
        self._model = 1 + _check.choice("variogram", name, self.names)
        self._norm = 1 + _check.choice("norm", norm, (1, 2))
        if parameters.keys() != set(_PARAMETERS[name]):
            raise TypeError(f"the {name} variogram takes {list(_PARAMETERS[name])}, but was given {list(parameters)}")
        self._parameters = {key: _check.finite(key, parameters[key]).copy() for key in _PARAMETERS[name]}
        self(*[0.0] * (2 if any(value.size > 1 for value in self._parameters.values()) else 1))

    def __call__(self, x: ArrayLike, y: ArrayLike | None = None) -> NDArray[np.float64]:
        """Return the correlation at these lags, to an absolute error near 1e-15."""
        axes, name = 1 if y is None else 2, self.names[self._model - 1]
        if axes == 2 and name in _LINE_ONLY:
            _check.refuse("variogram", name, "used in one dimension")
        values = [
            number
            for key, value in self._parameters.items()
            for number in _check.finite(key, value, (axes,) if key in _PER_AXIS else ()).flat
        ]
        x, y = np.broadcast_arrays(_check.finite("x", x), _check.finite("y", 0.0 if y is None else y))
        padded = values + [0.0] * (5 - len(values))
        return _engine.variogram(self._model, axes, self._norm, padded, x.ravel(), y.ravel()).reshape(x.shape)

    def __repr__(self) -> str:
        arguments = [f"{key}={value.tolist()}" for key, value in self._parameters.items()]
        arguments += ["norm=1"] * (self._norm == 1)
        return f"Variogram({', '.join([repr(self.names[self._model - 1]), *arguments])})"
