!> The streams of edition 9, whose whole state is the caller's DSEED. They are those of the later options 1 and 2.
module g05_imsl_dseed
    use g05_block_size, only: block_size
    use g05_checks, only: failed, finish, no_memory, positive
    use g05_classic_seeding, only: seed_classic
    use g05_classic_table, only: classic_length, core_at, genid_imsl, table_of_singles
    use g05_congruential, only: x_at
    use g05_errors, only: unexpected_error
    use g05_frame, only: position_back
    use g05_imsl_checks, only: argument
    use g05_imsl_rounding, only: narrowed, narrow_block, above_zero, any_real, within_unit
    use g05_kinds, only: dp, sp, i8
    use g05_lehmer, only: lehmer_length, lehmer_modulus, lehmer_next, lehmer_x_at, start_lehmer
    use g05_math_kernels, only: log_block, normal_quantile_block
    use g05_schmeiser_gamma, only: fill_schmeiser_gamma
    use g05_stream, only: stream_t, attach, draw, stopped
    use g05_textbook, only: fill_polar
    implicit none(type, external)
    private
    public :: seeded_t, bad_seed, open_seed, close_seed, next_single, draw_singles, draw_shuffled

    integer, parameter, public :: uniform = 1, normal = 2, polar = 3, exponential = 4, gamma_law = 5
    integer(i8), parameter :: multiplier = 16807

    !> It must be a target.
    type :: seeded_t
        type(stream_t) :: stream
        integer :: state(lehmer_length)
    end type seeded_t

contains

    !> A seed beyond the modulus stands for its remainder, as long as its product with the multiplier is exact.
    logical function bad_seed(dseed, place, routine) result(bad)
        real(dp), intent(in) :: dseed
        integer, intent(in) :: place
        character(*), intent(in) :: routine

        bad = .not. positive(dseed)
        if (.not. bad) bad = dseed > 2.0_dp**38
        if (.not. bad) bad = real(int(dseed, i8), dp) < dseed .or. seed_of(dseed) == 0
        if (bad) bad = failed(.false., argument + place, "DSEED is a whole number from 1 to 2**31 - 2", dseed, routine)
    end function bad_seed

    pure integer(i8) function seed_of(dseed)
        real(dp), intent(in) :: dseed

        seed_of = int(dseed, i8)
        if (seed_of >= lehmer_modulus) seed_of = mod(seed_of, lehmer_modulus)
    end function seed_of

    subroutine open_seed(seeded, dseed)
        type(seeded_t), intent(out), target :: seeded
        real(dp), intent(in) :: dseed

        call start_lehmer(multiplier, seed_of(dseed), seeded%state)
        call attach(seeded%stream, seeded%state)
    end subroutine open_seed

    subroutine close_seed(seeded, dseed, routine)
        type(seeded_t), intent(in) :: seeded
        real(dp), intent(out) :: dseed
        character(*), intent(in) :: routine

        dseed = real(seeded%state(lehmer_x_at), dp)
        call finish(seeded%stream, unexpected_error, routine)
    end subroutine close_seed

    real(sp) function next_single(dseed) result(u)
        real(dp), intent(inout) :: dseed

        dseed = real(lehmer_next(multiplier, seed_of(dseed)), dp)
        u = narrowed(dseed / lehmer_modulus, within_unit)
    end function next_single

    !> DSEED is the first argument, and `place` is that of NR. `parameter` is a mean or a shape, for a law that has one.
    subroutine draw_singles(law, parameter, dseed, nr, place, r, routine)
        integer, intent(in) :: law, nr, place
        real(sp), intent(in) :: parameter
        real(dp), intent(inout) :: dseed
        real(sp), intent(inout) :: r(nr)
        character(*), intent(in) :: routine
        type(seeded_t), target :: seeded

        if (bad_seed(dseed, 1, routine)) return
        if (failed(nr >= 0, argument + place, "NR >= 0", nr, routine)) return
        if (nr == 0) return
        call open_seed(seeded, dseed)
        call fill_singles(seeded%stream, law, real(parameter, dp), r)
        call close_seed(seeded, dseed, routine)
    end subroutine draw_singles

    !> No table outlives the call, so each fills its own from the seed.
    subroutine draw_shuffled(dseed, r, routine)
        real(dp), intent(inout) :: dseed
        real(sp), intent(inout), contiguous :: r(:)
        character(*), intent(in) :: routine
        integer, allocatable, target :: state(:)
        type(stream_t) :: stream
        integer :: status

        allocate (state(classic_length(genid_imsl + 2, 1)), stat=status)
        if (no_memory(status == 0, routine)) return
        call seed_classic(genid_imsl + 2, 1, [int(seed_of(dseed))], state)
        state(size(state) - position_back) = table_of_singles
        call attach(stream, state)
        call fill_singles(stream, uniform, 0.0_dp, r)
        dseed = real(state(core_at - 1 + x_at), dp)
        call finish(stream, unexpected_error, routine)
    end subroutine draw_shuffled

    !> An inversion starts from the uniform in single precision, as in RNNOR and RNEXP.
    subroutine fill_singles(stream, law, parameter, r)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: law
        real(dp), intent(in) :: parameter
        real(sp), intent(inout), contiguous :: r(:)
        real(dp) :: x(4 * block_size)
        integer(i8) :: done, n

        do done = 0, size(r, kind=i8) - 1, size(x, kind=i8)
            n = min(size(x, kind=i8), size(r, kind=i8) - done)
            if (law == polar) then
                call fill_polar(stream, n, x)
            else if (law == gamma_law) then
                call fill_schmeiser_gamma(stream, parameter, n, x)
            else
                call draw(stream, n, x)
                call narrow_block(n, x, within_unit, r(done + 1:))
                if (law == uniform .and. .not. stopped(stream)) cycle
                x(:n) = r(done + 1:done + n)
                if (law == normal) call normal_quantile_block(n, x)
                if (law == exponential) then
                    call log_block(n, x)
                    x(:n) = -parameter * x(:n)
                end if
            end if
            if (stopped(stream)) return
            call narrow_block(n, x, merge(any_real, above_zero, law == normal .or. law == polar), r(done + 1:))
        end do
    end subroutine fill_singles
end module g05_imsl_dseed
