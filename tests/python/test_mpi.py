import shlex
import shutil
import sys
from pathlib import Path

import pytest
from scipy import stats
from support.fortran import execute

from pyshim import g05

EXAMPLES = Path(__file__).parents[2] / "examples" / "mpi"
# Debian names each MPI's commands apart, since several may be installed.
MPIEXEC, MPIFORT = (shutil.which(f"{name}.openmpi") or name for name in ("mpiexec", "mpifort"))
# Open MPI with more ranks than cores, even as root, on this machine's loopback and shared memory alone.
LAUNCH = [MPIEXEC, "--allow-run-as-root", "--oversubscribe", "--bind-to", "none"]
SETTINGS = {
    "plm": "isolated",
    "pml": "ob1",
    "btl": "self,vader",
    "oob_tcp_if_include": "lo",
    "mpi_yield_when_idle": "1",
}
ENVIRONMENT = {f"OMPI_MCA_{name}": value for name, value in SETTINGS.items()}
ENVIRONMENT |= {"HWLOC_COMPONENTS": "-gl,-opencl", "MPI4PY_MPIABI": "openmpi", "OMP_NUM_THREADS": "1"}


@pytest.fixture(scope="module")
def launch():
    """Its launcher listens on every interface all the same, so it gets a network of its own where that is allowed."""
    apart = ["unshare", "--map-root-user", "--net", "sh", "-c", 'ip link set lo up && exec "$@"', "sh"]
    allowed = shutil.which("unshare") and execute(*apart, "true", check=False).returncode == 0
    return [*apart, *LAUNCH] if allowed else LAUNCH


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
    libraries = shlex.split(execute(sys.executable, "-m", "pyshim", "config", "--fflags", "--libs", cwd=folder).stdout)
    execute(MPIFORT, EXAMPLES / "barrier.f90", *libraries, "-o", "barrier", cwd=folder)
    return {"fortran": [folder / "barrier"], "python": [sys.executable, EXAMPLES / "barrier.py"]}


@pytest.mark.parametrize("ranks", [1, 2, 3])
@pytest.mark.parametrize("language", ["fortran", "python"])
def test_any_number_of_ranks_gives_the_serial_answer(language, ranks, launch, commands, serial_answer, tmp_path):
    done = execute(*launch, "-n", str(ranks), *commands[language], cwd=tmp_path, env=ENVIRONMENT)
    assert done.stdout == serial_answer
