! Mark 19: seeding the hidden generator, and the functions that most old programs call.

!> A uniform variate in (0, 1). The argument is never touched, so a caller may leave it out.
!! stream: published
!! successor: g05saf
!! python: let x = 0.0
!! single: let x = 0.0
function g05caf(x) result(u)
    use g05_kinds, only: dp
    use g05_mark19_state, only: hidden_uniform
    implicit none(type, external)
    real(dp), intent(in) :: x
    real(dp) :: u

    u = hidden_uniform()
end function g05caf

!> Seed the hidden generator repeatably.
!! stream: published; for seed 0, and published data and a real checkpoint confirm two other seeds
!! successor: g05kff
subroutine g05cbf(i)
    use g05_kinds, only: i8
    use g05_mark19_state, only: restart
    implicit none(type, external)
    integer, intent(in) :: i

    call restart(int(i, i8))
end subroutine g05cbf

!> Seed the hidden generator from the system's entropy.
!! successor: g05kgf
subroutine g05ccf()
    use g05_kinds, only: i4, i8
    use g05_mark19_state, only: restart
    use g05_system, only: fill_with_entropy
    implicit none(type, external)
    integer(i4) :: bits(2)

    call fill_with_entropy(2_i8, bits)
    call restart(transfer(bits, 0_i8))
end subroutine g05ccf

!> Choose the hidden generator: `cgen` is O for the original one, or W for a Wichmann-Hill generator.
!! stream: unconfirmed; for W only, which is seeded as G05KFF seeds set 1
!! successor: g05kff
subroutine g05zaf(cgen)
    use g05_checks, only: failed
    use g05_errors, only: default_mode
    use g05_mark19_state, only: choose_generator
    implicit none(type, external)
    character, intent(in) :: cgen
    integer :: ifail

    ifail = default_mode()
    if (failed(scan(cgen, "OWow") > 0, 1, "CGEN = 'O' or 'W'", cgen, "g05zaf", ifail)) return
    call choose_generator(scan(cgen, "Oo") > 0)
end subroutine g05zaf

!> A uniform variate between `a` and `b`.
!! stream: published
!! successor: g05sqf
function g05daf(a, b) result(x)
    use g05_continuous, only: fill_interval, interval_point, is_moderate
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, hidden_uniform, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    real(dp) :: x
    character(*), parameter :: me = "g05daf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    if (is_moderate(a) .and. is_moderate(b)) then
        x = interval_point(a, b, hidden_uniform())
        return
    end if
    x = 0
    if (not_finite(a, b, me)) return
    call borrow_stream(stream)
    call fill_interval(stream, a, b, 1_i8, one)
    call return_stream(stream)
    x = one(1)
end function g05daf

!> An exponential variate with mean abs(`a`).
!! stream: published
!! successor: g05sff
function g05dbf(a) result(x)
    use g05_continuous, only: exponential_point, fill_exponential, is_moderate
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, hidden_uniform, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a
    real(dp) :: x
    character(*), parameter :: me = "g05dbf"
    type(stream_t) :: stream
    real(dp) :: one(1)

    if (is_moderate(a)) then
        x = exponential_point(abs(a), hidden_uniform())
        return
    end if
    x = 0
    if (not_finite(a, 0.0_dp, me)) return
    call borrow_stream(stream)
    call fill_exponential(stream, abs(a), 1_i8, one)
    call return_stream(stream)
    x = one(1)
end function g05dbf

!> A Normal variate with mean `a` and standard deviation `b`.
!! stream: published
!! successor: g05skf
function g05ddf(a, b) result(x)
    use g05_elementary, only: clamped
    use g05_kinds, only: dp
    use g05_mark19_state, only: lone_normal, not_finite
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    real(dp) :: x
    character(*), parameter :: me = "g05ddf"

    x = 0
    if (not_finite(a, b, me)) return
    x = clamped(a + b * lone_normal(), -huge(x), huge(x))
end function g05ddf

!> A uniform integer from `m` to `n`, both included.
!! stream: published
!! successor: g05tlf
function g05dyf(m, n) result(i)
    use g05_integers, only: scaled_integer
    use g05_kinds, only: i8
    use g05_mark19_state, only: hidden_uniform
    implicit none(type, external)
    integer, intent(in) :: m, n
    integer :: i

    i = int(scaled_integer(int(min(m, n), i8), int(max(m, n), i8), hidden_uniform()))
end function g05dyf

!> True with probability `p`. A `p` outside [0, 1] acts as the nearer end.
!! stream: published
!! successor: g05tbf
function g05dzf(p) result(happens)
    use g05_checks, only: failed, finite
    use g05_errors, only: default_mode
    use g05_kinds, only: dp
    use g05_mark19_state, only: hidden_uniform
    implicit none(type, external)
    real(dp), intent(in) :: p
    logical :: happens
    integer :: ifail

    happens = .false.
    if (.not. finite(p)) then
        ifail = default_mode()
        if (failed(.false., 1, "P is finite", p, "g05dzf", ifail)) return
    end if
    happens = hidden_uniform() < p
end function g05dzf
