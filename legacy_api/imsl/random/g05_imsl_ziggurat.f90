!> IMSLS_ZIGGURAT_METHOD, which has no Fortran routine. Its stream is unconfirmed.
module g05_imsl_ziggurat
    use, intrinsic :: iso_c_binding, only: c_double, c_float, c_int
    use g05_imsl_variates, only: variates_t, any_real, bad_count, begin, next_part
    use g05_ziggurat, only: fill_ziggurat
    implicit none(type, external)
    private
    public :: single_ziggurat, double_ziggurat

    character(*), parameter :: me = "rnnor"

contains

    subroutine single_ziggurat(nr, r) bind(c, name="g05_imsl_f_ziggurat")
        integer(c_int), intent(in), value :: nr
        real(c_float), intent(out), target :: r(nr)
        type(variates_t), target :: job

        if (bad_count(int(nr), me)) return
        call begin(job, int(nr), r, any_real)
        call run(job)
    end subroutine single_ziggurat

    subroutine double_ziggurat(nr, r) bind(c, name="g05_imsl_d_ziggurat")
        integer(c_int), intent(in), value :: nr
        real(c_double), intent(out), target :: r(nr)
        type(variates_t), target :: job

        if (bad_count(int(nr), me)) return
        call begin(job, int(nr), r, any_real)
        call run(job)
    end subroutine double_ziggurat

    subroutine run(job)
        type(variates_t), intent(inout), target :: job

        do while (next_part(job, me))
            call fill_ziggurat(job%stream, job%n, job%x)
        end do
    end subroutine run
end module g05_imsl_ziggurat
