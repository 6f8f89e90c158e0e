!> Blocks of Philox4x32-10. On x86 the rounds of all but the shortest go through philox.c.
module g05_philox_kernels
    use g05_kinds, only: dp, i8
    use g05_level_kernels, only: level
    implicit none(type, external)
    private
    public :: philox_block

    abstract interface
        subroutine vector_rounds(words, step, n, first, second) bind(c)
            import :: i8
            implicit none(type, external)
            integer(i8), intent(in) :: words(6)
            integer(i8), intent(in), value :: step, n
            integer(i8), intent(out) :: first(n), second(n)
        end subroutine vector_rounds
    end interface
    procedure(vector_rounds), bind(c, name="g05_philox_rounds_v3") :: rounds_v3
    procedure(vector_rounds), bind(c, name="g05_philox_rounds_v4") :: rounds_v4

contains

    !> Two uniforms from each of n consecutive counters, whose lowest word must not overflow.
    !> `words` is the key and then the first counter.
    subroutine philox_block(words, n, u)
        integer(i8), intent(in) :: words(6), n
        real(dp), intent(out) :: u(2, n)
        integer(i8), parameter :: piece = 256, lanes = 32
        integer(i8) :: first(piece), second(piece), done, count, padded, i

        do done = 0, n - 1, piece
            count = min(piece, n - done)
            padded = (count + lanes - 1) / lanes * lanes
            if (level == 1 .or. count < lanes / 2) then
                do i = 1, count
                    call philox_rounds(words, done + i - 1, first(i), second(i))
                end do
            else if (level == 3) then
                call rounds_v3(words, done, padded, first, second)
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
