"""Fortran programs that call IMSL. Printed figures are from the examples in its manuals."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import special, stats
from support.fortran import build, execute, run, run_python

from pyshim import Generator
from pyshim._paths import INCLUDE_DIR
from pyshim.cli import main

each_width = pytest.mark.parametrize(
    ("library", "flags"), [("g05", []), ("g05_i8", ["-fdefault-integer-8", f"-I{INCLUDE_DIR}/integer8"])]
)

OLD = """\
      PROGRAM OLD
      REAL R(5), TABLE(128), WK(5), PROBS(5), CUMPR(33), BETA(110,5)
      INTEGER IR(5), IWK(5), IARRAY(1565), MTABLE(625)
      EXTERNAL PRF, CDF
      DATA PROBS /0.05, 0.45, 0.31, 0.04, 0.15/
C     Three streams, each put aside and taken up again.
      CALL RNOPT(2)
      CALL RNSET(123457)
      CALL RNUN(2, R)
      CALL RNGET(ISEED)
      CALL RNGES(TABLE)
      CALL RNUN(5, R)
      CALL RNOPT(7)
      CALL RNSET(123457)
      CALL RNUN(2, R)
      CALL RNGEF(IARRAY)
      CALL RNUN(5, R)
      CALL RNOPT(8)
      CALL RNIN32((/291, 564, 837, 1110/), 4)
      CALL RNUN(2, R)
      CALL RNGE32(MTABLE)
      CALL RNUN(5, R)
      CALL RNSE32(MTABLE)
      CALL RNUN(3, R)
      PRINT '(3F7.4)', (R(I), I = 1, 3)
      CALL RNOPT(7)
      CALL RNSEF(IARRAY)
      PRINT '(3F7.4)', (RNUNF(), I = 1, 3)
      CALL RNOPT(2)
      CALL RNSET(ISEED)
      CALL RNSES(TABLE)
      PRINT '(3F7.4)', (RNUNF(), I = 1, 3)
      CALL RNOPT(1)
      CALL RNSET(123457)
      PRINT '(3F8.4)', (RNNOF(), I = 1, 3)
      CALL RNSET(123457)
      DO 10 IOPT = 0, 1
         CALL RNGDA(5, IOPT, 1, 5, PROBS, IWK, WK, IR)
         PROBS(1) = -1
   10 PRINT '(5I2)', IR
      IMIN = 0
      CALL RNGDS(PRF, 0, 1E-5, 12, IMIN, NMASS, CUMPR, 33)
      CALL RNSET(123457)
      CALL RNGDT(5, IMIN, NMASS, CUMPR, IR)
      PRINT '(7I3)', IMIN, NMASS, IR
      DO 20 I = 1, 100
   20 BETA(I, 1) = (I - 1) / 100.0
      CALL RNGCS(CDF, 0, 100, BETA, 110)
      CALL RNSET(123457)
      CALL RNGCT(5, 100, BETA, 110, R)
      PRINT '(5F7.4)', R
      END
      FUNCTION PRF(K)
      PRF = GAMMA(21D0) / GAMMA(K + 1D0) / GAMMA(21D0 - K) / 2**20
      END
      FUNCTION CDF(X)
      CDF = X**3 * (4 - 3 * X)
      END
"""

MODERN = """
program modern
    use rnmvgc_int
    use rnmvtc_int, only: rnmvtc
    use rnset_int
    implicit none
    double precision :: chol(3, 3) = 0, u(400, 2)
    real :: single(2)
    integer :: i
    chol(1, 1:2) = [1d0, 0.6d0]
    chol(2, 2) = 0.8d0
    call rnset(123457)
    do i = 1, 400
        call rnmvgc(chol(:2, :2), u(i, :))
    end do
    call rnmvgc(real(chol(:2, :2)), single)
    print *, u(1, :), u(400, :), single
    call rnmvtc(5d0, chol(:2, :2), u(1, :))
    call rnmvtc(df=5.0, chol=real(chol(:2, :2)), r=single)
    print *, u(1, :), single
    call rest(u(2:, :))
contains
    subroutine rest(u)
        use imsl_libraries
        double precision, intent(in) :: u(:, :)
        double precision :: corr(2, 2), x(3)
        real :: single_corr(2, 2), y(2)
        integer :: k(3)
        call cancor(u, corr)
        call cancor(real(u), single_corr)
        print *, corr(1, 2), single_corr(2, 1)
        call rnset(123457)
        call rnun(x(1:3:2))
        call rnun(2, y)
        x(2) = d_rnunf()
        print *, x, y
        call rnnor(y)
        call rnexp(x)
        call rnund(1000, k)
        print *, y, x, k
        call rnper(k)
        print *, sum(k), product(k)
    end subroutine
