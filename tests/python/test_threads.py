"""The GIL, shared generators and Ctrl-C."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from support.fortran import run_python

from pyshim import Generator


@pytest.mark.parametrize("engine", ["philox", "mt19937"])
def test_threads_that_share_a_state_divide_its_stream_between_them(engine):
    rng = Generator(1, engine)
    doors = [rng, rng, Generator.from_state(rng.state), np.random.Generator(rng.bit_generator)]
    sizes = [None, 7, 20_000] * 15
    with ThreadPoolExecutor(len(doors)) as pool:
        parts = pool.map(lambda door: np.hstack([door.random(size) for size in sizes]), doors)
        drawn = np.sort(np.concatenate(list(parts)))
    serial = Generator(1, engine)
    np.testing.assert_array_equal(drawn, np.sort(serial.random(drawn.size)))
    np.testing.assert_array_equal(rng.state, serial.state)


@pytest.mark.parametrize("shape", [2.0, [2.0, 3.0]])
def test_another_thread_runs_during_a_long_fill(shape):
    x = np.zeros((1_000_000, 2))
    filler = threading.Thread(target=Generator(1).gamma, args=(shape,), kwargs={"out": x})
    seen_half_done = False
    filler.start()
    while filler.is_alive() and not seen_half_done:
        seen_half_done = x[0, 0] != 0 and x[-1, -1] == 0
    filler.join()
    assert seen_half_done


@pytest.mark.skipif(sys.platform != "linux", reason="needs untouched memory to cost nothing")
def test_ctrl_c_stops_a_fill_part_way_and_leaves_the_generator_fit_for_use(tmp_path):
    code = """
        import os, signal, threading
        import numpy as np
        import pyshim

        signal.signal(signal.SIGINT, signal.default_int_handler)

        def interrupt_once_started(x):
            while x[0, 0] == 0:
                pass
            os.kill(os.getpid(), signal.SIGINT)

        rng = pyshim.Generator(1)
        for method, parameters in [
            (rng.normal, (0.0, 1.0)),
            (rng.gamma, (0.5,)),
            (rng.vonmises, (1.0, 2.0)),
            (rng.noncentral_f, (3.0, 4.0, 5.0)),
            (rng.beta, ([1.0, 2.0], 3.0)),
            (rng.normal, ([1.0, 2.0], 3.0)),
        ]:
            x = np.zeros((2**27, 2))
            threading.Thread(target=interrupt_once_started, args=(x,)).start()
            try:
                method(*parameters, out=x)
            except KeyboardInterrupt:
                other = threading.Thread(target=rng.random)
                other.start()
                other.join()
                print(x[-1, -1] == 0, 0 < rng.random() < 1)
    """
    assert run_python(tmp_path, code).stdout.split() == ["True"] * 12
