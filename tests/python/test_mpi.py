import shlex
import sys
from pathlib import Path

import pytest
from pyshim import g05
from scipy import stats
from support.fortran import execute

EXAMPLES = Path(__file__).parents[2] / "examples" / "mpi"
# MPICH, on this machine's loopback and shared memory alone.
LAUNCH = ["mpiexec.mpich", "-launcher", "fork", "-hosts", "127.0.0.1", "-localhost", "127.0.0.1"]
ENVIRONMENT = {"UCX_TLS": "self,sm", "MPI4PY_LIBMPI": "libmpich.so.12", "OMP_NUM_THREADS": "1"}


@pytest.fixture(scope="module")
def serial_answer():
    walks = g05.g05skf(20_000 * 50, 0.0, 1.0, g05.g05kff(6, 1, [2024])).reshape(-1, 50).cumsum(axis=1)
    hits = (walks.max(axis=1) >= 10).sum()
    # The reflection principle, with Siegmund's correction for discrete steps.
    assert hits / 20_000 == pytest.approx(2 * stats.norm.sf(10.5826 / 50**0.5), abs=0.01)
    return f"{hits} of 20000 walks reach the barrier\n"


@pytest.fixture(scope="module")
def commands(tmp_path_factory):
    folder = tmp_path_factory.mktemp("mpi")
    libraries = shlex.split(execute(sys.executable, "-m", "pyshim", "config", "--libs", cwd=folder).stdout)
    execute("mpifort.mpich", EXAMPLES / "barrier.f90", *libraries, "-o", "barrier", cwd=folder)
    return {"fortran": [folder / "barrier"], "python": [sys.executable, EXAMPLES / "barrier.py"]}


@pytest.mark.parametrize("ranks", [1, 2, 3])
@pytest.mark.parametrize("language", ["fortran", "python"])
def test_any_number_of_ranks_gives_the_serial_answer(language, ranks, commands, serial_answer, tmp_path):
    done = execute(*LAUNCH, "-n", str(ranks), *commands[language], cwd=tmp_path, env=ENVIRONMENT)
    assert done.stdout == serial_answer
