!> The multivariate Normal and t distributions, and their copulas.
!>
!> A record is a header, the m means, and the packed Cholesky factor. A copula's has zero means and unit rows.
module g05_elliptical
    use g05_block_size, only: block_size
    use g05_cholesky, only: before, factor_covariance
    use g05_copula_kernels, only: keep_inside, keep_uniforms_inside
    use g05_gamma, only: fill_gamma
    use g05_incomplete, only: student_t_cdf_block
    use g05_kinds, only: dp, i8
    use g05_layout, only: fill_by_component, gather, in_rows, layout_t, normal_source, place, scatter
    use g05_math_kernels, only: normal_quantile_block
    use g05_normal_cdf_kernels, only: normal_cdf_block
    use g05_quantiles, only: gamma_quantile
    use g05_records, only: copula_record, has_header, header, normal_record
    use g05_stream, only: note_work, stream_t, stopped
    use g05_triangle_kernels, only: map_variates
    implicit none(type, external)
    private
    public :: elliptical_length, set_up_normal, set_up_copula, set_up_copula_from_root, holds_normal, holds_copula
    public :: fill_elliptical, elliptical_from_points

    !> As the degrees of freedom, this selects the Normal.
    real(dp), parameter, public :: normal_tails = 0

contains

    pure integer(i8) function elliptical_length(m)
        integer(i8), intent(in) :: m

        elliptical_length = (m + 1) * (m + 2) / 2
    end function elliptical_length

    !> The last four arguments are those of factor_covariance.
    subroutine set_up_normal(m, mean, c, ldc, r, ok, shift, order)
        integer(i8), intent(in) :: m, ldc
        real(dp), intent(in) :: mean(m), c(ldc, *)
        real(dp), intent(out) :: r(elliptical_length(m))
        logical, intent(out) :: ok
        real(dp), intent(in), optional :: shift
        integer(i8), intent(out), optional :: order

        r(2:m + 1) = mean
        call factor_covariance(m, c, ldc, r(m + 2:), ok, shift, order)
        r(1) = merge(header(normal_record, m), 0.0_dp, ok)
    end subroutine set_up_normal

    subroutine set_up_copula(m, c, ldc, r, ok, order)
        integer(i8), intent(in) :: m, ldc
        real(dp), intent(in) :: c(ldc, *)
        real(dp), intent(out) :: r(elliptical_length(m))
        logical, intent(out) :: ok
        integer(i8), intent(out), optional :: order

        r(1) = 0
        call factor_covariance(m, c, ldc, r(m + 2:), ok, order=order)
        if (ok) call standardize(m, r(1), r(2:m + 1), r(m + 2:))
    end subroutine set_up_copula

    !> From an upper triangle U with U'U the covariance.
    pure subroutine set_up_copula_from_root(m, root, r)
        integer(i8), intent(in) :: m
        real(dp), intent(in) :: root(m, m)
        real(dp), intent(out) :: r(elliptical_length(m))
        integer(i8) :: j

        do j = 1, m
            r(m + 1 + before(m, j) + j:m + 1 + before(m, j) + m) = root(j, j:)
        end do
        call standardize(m, r(1), r(2:m + 1), r(m + 2:))
    end subroutine set_up_copula_from_root

    !> Give each row unit length. A constant is independent of everything, so a zero row gets a Normal of its own.
    pure subroutine standardize(m, head, mean, factor)
        integer(i8), intent(in) :: m
        real(dp), intent(out) :: head, mean(m)
        real(dp), intent(inout) :: factor(*)
        integer(i8) :: j

        associate (squares => mean)
            squares = 0
            do j = 1, m
                squares(j:) = squares(j:) + factor(before(m, j) + j:before(m, j) + m)**2
                if (squares(j) <= 0) factor(before(m, j) + j) = 1
                if (squares(j) <= 0) squares(j) = 1
            end do
            do j = 1, m
                associate (column => factor(before(m, j) + j:before(m, j) + m))
                    column = column / sqrt(squares(j:))
                end associate
            end do
        end associate
        mean = 0
        head = header(copula_record, m)
    end subroutine standardize

    pure logical function holds_normal(r, m)
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: m

        holds_normal = has_header(r(1), normal_record, m)
    end function holds_normal

    pure logical function holds_copula(r, m)
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: m

        holds_copula = has_header(r(1), copula_record, m)
    end function holds_copula

    !> Variates of whichever record r holds. All the Normals are drawn first, component by component,
    !> and then, unless df is normal_tails, one chi-square for each variate.
    subroutine fill_elliptical(stream, normals, r, df, layout, x)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        real(dp), intent(in) :: r(*), df
        type(layout_t), intent(in) :: layout
        real(dp), intent(inout) :: x(*)
        real(dp) :: chi_square(block_size)
        integer(i8) :: first, n

        call fill_by_component(stream, normals, layout, x)
        do first = 1, layout%n, block_size
            n = min(block_size, layout%n - first + 1)
            if (df > normal_tails) call fill_gamma(stream, df / 2, 2.0_dp, n, chi_square)
            if (stopped(stream)) return
            call finish_variates(r, df, layout, first, n, chi_square, x)
            call note_work(stream, n * layout%m)
        end do
    end subroutine fill_elliptical

    !> The same from given uniforms, in place. `mixing` gives the chi-squares, and is not read for a Normal.
    subroutine elliptical_from_points(r, df, n, m, mixing, x)
        real(dp), intent(in) :: r(*), df, mixing(*)
        integer(i8), intent(in) :: n, m
        real(dp), intent(inout) :: x(n, m)
        real(dp) :: chi_square(block_size)
        integer(i8) :: first, rows

        call keep_uniforms_inside(n * m, x)
        call normal_quantile_block(n * m, x)
        do first = 1, n, block_size
            rows = min(block_size, n - first + 1)
            if (df > normal_tails) then
                chi_square(:rows) = mixing(first:first + rows - 1)
                call keep_uniforms_inside(rows, chi_square)
                chi_square(:rows) = gamma_quantile(chi_square(:rows), df / 2, 2.0_dp)
            end if
            call finish_variates(r, df, in_rows(n, m, n), first, rows, chi_square, x)
        end do
    end subroutine elliptical_from_points

    !> Turn the independent Normals of n variates, from `first` on, into the result.
    subroutine finish_variates(r, df, layout, first, n, chi_square, x)
        real(dp), intent(in) :: r(*), df
        type(layout_t), intent(in) :: layout
        integer(i8), intent(in) :: first, n
        real(dp), intent(in) :: chi_square(n)
        real(dp), intent(inout) :: x(*)
        real(dp) :: values(block_size)
        integer(i8) :: j

        values(:n) = 1
        if (df > normal_tails) values(:n) = sqrt(df) / sqrt(max(chi_square, tiny(df)))
        call map_variates(n, layout%m, r(2), r(layout%m + 2), values, layout%variate_step, layout%component_step, &
            x(place(layout, first, 1_i8)))
        if (.not. holds_copula(r, layout%m)) return
        do j = 1, layout%m
            call gather(layout, first, j, x, n, values)
            if (df > normal_tails) then
                call student_t_cdf_block(df, n, values)
            else
                call normal_cdf_block(n, values)
            end if
            call keep_inside(n, values)
            call scatter(layout, first, j, x, n, values)
        end do
    end subroutine finish_variates
end module g05_elliptical
