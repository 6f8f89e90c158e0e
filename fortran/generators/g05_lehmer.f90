!> x = a x modulo 2**31 - 1 with nothing else in its state, for callers that keep x themselves and draw a few values at
!> a time. The body is a and x. It gives the values of the classic engines with that rule.
module g05_lehmer
    use g05_classic_kernels, only: lehmer_block, scale_block
    use g05_frame, only: body_at, genid_plain_lehmer
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: start_lehmer, lehmer_next, lehmer_uniform, lehmer_fill

    integer(i8), parameter, public :: lehmer_modulus = 2_i8**31 - 1
    integer, parameter, public :: lehmer_length = body_at + 1, lehmer_x_at = body_at + 1

contains

    !> For a seed from 0 to the modulus. Both of those would stay 0, and so count as 1.
    pure subroutine start_lehmer(a, seed, state)
        integer(i8), intent(in) :: a, seed
        integer, intent(out) :: state(lehmer_length)

        state(:body_at - 1) = [lehmer_length, 0, genid_plain_lehmer, 0]
        state(body_at) = int(a)
        state(lehmer_x_at) = int(merge(seed, 1_i8, seed > 0 .and. seed < lehmer_modulus))
    end subroutine start_lehmer

    !> One step. Since 2**31 = 1, the high part of the product folds onto the low part.
    elemental integer(i8) function lehmer_next(a, x) result(next)
        integer(i8), intent(in) :: a, x

        next = iand(a * x, lehmer_modulus) + shiftr(a * x, 31)
        if (next >= lehmer_modulus) next = next - lehmer_modulus
    end function lehmer_next

    real(dp) function lehmer_uniform(body) result(u)
        integer, intent(inout) :: body(2)

        body(2) = int(lehmer_next(int(body(1), i8), int(body(2), i8)))
        u = real(body(2), dp) / lehmer_modulus
    end function lehmer_uniform

    subroutine lehmer_fill(body, n, u)
        integer, intent(inout) :: body(2)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        integer(i8), parameter :: piece = 512, few = 16
        integer(i8) :: x(piece), done, count

        if (n <= few) then
            do done = 1, n
                u(done) = lehmer_uniform(body)
            end do
            return
        end if
        do done = 0, n - 1, piece
            count = min(piece, n - done)
            call lehmer_block(int(body(1), i8), int(body(2), i8), count, x)
            body(2) = int(x(count))
            call scale_block(count, x, real(lehmer_modulus, dp), u(done + 1))
        end do
    end subroutine lehmer_fill
end module g05_lehmer
