"""Tables that draw from a finite distribution in constant time."""

from abc import ABC, abstractmethod
from typing import Any

from numpy.typing import ArrayLike

from pyshim import Generator, _arguments, _engine
from pyshim._layouts import Versioned
from pyshim.methods._common import Size, count_of, require_generator, shaped, weights_of


class _Table(Versioned, ABC):
    _arrays: tuple[Any, Any]

    def __len__(self) -> int:
        """Return the number of outcomes."""
        return len(self._arrays[0])

    def sample(self, rng: Generator, size: Size = None) -> Any:
        """Draw indices into the weights, from one uniform each: an array of shape `size`, or by default one."""
        require_generator(rng)
        count = count_of(size)
        with rng._lock:
            return shaped(self._draw(count, *self._arrays, _arguments.state_array("sample", rng.state)), size)

    @abstractmethod
    def _draw(self, *arguments: Any) -> Any: ...


class GuideTable(_Table):
    """Inversion of a finite distribution, sped up by the guide table of Chen and Asau (1974).

    Parameters
    ----------
    weights : array_like
        Non-negative, one for each outcome. They need not sum to 1.

    Examples
    --------
    >>> x = GuideTable([1, 3]).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    __module__ = "pyshim.methods"

    def __init__(self, weights: ArrayLike) -> None:
        checked = weights_of("weights", weights)
        # With many more cells than outcomes, most draws need no search; but the guide should stay in the cache.
        cells = max(checked.size, min(32 * checked.size, 2**15))
        self._arrays = _engine.build_guide(checked, cells + 1)

    def _draw(self, *arguments: Any) -> Any:
        return _engine.draw_from_guide(*arguments)


class AliasTable(_Table):
    """Walker's alias method for a finite distribution, with the set-up of Kronmal and Peterson (1979).

    Parameters
    ----------
    weights : array_like
        Non-negative, one for each outcome. They need not sum to 1.

    Examples
    --------
    >>> x = AliasTable([1, 3]).sample(pyshim.Generator(1), 10**6)
    >>> print(f"{x.mean():.2f}")
    0.75
    """

    __module__ = "pyshim.methods"

    def __init__(self, weights: ArrayLike) -> None:
        self._arrays = _engine.build_alias(weights_of("weights", weights))

    def _draw(self, *arguments: Any) -> Any:
        return _engine.draw_from_alias(*arguments)
