"""LAPACK's plain names link, the shared library loads LAPACK only when it must, and nothing captures its calls."""

import shlex
import shutil
from pathlib import Path

import pytest
from support.fortran import execute

import pyshim
from pyshim._library import CMAKE_DIR, PKG_CONFIG_DIR, Library
from pyshim._paths import LIBRARY_DIR

NARROW, WIDE = Library(), Library(integer_8=True)
SOLVE = """
subroutine solve(b)
    double precision, intent(out) :: b(2)
    double precision :: a(2, 2)
    integer :: ipiv(2)
    a = reshape([1, 3, 2, 4], [2, 2])
    b = [5, 11]
    call dgetrf(2, 2, a, 2, ipiv, info)
    if (any(ipiv /= 2)) error stop
    call dgetrs("N", 2, 1, a, 2, ipiv, b, 2, info)
end
"""
SOURCES = {
    "solve.f90": SOLVE,
    "plain.f90": f"double precision :: b(2)\ncall solve(b)\nprint *, b\nend\n{SOLVE}",
    "nag.f90": f"double precision :: b(2)\ncall solve(b)\nprint *, b\nend\n{SOLVE}".replace("dgetrf", "f07adf").replace(
        "dgetrs", "f07aef"
    ),
    "series.f90": """
        integer :: state(17), lstate = 17, ifail = 0
        double precision :: r(2000), x(2, 5), phi(4) = [0.5d0, 0.1d0, 0.2d0, 0.3d0], var(4) = [1d0, 0.3d0, 0.3d0, 2d0]
        double precision :: a(90, 90), tau(90), work(9000)
        call g05kff(1, 1, [7], 1, state, lstate, ifail)
        call g05pjf(2, 5, 2, [0d0, 0d0], 1, phi, 0, [0d0], var, 2, r, 2000, state, x, 2, ifail)
        call g05saf(8100, state, a, ifail)
        call f08aef(90, 90, a, 90, tau, work, 9000, info)
        print *, x, tau
        end
    """,
    # LAPACK itself calls the last two.
    "own.f90": "".join(f"subroutine {n}\nerror stop 'own'\nend\n" for n in ("dsyev", "dgemm", "dgemv", "dlarfg")),
    "maps.f90": """
        character(300) :: line
        double precision :: g05caf, f06eaf, x(1)
        x = g05caf(x)
        if (command_argument_count() > 0) x = f06eaf(1, x, 1, x, 1)
        open (10, file="/proc/self/maps", action="read")
        do
            read (10, "(a)", end=9) line
            print *, line(index(line, "/", back=.true.) + 1:)
        end do
        9 end
    """,
    "CMakeLists.txt": """
        cmake_minimum_required(VERSION 3.18)
        project(model Fortran)
        find_package(g05 REQUIRED)
        foreach(library g05 g05_static g05_i8_static)
          add_executable(${library} plain.f90)
          target_link_libraries(${library} g05::${library})
        endforeach()
    """,
}


@pytest.fixture(autouse=True)
def sources(folder):
    for name, text in SOURCES.items():
        (folder / name).write_text(text)


def numbers(*words):
    execute("gfortran", *words)
    return [float(word) for word in execute("./a.out").stdout.split()]


def pkg_config(*words):
    return shlex.split(execute("pkg-config", *words, env={"PKG_CONFIG_PATH": str(PKG_CONFIG_DIR)}).stdout)


LINES = {
    "shared": lambda: NARROW.link_flags,
    "static": lambda: NARROW.static_link_flags,
    "wholly static": lambda: ["-static", *NARROW.static_link_flags],
    "alias": lambda: [f"-L{NARROW.alias_dir}", "-lnag"],
    "pkg-config": lambda: pkg_config("--libs", "g05"),
    "lapack later": lambda: [*NARROW.link_flags, "-llapack", "-lblas"],
    "wide": lambda: [*WIDE.compile_flags, f"-L{LIBRARY_DIR}", "-lg05_lapack_i8", *WIDE.link_flags, "-llapack"],
}
WIDE_LINES = {
    "shared": lambda: WIDE.link_flags,
    "static": lambda: WIDE.static_link_flags,
    "alias": lambda: [f"-L{WIDE.alias_dir}", "-lnag"],
    "pkg-config": lambda: pkg_config("--variable=static_libs", "g05_i8"),
}


@pytest.mark.parametrize("line", LINES)
def test_the_plain_names_link(line):
    assert numbers("plain.f90", *LINES[line]()) == pytest.approx([1, 2])


@pytest.mark.parametrize("line", WIDE_LINES)
def test_with_64_bit_integers_nags_names_work_and_no_32_bit_routine_takes_a_plain_one(line):
    flags = [*WIDE.compile_flags, *WIDE_LINES[line]()]
    assert numbers("nag.f90", *flags) == pytest.approx([1, 2])
    done = execute("gfortran", "plain.f90", *flags, check=False)
    assert done.returncode
    assert "dgetrf_" in done.stderr


def test_cmake():
    execute("cmake", "-B", "out", f"-Dg05_DIR={CMAKE_DIR}")
    for target in ("g05", "g05_static"):
        execute("cmake", "--build", "out", "--target", target)
        assert list(map(float, execute(f"out/{target}").stdout.split())) == pytest.approx([1, 2])
    done = execute("cmake", "--build", "out", "--target", "g05_i8_static", check=False)
    assert "dgetrf_needs_the_shared_library" in done.stdout + done.stderr


