!> The Clayton, Frank, Gumbel and Plackett copulas. Results lie strictly between 0 and 1.
module g05_copulas
    use g05_block_size, only: block_size
    use g05_continuous, only: fill_uniform
    use g05_copula_kernels, only: clayton_components, clayton_partners, frank_components, frank_frailties, &
        frank_partners, gumbel_components, gumbel_frailties, keep_inside, keep_uniforms_inside, plackett_partners
    use g05_gamma, only: fill_log_gamma
    use g05_kinds, only: dp, i8
    use g05_layout, only: fill_by_component, gather, in_rows, layout_t, scatter
    use g05_quantiles, only: log_gamma_quantile
    use g05_stream, only: draw, note_work, stream_t, stopped
    implicit none(type, external)
    private
    public :: fill_pairs, pairs_from_points, fill_archimedean, archimedean_from_points

    integer, parameter, public :: clayton = 1, frank = 2, gumbel = 3, plackett = 4
    !> Clayton pairs from uniforms squeezed into (0.01, 1], as the published ones are. Their margins are not uniform.
    integer, parameter, public :: squeezed_clayton = 5
    !> The least parameter of the Clayton and Frank frailties.
    real(dp), parameter, public :: least_theta = 1e-6_dp
    !> Beyond this an Archimedean copula equals its Frechet bound to rounding.
    real(dp), parameter :: strongest = 1e30_dp

