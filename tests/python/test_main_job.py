"""The demonstration that `make demo` runs."""

import sys
from pathlib import Path

import numpy as np
from support import fortran

DEMO = Path(__file__).parents[2] / "examples/main_job/demo.py"


def test_old_programs_print_the_vendors_numbers_and_share_their_state(tmp_path):
    printed = fortran.execute(sys.executable, DEMO, cwd=tmp_path, env={"XDG_CACHE_HOME": str(tmp_path)}).stdout
    assert "0.7951  0.2257  0.3713  0.2250  0.8787" in printed  # the example of the manual's G05CAF page
    assert "bit for bit" in printed


def test_the_gibbs_sampler_finds_the_exact_posterior(tmp_path):
    """The coefficients are Student's t about least squares, and the variance is an inverse gamma."""
    x, y = np.arange(1.0, 13), [2.9, 3.1, 4.8, 4.4, 6.3, 6.1, 7.9, 7.4, 9.6, 9.2, 10.9, 11.8]
    design = np.column_stack([np.ones(12), x])
    fitted, (squares,), *_ = np.linalg.lstsq(design, y, rcond=None)
    variance = squares / 8
    deviations = [*np.sqrt(variance * np.diag(np.linalg.inv(design.T @ design))), variance / np.sqrt(3)]
    lines = fortran.run(tmp_path, DEMO.with_name("gibbs.f"), "-std=legacy").stdout.splitlines()
    printed = np.array([line.split()[1:] for line in lines[-3:]], float)
    np.testing.assert_allclose(printed[:, 0], [*fitted, variance], rtol=0.02)
    np.testing.assert_allclose(printed[:, 1], deviations, rtol=0.1)
