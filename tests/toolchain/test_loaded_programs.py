"""The life of loaded code: its main program, a fresh start, its units, and workers."""

import ast
import multiprocessing
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import joblib
import numpy as np
import pytest
from scipy import optimize
from support.fortran import execute

import pyshim
from pyshim import g05

EXAMPLE = Path(__file__).parents[2] / "examples/workers/replicates.py"
SURVEY = """
    program survey
        character(9) word
        common /tally/ total, nruns
        integer :: own = 10
        read *, x, how
        call getarg(1, word)
        total = total + x
        own = own + 1
        nruns = own
        if (how == 1) open (6, file="printed.txt")
        print "(f4.1, a)", total, trim(word)
        write (21, *) "kept"
        if (how == 2) stop "early"
        if (how == 3) stop 3
    end
"""


def test_a_main_program_runs_on_its_input_and_leaves_its_variables(write, capsys):
    model = pyshim.load(write("survey.f90", SURVEY))
    model.main(input="1.5 0")
    model.SURVEY(write("data.f90", "2 2"), args=["word"])
    assert tuple(capsys.readouterr()) == (" 1.5\n 3.5word\n", "STOP early\n")
    assert (model.tally.total, model.tally.nruns, Path("fort.21").read_text()) == (3.5, 12, " kept\n")
    model.main(b"1 1", fresh=True)
    assert (model.tally.nruns, Path("printed.txt").read_text()) == (11, " 1.0\n")
    with pytest.raises(RuntimeError, match="STOP 3"):
        model.main("1 3")
    with pytest.raises(RuntimeError, match="End of file"):
        model.main("")
    assert capsys.readouterr().out == " 2.0\n"


def test_pythons_own_input_is_read_again_after_a_run_on_text(write):
    write("survey.f90", SURVEY)
    script = "import pyshim; model = pyshim.load('survey.f90'); model.main('1 1'); model.main()"
    assert execute(sys.executable, "-c", script, stdin="4 0\n").stdout == " 5.0\n"


READER = """
    integer function next(opens)
        logical opens
        integer :: calls = 0
        if (opens) open (21, file="numbers.txt", status="old")
        read (21, *) k
        calls = calls + 1
        next = {} * k + 1000 * calls
    end
"""


def test_new_code_inherits_neither_data_nor_units(write):
    Path("numbers.txt").write_text("1\n2\n3\n")
    first = pyshim.load(write("one.f90", READER.format(1)))
    assert [first.next(True), pyshim.load("one.f90").next(False)] == [1001, 2002]
    assert pyshim.load("one.f90", fresh=True).next(True) == 1001
    other = pyshim.load(write("other.f90", READER.format(10)))
    assert other.next(True) == 1010
    with pytest.raises(RuntimeError, match="unit 21 was closed for other loaded code"):
        first.next(False)
    assert pyshim.load(write("other.f90", READER.format(100))).next(True) == 1100


MODEL = """
    module extras
        integer, allocatable :: added(:)
    end
    double precision function draw(iseed)
        use extras
        include "parts/scale.inc"
        double precision g05caf
        common /params/ offset
        call g05cbf(iseed)
        draw = scale * g05caf(0d0) + offset + sum(added)
    end
"""


def expected(seed):
    return 2 * ((2 * seed + 1) * 13**26 % 2**59 / 2**59) + 10 + 300


@pytest.fixture
def model(write):
    write("parts/scale.inc", "PARAMETER (SCALE = 2)")
    model = pyshim.load(write("model.f90", MODEL), fresh=True)
    model.params.offset, model.extras.added = 10, [100, 200]
    return model


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_get_the_code_as_it_was_loaded_and_the_variables_as_they_are(model, write, method):
    write("parts/scale.inc", "PARAMETER (SCALE = 5)")
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert pool.map(model.draw, range(6)) == pytest.approx([expected(seed) for seed in range(6)])
        model.params.offset = 11
        assert pool.apply(model.draw, [0]) == pytest.approx(expected(0) + 1)


def test_joblib_and_dask(model):
    from dask.distributed import Client

    wanted = pytest.approx([expected(seed) for seed in range(4)])
    assert joblib.Parallel(2)(joblib.delayed(model.draw)(seed) for seed in range(4)) == wanted
    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        assert client.gather(client.map(model.draw, range(4))) == wanted


def test_a_pickle_in_its_own_process_is_the_same_code(model):
    stored = pickle.dumps(model)
    model.params.offset = 11
    assert pickle.loads(stored) is model
    assert model.params.offset == 11


def test_a_stored_pickle_opens_without_its_sources(folder):
    stored = (Path(__file__).parents[1] / "promises/pinned/loaded_code.txt").read_text()
    assert pickle.loads(ast.literal_eval(stored))(3) == pytest.approx(expected(3))


def test_threads_keep_their_seed_and_their_variables_together(model):
    def task(seed):
        with pyshim.exclusive():
            model.params.offset = seed
            model.draw(seed)
            return [model.draw(seed) - seed, g05.g05caf()]

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(task, range(300))) == [task(seed) for seed in range(300)]


def test_the_example_of_replicates(folder):
    first, *others = execute(sys.executable, EXAMPLE).stdout.splitlines()
    assert [line.split(": ")[1] for line in others] == ["the same results"] * 3
    # With R0 = 2, both the chance of a large outbreak and its share of the village solve z = 1 - exp(-2 z).
    share = optimize.brentq(lambda z: z - 1 + np.exp(-2 * z), 0.1, 1)
    assert [float(first.split("%")[0]) / 100, float(first.split()[6]) / 200] == pytest.approx([share, share], abs=0.04)
