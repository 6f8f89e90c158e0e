"""The names that annotations share."""

from collections.abc import Sequence
from typing import SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.floating]
IntArray: TypeAlias = NDArray[np.integer]
State: TypeAlias = NDArray[np.int32]
Shape: TypeAlias = SupportsIndex | Sequence[SupportsIndex]