@pytest.mark.parametrize("integer_8", [False, True])
def test_run_and_load(command, integer_8):
    printed = command("run", *["--integer-8"] * integer_8, "plain.f90").stdout
    assert list(map(float, printed.split())) == pytest.approx([1, 2])
    assert pyshim.load("solve.f90", integer_8=integer_8).solve() == pytest.approx([1, 2])


@pytest.mark.parametrize("line", ["shared", "alias", "wide"])
@pytest.mark.parametrize("own", ["mine.f90", "./libmine.so"])
def test_a_programs_own_dgetrf_wins(line, own):
    Path("mine.f90").write_text("subroutine dgetrf\nprint *, 7\nstop\nend\n")
    execute("gfortran", "-shared", "-fPIC", "mine.f90", "-o", "libmine.so")
    assert numbers("plain.f90", own, *LINES[line]()) == [7]


@pytest.mark.parametrize("library", [NARROW, WIDE], ids=["32", "64"])
def test_a_programs_own_routines_do_not_capture_the_shared_librarys_calls(library):
    flags = ["-rdynamic", *library.compile_flags, *library.link_flags]
    assert numbers("series.f90", "own.f90", *flags) == numbers("series.f90", *flags)


@pytest.mark.parametrize("line", ["static", "alias", "lapack later"])
def test_nor_those_of_a_static_library_or_of_a_lapack_that_the_program_links(line):
    flags = ["-rdynamic", "-Wl,--no-as-needed", *LINES[line]()]
    assert numbers("series.f90", "own.f90", *flags) == pytest.approx(numbers("series.f90", *NARROW.link_flags))


WIDE_DGEMM = """
subroutine dgemm(ta, tb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc)
    character :: ta, tb
    integer(KIND) :: m, n, k, lda, ldb, ldc
    double precision :: alpha, beta, a(lda, *), b(ldb, *), c(ldc, *)
    if (beta == 0) c(:m, :n) = 0
    if (tb == "N") c(:m, :n) = beta * c(:m, :n) + alpha * matmul(a(:m, :k), b(:k, :n))
    if (tb /= "N") c(:m, :n) = beta * c(:m, :n) + alpha * matmul(a(:m, :k), transpose(b(:n, :k)))
end
"""


@pytest.mark.parametrize(
    ("name", "text"),
    [("dsyev", "subroutine dsyev\nend\n"), ("dgemm", WIDE_DGEMM.replace("KIND", "8"))],
    ids=["name", "64"],
)
def test_a_wholly_static_link_names_a_routine_that_is_not_lapacks(name, text):
    Path("mine.f90").write_text(text)
    execute("gfortran", "series.f90", "mine.f90", *LINES["wholly static"]())
    done = execute("./a.out", check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert f"cannot use {name}_" in done.stderr


def test_a_wholly_static_link_uses_a_true_copy():
    Path("mine.f90").write_text(WIDE_DGEMM.replace("KIND", "4"))
    Path("series.f90").write_text(SOURCES["series.f90"].replace("call f08aef", "tau = 0 !"))
    found = numbers("series.f90", "mine.f90", *LINES["wholly static"]())
    assert found == pytest.approx(numbers("series.f90", *NARROW.link_flags))


@pytest.mark.parametrize("line", ["shared", "static", "alias", "pkg-config"])
def test_a_program_that_only_draws_starts_no_thread(line):
    Path("status.f90").write_text(SOURCES["maps.f90"].replace("self/maps", "self/status"))
    execute("gfortran", "status.f90", *LINES[line]())
    assert "Threads:\t1 " in execute("./a.out", env={"OPENBLAS_NUM_THREADS": "2"}).stdout


def test_a_program_with_the_address_sanitizer_loads_lapack():
    assert numbers("-fsanitize=address", "nag.f90", *NARROW.link_flags) == pytest.approx([1, 2])


def test_lapack_is_loaded_at_its_first_use():
    execute("gfortran", "maps.f90", *NARROW.link_flags)
    assert "blas" not in execute("./a.out").stdout
    assert "blas" in execute("./a.out", "dot").stdout


def test_a_missing_lapack_is_named(folder):
    shutil.copy(NARROW.path, folder)
    execute("gfortran", "maps.f90", "-L.", "-lg05", f"-Wl,-rpath,{folder}")
    execute("./a.out")
    done = execute("./a.out", "dot", check=False)
    assert done.returncode == 1
    assert "needs LAPACK" in done.stderr
    assert "libg05_backend.so" in done.stderr


def test_a_lapack_after_the_library_still_gets_the_programs_calls(folder):
    (folder / "other.f90").write_text("subroutine dgetrf\nprint *, 'other'\nend\n")
    (folder / "main.f90").write_text("call dgetrf\nend\n")
    execute("gfortran", "-shared", "-fPIC", "other.f90", "-o", "libother.so", cwd=folder)
    later = ["-Wl,--no-as-needed", *NARROW.link_flags, "-L.", "-lother", f"-Wl,-rpath,{folder}"]
    execute("gfortran", "main.f90", *later, "-o", "main", cwd=folder)
    assert execute(folder / "main").stdout.split() == ["other"]
