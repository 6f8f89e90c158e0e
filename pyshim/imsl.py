"""IMSL's random number routines under the names of its C library, less the prefix ``imsls_``.

They share one hidden state with every Fortran program in the process that calls RNSET, RNUN and the rest. Results are
in double precision unless ``dtype=np.float32`` asks for the single-precision routine. A failure raises
`pyshim.G05Error` and leaves the state as it was.

Examples
--------
>>> random_seed_set(123457)
>>> random_uniform(3).round(4)
array([0.9662, 0.2607, 0.7663])
"""

# The build derives the functions that only call a routine. Those in _imsl need more.
# ruff: noqa: F403
from pyshim import _imsl_functions
from pyshim._imsl import closed_forms as _closed_forms
from pyshim._imsl import core as _core
from pyshim._imsl import discrete as _discrete
from pyshim._imsl import multivariate as _multivariate
from pyshim._imsl import rejection as _rejection
from pyshim._imsl import sampling as _sampling
from pyshim._imsl.closed_forms import *
from pyshim._imsl.core import *
from pyshim._imsl.discrete import *
from pyshim._imsl.multivariate import *
from pyshim._imsl.rejection import *
from pyshim._imsl.sampling import *
from pyshim._imsl_functions import *

__all__: list[str] = []
__all__ += _imsl_functions.__all__
__all__ += _closed_forms.__all__
__all__ += _core.__all__
__all__ += _discrete.__all__
__all__ += _multivariate.__all__
__all__ += _rejection.__all__
__all__ += _sampling.__all__
