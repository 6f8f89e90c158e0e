! IMSL: uniform, Normal and exponential variates, uniform integers and permutations.

!> Uniform variates in (0, 1).
!! stream: published
!! module: r, nr = size(r)
!! python: as random_uniform(n_random)
subroutine rnun(nr, r)
    use g05_imsl_reals, only: draw_reals, uniform, next_probability => single_probability
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(out), target :: r(nr)

    if (nr == 1) then
        r(1) = next_probability()
    else
        call draw_reals(uniform, nr, reals(int(nr, i8), r), "rnun")
    end if
end subroutine rnun

!> Standard Normal variates, by inversion.
!! stream: published
!! module: r, nr = size(r)
!! python: as random_normal(n_random)
subroutine rnnor(nr, r)
    use g05_imsl_reals, only: draw_reals, normal, next_normal => single_normal
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(out), target :: r(nr)

    if (nr == 1) then
        r(1) = next_normal()
    else
        call draw_reals(normal, nr, reals(int(nr, i8), r), "rnnor")
    end if
end subroutine rnnor

!> Exponential variates with mean 1.
!! stream: published
!! module: r, nr = size(r)
!! python: as random_exponential(n_random)
subroutine rnexp(nr, r)
    use g05_elementary, only: portable_log
    use g05_imsl_reals, only: draw_reals, exponential, next_probability => single_probability
    use g05_kinds, only: dp, wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr
    real(wp), intent(out), target :: r(nr)

    if (nr == 1) then
        r(1) = real(-portable_log(real(next_probability(), dp)), wp)
    else
        call draw_reals(exponential, nr, reals(int(nr, i8), r), "rnexp")
    end if
end subroutine rnexp

!> One uniform variate in (0, 1).
!! stream: published
function rnunf() result(u)
    use g05_imsl_reals, only: next_probability => single_probability
    use g05_kinds, only: wp => sp
    implicit none(type, external)
    real(wp) :: u

    u = next_probability()
end function rnunf

!> One standard Normal variate, by inversion.
!! stream: published
function rnnof() result(z)
    use g05_imsl_reals, only: next_normal => single_normal
    use g05_kinds, only: wp => sp
    implicit none(type, external)
    real(wp) :: z

    z = next_normal()
end function rnnof

!> Uniform integers from 1 to `k`. A shuffled option uses its table of single precision.
!! stream: published
!! module: k, ir, nr = size(ir)
!! python: as random_uniform_discrete(n_random, k)
subroutine rnund(nr, k, ir)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: borrow_stream, return_stream, single_table
    use g05_integer_output, only: integers
    use g05_integers, only: fill_integers
    use g05_kinds, only: i8
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: nr, k
    integer, intent(out), target :: ir(nr)
    character(*), parameter :: me = "rnund"
    type(stream_t) :: stream

    if (failed(nr >= 0, argument + 1, "NR >= 0", nr, me)) return
    if (failed(k >= 1, argument + 2, "K >= 1", k, me)) return
    if (nr == 0) return
    call borrow_stream(stream, single_table)
    call fill_integers(stream, 1_i8, int(k, i8), int(nr, i8), integers(int(nr, i8), ir))
    call return_stream(stream, me)
end subroutine rnund

!> A random permutation of 1 to `k`. A shuffled option uses its table of single precision.
!! stream: published
!! module: iper, k = size(iper)
!! python: as random_permutation(k)
subroutine rnper(k, iper)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: borrow_stream, return_stream, single_table
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_permutation, only: permute_downward
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: k
    integer, intent(out), target :: iper(k)
    character(*), parameter :: me = "rnper"
    type(stream_t) :: stream
    integer :: i

    if (failed(k >= 1, argument + 1, "K >= 1", k, me)) return
    do i = 1, k
        iper(i) = i
    end do
    if (k == 1) return
    call borrow_stream(stream, single_table)
    call permute_downward(stream, int(k, i8), k - 1_i8, integers(int(k, i8), iper))
    call return_stream(stream, me)
end subroutine rnper