end program
"""


def expected_of_modern():
    rng, chol = Generator(123457, "minstd"), np.array([[1, 0.6], [0, 0.8]])
    gaussian = special.ndtr(rng.normal(size=(401, 2)) @ chol)
    t = [stats.t.cdf(rng.normal(size=2) @ chol / np.sqrt(rng.chisquare(5) / 5), 5) for _ in range(2)]
    correlation = np.corrcoef(special.ndtri(stats.rankdata(gaussian[1:400], axis=0) / 400).T)[0, 1]
    u = Generator(123457, "minstd").random(13)
    rest = [*u[[0, 4, 1, 2, 3]], *special.ndtri(u[5:7]), *-np.log(u[7:10]), *np.floor(1000 * u[10:] + 1), 6, 6]
    return [*gaussian[[0, 399, 400]].flat, *np.ravel(t), correlation, correlation, *rest]


@each_width
def test_a_fortran_77_program_prints_the_manuals_numbers(tmp_path, library, flags):
    done = run(tmp_path, OLD, "-std=legacy", "-O2", *flags, name="old.f", library=library)
    binomial = stats.binom(20, 0.5).ppf(Generator(123457, "minstd").random(5))
    assert done.stdout.splitlines() == [
        " 0.1111 0.9563 0.9846",
        " 0.7622 0.0281 0.8997",
        " 0.4794 0.6038 0.3790",
        "  1.8279 -0.6412  0.7266",
        " 3 2 2 3 5",
        " 1 3 4 5 3",
        "  1 19" + "".join(f"{k:3.0f}" for k in binomial),
        " 0.9208 0.4641 0.7668 0.6536 0.8171",
    ]
    assert "*** WARNING  ERROR 1 from RNGCS." in done.stderr


@each_width
def test_the_fortran_90_modules(tmp_path, library, flags):
    printed = run(tmp_path, MODERN, *flags, library=library).stdout.split()
    assert_allclose(np.array(printed, float), expected_of_modern(), rtol=2e-6)


def test_the_modules_compile_from_their_source_as_standard_fortran(tmp_path):
    shutil.copy(Path(INCLUDE_DIR, "imsl_libraries.f90"), tmp_path)
    execute("gfortran", "-std=f2018", "-c", "imsl_libraries.f90", cwd=tmp_path)
    printed = run(tmp_path, MODERN, "imsl_libraries.o").stdout.split()
    assert_allclose(np.array(printed, float), expected_of_modern(), rtol=2e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ("call rnopt(0)", "IOPT = 0"),
        ("call rnisd(0, k(1))", "ISEED1 = 0"),
        ("call drngda(1, 1, 0, 2, x, k, x, k)", "IWK(1) = 0"),
        ("call rnmvgc(x, x(:1, 1))", "CHOL is 2 by 2 and R has 1"),
        ("call cancor(x, x(:1, :))", "CORR is 1 by 2"),
    ],
)
def test_a_bad_argument_ends_the_program_and_is_named(tmp_path, call, message):
    source = f"use imsl_libraries\ndouble precision :: x(2, 2) = 1\ninteger :: k(2) = 0\n{call}\nprint *, 'on'\nend"
    done = run(tmp_path, source, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert message in done.stderr
    assert "*** TERMINAL ERROR" in done.stderr


def test_a_program_that_sets_no_seed_differs_from_run_to_run(tmp_path):
    program = build(tmp_path, "call rnopg(iopt)\nprint *, iopt, rnunf(), rnunf()\nend")
    first, second = (execute(program).stdout.split() for _ in range(2))
    assert first[0] == "1"
    assert first != second


def test_threads_neither_repeat_nor_lose_a_draw(tmp_path):
    source = """
        double precision :: drnunf, u(20000)
        do iopt = 1, 2
            call rnopt(iopt)
            call rnset(5)
            !$omp parallel do num_threads(3)
            do i = 1, size(u)
                u(i) = drnunf()
            end do
            print "(es26.17)", u
        end do
        end
        """
    printed = np.array(run(tmp_path, source, "-O3", "-fopenmp").stdout.split(), float).reshape(2, -1)
    for option, u in enumerate(printed, 1):
        assert sorted(u) == sorted(Generator(5, f"imsl_{option}").random(20000))


def test_python_and_loaded_fortran_share_the_stream(tmp_path):
    (tmp_path / "model.f90").write_text("real function next_one()\nnext_one = rnunf()\nend\n")
    code = """
        import pyshim
        model = pyshim.load("model.f90")
        pyshim.imsl.random_seed_set(123457)
        print(model.next_one(), pyshim.imsl.random_uniform(1)[0], model.next_one())
        """
    printed = run_python(tmp_path, code, env={"XDG_CACHE_HOME": str(tmp_path)}).stdout.split()
    assert_allclose(np.array(printed, float), [0.966220, 0.260711, 0.766262], atol=5e-7)


def test_scan_knows_the_routines_and_the_modules(tmp_path, capsys):
    def scan(name, source):
        (tmp_path / name).write_text(source)
        status = main(["scan", "--json", str(tmp_path / name)])
        report = json.loads(capsys.readouterr().out)
        return status, {call["routine"]: call["status"] for call in report["calls"]}, report["findings"]

    status, calls, findings = scan("old.f", OLD)
    assert (status, findings, calls["rngda"], calls["rnget"]) == (0, [], "confirmed", "covered")
    status, calls, findings = scan("modern.f90", MODERN)
    assert (status, findings, calls["rnmvtc"], calls["drnunf"]) == (0, [], "unconfirmed", "confirmed")
    bad = "double precision x(5)\ncall rnun(5, x)\ny = drnunf()\ncall rnmvgc(c, r)\ncall rnin64([1], 1, 2)\nend"
    status, _, findings = scan("bad.f90", bad)
    assert status == 1
    assert [f["code"] for f in findings] == ["argument-type", "result-type", "missing-module", "argument-count"]
