"""The notebooks run in a real kernel. They assert their own claims."""

import re
from pathlib import Path

import nbformat
import pytest
from jupyter_client import AsyncKernelManager
from nbclient import NotebookClient

NOTEBOOKS = Path(__file__).parents[2] / "examples" / "notebooks"


@pytest.fixture
def outputs_of(tmp_path, monkeypatch):
    for variable in ("IPYTHONDIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "PYSHIM_CACHE_DIR"):
        monkeypatch.setenv(variable, str(tmp_path / variable))
    monkeypatch.delenv("MPLBACKEND", raising=False)

    def run(name):
        notebook = nbformat.read(NOTEBOOKS / name, 4)
        kernel = AsyncKernelManager(transport="ipc", ip=str(tmp_path / "k"))
        NotebookClient(notebook, kernel, timeout=300, startup_timeout=300).execute(cwd=tmp_path, cleanup_kc=True)
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", ())]
        plots = sum("image/png" in output.get("data", ()) for output in outputs)
        assert plots == sum(cell.source.count("plt.show()") for cell in notebook.cells) > 0
        return "".join(output.get("text", "") for output in outputs)

    return run


def test_python_gets_the_number_that_the_old_program_prints(outputs_of):
    from_fortran, from_python = re.findall(r"\d+\.\d{6}", outputs_of("porting.ipynb"))
    assert from_fortran == from_python


@pytest.mark.parametrize("name", ["copulas_and_garch.ipynb", "fields_and_paths.ipynb"])
def test_a_notebook_draws_its_plots_without_a_warning(name, outputs_of):
    assert "Warning" not in outputs_of(name)
