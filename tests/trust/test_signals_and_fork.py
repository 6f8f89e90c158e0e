"""Signal handlers, threads and forks that come in the middle of a draw; and the one check of a STATE."""

from pathlib import Path

import numpy as np
import pytest
from support import c, fortran

from pyshim import G05Error, g05

SERIAL = {"OMP_NUM_THREADS": "1"}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return c.build(tmp_path_factory.mktemp("signals"), Path(__file__).with_name("signals.c"), "-pthread")


@pytest.mark.parametrize("generator", "OW12789")
@pytest.mark.parametrize("scene", ["any-instant", "saves", "draws", "seeds", "leaves"])
@pytest.mark.parametrize("threads", [[], ["threads"]], ids=["alone", "threads"])
def test_a_handler_finds_and_leaves_a_whole_state(program, scene, generator, threads):
    c.start(program, scene, generator, *threads, env=SERIAL)


@pytest.mark.parametrize("generator", "OW12789")
@pytest.mark.parametrize("scene", ["another-saves", "another-forks"])
def test_another_thread_does_not_wait_for_a_fill(program, scene, generator):
    c.start(program, scene, generator, "threads", env=SERIAL)


IN_A_CHILD = """
import os, signal

def in_a_child(work):
    if os.fork() == 0:
        signal.alarm(60)
        work()
        os._exit(0)
    assert os.wait()[1] == 0
"""

HELD_LOCKS = """
import threading
import numpy as np
import pyshim
from pyshim import imsl
from pyshim._generator import base
from pyshim._imsl import sampling
from pyshim._toolchain import runtime

rng = pyshim.Generator(1)
bits = rng.bit_generator
held = threading.Event()

def hold():
    with bits.lock, base._LOCKS_GUARD, sampling._faure_lock, runtime._lock:
        held.set()
        threading.Event().wait()

def use():
    assert [rng.random(), np.random.Generator(bits).random()] == pyshim.Generator(1).random(2).tolist()
    imsl.faure_next_point(imsl.faure_sequence_init(2))
    with pyshim.exclusive():
        pass

threading.Thread(target=hold, daemon=True).start()
held.wait()
in_a_child(use)
"""

AFTER_OPENMP = """
import ctypes

def fill():
    import pyshim
    assert abs(pyshim.Generator(1).random(2_000_000).mean() - 0.5) < 0.01

assert ctypes.CDLL("./team.so").team_size() == 2
in_a_child(fill)
"""

TEAM = """
int team_size(void)
{
    int size = 0;
#pragma omp parallel reduction(+ : size)
    size += 1;
    return size;
}
"""


def test_a_child_does_not_inherit_the_locks_of_other_threads(tmp_path):
    fortran.run_python(tmp_path, IN_A_CHILD + HELD_LOCKS)


def test_a_child_can_load_the_library_after_its_parent_used_openmp(tmp_path):
    fortran.execute("cc", "-shared", "-fPIC", "-fopenmp", "-xc", "-", "-o", "team.so", cwd=tmp_path, stdin=TEAM)
    fortran.run_python(tmp_path, IN_A_CHILD + AFTER_OPENMP, env={"OMP_NUM_THREADS": "2"})


def is_refused(n, state):
    try:
        g05.g05saf(n, state.copy())
    except G05Error:
        return True
    return False


@pytest.mark.parametrize("genid", [1, 3])
def test_one_value_refuses_the_states_that_many_refuse(genid):
    whole = g05.g05kff(genid, 1, [7])
    g05.g05saf(3, whole)
    length, verdicts = whole[0], set()
    for place in [*range(12), *range(length - 6, length)]:
        for value in [0, 1, 2, -1, 623, 624, 625, 4096, 4826, 2**15, 2**31 - 1, -(2**31)]:
            state = np.array(whole)
            state[place] = value
            verdicts.add(is_refused(1, state))
            assert is_refused(1, state) == is_refused(3, state), (place, value)
    assert verdicts == {True, False}