contains

    !> Pairs by conditional inversion: n uniforms for the first coordinates, then n for the second.
    subroutine fill_pairs(stream, family, theta, layout, x)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: family
        real(dp), intent(in) :: theta
        type(layout_t), intent(in) :: layout
        real(dp), intent(inout) :: x(*)

        call fill_by_component(stream, fill_uniform, layout, x)
        if (.not. stopped(stream)) call pairs_from_points(family, theta, layout, x)
    end subroutine fill_pairs

    !> The same from given uniforms, in place.
    subroutine pairs_from_points(family, theta, layout, x)
        integer, intent(in) :: family
        real(dp), intent(in) :: theta
        type(layout_t), intent(in) :: layout
        real(dp), intent(inout) :: x(*)
        real(dp) :: a(block_size), w(block_size)
        integer(i8) :: first, n

        do first = 1, layout%n, block_size
            n = min(block_size, layout%n - first + 1)
            call gather(layout, first, 1_i8, x, n, a)
            call gather(layout, first, 2_i8, x, n, w)
            if (family == squeezed_clayton) then
                a(:n) = 0.01_dp + 0.99_dp * a(:n)
                w(:n) = 0.01_dp + 0.99_dp * w(:n)
            end if
            call keep_uniforms_inside(n, a)
            call keep_uniforms_inside(n, w)
            select case (family)
            case (frank)
                call frank_partners(theta, n, a, w)
            case (plackett)
                call plackett_partners(theta, n, a, w)
            case default
                call clayton_partners(min(theta, strongest), n, a, w)
            end select
            call keep_inside(n, w)
            call scatter(layout, first, 1_i8, x, n, a)
            call scatter(layout, first, 2_i8, x, n, w)
        end do
    end subroutine pairs_from_points

    !> Marshall and Olkin (1988): n * m uniforms, component by component, then the n frailties. A Clayton frailty
    !> is a gamma variate; the others take n uniforms and then n more. `ok` is false if memory ran out.
    subroutine fill_archimedean(stream, family, theta, layout, x, ok)
        type(stream_t), intent(inout) :: stream
        integer, intent(in) :: family
        real(dp), intent(in) :: theta
        type(layout_t), intent(in) :: layout
        real(dp), intent(inout) :: x(*)
        logical, intent(out) :: ok
        type(stream_t) :: replay
        integer, allocatable, target :: replay_state(:)
        real(dp) :: a(block_size), frailty(block_size), shape
        integer(i8) :: first, n
        integer :: failure

        failure = 0
        if (family /= clayton .and. layout%n > block_size) allocate(replay_state(size(stream%words)), stat=failure)
        ok = failure == 0
        if (.not. ok) return
        call fill_by_component(stream, fill_uniform, layout, x)
        ! Drawing the first run of n twice, once from a copy of the state, saves storing it.
        if (allocated(replay_state)) then
            replay_state(:) = stream%words
            replay = stream
            replay%words => replay_state
            do first = 1, layout%n, block_size
                call draw(stream, min(block_size, layout%n - first + 1), a)
            end do
        end if
        do first = 1, layout%n, block_size
            n = min(block_size, layout%n - first + 1)
            if (family == clayton) then
                shape = 1 / min(theta, strongest)
                call fill_log_gamma(stream, shape, min(shape, 1.0_dp), n, frailty)
                frailty(:n) = frailty(:n) / min(shape, 1.0_dp)
            else
                if (allocated(replay_state)) then
                    call draw(replay, n, a)
                    if (stopped(replay)) stream%status = replay%status
                else
                    call draw(stream, n, a)
                end if
                call draw(stream, n, frailty)
                call frailties_from_points(family, theta, n, a, frailty)
            end if
            if (stopped(stream)) return
            call apply_frailties(family, theta, layout, first, n, frailty, x)
            call note_work(stream, n * layout%m)
        end do
    end subroutine fill_archimedean

    !> The same from given uniforms, in place. `mixing` gives the frailties: one column for Clayton, else two.
    subroutine archimedean_from_points(family, theta, n, m, mixing, x)
        integer, intent(in) :: family
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n, m
        real(dp), intent(in) :: mixing(n, *)
        real(dp), intent(inout) :: x(n, m)
        real(dp) :: a(block_size), frailty(block_size)
        integer(i8) :: first, rows

        do first = 1, n, block_size
            rows = min(block_size, n - first + 1)
            a(:rows) = mixing(first:first + rows - 1, 1)
            frailty(:rows) = mixing(first:first + rows - 1, merge(1, 2, family == clayton))
            call frailties_from_points(family, theta, rows, a, frailty)
            call apply_frailties(family, theta, in_rows(n, m, n), first, rows, frailty, x)
        end do
    end subroutine archimedean_from_points

    !> Replace b by the frailties, in the form that the family's components take.
    subroutine frailties_from_points(family, theta, n, a, b)
        integer, intent(in) :: family
        real(dp), intent(in) :: theta
        integer(i8), intent(in) :: n
        real(dp), intent(inout) :: a(n), b(n)

        call keep_uniforms_inside(n, a)
        call keep_uniforms_inside(n, b)
        select case (family)
        case (frank)
            call frank_frailties(min(theta, strongest), n, a, b)
        case (gumbel)
            call gumbel_frailties(min(theta, strongest), n, a, b)
        case default
            b = log_gamma_quantile(a, 1 / min(theta, strongest))
        end select
    end subroutine frailties_from_points

    subroutine apply_frailties(family, theta, layout, first, n, frailty, x)
        integer, intent(in) :: family
        real(dp), intent(in) :: theta
        type(layout_t), intent(in) :: layout
        integer(i8), intent(in) :: first, n
        real(dp), intent(in) :: frailty(n)
        real(dp), intent(inout) :: x(*)
        real(dp) :: u(block_size)
        integer(i8) :: j

        do j = 1, layout%m
            call gather(layout, first, j, x, n, u)
            call keep_uniforms_inside(n, u)
            select case (family)
            case (frank)
                call frank_components(min(theta, strongest), n, frailty, u)
            case (gumbel)
                call gumbel_components(min(theta, strongest), n, frailty, u)
            case default
                call clayton_components(min(theta, strongest), n, frailty, u)
            end select
            call keep_inside(n, u)
            call scatter(layout, first, j, x, n, u)
        end do
    end subroutine apply_frailties
end module g05_copulas
