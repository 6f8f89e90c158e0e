"""The example for IMSL's C library."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats
from support import c

EXAMPLE = Path(__file__).parents[2] / "examples/c/imsl_portfolio.c"


def test_the_portfolio_prints_the_manuals_uniforms_and_finds_the_exact_quantile(tmp_path):
    printed = c.run(tmp_path, EXAMPLE, "-std=c89", *c.WARNINGS, sanitized=True).stdout
    assert "0.9662      0.2607      0.7663      0.5693      0.8448" in printed
    holdings, covariances = np.array([5, 3, 2]), [[1, 0.6, -0.15], [0.6, 2.25, 0.3], [-0.15, 0.3, 0.64]]
    exact = stats.norm.ppf(0.99) * np.sqrt(holdings @ covariances @ holdings)
    assert float(printed.split()[-1]) == pytest.approx(exact, rel=0.015)  # three standard errors
