!> What the library asks of the CPU and the operating system; see system.c.
module g05_system
    use, intrinsic :: iso_c_binding, only: c_bool, c_int32_t, c_int64_t
    implicit none(type, external)
    private
    public :: cpu_level, fill_with_entropy, in_forked_child, interrupt_pending

    !> 1 for the baseline, 3 for x86-64-v3, 4 for x86-64-v4. Set while the library loads.
    integer(c_int32_t), bind(c, name="g05_cpu_level") :: cpu_level = 1

    interface
        subroutine fill_with_entropy(n, words) bind(c, name="g05_fill_with_entropy")
            import :: c_int32_t, c_int64_t
            implicit none(type, external)
            integer(c_int64_t), intent(in), value :: n
            integer(c_int32_t), intent(out) :: words(n)
        end subroutine fill_with_entropy

        logical(c_bool) function in_forked_child() bind(c, name="g05_in_forked_child")
            import :: c_bool
            implicit none(type, external)
        end function in_forked_child

        logical(c_bool) function interrupt_pending() bind(c, name="g05_interrupt_pending")
            import :: c_bool
            implicit none(type, external)
        end function interrupt_pending
    end interface
end module g05_system
