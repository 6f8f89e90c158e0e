!> The checks that Marks 19 and 20 have in common. Each reports a failure itself, and is true if the entry must return.
module g05_withdrawn_checks
    use g05_checks, only: failed, finite
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: bad_eigenvalues
    implicit none(type, external)
    private
    public :: bad_orthogonal, bad_correlation, bad_stored, bad_first_value

    !> A reference vector holds its integers, and their differences, as reals. Only 64-bit integers can pass this.
    integer(i8), parameter :: largest_exact = 2_i8**52 - 1

contains

    logical function bad_orthogonal(side, init, m, n, lda, routine, ifail) result(bad)
        character, intent(in) :: side, init
        integer, intent(in) :: m, n, lda
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (failed(m >= 1, 1, "M >= 1", m, routine, ifail)) return
        if (failed(n >= 1, 1, "N >= 1", n, routine, ifail)) return
        if (failed(lda >= m, 1, "LDA >= M", lda, m, routine, ifail)) return
        if (failed(scan(side, "LRlr") > 0, 2, "SIDE = 'L' or 'R'", side, routine, ifail)) return
        if (failed(scan(init, "INin") > 0, 2, "INIT = 'I' or 'N'", init, routine, ifail)) return
        if (failed(m >= 2 .or. scan(side, "Rr") > 0, 3, "M >= 2 for SIDE = 'L'", m, routine, ifail)) return
        bad = failed(n >= 2 .or. scan(side, "Ll") > 0, 3, "N >= 2 for SIDE = 'R'", n, routine, ifail)
    end function bad_orthogonal

    logical function bad_correlation(n, d, ldc, eps, routine, ifail) result(bad)
        integer, intent(in) :: n, ldc
        real(dp), intent(in) :: d(n), eps
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad = .true.
        if (failed(n >= 1, 1, "N >= 1", n, routine, ifail)) return
        if (failed(ldc >= n, 1, "LDC >= N", ldc, n, routine, ifail)) return
        if (failed(finite(eps) .and. eps >= n * epsilon(eps) / 2, 1, "EPS >= N * 2**-53", eps, routine, ifail)) return
        bad = bad_eigenvalues(d, eps, 2, routine, ifail)
    end function bad_correlation

    !> An integer that goes into a reference vector.
    logical function bad_stored(name, value, code, routine, ifail) result(bad)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: value, code
        integer, intent(inout) :: ifail

        bad = failed(value >= -largest_exact .and. value <= largest_exact, code, "-2**52 < " // name // " < 2**52", &
            value, routine, ifail)
    end function bad_stored

    !> The first of a table's `np` values.
    logical function bad_first_value(name, first, np, code, routine, ifail) result(bad)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: first, np, code
        integer, intent(inout) :: ifail

        bad = bad_stored(name, first, code, routine, ifail)
        if (.not. bad) bad = failed(first <= huge(first) - (np - 1), code, &
            name // " leaves room below the largest integer for NP", first, np, routine, ifail)
    end function bad_first_value
end module g05_withdrawn_checks
