"""The procedures that the examples pass to a routine. A case names one of these."""

import math
from ctypes import CFUNCTYPE, POINTER, c_double, c_void_p

_REAL = POINTER(c_double)


@CFUNCTYPE(None, _REAL, _REAL, c_void_p, _REAL)
def stable_on_a_line(x, gamma, _iuser, ruser):
    length, power = ruser[:2]
    gamma[0] = math.exp(-((abs(x[0]) / length) ** power))


@CFUNCTYPE(None, _REAL, _REAL, _REAL, c_void_p, _REAL)
def stable_on_a_plane(x, y, gamma, _iuser, ruser):
    width, height, power = ruser[:3]
    gamma[0] = math.exp(-(math.hypot(x[0] / width, y[0] / height) ** power))


#: A null address, for an option under which the routine must not call its procedure.
never_called = c_void_p()
