!> The shuffle of Fisher and Yates, in both directions: position i is exchanged with 1 + floor(i u).
module g05_permutation
    use g05_block_size, only: block_size
    use g05_integer_output, only: integers_t
    use g05_kinds, only: dp, i4, i8
    use g05_stream, only: stream_t, draw, stopped
    implicit none(type, external)
    private
    public :: permute, permute_downward, draw_partners

contains

    !> For i = 2 to n.
    subroutine permute(stream, n, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: x

        call shuffle(stream, 2_i8, 1_i8, n - 1, x)
    end subroutine permute

    !> For i = n down to n - steps + 1, which leaves a random sample in those positions.
    subroutine permute_downward(stream, n, steps, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, steps
        type(integers_t), intent(in) :: x

        call shuffle(stream, n, -1_i8, steps, x)
    end subroutine permute_downward

    subroutine shuffle(stream, start, step, steps, x)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: start, step, steps
        type(integers_t), intent(in) :: x
        integer(i8) :: partners(block_size), done, n

        do done = 0, steps - 1, block_size
            n = min(block_size, steps - done)
            call draw_partners(stream, start + done * step, step, n, partners)
            if (associated(x%wide)) then
                call exchange_wide(start + done * step, step, n, partners, x%wide)
            else
                call exchange_narrow(start + done * step, step, n, partners, x%narrow)
            end if
            if (stopped(stream)) return
        end do
    end subroutine shuffle

    !> The partners of the n positions start, start + step, ...
    subroutine draw_partners(stream, start, step, n, partners)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in), value :: start, step, n
        integer(i8), intent(out) :: partners(n)
        real(dp) :: u(block_size)
        integer(i8) :: done, k, i

        i = start
        do done = 0, n - 1, block_size
            call draw(stream, min(block_size, n - done), u)
            do k = 1, min(block_size, n - done)
                partners(done + k) = min(1 + int(real(i, dp) * u(k), i8), i)
                i = i + step
            end do
        end do
    end subroutine draw_partners

    pure subroutine exchange_wide(start, step, n, partners, x)
        integer(i8), intent(in), value :: start, step, n
        integer(i8), intent(in) :: partners(n)
        integer(i8), intent(inout) :: x(*)
        integer(i8) :: k, held

        do k = 1, n
            held = x(partners(k))
            x(partners(k)) = x(start + (k - 1) * step)
            x(start + (k - 1) * step) = held
        end do
    end subroutine exchange_wide

    pure subroutine exchange_narrow(start, step, n, partners, x)
        integer(i8), intent(in), value :: start, step, n
        integer(i8), intent(in) :: partners(n)
        integer(i4), intent(inout) :: x(*)
        integer(i8) :: k
        integer(i4) :: held

        do k = 1, n
            held = x(partners(k))
            x(partners(k)) = x(start + (k - 1) * step)
            x(start + (k - 1) * step) = held
        end do
    end subroutine exchange_narrow
end module g05_permutation
