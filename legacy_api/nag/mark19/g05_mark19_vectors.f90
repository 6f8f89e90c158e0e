!> What the entries that set up and read Mark 19's discrete reference vectors share.
module g05_mark19_vectors
    use g05_discrete_laws, only: law_t
    use g05_errors, only: default_mode, fail, text
    use g05_faults, only: vector_fault
    use g05_kinds, only: dp, i8
    use g05_model_checks, only: too_short
    use g05_reference_vector, only: law_words, store_law, table_words
    implicit none(type, external)
    private
    public :: set_up_law, refuse_vector

contains

    !> Any vector that holds the law's parameters will do; `code` is for one that does not.
    subroutine set_up_law(law, r, nr, code, routine, ifail)
        type(law_t), intent(in) :: law
        integer, intent(in) :: nr, code
        real(dp), intent(inout) :: r(nr)
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        if (too_short("NR", nr, int(merge(table_words + 1, law_words, law%first == law%last), i8), code, routine, &
            ifail)) return
        call store_law(law, int(nr, i8), r)
        ifail = 0
    end subroutine set_up_law

    subroutine refuse_vector(nr, routine)
        integer, intent(in) :: nr
        character(*), intent(in) :: routine
        integer :: ifail

        ifail = default_mode()
        call fail(1, vector_fault, "R", "On entry, R of length NR = " // text(nr) &
            // " has not been set up, or is corrupt.", routine, ifail)
    end subroutine refuse_vector
end module g05_mark19_vectors
