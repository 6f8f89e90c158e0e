"""The demonstration that `make demo` runs."""

import sys
from pathlib import Path

from support import fortran

DEMO = Path(__file__).parents[2] / "examples/main_job/demo.py"


def test_old_programs_print_the_vendors_numbers_and_share_their_state(tmp_path):
    printed = fortran.execute(sys.executable, DEMO, cwd=tmp_path, env={"XDG_CACHE_HOME": str(tmp_path)}).stdout
    assert "0.7951  0.2257  0.3713  0.2250  0.8787" in printed  # the example of the manual's G05CAF page
    assert "bit for bit" in printed
