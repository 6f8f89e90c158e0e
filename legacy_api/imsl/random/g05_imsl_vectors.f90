!> RNMVN, RNSPH and RNDAT, for either precision.
module g05_imsl_vectors
    use g05_block_size, only: block_size
    use g05_checks, only: failed, no_memory
    use g05_imsl_checks, only: argument
    use g05_imsl_elements, only: bad_elements, read_matrix, write_rows
    use g05_imsl_reals, only: table_for
    use g05_imsl_state, only: borrow_stream, return_stream
    use g05_imsl_variates, only: bad_count
    use g05_kinderman_ramage, only: fill_kinderman_ramage
    use g05_kinds, only: dp, i8
    use g05_neighbours, only: neighbours_t, draw_from_neighbours, prepare_neighbours
    use g05_real_arrays, only: reals_t, store
    use g05_sphere, only: fill_sphere
    use g05_stream, only: stream_t, stopped
    use g05_upper_product, only: multiply_by_upper
    implicit none(type, external)
    private
    public :: draw_normal_vectors, draw_on_sphere, draw_like_sample

contains

    !> The Normals fill R column after column, and are then mixed where they lie.
    subroutine draw_normal_vectors(nr, k, rsig, ldrsig, r, ldr)
        integer, intent(in) :: nr, k, ldrsig, ldr
        type(reals_t), intent(in) :: rsig, r
        character(*), parameter :: me = "rnmvn"
        type(stream_t) :: stream
        real(dp) :: z(block_size)
        integer(i8) :: runs, length, j, done, n

        if (bad_count(nr, me)) return
        if (failed(k >= 1, argument + 2, "K >= 1", k, me)) return
        if (failed(ldrsig >= k, argument + 4, "LDRSIG >= K", ldrsig, k, me)) return
        if (failed(ldr >= nr, argument + 6, "LDR >= NR", ldr, nr, me)) return
        if (bad_elements(rsig, ldrsig, k, k, .true., 1e290_dp, argument + 3, "RSIG", me)) return
        if (nr == 0) return
        runs = merge(1, k, ldr == nr)
        length = nr * int(merge(k, 1, ldr == nr), i8)
        call borrow_stream(stream, table_for(r))
        columns: do j = 1, runs
            do done = 0, length - 1, block_size
                n = min(block_size, length - done)
                call fill_kinderman_ramage(stream, n, z)
                if (stopped(stream)) exit columns
                call store(r, (j - 1) * ldr + done, z(:n))
            end do
        end do columns
        call return_stream(stream, me)
        if (stopped(stream)) return
        call multiply_by_upper(int(nr, i8), int(k, i8), rsig, int(ldrsig, i8), r, int(ldr, i8))
    end subroutine draw_normal_vectors

    subroutine draw_on_sphere(nr, k, z, ldz)
        integer, intent(in) :: nr, k, ldz
        type(reals_t), intent(in) :: z
        character(*), parameter :: me = "rnsph"
        type(stream_t) :: stream
        real(dp), allocatable :: points(:, :)
        integer(i8) :: done, n
        integer :: status

        if (bad_count(nr, me)) return
        if (failed(k >= 2, argument + 2, "K >= 2", k, me)) return
        if (failed(ldz >= nr, argument + 4, "LDZ >= NR", ldz, nr, me)) return
        if (nr == 0) return
        allocate (points(k, min(int(nr, i8), 1 + 4 * block_size / k)), stat=status)
        if (no_memory(status == 0, me)) return
        call borrow_stream(stream, table_for(z))
        do done = 0, nr - 1_i8, size(points, 2, i8)
            n = min(size(points, 2, i8), nr - done)
            call fill_sphere(stream, fill_kinderman_ramage, int(k, i8), n, points)
            if (stopped(stream)) exit
            call write_rows(z, ldz, done, points(:, :n))
        end do
        call return_stream(stream, me)
    end subroutine draw_on_sphere

    !> Nothing is kept between calls, so every IDO does the same.
    subroutine draw_like_sample(ido, nr, k, nsamp, x, ldx, nn, r, ldr)
        integer, intent(in) :: ido, nr, k, nsamp, ldx, nn, ldr
        type(reals_t), intent(in) :: x, r
        character(*), parameter :: me = "rndat"
        type(stream_t) :: stream
        type(neighbours_t) :: work
        real(dp), allocatable :: vector(:, :)
        integer(i8) :: done
        integer :: status
        logical :: ok

        if (failed(ido >= 0 .and. ido <= 3, argument + 1, "IDO is 0, 1, 2 or 3", ido, me)) return
        if (failed(nr >= 0, argument + 2, "NR >= 0", nr, me)) return
        if (failed(k >= 1, argument + 3, "K >= 1", k, me)) return
        if (failed(nsamp >= 1, argument + 4, "NSAMP >= 1", nsamp, me)) return
        if (failed(ldx >= nsamp, argument + 6, "LDX >= NSAMP", ldx, nsamp, me)) return
        if (failed(nn >= 1, argument + 7, "NN >= 1", nn, me)) return
        if (failed(nn <= nsamp, argument + 7, "NN <= NSAMP", nn, nsamp, me)) return
        if (failed(ldr >= nr, argument + 9, "LDR >= NR", ldr, nr, me)) return
        if (bad_elements(x, ldx, nsamp, k, .false., 1e140_dp, argument + 5, "X", me)) return
        if (nr == 0) return
        call prepare_neighbours(work, int(nsamp, i8), int(k, i8), int(nn, i8), int(nr, i8), ok)
        allocate (vector(k, 1), stat=status)
        if (no_memory(ok .and. status == 0, me)) return
        call read_matrix(x, ldx, work%x)
        call borrow_stream(stream, table_for(r))
        do done = 0, nr - 1_i8
            call draw_from_neighbours(stream, work, vector(:, 1))
            if (stopped(stream)) exit
            call write_rows(r, ldr, done, vector)
        end do
        call return_stream(stream, me)
    end subroutine draw_like_sample
end module g05_imsl_vectors
