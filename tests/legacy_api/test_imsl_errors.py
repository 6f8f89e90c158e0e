"""IMSL's error system, its units, and its printing of matrices."""

import pytest
from support.fortran import run

BAD_CALL = "call rnund(2, 0, k)"
WARNED_CALL = "call rngdt(1, 1, 1, [0.9999, 0.0], k)"


def outcome(folder, setting, call):
    source = f"integer :: k(2) = 7\n{setting}\n{call}\nprint *, n1rty(1), iercd(), iercd()\nend"
    done = run(folder, source, check=False)
    return done.returncode, done.stdout.split(), done.stderr


@pytest.mark.parametrize(
    ("setting", "call", "printed", "stopped"),
    [
        ("", BAD_CALL, True, True),
        ("", WARNED_CALL, True, False),
        ("call erset(0, 1, 0)", BAD_CALL, True, False),
        ("call erset(5, 0, 0)", BAD_CALL, False, False),
        ("call erset(5, 0, -1)", BAD_CALL, False, True),
        ("call erset(4, 1, 0)", BAD_CALL, True, True),
        ("call erset(3, 0, -1)", WARNED_CALL, False, False),
        ("call erset(3, -1, 1)", WARNED_CALL, True, True),
        ("call erset(0, 0, 0); call erset(0, 2, 2)", BAD_CALL, True, True),
    ],
)
def test_erset_says_what_is_printed_and_what_stops(tmp_path, setting, call, printed, stopped):
    status, codes, message = outcome(tmp_path, setting, call)
    is_bad = call == BAD_CALL
    assert (status, codes) == ((1, []) if stopped else (0, ["5", "12", "12"] if is_bad else ["3", "1", "1"]))
    start = " *** TERMINAL ERROR 12 from RNUND.  On entry, K = 0." if is_bad else " *** WARNING  ERROR 1 from RNGDT."
    assert message.startswith(start) if printed else not message


@pytest.mark.parametrize("after", ["x = rnunf()", "call rnget(i)", "call rnun(r)"])
def test_the_next_routine_forgets_the_error(tmp_path, after):
    source = f"""use rnun_int
        integer k(2); real r(1)
        call erset(0, 0, 0); {BAD_CALL}; call umach(2, i); print *, iercd()
        {after}; print *, n1rty(1), iercd()
        end"""
    assert run(tmp_path, source).stdout.split() == ["12", "0", "0"]


def test_each_thread_has_its_own_error(tmp_path):
    source = f"""use omp_lib
        integer k(2), codes(0:1)
        call erset(0, 0, 0)
        !$omp parallel num_threads(2) private(k, x)
        if (omp_get_thread_num() == 0) {BAD_CALL}
        !$omp barrier
        if (omp_get_thread_num() == 1) x = rnunf()
        !$omp barrier
        codes(omp_get_thread_num()) = iercd()
        !$omp end parallel
        print *, codes
        end"""
    assert run(tmp_path, source, "-fopenmp").stdout.split() == ["12", "0"]


def test_a_routine_that_returns_after_an_error_has_changed_nothing(tmp_path):
    source = f"""use imsl_libraries
        integer :: k(2) = 7, seed = 7
        real :: r(2) = 7
        call erset(0, 0, 0); call rnset(99)
        {BAD_CALL}; call rnun(r, nr=3); call rnisd(0, seed); call rnget(i)
        print *, k, nint(r), seed, i
        end"""
    assert run(tmp_path, source, "-O2").stdout.split() == [*"77777", "99"]


def test_umach_gets_and_sets_the_units(tmp_path):
    source = f"""integer k(2), units(3)
        call iwkin(5000)
        do i = 1, 3; call umach(i, units(i)); end do
        open (17, file="log"); call umach(-3, 17); call umach(-2, 17); call umach(3, i)
        print *, units, i
        call wrirn("K", 1, 1, [4], 1, 0)
        {BAD_CALL}
        end"""
    done = run(tmp_path, source, check=False)
    assert (done.stdout.split(), done.stderr) == (["5", "6", "0", "17"], "")
    assert (tmp_path / "log").read_text().split()[:4] == ["K", "4", "***", "TERMINAL"]


def printed(folder, statements):
    source = f"""use imsl_libraries
        real :: a(3, 2) = reshape([1.451, 0.766, 99.0, 1.246, -0.043, 99.0], [3, 2])
        {statements}
        end"""
    return [line[1:] for line in run(folder, source).stdout.splitlines()[1:]]


@pytest.mark.parametrize(
    "call", ["wrrrn('Deviates', 2, 2, a, 3, 0)", "wrrrn('Deviates', a(:2, :))", "wrrrn('Deviates', dble(a), nra=2)"]
)
def test_a_matrix_has_a_centred_title_and_numbered_rows_and_columns(tmp_path, call):
    expected = ["    Deviates", "        1       2", "1   1.451   1.246", "2   0.766  -0.043"]
    assert printed(tmp_path, f"call {call}") == expected


def test_a_single_row_or_column_has_no_number(tmp_path):
    assert printed(tmp_path, "call wrirn('', 1, 2, [5, -60], 1, 0)") == ["    1    2", "    5  -60"]
    assert printed(tmp_path, "call wrrrn('A%/B', a(2:, 1))") == ["    A", "    B", "1    0.77", "2   99.00"]


@pytest.mark.parametrize(("itring", "kept"), [(1, "1 3 4"), (2, "3"), (-1, "1 2 4"), (-2, "2")])
def test_a_triangle(tmp_path, itring, kept):
    rows = printed(tmp_path, f"call wrirn('', reshape([1, 2, 3, 4], [2, 2]), itring={itring})")[1:]
    assert sorted(word for row in rows for word in row.split()[1:]) == kept.split()


def test_a_wide_matrix_goes_on_below_and_any_value_fits(tmp_path):
    lines = printed(tmp_path, "call dwrrrn('', 1, 12, [(-10d0**(50 * i), i = -6, 4), transfer(-1_8, 0d0)], 1, 0)")
    assert max(map(len, lines)) <= 78
    assert [int(word) for line in lines[::3] for word in line.split()] == list(range(1, 13))
    values = [word for line in lines[1::3] for word in line.split()]
    assert (values[0], values[6], values[-1]) == ("-1.000-300", "-1.000E+00", "NaN")


def test_a_message_about_the_largest_number_raises_no_trap(tmp_path):
    done = run(tmp_path, "real(8) r(1)\ncall drngam(1, -huge(r), r)\nend", "-ffpe-trap=overflow", check=False)
    assert "A = -1.7976931348623157E+308" in done.stderr
