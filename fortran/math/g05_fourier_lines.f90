!> Fourier transforms along the middle axis of an array (inner, length, outer), in place, with exp(-2 pi i j k / n).
!! A few lines at a time are copied side by side into a tile that stays in the cache.
module g05_fourier_lines
    use g05_fourier_kernels, only: any_radix_pass, multiply_rows, radix_4_pass
    use g05_kinds, only: dp, i8
    use g05_math_kernels, only: sincos_block
    implicit none(type, external)
    private
    public :: lines_t, plan_lines, transform_lines

    integer(i8), parameter :: max_lanes = 16, tile_values = 16384, max_radix = 61
    !> Between the four parts of a tile. A power of two apart they share cache sets, which doubles the time.
    integer(i8), parameter :: gap = 72

    type :: lines_t
        integer(i8) :: length = 1
        !> The length, unless that has a large prime factor. Then the transform is Bluestein's (1970) convolution
        !! with a chirp, done by transforms of this power of two.
        integer(i8) :: padded = 1
        integer(i8) :: lanes = 1
        real(dp), allocatable :: root(:, :), chirp(:, :), filter(:, :)  !! Columns: real and imaginary parts.
        real(dp), allocatable :: tile(:, :, :)  !! (lanes * padded, part, two sides that the passes alternate between)
    end type lines_t

