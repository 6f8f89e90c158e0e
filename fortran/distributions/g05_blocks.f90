!> The loops that feed kernels with blocks of uniforms: by inversion, in threads, and by rejection.
module g05_blocks
    use g05_block_size, only: block_size, block_trials
    use g05_distance, only: steps
    use g05_frame, only: genid_at, genid_twister, genid_acorn
    use g05_kinds, only: dp, i4, i8
    use g05_pack_kernels, only: pack_outside
    use g05_splitting, only: can_skip, skip_ahead
    use g05_stream, only: stream_t, attach, draw, next_uniform, note_work, peeked, stopped, stalled, max_rejections
    use g05_system, only: in_forked_child
    !$ use omp_lib, only: omp_get_max_threads, omp_in_parallel
    implicit none(type, external)
    private
    public :: fill_by_inversion, job_t, run_in_parts, fill_by_rejection, fill_by_uneven_rejection
    public :: transform_kernel, trial_kernel, uneven_trial_kernel, given_up, rejected

    !> What a trial kernel gives for a trial that fails: minus infinity.
    real(dp), parameter :: rejected = transfer(-2_i8**52, 1.0_dp)
    !> The trials in a vector, and the most variates that look ahead.
    integer(i8), parameter :: lanes = 8, few = 32
    !> Below this many values a part, a thread does not pay for its start and its skip.
    integer(i8), parameter :: least_part = 2_i8**18, least_twister_part = 2_i8**21
    !> Threads meet after so many values each, which is when Ctrl-C is noticed.
    integer(i8), parameter :: longest_part = 2_i8**24

    !> Work in which each item spends one uniform, so that any part of it can start by skipping ahead.
    type, abstract :: job_t
    contains
        procedure(job_block), deferred :: run_block
    end type job_t

    type, extends(job_t) :: inversion_t
        procedure(transform_kernel), pointer, nopass :: transform
        real(dp), pointer, contiguous :: p(:), x(:)
    contains
        procedure :: run_block => invert_block
    end type inversion_t

    abstract interface
        !> Do the n <= block_size items after the first `offset`, drawing n uniforms.
        subroutine job_block(job, stream, offset, n)
            import :: job_t, stream_t, i8
            implicit none(type, external)
            class(job_t), intent(in) :: job
            type(stream_t), intent(inout) :: stream
            integer(i8), intent(in) :: offset, n
        end subroutine job_block

        !> Turn n <= block_size uniforms into variates with parameters p, in place.
        subroutine transform_kernel(n, p, x)
            import :: dp, i8
            implicit none(type, external)
            integer(i8), intent(in) :: n
            real(dp), intent(in) :: p(*)
            real(dp), intent(inout) :: x(n)
        end subroutine transform_kernel

        !> Run n <= block_trials trials of two uniforms each; x is the variate, or minus infinity.
        subroutine trial_kernel(n, p, u, x)
            import :: dp, i8
            implicit none(type, external)
            integer(i8), intent(in) :: n
            real(dp), intent(in) :: p(*), u(2, n)
            real(dp), intent(out) :: x(n)
        end subroutine trial_kernel

        !> Run the trial that would start at each of the first n <= block_size uniforms, and say how many it spends.
        subroutine uneven_trial_kernel(n, p, u, x, spent)
            import :: dp, i8
            implicit none(type, external)
            integer(i8), intent(in) :: n
            real(dp), intent(in) :: p(*), u(*)
            real(dp), intent(out) :: x(n)
            integer(i8), intent(out) :: spent(n)
        end subroutine uneven_trial_kernel
    end interface

