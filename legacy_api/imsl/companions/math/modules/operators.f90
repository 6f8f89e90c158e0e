! LINEAR_OPERATORS and its parts. See tools/codegen/templates.py for the words in capitals.
! Names such as DIAG are not in the table of routines: a scan would claim every array so named.
module g05_imsl_operators
    use, intrinsic :: iso_fortran_env, only: dp => real64, sp => real32, i4 => int32, i8 => int64
    use g05_imsl_operands, only: operand_t, take, operate, give
    implicit none(type, external)
    private
    public :: operator(.x.), operator(.tx.), operator(.xt.), operator(.ix.), operator(.xi.), operator(.t.), &
        operator(.i.), eye, diag, diagonals, chol, cond

    !! each: OP = x | tx | xt | ix | xi | t | i
    interface operator(.OP.)
        module procedure OP_EACH
    end interface

    !! each: OP = eye | diag | diagonals | chol | cond
    interface OP
        module procedure OP_EACH
    end interface OP

contains

    !! each: OP RA RB RC = x 2 2 2 | x 3 3 3 | x 2 1 1 | x 1 2 1 | tx 2 2 2 | tx 3 3 3 | tx 2 1 1 | tx 1 2 1
    !! or: xt 2 2 2 | xt 3 3 3 | xt 2 1 1 | xt 1 2 1 | xt 1 1 2
    !! or: ix 2 2 2 | ix 3 3 3 | ix 2 1 1 | xi 2 2 2 | xi 3 3 3 | xi 1 2 1
    !! each: KA KB KC = sp sp sp | sp dp dp | dp sp dp | dp dp dp
    function OP_KA_RA_KB_RB(a, b) result(c)
        real(KA), intent(in) :: a(COLONS(RA))
        real(KB), intent(in) :: b(COLONS(RB))
        real(KC), allocatable :: c(COLONS(RC))
        type(operand_t) :: left, right

        call take(a, left)
        call take(b, right)
        call operate("OP", left, right)
        call give(left, c)
    end function OP_KA_RA_KB_RB

    !! each: OP = x | tx
    !! each: KA KB KC = sp sp sp | sp dp dp | dp sp dp | dp dp dp
    function OP_KA_1_KB_1(a, b) result(c)
        real(KA), intent(in) :: a(:)
        real(KB), intent(in) :: b(:)
        real(KC) :: c
        type(operand_t) :: left, right

        call take(a, left)
        call take(b, right)
        call operate("OP", left, right)
        call give(left, c)
    end function OP_KA_1_KB_1

    !! each: OP RA RC = t 2 2 | t 3 3 | i 2 2 | i 3 3 | chol 2 2 | chol 3 3 | cond 3 1
    !! or: diag 1 2 | diag 2 3 | diagonals 2 1 | diagonals 3 2
    !! each: KIND = sp | dp
    function OP_KIND_RA(a) result(c)
        real(KIND), intent(in) :: a(COLONS(RA))
        real(KIND), allocatable :: c(COLONS(RC))
        type(operand_t) :: x

        call take(a, x)
        call operate("OP", x)
        call give(x, c)
    end function OP_KIND_RA

    !! each: KIND = sp | dp
    function cond_KIND_2(a) result(c)
        real(KIND), intent(in) :: a(:, :)
        real(KIND) :: c
        type(operand_t) :: x

        call take(a, x)
        call operate("cond", x)
        call give(x, c)
    end function cond_KIND_2

    !! each: KIND = i4 | i8
    function eye_KIND(n) result(c)
        integer(KIND), intent(in) :: n
        real(sp), allocatable :: c(:, :)
        type(operand_t) :: x

        call take([real(sp) ::], x)
        x%form(3) = n
        call operate("eye", x)
        call give(x, c)
    end function eye_KIND
end module g05_imsl_operators

!! each: OP = x | tx | xt | ix | xi | t | i
module operation_OP
    use g05_imsl_operators, only: operator(.OP.)
    implicit none(type, external)
    private
    public :: operator(.OP.)
end module operation_OP

!! each: OP = eye | diag | diagonals | chol | cond
module OP_int
    use g05_imsl_operators, only: OP
    implicit none(type, external)
    private
    public :: OP
end module OP_int

! allow(use-all)
module linear_operators
    use g05_imsl_operators
    use lin_sol_gen_int
    use lin_sol_self_int
    use rand_int, only: rand
    implicit none(type, external)
    public
end module linear_operators
