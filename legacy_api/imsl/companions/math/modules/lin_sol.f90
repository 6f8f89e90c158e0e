! LIN_SOL_GEN and LIN_SOL_SELF. See tools/codegen/templates.py for the words in capitals.
module g05_imsl_lin_sol
    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i8 => int64
    use g05_imsl_operands, only: operand_t, take
    use rand_gen_int, only: s_options, d_options
    implicit none(type, external)
    private
    public :: s_lin_sol_gen, d_lin_sol_gen, s_lin_sol_self, d_lin_sol_self

contains

    !> Solve A X = B by LU factors. Only in its module; the factors that an option saves are not the vendor's.
    !! generic: lin_sol_gen
    !! arguments: recalled
    !! each: LETTER KIND = s sp | d dp
    subroutine LETTER_lin_sol_gen(a, b, x, nrows, nrhs, pivots, det, ainv, iopt)
        real(KIND), intent(inout) :: a(:, :), x(:, :)
        real(KIND), intent(in) :: b(:, :)
        integer, intent(in), optional :: nrows, nrhs
        integer, intent(inout), optional :: pivots(:)
        real(KIND), intent(inout), optional :: det(:), ainv(:, :)
        type(LETTER_options), intent(in), optional :: iopt(:)

        call solve_KIND("lin_sol_gen", a, b, x, nrows, nrhs, pivots, det, ainv, iopt)
    end subroutine LETTER_lin_sol_gen

    !> Solve A X = B for a symmetric A, from its upper triangle. Only in its module; A need not be definite.
    !! generic: lin_sol_self
    !! arguments: recalled
    !! each: LETTER KIND = s sp | d dp
    subroutine LETTER_lin_sol_self(a, b, x, nrows, nrhs, pivots, iopt)
        real(KIND), intent(inout) :: a(:, :), x(:, :)
        real(KIND), intent(in) :: b(:, :)
        integer, intent(in), optional :: nrows, nrhs
        integer, intent(inout), optional :: pivots(:)
        type(LETTER_options), intent(in), optional :: iopt(:)

        call solve_KIND("lin_sol_self", a, b, x, nrows, nrhs, pivots, iopt=iopt)
    end subroutine LETTER_lin_sol_self

    !! each: LETTER KIND = s sp | d dp
    subroutine solve_KIND(name, a, b, x, nrows, nrhs, pivots, det, ainv, iopt)
        character(*), intent(in) :: name
        real(KIND), intent(inout) :: a(:, :), x(:, :)
        real(KIND), intent(in) :: b(:, :)
        integer, intent(in), optional :: nrows, nrhs
        integer, intent(inout), optional :: pivots(:)
        real(KIND), intent(inout), optional :: det(:), ainv(:, :)
        type(LETTER_options), intent(in), optional :: iopt(:)
        ! allow(external-procedure)
        external :: g05py_imsl_lin_sol, g05py_imsl_no_memory
        type(operand_t) :: matrix, sides
        integer(i8) :: shapes(2, 6), n, k, held, count, i
        integer(i8), allocatable :: rows(:)
        real(dp), allocatable :: inverse(:, :), options(:, :)
        real(dp) :: determinant(2)
        integer :: status, outcome

        shapes = -1
        shapes(:, :3) = reshape([shape(a, i8), shape(b, i8), shape(x, i8)], [2, 3])
        if (present(pivots)) shapes(1, 4) = size(pivots, kind=i8)
        if (present(det)) shapes(1, 5) = size(det, kind=i8)
        if (present(ainv)) shapes(:, 6) = shape(ainv, i8)
        n = shapes(1, 1)
        k = shapes(2, 2)
        count = 0
        if (present(nrows)) n = nrows
        if (present(nrhs)) k = nrhs
        if (present(iopt)) count = size(iopt, kind=i8)

        ! The library has yet to check the sizes, and the rest of each array may never have been set.
        held = min(n, minval(shapes(:, 1)))
        call take(a(:held, :held), matrix)
        call take(b(:min(n, shapes(1, 2)), :min(k, shapes(2, 2))), sides)
        allocate (rows(held), inverse(held, merge(held, 0_i8, present(ainv))), options(2, count), stat=status)
        if (status /= 0 .or. .not. (allocated(matrix%values) .and. allocated(sides%values))) then
            call g05py_imsl_no_memory(name)
            return
        end if
        if (present(pivots)) rows(:min(held, shapes(1, 4))) = pivots(:min(held, shapes(1, 4)))
        do i = 1, count
            options(:, i) = [real(iopt(i)%idummy, dp), real(iopt(i)%rdummy, dp)]
        end do

        call g05py_imsl_lin_sol(name, matrix%form(1), shapes, n, k, matrix%values, sides%values, rows, determinant, &
            inverse, count, options, outcome)
        if (outcome == 0) return
        if (outcome == 2) a(:n, :n) = real(matrix%values(:, :, 1), KIND)
        if (k > 0) x(:n, :k) = real(sides%values(:, :, 1), KIND)
        if (present(pivots)) pivots(:n) = int(rows)
        if (present(det)) det(:2) = real(determinant, KIND)
        if (present(ainv)) ainv(:n, :n) = real(inverse, KIND)
    end subroutine solve_KIND
