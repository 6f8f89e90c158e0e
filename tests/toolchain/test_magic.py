"""The %%g05_fortran cell magic."""

import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell


@pytest.fixture
def shell(folder, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(folder / "ipython"))
    shell = InteractiveShell()
    shell.run_line_magic("load_ext", "pyshim")
    return shell


def test_a_changed_cell_takes_effect(shell):
    shell.run_cell_magic(
        "g05_fortran", "", "C     OLD STYLE\n      FUNCTION K(N)\n      K = N\n     + + 1\n      END\n"
    )
    assert shell.ev("k(1)") == 2
    shell.run_cell_magic("g05_fortran", "", "function k(n)\n  k = n + &\n 2\nend\n")
    assert shell.ev("k(1)") == 3


def test_a_named_cell_with_flags_and_a_main_program(shell, capsys):
    cell = "function k()\nk = VALUE\nend\nprogram main\nprint *, k(), bit_size(n)\nend\n"
    shell.run_cell_magic("g05_fortran", "model --integer-8 -cpp -DVALUE=7", cell)
    assert capsys.readouterr().out.split() == ["7", "64"]
    assert shell.ev("model.k()") == 7
    assert "k" not in shell.user_ns


def test_a_compiler_error_gives_the_line_of_the_cell(shell):
    with pytest.raises(UsageError, match=r"cell\.f90:3:"):
        shell.run_cell_magic("g05_fortran", "", "subroutine s\nx = = 1\nend\n")
