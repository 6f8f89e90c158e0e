! The Faure sequence. One type has three names, so any STATE serves either precision.
module g05_imsl_faure
    implicit none(type, external)
    private
    public :: imsl_faure, start_faure, s_faure_next, d_faure_next, end_faure

    type :: imsl_faure
        private
        integer :: ndim = 0, base = 0, skip = 0
    end type imsl_faure

contains

    !> Set up a Faure sequence of `ndim` dimensions in the prime base `nbase`, after its first `nskip` points.
    !! generic: faure_init
    subroutine start_faure(ndim, state, nbase, nskip)
        integer, intent(in) :: ndim
        type(imsl_faure), pointer, intent(inout) :: state
        integer, intent(in), optional :: nbase, nskip
        ! allow(external-procedure)
        external :: g05py_imsl_faure_init
        integer :: base, skip, ok

        base = 0
        skip = 0
        if (present(nbase)) base = nbase
        if (present(nskip)) skip = nskip
        call g05py_imsl_faure_init(ndim, merge(1, 0, present(nbase)), base, merge(1, 0, present(nskip)), skip, ok)
        if (ok == 1) allocate (state, source=imsl_faure(ndim, base, skip))
    end subroutine start_faure

    subroutine s_faure_next(state, next_pt, imsl_return_skip)
        use, intrinsic :: iso_fortran_env, only: sp => real32
        type(imsl_faure), pointer, intent(in) :: state
        real(sp), intent(inout) :: next_pt(:)
        integer, intent(inout), optional :: imsl_return_skip
        ! allow(external-procedure)
        external :: g05py_imsl_faure_next
        type(imsl_faure) :: now

        now = imsl_faure()
        if (associated(state)) now = state
        call g05py_imsl_faure_next(now%ndim, now%base, now%skip, size(next_pt), 1, next_pt)
        call keep(now, state, imsl_return_skip)
    end subroutine s_faure_next

    !> The next point of a Faure sequence, in the order of the Gray code.
    !! generic: faure_next
    !! stream: remembered; in base 3 alone
    subroutine d_faure_next(state, next_pt, imsl_return_skip)
        use, intrinsic :: iso_fortran_env, only: dp => real64
        type(imsl_faure), pointer, intent(in) :: state
        real(dp), intent(inout) :: next_pt(:)
        integer, intent(inout), optional :: imsl_return_skip
        ! allow(external-procedure)
        external :: g05py_imsl_dfaure_next
        type(imsl_faure) :: now

        now = imsl_faure()
        if (associated(state)) now = state
        call g05py_imsl_dfaure_next(now%ndim, now%base, now%skip, size(next_pt), 1, next_pt)
        call keep(now, state, imsl_return_skip)
    end subroutine d_faure_next

    !> A call that failed has not advanced, and changes nothing.
    subroutine keep(now, state, skip)
        type(imsl_faure), intent(in) :: now
        type(imsl_faure), pointer, intent(in) :: state
        integer, intent(inout), optional :: skip

        if (.not. associated(state)) return
        if (now%skip == state%skip) return
        state%skip = now%skip
        if (present(skip)) skip = now%skip
    end subroutine keep

    !> Release the state of a Faure sequence.
    !! generic: faure_free
    subroutine end_faure(state)
        type(imsl_faure), pointer, intent(inout) :: state

        if (associated(state)) deallocate (state)
    end subroutine end_faure
end module g05_imsl_faure

module faure_init_int
    use g05_imsl_faure, only: imsl_faure, s_imsl_faure => imsl_faure, d_imsl_faure => imsl_faure, start_faure
    implicit none(type, external)
    private
    public :: imsl_faure, s_imsl_faure, d_imsl_faure, faure_init

    interface faure_init
        module procedure start_faure
    end interface faure_init
end module faure_init_int

module faure_next_int
    use g05_imsl_faure, only: imsl_faure, s_imsl_faure => imsl_faure, d_imsl_faure => imsl_faure, s_faure_next, &
        d_faure_next
    implicit none(type, external)
    private
    public :: imsl_faure, s_imsl_faure, d_imsl_faure, faure_next, s_faure_next, d_faure_next

    interface faure_next
        module procedure s_faure_next, d_faure_next
    end interface faure_next
end module faure_next_int

module faure_free_int
    use g05_imsl_faure, only: imsl_faure, s_imsl_faure => imsl_faure, d_imsl_faure => imsl_faure, end_faure
    implicit none(type, external)
    private
    public :: imsl_faure, s_imsl_faure, d_imsl_faure, faure_free

    interface faure_free
        module procedure end_faure
    end interface faure_free
end module faure_free_int
