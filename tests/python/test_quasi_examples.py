"""The examples of quasi-random paths and of fields run, and show what they claim."""

import re
import runpy
from pathlib import Path

import matplotlib.pyplot as plt
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def run(tmp_path, capsys):
    def run_example(name):
        plt.switch_backend("agg")
        runpy.run_path(str(EXAMPLES / name))["main"](tmp_path / "picture.png")
        plt.close("all")
        assert plt.imread(tmp_path / "picture.png").std() > 0.05
        return capsys.readouterr().out

    return run_example


def test_sobol_and_bridge_price_the_asian_option_best(run):
    plain, stepwise, bridged = map(float, re.findall(r"error (\S+)", run("asian_option.py")))
    assert bridged < stepwise / 3
    assert bridged < plain / 30


def test_every_field_of_the_gallery_is_exact(run):
    assert run("field_gallery.py").count("exact") == 8
