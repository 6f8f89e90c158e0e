"""What only a Fortran caller can do to sequences, bridges and fields: least sizes, wide arrays, damage, no memory."""

from support.fortran import build, execute, run

LEAST_SIZES = """
program least_sizes
    use nag_library
    implicit none
    integer, parameter :: dp = kind(1d0), guard = 1234567
    integer :: iref(2000), saved(2000), genid, length, ifail, word, iuser(1), m, approx, icount
    real(dp) :: quas(5, 41), rows(42, 4), rcomm(40), z(9, 9), b(9, 9), across(9, 9)
    real(dp) :: lam(20), xx(9), eig(3), rho, ruser(2)
    external :: counted

    ifail = 0
    do genid = 1, 4
        length = merge(407, 32 * 3 + 7, genid == 4)
        iref = guard
        quas = guard
        rows = guard
        call g05ylf(genid, 3, iref, length, 7, ifail)
        saved = iref
        call g05ymf(40, 1, quas, 5, iref, ifail)
        call g05ymf(40, 2, rows, 42, saved, ifail)
        if (any(iref(length + 1:) /= guard) .or. count(quas /= guard) /= 120 .or. count(rows /= guard) /= 120) stop 1
        if (any(quas(:3, :40) /= transpose(rows(:40, :3)))) stop 2
        ifail = 1
        call g05ypf(1, 1, 1, 1, quas, 5, iref, ifail)
        call expect(7)
        do word = 1, 7
            saved = iref
            saved(word) = saved(word) + 5000
            ifail = 1
            call g05ymf(1, 1, quas, 5, saved, ifail)
            call expect(5)
        end do
        ifail = 1
        call g05ylf(genid, 3, iref, length - 1, 7, ifail)
        call expect(4)
    end do
    call g05ylf(1, 3, iref, 103, 2**30, ifail)
    ifail = 1
    call g05ymf(2**30, 1, quas, 5, iref, ifail)
    call expect(1)

    rcomm = guard
    b = guard
    across = guard
    call random_number(z)
    call g05xaf(0d0, 1d0, [0.5d0, 0.2d0], 2, rcomm, ifail)
    call g05xbf(3, 1, 2, z(:, 9), 0, z(:, 9), z, 9, z, 9, b, 9, rcomm, ifail)
    rows(:9, :2) = z(:, :2)
    xx = z(:, 9)
    z = transpose(z)
    call g05xbf(3, 2, 2, xx, 0, xx, z, 9, rows, 42, across, 9, rcomm, ifail)
    if (any(rcomm(37:) /= guard) .or. count(b /= guard) /= 18 .or. any(b /= transpose(across))) stop 3
    rcomm(3) = 1d9
    ifail = 1
    call g05xbf(3, 2, 2, xx, 0, xx, z, 9, rows, 42, across, 9, rcomm, ifail)
    call expect(1)

    lam = guard
    iuser = 0
    ruser = [0d0, 0.1d0]
    call g05zmf(8, 0d0, 1d0, 16, 1d0, counted, 1, 0, lam, xx, m, approx, rho, icount, eig, iuser, ruser, ifail)
    if (any(lam(17:) /= guard) .or. iuser(1) /= 9 .or. abs(sum(lam(:16)**2) - 16) > 1d-13) stop 4
    print *, "sound"
contains
    subroutine expect(code)
        integer, intent(in) :: code

        if (ifail /= code) stop 5
        ifail = 0
    end subroutine
end program

subroutine counted(x, gamma, iuser, ruser)
    double precision :: x, gamma, ruser(*)
    integer :: iuser(*)

    iuser(1) = iuser(1) + 1
    gamma = exp(-x / ruser(2))
end subroutine
"""

NO_MEMORY = """
program no_memory
    implicit none
    integer :: ifail, m(2), approx, icount, state(17), saved(17), length
    double precision :: xx(4096), yy(4096), eig(3), rho, z(4)
    double precision, allocatable :: lam(:)

    allocate (lam(8192**2))
    ifail = 1
    call g05zrf([4096, 4096], 0d0, 1d0, 0d0, 1d0, [8192, 8192], 1d0, 4, 2, 2, [1d0, 1d0], 1, 0, lam, xx, yy, m, &
        approx, rho, icount, eig, ifail)
    print *, ifail
    length = 17
    ifail = 0
    call g05kff(1, 1, [1], 1, state, length, ifail)
    saved = state
    lam = 0
    ifail = 1
    call g05zsf([2, 2], 1, [8192, 8192], lam, 1d0, state, z, ifail)
    print *, ifail, all(state == saved)
end program
"""


def test_least_sizes_wide_arrays_and_damaged_headers(tmp_path):
    assert run(tmp_path, LEAST_SIZES).stdout.split() == ["sound"]


def test_work_space_that_cannot_be_allocated_is_reported(tmp_path):
    one_thread = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    capped = execute("sh", "-c", 'ulimit -v 1300000; exec "$0"', build(tmp_path, NO_MEMORY), env=one_thread)
    assert capped.stdout.split() == ["-999", "-999", "T"]