contains

    subroutine plan_lines(plan, length, lines, allocated)
        type(lines_t), intent(out) :: plan
        integer(i8), intent(in) :: length, lines
        logical, intent(out) :: allocated
        integer(i8) :: k, rest, chirps
        integer :: status, side

        rest = length
        do while (next_radix(rest) > 1)
            rest = rest / next_radix(rest)
        end do
        plan%length = length
        plan%padded = merge(length, shiftl(1_i8, 64 - leadz(2 * length - 2)), rest == 1)
        plan%lanes = max(1_i8, min(lines, max_lanes, tile_values / plan%padded))
        chirps = merge(0_i8, length, rest == 1)
        allocate (plan%root(plan%padded, 2), plan%tile(plan%lanes * plan%padded + gap, 2, 2), &
                  plan%chirp(chirps, 2), plan%filter(merge(0_i8, plan%padded, rest == 1), 2), stat=status)
        allocated = status == 0
        if (.not. allocated) return

        associate (turns => plan%tile(:, 1, 1))
            do k = 0, plan%padded - 1
                turns(k + 1) = -real(k, dp) / plan%padded
            end do
            call sincos_block(plan%padded, turns, plan%root(:, 2), plan%root(:, 1))
            if (chirps == 0) return
            do k = 0, length - 1
                turns(k + 1) = -real(mod(k * k, 2 * length), dp) / (2 * length)
            end do
            call sincos_block(length, turns, plan%chirp(:, 2), plan%chirp(:, 1))
        end associate
        plan%tile(:, :, 1) = 0
        do k = 0, length - 1
            plan%tile(k + 1, :, 1) = plan%chirp(k + 1, :) * [1, -1]
            plan%tile(modulo(-k, plan%padded) + 1, :, 1) = plan%tile(k + 1, :, 1)
        end do
        side = 1
        call run_passes(plan, 1_i8, 1, 2, side)
        plan%filter(:, :) = plan%tile(:plan%padded, :, side) / plan%padded
    end subroutine plan_lines

    subroutine transform_lines(plan, inner, outer, re, im)
        type(lines_t), intent(inout) :: plan
        integer(i8), intent(in) :: inner, outer
        real(dp), intent(inout) :: re(0:*), im(0:*)
        integer(i8) :: first, lanes, lane, start(max_lanes)
        integer :: side

        if (plan%length == 1) return
        do first = 0, inner * outer - 1, plan%lanes
            lanes = min(plan%lanes, inner * outer - first)
            do lane = 0, lanes - 1
                start(lane + 1) = mod(first + lane, inner) + (first + lane) / inner * inner * plan%length
            end do
            call gather(lanes, plan%length, start, inner, re, plan%tile(:, 1, 1))
            call gather(lanes, plan%length, start, inner, im, plan%tile(:, 2, 1))
            side = 1
            if (plan%padded == plan%length) then
                call run_passes(plan, lanes, 1, 2, side)
            else
                call convolve(plan, lanes, side)
            end if
            call scatter(lanes, plan%length, start, inner, plan%tile(:, 1, side), re)
            call scatter(lanes, plan%length, start, inner, plan%tile(:, 2, side), im)
        end do
    end subroutine transform_lines

    !> Transform the tile's `side`, which becomes the side that holds the result. Exchanging the parts `re` and `im`
    !! gives the transform with the other sign.
    subroutine run_passes(plan, lanes, re, im, side)
        type(lines_t), intent(inout) :: plan
        integer(i8), intent(in) :: lanes
        integer, intent(in) :: re, im
        integer, intent(inout) :: side
        integer(i8) :: m, stride, radix

        m = plan%padded
        do while (m > 1)
            stride = plan%padded / m
            radix = next_radix(m)
            m = m / radix
            associate (root => plan%root, x => plan%tile(:, :, side), y => plan%tile(:, :, 3 - side))
                if (radix == 4) then
                    call radix_4_pass(lanes * stride, m, stride, root(:, 1), root(:, 2), &
                                      x(:, re), x(:, im), y(:, re), y(:, im))
                else
                    call any_radix_pass(radix, lanes * stride, m, stride, root(:, 1), root(:, 2), &
                                        x(:, re), x(:, im), y(:, re), y(:, im))
                end if
            end associate
            side = 3 - side
        end do
    end subroutine run_passes

    subroutine convolve(plan, lanes, side)
        type(lines_t), intent(inout) :: plan
        integer(i8), intent(in) :: lanes
        integer, intent(inout) :: side

        call multiply(plan%chirp, plan%tile(:, :, side))
        plan%tile(lanes * plan%length + 1:, :, side) = 0
        call run_passes(plan, lanes, 1, 2, side)
        call multiply(plan%filter, plan%tile(:, :, side))
        call run_passes(plan, lanes, 2, 1, side)
        call multiply(plan%chirp, plan%tile(:, :, side))

    contains

        subroutine multiply(by, x)
            real(dp), intent(in), contiguous :: by(:, :)
            real(dp), intent(inout), contiguous :: x(:, :)

            call multiply_rows(lanes, size(by, 1, i8), by(:, 1), by(:, 2), x(:, 1), x(:, 2))
        end subroutine multiply
    end subroutine convolve

    !> 1 when n has no small factor.
    pure integer(i8) function next_radix(n) result(radix)
        integer(i8), intent(in) :: n

        radix = 4
        if (mod(n, radix) == 0) return
        do radix = 2, min(n, max_radix)
            if (mod(n, radix) == 0) return
        end do
        radix = 1
    end function next_radix

    pure subroutine gather(lanes, length, start, stride, x, tile)
        integer(i8), intent(in), value :: lanes, length, stride
        integer(i8), intent(in) :: start(lanes)
        real(dp), intent(in) :: x(0:*)
        real(dp), intent(out) :: tile(lanes, 0:length - 1)
        integer(i8) :: k, lane, from

        if (lanes == max_lanes .and. start(lanes) - start(1) == lanes - 1) then
            do k = 0, length - 1
                tile(:max_lanes, k) = x(start(1) + k * stride:start(1) + k * stride + max_lanes - 1)
            end do
            return
        end if
        do from = 0, length - 1, 64
            do lane = 1, lanes
                do k = from, min(length, from + 64) - 1
                    tile(lane, k) = x(start(lane) + k * stride)
                end do
            end do
        end do
    end subroutine gather

    pure subroutine scatter(lanes, length, start, stride, tile, x)
        integer(i8), intent(in), value :: lanes, length, stride
        integer(i8), intent(in) :: start(lanes)
        real(dp), intent(in) :: tile(lanes, 0:length - 1)
        real(dp), intent(inout) :: x(0:*)
        integer(i8) :: k, lane, from

        if (lanes == max_lanes .and. start(lanes) - start(1) == lanes - 1) then
            do k = 0, length - 1
                x(start(1) + k * stride:start(1) + k * stride + max_lanes - 1) = tile(:max_lanes, k)
            end do
            return
        end if
        do from = 0, length - 1, 64
            do lane = 1, lanes
                do k = from, min(length, from + 64) - 1
                    x(start(lane) + k * stride) = tile(lane, k)
                end do
            end do
        end do
    end subroutine scatter
end module g05_fourier_lines
