"""Call an entry in a floating-point environment of our choice, and see what it leaves there."""

import ctypes
import ctypes.util
import platform
from contextlib import contextmanager

from trust.calls import Call
from trust.foreign import prepare

LIBM = ctypes.CDLL(ctypes.util.find_library("m"))
#: The bits of <fenv.h> for the three exceptions that programs trap.
FLAGS = dict(
    zip(["invalid", "zero", "overflow"], (1, 4, 8) if platform.machine() == "x86_64" else (1, 2, 4), strict=True)
)
_USUAL = sum(FLAGS.values())


@contextmanager
def watching(raised, trapped=()):
    """Add to the set `raised` what the body raises. An exception in `trapped` ends the process, in any thread."""
    traps = sum(FLAGS[name] for name in trapped)
    LIBM.feclearexcept(_USUAL)
    LIBM.feenableexcept(traps)
    try:
        yield
    finally:
        flags = LIBM.fetestexcept(_USUAL)
        LIBM.fedisableexcept(traps)
        raised.update(name for name, bit in FLAGS.items() if flags & bit)


def run_within(context, call):
    """The Outcome of a Call. Only the entry itself runs inside the context manager."""
    if call.routine.name == "rnisd":
        Call("rnopt", 0, iopt=1).run()
    make, outcome = prepare(call.routine, call.values)
    with context:
        make()
    return outcome()


def exceptions_of(call, trapped=()):
    """The Outcome of a Call, and the names of the exceptions that it raised."""
    raised = set()
    return run_within(watching(raised, trapped), call), raised
