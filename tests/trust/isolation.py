"""Run checks in a child process, so that a crash or a hang is a result like any other."""

import ctypes
import faulthandler
import mmap
import multiprocessing
import os
import resource
import signal
import traceback
import warnings
from contextlib import contextmanager
from functools import partial
from pathlib import Path

#: Multiplies the number of random cases. The long and the sanitized runs raise it.
EFFORT = int(os.environ.get("PYSHIM_TEST_EFFORT", "1"))
LIBC = ctypes.CDLL(None)
SANITIZED = hasattr(LIBC, "__asan_init")
#: Processor time, so that a busy machine is not taken for a hang.
PATIENCE = 60 if SANITIZED else 15

_last_step = mmap.mmap(-1, 2000)


def step(description):
    """Say what is about to be tried, and start its clock."""
    _last_step[:] = description.encode()[: len(_last_step)].ljust(len(_last_step))
    if multiprocessing.parent_process():
        signal.setitimer(signal.ITIMER_PROF, PATIENCE)


def last_step():
    return _last_step[:].decode(errors="replace").rstrip()


def _described(fault):
    return f"{last_step()}: {fault}"


def _work(check, cases, prepare, pipe):
    prepare()
    faulthandler.disable()
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    for case in cases:
        step(str(case))
        try:
            check(case)
            pipe.send(None)
        except AssertionError as error:
            pipe.send(_described(str(error).partition("\n")[0]))
        except BaseException:
            pipe.send(_described(traceback.format_exc(-1)))


def faults(check, cases, prepare=lambda: None):
    """What went wrong in `check(case)`, for each case in which something did. Each child first calls `prepare`."""
    cases, outcomes = list(cases), []
    while len(outcomes) < len(cases):
        ours, theirs = multiprocessing.Pipe(duplex=False)
        child = multiprocessing.get_context("fork").Process(
            target=_work, args=(check, cases[len(outcomes) :], prepare, theirs)
        )
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            child.start()
        theirs.close()
        try:
            while len(outcomes) < len(cases):
                outcomes.append(ours.recv())
        except EOFError:
            child.join()
            hung = child.exitcode == -signal.SIGPROF
            outcomes.append(_described("it hangs" if hung else f"the process ended with status {child.exitcode}"))
        child.join()
    return [outcome for outcome in outcomes if outcome]


def assert_sound(check, cases, **options):
    cases = list(cases)
    assert cases
    found = faults(check, cases, **options)
    assert not found, "\n".join(found)


@contextmanager
def memory_cap(spare):
    """Let the process take no more than so many bytes. What the allocator holds in reserve is taken up first."""
    malloc, free, held = LIBC["malloc"], LIBC["free"], []
    malloc.restype, free.argtypes = ctypes.c_void_p, [ctypes.c_void_p]
    before = resource.getrlimit(resource.RLIMIT_AS)
    size = int(Path("/proc/self/statm").read_text().split()[0]) * mmap.PAGESIZE
    try:
        resource.setrlimit(resource.RLIMIT_AS, (size, before[1]))
        for block in (2**24, 2**20, 2**16):
            held.extend(iter(partial(malloc, block), None))
        resource.setrlimit(resource.RLIMIT_AS, (size + spare, before[1]))
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)
        for address in held:
            free(address)
