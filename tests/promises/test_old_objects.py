"""An object that was compiled against the modules of release 0.1 links, and prints what a new one does."""

import numpy as np
from support.fortran import execute, run

#: Each released procedure of a module, its dummy arguments, and a call.
FORMS = {
    "rnund": ("s", "k, ir", "integer :: k, ir(:)", "9, ir(:5:2)"),
    "rnper": ("s", "ir", "integer :: ir(:)", "ir"),
    **dict.fromkeys(["rnun", "rnnor", "rnexp"], ("sd", "r", "{0} :: r(:)", "{1}(1, :, 1)")),
    "rnmvgc": ("sd", "c, r", "{0} :: c(:, :), r(:)", "{1}(:, :, 2), {1}(2, :, 1)"),
    "rnmvtc": ("sd", "df, c, r", "{0} :: df, c(:, :), r(:)", "4 * {1}(1, 1, 2), {1}(:, :, 2), {1}(1, :, 1)"),
    "cancor": ("sd", "x, c", "{0} :: x(:, :), c(:, :)", "{1}(:, :, 2), {1}(:, :, 1)"),
}
TYPES = {"s": "real", "d": "double precision"}


def test_the_released_module_procedures_keep_their_arguments(tmp_path):
    modules, uses, calls = "", "", ""
    for name, (letters, dummies, declared, actual) in FORMS.items():
        bodies = "".join(f"subroutine {k}_{name}({dummies})\n{declared.format(TYPES[k])}\nend\n" for k in letters)
        modules += f"module {name}_int\ncontains\n{bodies}end\n"
        uses += f"use {name}_int\n"
        calls += "".join(f"call {k}_{name}({actual.format('', k)})\nprint *, ir, s, d\n" for k in letters)
    program = f"""{uses}integer :: ir(5) = 0
        real :: s(2, 2, 2) = reshape([0., 0., 0., 0., 1., 0., .6, .8], [2, 2, 2])
        double precision :: d(2, 2, 2)
        d = s
        call rnset(7)
        {calls}end"""
    old, new = tmp_path / "old", tmp_path / "new"
    old.mkdir(), new.mkdir()
    (old / "released.f90").write_text(modules)
    execute("gfortran", "-fsyntax-only", "released.f90", cwd=old)
    printed = run(old, program, "-I.").stdout
    assert "__rnun_int_MOD_s_rnun" in execute("nm", "-u", old / "main.exe").stdout
    assert printed == run(new, program).stdout
    assert len(np.unique(np.array(printed.split(), float))) > 20
