! The portable elementary functions, for the tests of their accuracy.

!> The vector form of log.
!! python: copy x
subroutine g05py_log(n, x)
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: log_block
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(inout) :: x(n)

    call log_block(n, x)
end subroutine g05py_log

!> The vector form of exp.
!! python: copy x
subroutine g05py_exp(n, x)
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: exp_block
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(inout) :: x(n)

    call exp_block(n, x)
end subroutine g05py_exp

!> The vector form of normal_quantile.
!! python: copy x
subroutine g05py_normal_quantile(n, x)
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: normal_quantile_block
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(inout) :: x(n)

    call normal_quantile_block(n, x)
end subroutine g05py_normal_quantile

!> The vector sine and cosine of 2 pi turns.
subroutine g05py_sincos_turns(n, turns, sine, cosine)
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: sincos_block
    implicit none(type, external)
    integer(i8), intent(in) :: n
    real(dp), intent(in) :: turns(n)
    real(dp), intent(out) :: sine(n), cosine(n)

    call sincos_block(n, turns, sine, cosine)
end subroutine g05py_sincos_turns
