!> Blocks of Philox4x32-10. On x86 the rounds of all but the shortest go through philox.c.
module g05_philox_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: philox_block

    interface
        subroutine uniforms_v3(words, step, n, u) bind(c, name="g05_philox_uniforms_v3")
            import :: dp, i8
            implicit none(type, external)
            integer(i8), intent(in) :: words(6)
            integer(i8), intent(in), value :: step, n
            real(dp), intent(out) :: u(2, n)
        end subroutine uniforms_v3

        subroutine rounds_v4(words, step, n, first, second) bind(c, name="g05_philox_rounds_v4")
            import :: i8
            implicit none(type, external)
            integer(i8), intent(in) :: words(6)
            integer(i8), intent(in), value :: step, n
            integer(i8), intent(out) :: first(n), second(n)
        end subroutine rounds_v4
    end interface

contains

    !> Two uniforms from each of n consecutive counters, whose lowest word must not overflow.
    !> `words` is the key and then the first counter.
    subroutine philox_block(words, n, u)
        integer(i8), intent(in) :: words(6), n
        real(dp), intent(out) :: u(2, n)
        integer(i8), parameter :: piece = 256, lanes = 32
        integer(i8) :: first(piece), second(piece), done, count, padded, i
        real(dp) :: last(2, lanes / 2)

        if (level == 3 .and. n >= 4) then
            count = mod(n, lanes / 2)
            if (n > count) call uniforms_v3(words, 0_i8, n - count, u)
            if (count > 0) call uniforms_v3(words, n - count, lanes / 2, last)
            u(:, n - count + 1:) = last(:, :count)
            return
        end if
        do done = 0, n - 1, piece
            count = min(piece, n - done)
            padded = (count + lanes - 1) / lanes * lanes
            if (level /= 4 .or. count < lanes / 2) then
                do i = 1, count
                    call philox_rounds(words, done + i - 1, first(i), second(i))
                end do
            else
                call rounds_v4(words, done, padded, first, second)
            end if
            do i = 1, count
                u(1, done + i) = nearest_real(numerator(first(i))) * 2.0_dp**(-53)
                u(2, done + i) = nearest_real(numerator(second(i))) * 2.0_dp**(-53)
            end do
        end do
    end subroutine philox_block

    include "nearest_real.inc"
    include "philox_rounds.inc"
end module g05_philox_kernels