contains

    !> One uniform a variate.
    subroutine fill_by_inversion(stream, transform, p, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(transform_kernel) :: transform
        real(dp), intent(in), target :: p(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out), target :: x(n)

        if (n == 1) then
            x(1) = next_uniform(stream)
            call transform(1_i8, p, x)
        else
            call invert_many(stream, transform, p, n, x)
        end if
    end subroutine fill_by_inversion

    subroutine invert_many(stream, transform, p, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(transform_kernel) :: transform
        real(dp), intent(in), target :: p(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out), target :: x(n)
        type(inversion_t) :: job

        if (n <= block_size) then
            call draw(stream, n, x)
            call transform(n, p, x)
            return
        end if
        job%transform => transform
        job%p => p(1:1)
        job%x => x
        call run_in_parts(stream, job, n)
    end subroutine invert_many

    subroutine invert_block(job, stream, offset, n)
        class(inversion_t), intent(in) :: job
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: offset, n

        call draw(stream, n, job%x(offset + 1:offset + n))
        call job%transform(n, job%p, job%x(offset + 1:offset + n))
    end subroutine invert_block

    !> Run the n items of a job, in threads where that pays. The results and the final state are the serial ones.
    subroutine run_in_parts(stream, job, n)
        type(stream_t), intent(inout) :: stream
        class(job_t), intent(in) :: job
        integer(i8), intent(in) :: n
        integer(i8) :: done, count, parts

        done = 0
        do while (done < n .and. .not. stopped(stream))
            parts = part_count(stream, n - done)
            if (parts > 1) then
                count = min(n - done, parts * longest_part)
                call run_in_threads(stream, job, done, count, parts)
                call note_work(stream, count)
            else
                count = n - done
                call run_serially(stream, job, done, count)
            end if
            done = done + count
        end do
    end subroutine run_in_parts

    !> GNU OpenMP hangs in a forked child, and a caller's own threads already fill the machine.
    integer(i8) function part_count(stream, n) result(parts)
        type(stream_t), intent(in) :: stream
        integer(i8), intent(in) :: n

        parts = 1
        if (n < 2 * least_part) return
        if (.not. can_skip(stream%words) .or. in_forked_child()) return
        ! The cost of ACORN's skip grows as the square of its length.
        if (stream%words(genid_at) == genid_acorn .and. size(stream%words) > 200) return
        !$ if (.not. omp_in_parallel()) parts = omp_get_max_threads()
        parts = min(parts, n / merge(least_twister_part, least_part, stream%words(genid_at) == genid_twister))
    end function part_count

    subroutine run_in_threads(stream, job, offset, n, parts)
        use g05_environment, only: mode_kind, put_mode_back, resume_mode, set_rounding_aside, suspend_mode
        type(stream_t), intent(inout) :: stream
        class(job_t), intent(in) :: job
        integer(i8), intent(in) :: offset, n, parts
        integer, allocatable, target :: copies(:, :)
        type(stream_t) :: own
        integer(i8) :: part, first, last
        integer(mode_kind) :: callers_mode, own_mode

        ! The gap keeps the copies out of each other's cache lines.
        allocate (copies(size(stream%words) + 64, parts))
        ! The threads are the program's too: a new one inherits the caller's mode, and an old one may have any.
        callers_mode = suspend_mode()
        !$omp parallel do num_threads(int(parts, i4)) private(own, own_mode, first, last) schedule(static, 1)
        do part = 1, parts
            own_mode = set_rounding_aside()
            first = (part - 1) * (n / parts / block_size * block_size)
            last = merge(n, part * (n / parts / block_size * block_size), part == parts)
            copies(:size(stream%words), part) = stream%words
            if (first > 0) call skip_ahead(copies(:, part), steps(first))
            call attach(own, copies(:, part))
            own%unpolled = -huge(own%unpolled)
            call run_serially(own, job, offset + first, last - first)
            call put_mode_back(own_mode)
        end do
        !$omp end parallel do
        call resume_mode(callers_mode)
        stream%words = copies(:size(stream%words), parts)
        stream%drawn = stream%drawn + n
    end subroutine run_in_threads

    subroutine run_serially(stream, job, offset, n)
        type(stream_t), intent(inout) :: stream
        class(job_t), intent(in) :: job
        integer(i8), intent(in) :: offset, n
        integer(i8) :: done

        do done = 0, n - 1, block_size
            call job%run_block(stream, offset + done, min(block_size, n - done))
            if (stopped(stream)) return
        end do
    end subroutine run_serially

    !> Two uniforms a trial. A block never holds more trials than variates still owed, so the stream is never overdrawn.
    subroutine fill_by_rejection(stream, trials, p, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(trial_kernel) :: trials
        real(dp), intent(in) :: p(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        real(dp) :: u(block_size + 2 * lanes), candidates(block_trials)
        integer(i4) :: places(block_trials)
        integer(i8) :: done, count, accepted, failures

        done = 0
        failures = 0
        do while (n == 1 .and. failures < few)
            u(1) = next_uniform(stream)
            u(2) = next_uniform(stream)
            call trials(1_i8, p, u, x)
            if (x(1) > rejected) return
            failures = failures + 1
        end do
        do while (done < n)
            if (given_up(stream, failures, x(done + 1:))) return
            if (.not. tried_ahead(stream, trials, p, n - done, x(done + 1), count, accepted)) then
                count = min(block_trials, n - done)
                call draw(stream, 2 * count, u)
                ! Idle trials make up whole vectors, which cost less than a scalar remainder.
                u(2 * count + 1:2 * count + 2 * lanes) = 0.5_dp
                call trials((count + lanes - 1) / lanes * lanes, p, u, candidates)
                call pack_outside(count, candidates, rejected, rejected, x(done + 1), places, accepted)
            end if
            failures = merge(0_i8, failures + count, accepted > 0)
            done = done + accepted
        end do
    end subroutine fill_by_rejection

    !> The last few variates would take several short blocks. So run `count` trials, more than are owed, on a look
    !> ahead, and then draw what was used. It is false, having done nothing, where that does not pay.
    logical function tried_ahead(stream, trials, p, owed, x, count, accepted)
        type(stream_t), intent(inout) :: stream
        procedure(trial_kernel) :: trials
        real(dp), intent(in) :: p(*)
        integer(i8), intent(in) :: owed
        real(dp), intent(inout) :: x(owed)
        integer(i8), intent(out) :: count, accepted
        real(dp) :: u(4 * few), candidates(2 * few)
        integer(i8) :: used

        count = (owed + owed / 3 + 2 + lanes) / lanes * lanes
        accepted = 0
        tried_ahead = owed <= few
        if (tried_ahead) tried_ahead = peeked(stream, 2 * count, u)
        if (.not. tried_ahead) return
        call trials(count, p, u, candidates)
        do used = 1, count
            x(accepted + 1) = candidates(used)
            accepted = accepted + merge(1, 0, candidates(used) > rejected)
            if (accepted == owed) exit
        end do
        call draw(stream, 2 * min(used, count), u)
    end function tried_ahead

    !> A trial spends `width` uniforms if it succeeds, and perhaps fewer if it fails. Where the next trial starts is
    !> then not known in advance, so the kernel tries every start, and a walk picks out the true ones.
    subroutine fill_by_uneven_rejection(stream, trials, width, p, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(uneven_trial_kernel) :: trials
        integer(i8), intent(in) :: width, n
        real(dp), intent(in) :: p(*)
        real(dp), intent(out) :: x(n)
        real(dp) :: u(block_size), candidates(block_size)
        integer(i8) :: spent(block_size), done, before, held, count, starts, at, i, failures

        done = 0
        held = 0
        failures = 0
        do while (done < n)
            if (given_up(stream, failures, x(done + 1:))) return
            count = min(block_size, width * (n - done))
            call draw(stream, count - held, u(held + 1))
            starts = count - width + 1
            call trials(starts, p, u, candidates, spent)
            before = done
            at = 1
            do while (at <= starts)
                x(done + 1) = candidates(at)
                done = done + merge(1, 0, candidates(at) > rejected)
                at = at + spent(at)
            end do
            held = count - at + 1
            do i = 1, held
                u(i) = u(at + i - 1)
            end do
            failures = merge(0_i8, failures + count / width, done > before)
        end do
    end subroutine fill_by_uneven_rejection

    !> A stuck generator leaves zeros for the variates still owed.
    logical function given_up(stream, failures, owed)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: failures
        real(dp), intent(inout) :: owed(:)

        if (failures >= max_rejections) stream%status = stalled
        if (stream%status == stalled) owed = 0
        given_up = stopped(stream)
    end function given_up
end module g05_blocks
