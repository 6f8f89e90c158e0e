!> The portable elementary functions on an array of any length, in place.
module g05_math_kernels
    use g05_block_size, only: block_size
    use g05_kinds, only: dp, i4, i8
    use g05_pack_kernels, only: pack_outside
    implicit none(type, external)
    private
    public :: log_block, exp_block, sincos_block, normal_quantile_block, scaled_normal_quantiles

contains

    subroutine log_block(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)

        x = portable_log(x)
    end subroutine log_block

    subroutine exp_block(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)

        x = portable_exp(x)
    end subroutine exp_block

    subroutine sincos_block(n, turns, sine, cosine)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: turns(n)
        real(dp), intent(out) :: sine(n), cosine(n)

        call sincos_turns(turns, sine, cosine)
    end subroutine sincos_block

    subroutine normal_quantile_block(n, x)
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: x(n)

        call scaled_normal_quantiles(n, [0.0_dp, 1.0_dp], x)
    end subroutine normal_quantile_block

    !> p = [mean, standard deviation].
    subroutine scaled_normal_quantiles(n, p, x)
        integer(i8), intent(in) :: n
        real(dp), intent(in) :: p(*)
        real(dp), intent(inout) :: x(n)
        integer(i8) :: i

        if (n < 8) then
            ! A vector would take the central lanes through the tails' formula too, and compare a NaN there.
            !GCC$ novector
            do i = 1, n
                x(i) = p(1) + p(2) * normal_quantile(x(i))
            end do
        else
            do i = 1, n, block_size
                call quantiles_of_piece(min(block_size, n - i + 1), p(1), p(2), x(i))
            end do
        end if
    end subroutine scaled_normal_quantiles

    !> The central formula runs over the whole piece, and the dearer one over the 15% in the tails, packed together.
    subroutine quantiles_of_piece(n, mean, deviation, x)
        integer(i8), intent(in), value :: n
        real(dp), intent(in), value :: mean, deviation
        real(dp), intent(inout) :: x(n)
        integer(i8), parameter :: lanes = 8
        real(dp) :: tail(block_size + lanes), depth(block_size + lanes), z(block_size + lanes), s(block_size + lanes)
        integer(i4) :: places(block_size)
        integer(i8) :: i, tails, padded

        call pack_outside(n, x, 0.075_dp, 0.925_dp, tail, places, tails)
        ! Padding to whole vectors spares the loops below their scalar ends.
        tail(tails + 1:tails + lanes) = 0.05_dp
        padded = (tails + lanes - 1) / lanes * lanes
        x = mean + deviation * central_quantile(x)
        call begin_log(abs(tail_probability(tail(:padded))), depth(:padded), z(:padded), s(:padded))
        depth(:padded) = sqrt(-ended_log(depth(:padded), z(:padded), s(:padded)))
        z(:padded) = mean + deviation * sign(near_tail_quantile(depth(:padded)), tail(:padded) - 0.5_dp)
        do i = 1, tails
            x(places(i)) = z(i)
        end do
        if (sum(merge(1_i8, 0_i8, depth(:padded) > 5)) == 0) return
        do i = 1, tails
            if (depth(i) > 5) x(places(i)) = mean + deviation * normal_quantile(tail(i))
        end do
    end subroutine quantiles_of_piece

    include "elementary.inc"
    include "two_passes.inc"
    include "normal_quantile.inc"
end module g05_math_kernels
