!> MRG32k3a (L'Ecuyer 1999). The body is x and y, three words each, oldest first; 1 if the divisor is m1 + 1 and not
!> m1; 1 if leap-frogged; then the step matrix of each component, by columns.
module g05_mrg32k3a
    use g05_distance, only: distance_t, residue
    use g05_frame, only: to_word, unsigned
    use g05_kinds, only: dp, i8, i16
    use g05_mrg32k3a_kernels, only: mrg32k3a_block
    implicit none(type, external)
    private
    public :: mrg32k3a_seed, mrg32k3a_is_valid, mrg32k3a_next, mrg32k3a_fill, mrg32k3a_skip, mrg32k3a_stride

    integer, parameter, public :: mrg32k3a_length = 61
    integer(i8), parameter, public :: mrg32k3a_moduli(2) = [2_i8**32 - 209, 2_i8**32 - 22853]
    integer(i8), parameter :: m1 = mrg32k3a_moduli(1), m2 = mrg32k3a_moduli(2)
    integer(i8), parameter :: x2 = 1403580, x3 = -810728, y1 = 527612, y3 = -1370589
    integer, parameter :: odd_at = 7, leaping_at = 8, matrix_at(2) = [9, 18], used = 26

contains

    !> A component of three zeros would stay so for ever, and gets a 1.
    pure subroutine mrg32k3a_seed(subid, words, body)
        integer, intent(in) :: subid
        integer(i8), intent(in) :: words(6)
        integer, intent(out) :: body(used)

        body(1:3) = to_word(mod(words(1:3), m1))
        body(4:6) = to_word(mod(words(4:6), m2))
        if (all(body(1:3) == 0)) body(1) = 1
        if (all(body(4:6) == 0)) body(4) = 1
        body(odd_at) = modulo(subid, 2)
        body(leaping_at) = 0
        body(matrix_at(1):) = to_word([integer(i8) :: 0, 0, m1 + x3, 1, 0, x2, 0, 1, 0, &
            0, 0, m2 + y3, 1, 0, 0, 0, 1, y1])
    end subroutine mrg32k3a_seed

    pure logical function mrg32k3a_is_valid(body)
        integer, intent(in) :: body(used)

        mrg32k3a_is_valid = ior(ior(body(1), body(2)), body(3)) /= 0 .and. ior(ior(body(4), body(5)), body(6)) /= 0 &
            .and. shiftr(ior(body(odd_at), body(leaping_at)), 1) == 0
    end function mrg32k3a_is_valid

    real(dp) function mrg32k3a_next(body) result(u)
        integer, intent(inout) :: body(used)
        integer(i8) :: x, y

        if (body(leaping_at) == 0) then
            ! Adding a multiple of the modulus keeps the sum positive.
            x = mod(x2 * unsigned(body(2)) + x3 * (unsigned(body(1)) - 2 * m1), m1)
            y = mod(y1 * unsigned(body(6)) + y3 * (unsigned(body(4)) - 2 * m2), m2)
            body(1) = body(2)
            body(2) = body(3)
            body(3) = to_word(x)
            body(4) = body(5)
            body(5) = body(6)
            body(6) = to_word(y)
        else
            call multiply(step_matrix(body, 1), m1, body(1:3))
            call multiply(step_matrix(body, 2), m2, body(4:6))
            x = unsigned(body(3))
            y = unsigned(body(6))
        end if
        u = real(x - y + iand(m1, shifta(x - y - 1, 63)), dp) / real(m1 + body(odd_at), dp)
    end function mrg32k3a_next

    subroutine mrg32k3a_fill(body, n, u)
        integer, intent(inout) :: body(used)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: u(n)
        real(dp) :: latest(6)
        integer(i8) :: i

        if (n < 8 .or. body(leaping_at) /= 0) then
            do i = 1, n
                u(i) = mrg32k3a_next(body)
            end do
        else
            latest = real(unsigned(body(:6)), dp)
            call mrg32k3a_block(real(m1 + body(odd_at), dp), latest(1:3), latest(4:6), n, u)
            body(:6) = to_word(int(latest, i8))
        end if
    end subroutine mrg32k3a_fill

    pure subroutine mrg32k3a_skip(body, distance)
        integer, intent(inout) :: body(used)
        type(distance_t), intent(in) :: distance

        call multiply(leap(body, 1, distance), m1, body(1:3))
        call multiply(leap(body, 2, distance), m2, body(4:6))
    end subroutine mrg32k3a_skip

    !> Make each later step cover this distance.
    pure subroutine mrg32k3a_stride(body, distance)
        integer, intent(inout) :: body(used)
        type(distance_t), intent(in) :: distance

        body(matrix_at(1):) = [leap(body, 1, distance), leap(body, 2, distance)]
        body(leaping_at) = 1
    end subroutine mrg32k3a_stride

    pure function step_matrix(body, component)
        integer, intent(in) :: body(used), component
        integer :: step_matrix(9)

        step_matrix = body(matrix_at(component):matrix_at(component) + 8)
    end function step_matrix

    !> A component's step matrix to the power of the distance. Its period is m**3 - 1.
    pure function leap(body, component, distance) result(power)
        integer, intent(in) :: body(used), component
        type(distance_t), intent(in) :: distance
        integer :: power(9), square(9), factor(9), column
        integer(i16) :: rest

        associate (m => mrg32k3a_moduli(component))
            rest = residue(distance, int(m, i16) * m * m - 1)
            power = [1, 0, 0, 0, 1, 0, 0, 0, 1]
            square = step_matrix(body, component)
            do while (rest > 0)
                factor = square
                do column = 1, 7, 3
                    if (btest(rest, 0)) call multiply(factor, m, power(column:column + 2))
                    call multiply(factor, m, square(column:column + 2))
                end do
                rest = rest / 2
            end do
        end associate
    end function leap

    !> Replace a vector by the matrix times it, modulo m. The vector goes in halves, to keep the sums within 64 bits.
    pure subroutine multiply(matrix, m, vector)
        integer, intent(in) :: matrix(3, 3)
        integer(i8), intent(in) :: m
        integer, intent(inout) :: vector(3)
        integer(i8) :: v(3), row(3)
        integer :: i

        v = unsigned(vector)
        do i = 1, 3
            row = unsigned(matrix(i, :))
            vector(i) = to_word(mod(shiftl(mod(sum(row * shiftr(v, 16)), m), 16) + sum(row * iand(v, 65535_i8)), m))
        end do
    end subroutine multiply
end module g05_mrg32k3a
