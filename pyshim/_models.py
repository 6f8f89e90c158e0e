"""What multivariate distributions, copulas and time series share: checked parameters, and pickling by them."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

import numpy as np

from pyshim import _arguments
from pyshim._errors import refusal

if TYPE_CHECKING:
    from numpy.typing import NDArray

_PICKLE_FORMAT = 1


def number(routine: str, name: str, value: Any, least: float = -math.inf, most: float = math.inf) -> float:
    """A finite real within these bounds."""
    found = _arguments.real_value(routine, name, value)
    if not (math.isfinite(found) and least <= found <= most):
        bounds = [f"at least {least:g}"] * (least > -math.inf) + [f"at most {most:g}"] * (most < math.inf)
        raise refusal(routine, f"{name} = {found}, but it must be {' and '.join(['finite', *bounds])}")
    return found


def count(routine: str, name: str, value: Any, least: int = 0) -> int:
    found = _arguments.long_value(routine, name, value)
    if found < least:
        raise refusal(routine, f"{name} = {found}, but it must be at least {least}")
    return found


def require(routine: str, name: str, values: NDArray[Any], ok: NDArray[np.bool_], wanted: str) -> None:
    """Refuse the first element that is not ok."""
    if not ok.all():
        index = np.unravel_index(np.argmin(ok), ok.shape)
        raise refusal(routine, f"{name}[{', '.join(map(str, index))}] = {values[index]}, but it must be {wanted}")


def array(routine: str, name: str, value: Any, rank: int = 1, least: float = -math.inf) -> NDArray[np.float64]:
    """A read-only copy of finite reals. Rank 0 takes any shape."""
    found = _arguments.converted(routine, name, value, np.float64, rank, copy=True)
    require(routine, name, found, np.isfinite(found), "finite")
    if least > -math.inf:
        require(routine, name, found, found >= least, f"at least {least:g}")
    found.flags.writeable = False
    return found


def one_of(routine: str, name: str, value: Any, choices: tuple[str, ...]) -> int:
    """The position of a choice."""
    if not (isinstance(value, str) and value in choices):
        raise refusal(routine, f"{name} = {value!r}, but it must be one of {', '.join(map(repr, choices))}")
    return choices.index(value)


class Model:
    """An object that its parameters define. They are its read-only attributes, and all that a pickle needs."""

    _parameters: dict[str, Any]

    @property
    def _name(self) -> str:
        return type(self).__name__

    def __getattr__(self, name: str) -> Any:
        try:
            return self.__dict__["_parameters"][name]
        except KeyError:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}") from None

    def __setattr__(self, name: str, value: object) -> None:
        if name in self.__dict__.get("_parameters", ()):
            raise AttributeError(f"{name} is read-only: make a new {self._name} to change it")
        super().__setattr__(name, value)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._parameters]

    def __repr__(self) -> str:
        shown = [
            f"{name}={value.tolist() if isinstance(value, np.ndarray) and value.size <= 36 else value!r}"
            for name, value in self._parameters.items()
            if value is not None
        ]
        return f"{self._name}({', '.join(shown)})"

    def __getstate__(self) -> dict[str, Any]:
        return {"format": _PICKLE_FORMAT, "parameters": self._parameters}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state.get("format") != _PICKLE_FORMAT:
            raise refusal(self._name, f"the pickle has format {state.get('format')!r}, which needs a later pyshim")
        type(self).__init__(self, **state["parameters"])
