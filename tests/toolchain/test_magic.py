"""The %%g05_fortran cell magic."""

from pathlib import Path

import pytest
from IPython.core.error import UsageError
from IPython.core.interactiveshell import InteractiveShell

from pyshim import G05Warning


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


@pytest.fixture
def run(shell):
    return lambda cell, line="": shell.run_cell_magic("g05_fortran", line, cell)


COUNTER = "function next()\ninteger :: calls = 0\ncommon /shelf/ kept\ncalls = calls + {}\nnext = calls + kept\nend\n"


def test_cells_call_one_another_and_keep_their_data_through_rebuilds(shell, run):
    run(COUNTER.format(1))
    held = shell.ev("next")
    shell.ex("shelf.kept = 100")
    assert held() == 101
    run("function more()\ncommon /shelf/ kept\nkept = kept + STEP\nmore = next()\nend\n", "-cpp -DSTEP=100")
    assert (shell.ev("more()"), held(), shell.ev("shelf.kept")) == (202, 203, 200)
    run(COUNTER.format(10))
    assert shell.ev("more()") == 310
    run(COUNTER.format(10))
    assert shell.ev("next()") == 320
    run(COUNTER.format(10), "--fresh")
    assert shell.ev("more()") == 110


def test_a_cell_uses_the_module_of_another_and_its_units(shell, run):
    run("module store\nreal, allocatable :: x(:)\nend\nsubroutine start\nopen (30, file='log.txt')\nend\n")
    shell.ex("store.x = [1, 2]; start()")
    run("function total()\nuse store\ntotal = sum(x)\nwrite (30, '(f3.1)') total\nend\n")
    assert (shell.ev("total()"), Path("log.txt").read_text()) == (3, "3.0\n")
    with pytest.warns(G05Warning, match="the cells of total do not build"):
        run("module store\ninteger :: x\nend\n")
    assert shell.ev("store.x") == 0


def test_named_variants_stay_apart(shell, run):
    run(COUNTER.format(1), "a")
    run(COUNTER.format(2), "b")
    shell.ex("a.shelf.kept = 10")
    assert shell.ev("a.next(), b.next()") == (11, 2)


def test_a_program_reads_its_input_and_shares_common_blocks(shell, run):
    program = "common /out/ k\nread *, n\nk = k + n + next()\nend\n"
    run(COUNTER.format(1))
    shell.ex("shelf.kept = 100; text = '20'")
    Path("n.txt").write_text("30\n")
    for source, total in [("text", 121), ("n.txt", 131), ("'4 5'", 105)]:
        run(program, f"--input {source}")
        assert shell.ev("out.k") == total
    with pytest.raises(UsageError, match="no such variable"):
        run(program, "--input txet")


def test_a_cell_tells_when_it_hides_a_builtin(shell, run, capsys):
    run("subroutine input(k)\nk = 5\nend\n", "")
    assert "builtin input" in capsys.readouterr().err
    assert shell.ev("input()") == 5


def test_the_display_lists_what_is_there(shell, run):
    run(COUNTER.format(1), "model")
    assert "kept: INTEGER" in shell.display_formatter.format(shell.ev("model"))[0]["text/plain"]