end module g05_imsl_lin_sol

module error_option_packet
    use rand_gen_int, only: s_options, d_options
    implicit none(type, external)
    private
    public :: s_options, d_options
end module error_option_packet

module lin_sol_gen_int
    use g05_imsl_lin_sol, only: s_lin_sol_gen, d_lin_sol_gen
    use rand_gen_int, only: s_options, d_options
    implicit none(type, external)
    private
    public :: lin_sol_gen, s_lin_sol_gen, d_lin_sol_gen, s_options, d_options

    integer, parameter, public :: s_lin_sol_gen_set_small = 1, d_lin_sol_gen_set_small = 1, &
        s_lin_sol_gen_save_lu = 2, d_lin_sol_gen_save_lu = 2, &
        s_lin_sol_gen_solve_a = 3, d_lin_sol_gen_solve_a = 3, &
        s_lin_sol_gen_solve_adj = 4, d_lin_sol_gen_solve_adj = 4, &
        s_lin_sol_gen_no_pivoting = 5, d_lin_sol_gen_no_pivoting = 5, &
        s_lin_sol_gen_scan_for_nan = 6, d_lin_sol_gen_scan_for_nan = 6, &
        s_lin_sol_gen_no_sing_mess = 7, d_lin_sol_gen_no_sing_mess = 7, &
        s_lin_sol_gen_a_is_sparse = 8, d_lin_sol_gen_a_is_sparse = 8

    interface lin_sol_gen
        module procedure s_lin_sol_gen, d_lin_sol_gen
    end interface lin_sol_gen
end module lin_sol_gen_int

module lin_sol_self_int
    use g05_imsl_lin_sol, only: s_lin_sol_self, d_lin_sol_self
    use rand_gen_int, only: s_options, d_options
    implicit none(type, external)
    private
    public :: lin_sol_self, s_lin_sol_self, d_lin_sol_self, s_options, d_options

    integer, parameter, public :: s_lin_sol_self_set_small = 1, d_lin_sol_self_set_small = 1, &
        s_lin_sol_self_save_factors = 2, d_lin_sol_self_save_factors = 2, &
        s_lin_sol_self_no_pivoting = 3, d_lin_sol_self_no_pivoting = 3, &
        s_lin_sol_self_use_cholesky = 4, d_lin_sol_self_use_cholesky = 4, &
        s_lin_sol_self_solve_a = 5, d_lin_sol_self_solve_a = 5, &
        s_lin_sol_self_scan_for_nan = 6, d_lin_sol_self_scan_for_nan = 6, &
        s_lin_sol_self_no_sing_mess = 7, d_lin_sol_self_no_sing_mess = 7

    interface lin_sol_self
        module procedure s_lin_sol_self, d_lin_sol_self
    end interface lin_sol_self
end module lin_sol_self_int
