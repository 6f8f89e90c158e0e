! Mark 19: vectors of variates, permutations and samples. Those that have no IFAIL do nothing when N < 1.

!> Uniform variates between `a` and `b`.
!! stream: published
!! successor: g05sqf
subroutine g05faf(a, b, n, x)
    use g05_continuous, only: fill_interval
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: n
    real(dp), intent(out) :: x(n)
    character(*), parameter :: me = "g05faf"
    type(stream_t) :: stream

    if (n < 1) return
    if (not_finite(a, b, me)) return
    call borrow_stream(stream)
    call fill_interval(stream, a, b, int(n, i8), x)
    call return_stream(stream)
end subroutine g05faf

!> Exponential variates with mean abs(`a`).
!! stream: published
!! successor: g05sff
subroutine g05fbf(a, n, x)
    use g05_continuous, only: fill_exponential
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a
    integer, intent(in) :: n
    real(dp), intent(out) :: x(n)
    character(*), parameter :: me = "g05fbf"
    type(stream_t) :: stream

    if (n < 1) return
    if (not_finite(a, 0.0_dp, me)) return
    call borrow_stream(stream)
    call fill_exponential(stream, abs(a), int(n, i8), x)
    call return_stream(stream)
end subroutine g05fbf

!> Normal variates with mean `a` and standard deviation `b`, by Box and Muller. They are not those of G05DDF.
!! stream: published; that an odd `n` discards the last sine is a guess
!! successor: g05skf
subroutine g05fdf(a, b, n, x)
    use g05_continuous, only: fill_box_muller
    use g05_elementary, only: clamped
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, not_finite, return_stream
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: n
    real(dp), intent(out) :: x(n)
    character(*), parameter :: me = "g05fdf"
    type(stream_t) :: stream

    if (n < 1) return
    if (not_finite(a, b, me)) return
    call borrow_stream(stream)
    call fill_box_muller(stream, n - mod(int(n, i8), 2_i8), x)
    if (mod(n, 2) == 1) call fill_box_muller(stream, 1_i8, x(n))
    call return_stream(stream)
    x = clamped(a + b * x, -huge(x), huge(x))
end subroutine g05fdf

!> Beta variates with parameters `a` and `b`.
!! stream: published; for `a` = `b` > 1
!! successor: g05sbf
subroutine g05fef(a, b, n, x, ifail)
    use g05_beta, only: fill_beta
    use g05_checks, only: failed, positive
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: n
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05fef"
    type(stream_t) :: stream

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 1, "B > 0", b, me, ifail)) return
    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    call fill_beta(stream, a, b, int(n, i8), x)
    call finish_hidden(stream, me, ifail)
end subroutine g05fef

!> Gamma variates with shape `a` and scale `b`.
!! stream: published; for `a` >= 1
!! successor: g05sjf
subroutine g05fff(a, b, n, x, ifail)
    use g05_checks, only: failed, positive
    use g05_gamma, only: fill_thrifty_gamma
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: a, b
    integer, intent(in) :: n
    real(dp), intent(out) :: x(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05fff"
    type(stream_t) :: stream

    if (failed(positive(a), 1, "A > 0", a, me, ifail)) return
    if (failed(positive(b), 1, "B > 0", b, me, ifail)) return
    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    call fill_thrifty_gamma(stream, a, b, int(n, i8), x)
    call finish_hidden(stream, me, ifail)
end subroutine g05fff

!> Von Mises variates in [-pi, pi] with concentration `vk`.
!! stream: published
!! successor: g05srf
subroutine g05fsf(vk, n, t, ifail)
    use g05_angular, only: fill_von_mises
    use g05_checks, only: failed, positive
    use g05_kinds, only: dp, i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_stream, only: stream_t
    implicit none(type, external)
    real(dp), intent(in) :: vk
    integer, intent(in) :: n
    real(dp), intent(out) :: t(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05fsf"
    type(stream_t) :: stream

    if (failed(positive(vk), 1, "VK > 0", vk, me, ifail)) return
    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    call fill_von_mises(stream, vk, int(n, i8), t)
    call finish_hidden(stream, me, ifail)
end subroutine g05fsf

!> Permute an integer vector in place.
!! stream: published
!! successor: g05ncf
!! python: copy index
subroutine g05ehf(index, n, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_permutation, only: permute
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n
    integer, intent(inout), target :: index(n)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ehf"
    type(stream_t) :: stream

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    call borrow_stream(stream)
    call permute(stream, int(n, i8), integers(int(n, i8), index))
    call finish_hidden(stream, me, ifail)
end subroutine g05ehf

!> A sample of `m` elements of `ia`, without replacement and in their original order. `iz` may be `ia` itself.
!! stream: published
!! successor: g05ndf
subroutine g05ejf(ia, n, iz, m, ifail)
    use g05_checks, only: failed
    use g05_integer_output, only: integers
    use g05_kinds, only: i8
    use g05_mark19_state, only: borrow_stream, finish_hidden
    use g05_selection, only: select_in_order
    use g05_stream, only: stream_t
    implicit none(type, external)
    integer, intent(in) :: n, m
    integer, intent(in), target :: ia(n)
    integer, intent(out), target :: iz(m)
    integer, intent(inout) :: ifail
    character(*), parameter :: me = "g05ejf"
    type(stream_t) :: stream

    if (failed(n >= 1, 1, "N >= 1", n, me, ifail)) return
    if (failed(m >= 1 .and. m <= n, 2, "1 <= M <= N", m, n, me, ifail)) return
    call borrow_stream(stream)
    call select_in_order(stream, int(n, i8), int(m, i8), integers(int(m, i8), iz), ia)
    call finish_hidden(stream, me, ifail)
end subroutine g05ejf
