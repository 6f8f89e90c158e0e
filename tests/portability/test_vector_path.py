"""The library chooses the widest kernels that the CPU has, and the compiler has vectorized them.

Neither shows in the streams, which are the same at every level.
"""

import platform
import re
from pathlib import Path

import pytest
from support import fortran

from pyshim._library import Library

pytestmark = pytest.mark.skipif(platform.machine() != "x86_64", reason="only x86-64 has levels")

FEATURES = {3: {"avx2", "fma", "bmi1", "bmi2"}, 4: {"avx512f", "avx512dq", "avx512cd", "avx512bw", "avx512vl"}}
#: They stay scalar unless the elementary functions are inlined.
KERNELS = ["log_block", "exp_block", "sincos_block", "quantiles_of_piece", "best_trials", "cheng_trials", "to_weibull"]


def test_a_program_gets_the_level_of_its_cpu(tmp_path):
    flags = set(re.search(r"^flags\s*:(.*)", Path("/proc/cpuinfo").read_text(), re.M)[1].split())
    expected = 1 if FEATURES[3] - flags else 3 if FEATURES[4] - flags else 4
    source = """
        interface
            integer(4) function level() bind(c, name="g05py_cpu_level")
            end function
        end interface
        print *, level()
        end
    """
    assert int(fortran.run(tmp_path, source, env={"G05_ISA": ""}).stdout) == expected


@pytest.mark.parametrize(("level", "register"), [("v3", "ymm"), ("v4", "zmm")])
@pytest.mark.parametrize("kernel", KERNELS)
def test_the_kernel_multiplies_whole_vectors(kernel, level, register):
    path = Library().path
    [symbol] = re.findall(rf"\w+_kernels_{level}_MOD_{kernel}$", fortran.execute("nm", path).stdout, re.M)
    code = fortran.execute("objdump", f"--disassemble={symbol}", path).stdout
    assert re.search(rf"vmulpd .*%{register}", code)
