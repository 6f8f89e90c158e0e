!> Integer results of either width, so that each sampler is written once.
module g05_integer_output
    use g05_block_size, only: block_size
    use g05_blocks, only: job_t, run_in_parts
    use g05_discrete_kernels, only: narrow
    use g05_kinds, only: dp, i4, i8
    use g05_stream, only: stream_t, draw
    implicit none(type, external)
    private
    public :: integers_t, integers, put, put_block, mapping_t, fill_by_mapping

    !> A view of a caller's array. Exactly one pointer is associated.
    type :: integers_t
        integer(i4), pointer, contiguous :: narrow(:) => null()
        integer(i8), pointer, contiguous :: wide(:) => null()
    end type integers_t

    !> A sampler that turns each uniform into one integer.
    type, abstract, extends(job_t) :: mapping_t
        type(integers_t), pointer :: out => null()
    contains
        procedure(map_block), deferred :: map
        procedure :: run_block
    end type mapping_t

    abstract interface
        !> For n <= block_size. The uniforms may be overwritten.
        subroutine map_block(job, n, u, x)
            import :: mapping_t, dp, i8
            implicit none(type, external)
            class(mapping_t), intent(in) :: job
            integer(i8), intent(in) :: n
            real(dp), intent(inout) :: u(n)
            integer(i8), intent(out) :: x(n)
        end subroutine map_block
    end interface

    !> integers(n, x) views the first n elements of a vector or matrix x, which must be a target.
    interface integers
        procedure :: integers_i4, integers_i8, matrix_i4, matrix_i8
    end interface integers

contains

    type(integers_t) function integers_i4(n, x) result(out)
        integer(i8), intent(in) :: n
        integer(i4), intent(inout), target :: x(*)

        out%narrow => x(1:n)
    end function integers_i4

    type(integers_t) function integers_i8(n, x) result(out)
        integer(i8), intent(in) :: n
        integer(i8), intent(inout), target :: x(*)

        out%wide => x(1:n)
    end function integers_i8

    type(integers_t) function matrix_i4(n, x) result(out)
        integer(i8), intent(in) :: n
        integer(i4), intent(inout), target :: x(1, *)

        out = integers_i4(n, x)
    end function matrix_i4

    type(integers_t) function matrix_i8(n, x) result(out)
        integer(i8), intent(in) :: n
        integer(i8), intent(inout), target :: x(1, *)

        out = integers_i8(n, x)
    end function matrix_i8

    subroutine put(out, at, value)
        type(integers_t), intent(in) :: out
        integer(i8), intent(in) :: at, value

        if (associated(out%wide)) then
            out%wide(at) = value
        else
            out%narrow(at) = int(min(value, int(huge(1_i4), i8)), i4)
        end if
    end subroutine put

    !> Store n values after the first `offset`.
    subroutine put_block(out, offset, n, values)
        type(integers_t), intent(in) :: out
        integer(i8), intent(in) :: offset, n, values(n)

        if (associated(out%wide)) then
            out%wide(offset + 1:offset + n) = values
        else
            call narrow(n, values, out%narrow(offset + 1:offset + n))
        end if
    end subroutine put_block

    subroutine fill_by_mapping(stream, job, n, out)
        type(stream_t), intent(inout) :: stream
        class(mapping_t), intent(inout) :: job
        integer(i8), intent(in) :: n
        type(integers_t), intent(in), target :: out

        job%out => out
        if (n > block_size) then
            call run_in_parts(stream, job, n)
        else if (n > 0) then
            call run_block(job, stream, 0_i8, n)
        end if
    end subroutine fill_by_mapping

    subroutine run_block(job, stream, offset, n)
        class(mapping_t), intent(in) :: job
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: offset, n
        real(dp) :: u(block_size)
        integer(i8) :: values(block_size)

        call draw(stream, n, u)
        if (associated(job%out%wide)) then
            call job%map(n, u, job%out%wide(offset + 1:offset + n))
        else
            call job%map(n, u, values)
            call put_block(job%out, offset, n, values)
        end if
    end subroutine run_block
end module g05_integer_output
