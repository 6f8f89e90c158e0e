! Uniforms from a GFSR whose state is apart from that of RNSET.
module rand_gen_int
    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i8 => int64
    implicit none(type, external)
    private
    public :: rand_gen, s_rand_gen, d_rand_gen, s_options, d_options

    integer, parameter, public :: s_rand_gen_generator_seed = 1, d_rand_gen_generator_seed = 1, &
        s_rand_gen_lcm_modulus = 2, d_rand_gen_lcm_modulus = 2, &
        s_rand_gen_use_fushimi_start = 3, d_rand_gen_use_fushimi_start = 3

    type :: s_options
        integer :: idummy
        real(sp) :: rdummy
    end type s_options

    type :: d_options
        integer :: idummy
        real(dp) :: rdummy
    end type d_options

    !> The optional arrays as the library takes them: one that is absent has the length -1.
    type :: extras_t
        integer(i8) :: lirnd = -1, lin = -1, lout = -1
        integer, pointer :: irnd(:) => null(), state_in(:) => null(), state_out(:) => null()
        integer, allocatable :: options(:)
        integer :: none(1) = 0
    end type extras_t

    interface rand_gen
        module procedure s_rand_gen, d_rand_gen
    end interface rand_gen

contains

    subroutine s_rand_gen(x, irnd, istate_in, istate_out, iopt)
        real(sp), intent(inout) :: x(:)
        integer, intent(inout), optional, target :: irnd(:), istate_out(:)
        integer, intent(in), optional, target :: istate_in(:)
        type(s_options), intent(in), optional :: iopt(:)
        ! allow(external-procedure)
        external :: g05py_imsl_rand_gen
        type(extras_t), target :: e

        call gather(e, irnd, istate_in, istate_out)
        if (present(iopt)) e%options = iopt%idummy
        call g05py_imsl_rand_gen(size(x, kind=i8), x, e%lirnd, e%irnd, e%lin, e%state_in, e%lout, e%state_out, &
            size(e%options, kind=i8), e%options)
    end subroutine s_rand_gen

    !> Fill `x` with uniforms from a GFSR whose state is apart from that of RNSET.
    !! generic: rand_gen
    !! stream: unconfirmed
    subroutine d_rand_gen(x, irnd, istate_in, istate_out, iopt)
        real(dp), intent(inout) :: x(:)
        integer, intent(inout), optional, target :: irnd(:), istate_out(:)
        integer, intent(in), optional, target :: istate_in(:)
        type(d_options), intent(in), optional :: iopt(:)
        ! allow(external-procedure)
        external :: g05py_imsl_drand_gen
        type(extras_t), target :: e

        call gather(e, irnd, istate_in, istate_out)
        if (present(iopt)) e%options = iopt%idummy
        call g05py_imsl_drand_gen(size(x, kind=i8), x, e%lirnd, e%irnd, e%lin, e%state_in, e%lout, e%state_out, &
            size(e%options, kind=i8), e%options)
    end subroutine d_rand_gen

    subroutine gather(e, irnd, istate_in, istate_out)
        type(extras_t), intent(inout), target :: e
        integer, intent(inout), optional, target :: irnd(:), istate_out(:)
        integer, intent(in), optional, target :: istate_in(:)

        allocate (e%options(0))
        e%irnd => e%none
        e%state_in => e%none
        e%state_out => e%none
        if (present(irnd)) e%irnd => irnd
        if (present(istate_in)) e%state_in => istate_in
        if (present(istate_out)) e%state_out => istate_out
        if (present(irnd)) e%lirnd = size(irnd, kind=i8)
        if (present(istate_in)) e%lin = size(istate_in, kind=i8)
        if (present(istate_out)) e%lout = size(istate_out, kind=i8)
    end subroutine gather
end module rand_gen_int
