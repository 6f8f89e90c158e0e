!> The checks that multivariate and time series entries of every generation share.
!> Like those of g05_checks, each function reports a failure itself and is true if the entry must return.
module g05_model_checks
    use g05_checks, only: failed, finish, finite, each_finite, each_non_negative, no_memory
    use g05_errors, only: fail, text
    use g05_faults, only: integer_array_fault, real_array_fault, vector_fault, covariance_fault, result_fault
    use g05_garch, only: coefficient_count, exponential_garch, garch_t, gjr_garch, persistence
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t
    use g05_two_way, only: largest_total
    use g05_varma, only: no_start, not_covariance, not_invertible, not_stationary, varma_no_memory, varma_ready
    implicit none(type, external)
    private
    public :: too_short, bad_record, bad_triangle, refuse_covariance, bad_eigenvalues, bad_totals
    public :: bad_garch, unstable, bad_varma, finish_with_memory, finish_in_range

contains

    logical function too_short(name, length, needed, code, routine, ifail)
        character(*), intent(in) :: name, routine
        integer, intent(in) :: length, code
        integer(i8), intent(in) :: needed
        integer, intent(inout) :: ifail

        too_short = length < needed
        if (too_short) too_short = failed(.false., code, name // " >= " // text(needed), length, routine, ifail)
    end function too_short

    !> `sizes` names the arguments that must be as they were when R was set up.
    logical function bad_record(holds, sizes, code, routine, ifail)
        logical, intent(in) :: holds
        character(*), intent(in) :: sizes, routine
        integer, intent(in) :: code
        integer, intent(inout) :: ifail

        bad_record = .not. holds
        if (bad_record) then
            call fail(code, vector_fault, "R", &
                "On entry, R is corrupt, or was not set up by this routine for the same " // sizes // ".", &
                routine, ifail)
        end if
    end function bad_record

    !> Whether the upper or lower triangle of a square matrix holds a NaN or an infinity.
    logical function bad_triangle(name, c, upper, code, routine, ifail)
        character(*), intent(in) :: name, routine
        real(dp), intent(in) :: c(:, :)
        logical, intent(in) :: upper
        integer, intent(in) :: code
        integer, intent(inout) :: ifail
        integer :: i, j

        bad_triangle = .true.
        do j = 1, size(c, 2)
            do i = merge(1, j, upper), merge(j, size(c, 2), upper)
                if (finite(c(i, j))) cycle
                call fail(code, real_array_fault, name, "On entry, " // name // "(" // text(i) // "," // text(j) &
                    // ") = " // text(c(i, j)) // ". Constraint: " // name // " is finite.", routine, ifail)
                return
            end do
        end do
        bad_triangle = .false.
    end function bad_triangle

    !> Report the row at which factor_covariance gave up.
    subroutine refuse_covariance(name, row, diagonal, code, routine, ifail)
        character(*), intent(in) :: name, routine
        integer(i8), intent(in) :: row
        real(dp), intent(in) :: diagonal
        integer, intent(in) :: code
        integer, intent(inout) :: ifail

        call fail(code, covariance_fault, name, "On entry, " // name // " is not positive semi-definite: " // name &
            // "(" // text(row) // "," // text(row) // ") = " // text(diagonal) &
            // " is negative, or too small for the covariances before it.", routine, ifail)
    end subroutine refuse_covariance

    !> The eigenvalues D of a correlation matrix.
    logical function bad_eigenvalues(d, eps, code, routine, ifail)
        real(dp), intent(in) :: d(:), eps
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        bad_eigenvalues = failed(each_non_negative, code, "D >= 0", d, routine, ifail)
        if (bad_eigenvalues) return
        bad_eigenvalues = .not. abs(sum(d) - size(d)) <= eps
        if (bad_eigenvalues) then
            call fail(code, real_array_fault, "D", "On entry, D sums to " // text(sum(d)) &
                // ". Constraint: D sums to N = " // text(size(d)) // " within EPS = " // text(eps) // ".", &
                routine, ifail)
        end if
    end function bad_eigenvalues

    !> The sums of two lists of counts, none negative, must be the same `total`.
    logical function bad_totals(row_name, rows, column_name, columns, total, code, routine, ifail)
        character(*), intent(in) :: row_name, column_name, routine
        real(dp), intent(in) :: rows, columns
        integer(i8), intent(out) :: total
        integer, intent(in) :: code
        integer, intent(inout) :: ifail
        real(dp) :: larger

        total = 0
        larger = max(rows, columns)
        bad_totals = larger >= largest_total
        if (bad_totals) then
            call fail(code, integer_array_fault, row_name, "On entry, " // row_name // " or " // column_name &
                // " sums to " // text(larger) // ". Constraint: the sum is below 2**53.", routine, ifail)
            return
        end if
        total = int(rows, i8)
        bad_totals = total /= int(columns, i8)
        if (bad_totals) then
            call fail(code, integer_array_fault, row_name, "On entry, " // row_name // " sums to " // text(total) &
                // " and " // column_name // " to " // text(int(columns, i8)) // ". Constraint: the sums are equal.", &
                routine, ifail)
        end if
    end function bad_totals

    !> THETA must keep every variance positive and give the first one a value; `stable_code` is for the latter.
    logical function bad_garch(model, theta, code, stable_code, routine, ifail)
        type(garch_t), intent(in) :: model
        real(dp), intent(in) :: theta(coefficient_count(model))
        integer, intent(in) :: code, stable_code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail
        real(dp) :: total

        bad_garch = .true.
        total = persistence(model, theta)
        if (model%form == exponential_garch) then
            if (failed(each_finite, code, "THETA is finite", theta, routine, ifail)) return
            bad_garch = .not. abs(theta(1)) < 708 * abs(1 - total)
            if (bad_garch) then
                call fail(stable_code, real_array_fault, "THETA", "On entry, THETA(1) = " // text(theta(1)) &
                    // " and the betas in THETA sum to " // text(total) &
                    // ", which puts the first variance out of range.", routine, ifail)
            end if
            return
        end if
        if (failed(each_non_negative, code, "THETA >= 0", theta, routine, ifail)) return
        if (model%form == gjr_garch) then
            if (failed(minval(theta(2:model%q + 1)) + model%gamma >= 0, code, "GAMMA + each alpha in THETA >= 0", &
                model%gamma, routine, ifail)) return
        end if
        bad_garch = total >= 1
        if (bad_garch) then
            call fail(stable_code, real_array_fault, "THETA", "On entry, the alphas and betas in THETA sum to " &
                // text(total) // ". Constraint: the sum is below 1, so that the series is stationary.", routine, ifail)
        end if
    end function bad_garch

    !> Take the last two results of set_up_arma; `name` is the autoregression's argument.
    logical function unstable(name, lag, partial, code, routine, ifail)
        character(*), intent(in) :: name, routine
        integer(i8), intent(in) :: lag
        real(dp), intent(in) :: partial
        integer, intent(in) :: code
        integer, intent(inout) :: ifail

        unstable = lag > 0
        if (unstable) then
            call fail(code, real_array_fault, name, "On entry, " // name &
                // " is not stationary: its partial autocorrelation at lag " // text(lag) // " is " // text(partial) &
                // ", which is not safely between -1 and 1.", routine, ifail)
        end if
    end function unstable

    !> Take the last two results of set_up_varma. `names` are those of the AR, MA and covariance arguments,
    !> and `codes` the error numbers of its statuses, in their order.
    logical function bad_varma(status, evidence, names, covariance, codes, routine, ifail)
        integer, intent(in) :: status, codes(not_stationary:)
        real(dp), intent(in) :: evidence, covariance(:, :)
        character(*), intent(in) :: names(3), routine
        integer, intent(inout) :: ifail
        integer(i8) :: row

        bad_varma = status /= varma_ready
        if (.not. bad_varma) return
        if (no_memory(status /= varma_no_memory, routine, ifail)) return
        select case (status)
        case (not_stationary, not_invertible)
            call fail(codes(status), real_array_fault, trim(names(status - not_stationary + 1)), "On entry, " &
                // trim(names(status - not_stationary + 1)) // " is not " &
                // merge("stationary", "invertible", status == not_stationary) // ": its companion matrix has an " &
                // "eigenvalue of modulus " // text(evidence) // ", which is not safely below 1.", routine, ifail)
        case (not_covariance)
            row = int(evidence, i8)
            call refuse_covariance(trim(names(3)), row, covariance(row, row), codes(status), routine, ifail)
        case (no_start)
            call fail(codes(status), result_fault, trim(names(1)), "The stationary covariance overflows: " &
                // trim(names(1)) // " is too near the edge of stationarity, or the model too large in scale.", &
                routine, ifail)
        case default
            call fail(codes(status), result_fault, "", "A matrix of the model could not be factored.", routine, ifail)
        end select
    end function bad_varma

    !> `finish`, for an engine procedure whose `ok` says that it had the memory.
    subroutine finish_with_memory(stream, ok, code, routine, ifail)
        type(stream_t), intent(in) :: stream
        logical, intent(in) :: ok
        integer, intent(in) :: code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        if (.not. no_memory(ok, routine, ifail)) call finish(stream, code, routine, ifail)
    end subroutine finish_with_memory

    !> `finish`, for a recursion whose `failed_at` is 0 or the term at which it left the range of the reals.
    subroutine finish_in_range(stream, failed_at, range_code, code, routine, ifail)
        type(stream_t), intent(in) :: stream
        integer(i8), intent(in) :: failed_at
        integer, intent(in) :: range_code, code
        character(*), intent(in) :: routine
        integer, intent(inout) :: ifail

        if (failed_at == 0) then
            call finish(stream, code, routine, ifail)
        else
            call fail(range_code, result_fault, "", "At term " // text(failed_at) &
                // " the model overflows or divides by zero: " // "its parameters or its history do not suit it.", &
                routine, ifail)
        end if
    end subroutine finish_in_range
end module g05_model_checks
