! IMSL's discrete distributions for Python, whose parameters are not rounded to single precision.

!> RNPOI with parameters in double precision.
subroutine g05py_wide_rnpoi(nr, theta, ir)
    use g05_imsl_counts, only: draw_poisson
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(dp), intent(in) :: theta
    integer, intent(out) :: ir(nr)

    call draw_poisson(nr, theta, ir)
end subroutine g05py_wide_rnpoi

!> RNBIN with parameters in double precision.
subroutine g05py_wide_rnbin(nr, n, p, ir)
    use g05_imsl_counts, only: draw_binomial
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: nr, n
    real(dp), intent(in) :: p
    integer, intent(out) :: ir(nr)

    call draw_binomial(nr, n, p, ir)
end subroutine g05py_wide_rnbin

!> RNGEO with parameters in double precision.
subroutine g05py_wide_rngeo(nr, p, ir)
    use g05_imsl_counts, only: draw_geometric
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(dp), intent(in) :: p
    integer, intent(out) :: ir(nr)

    call draw_geometric(nr, p, ir)
end subroutine g05py_wide_rngeo

!> RNLGR with parameters in double precision.
subroutine g05py_wide_rnlgr(nr, a, ir)
    use g05_imsl_counts, only: draw_logarithmic
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(dp), intent(in) :: a
    integer, intent(out) :: ir(nr)

    call draw_logarithmic(nr, a, ir)
end subroutine g05py_wide_rnlgr

!> RNNBN with parameters in double precision.
subroutine g05py_wide_rnnbn(nr, rk, p, ir)
    use g05_imsl_counts, only: draw_negative_binomial
    use g05_kinds, only: dp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(dp), intent(in) :: rk, p
    integer, intent(out) :: ir(nr)

    call draw_negative_binomial(nr, rk, p, ir)
end subroutine g05py_wide_rnnbn

!> RNMTN with probabilities in double precision.
subroutine g05py_wide_rnmtn(nr, n, k, p, ir)
    use g05_imsl_count_tables, only: draw_multinomial
    use g05_kinds, only: dp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, n, k
    real(dp), intent(in), target :: p(k)
    integer, intent(out) :: ir(nr, k)

    call draw_multinomial(nr, n, k, reals(int(k, i8), p), ir, nr)
end subroutine g05py_wide_rnmtn
