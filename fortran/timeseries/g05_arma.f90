!> ARMA series, as a moving sum of a pure autoregression y with unit innovations:
!> x(t) = mean + weights(1) y(t) + ... + weights(nb) y(t - nb + 1).
!>
!> A record is a header with the order p, then nb, the mean, 1 / variance(y), the p coefficients, the nb weights,
!> and the last max(p, nb) values of y, newest first.
module g05_arma
    use g05_kinds, only: dp, i8
    use g05_layout, only: normal_source
    use g05_records, only: arma_record, header, stored_size
    use g05_stream, only: stream_t, stopped
    implicit none(type, external)
    private
    public :: arma_length, set_up_arma, holds_arma, innovation_share, start_arma, fill_arma, to_partial_correlations

    integer(i8), parameter :: head = 4

contains

    pure integer(i8) function arma_length(p, nb)
        integer(i8), intent(in) :: p, nb

        arma_length = head + p + nb + max(p, nb)
    end function arma_length

    !> Store a model, which start_arma must then give a history. `unstable_lag` is 0 for a stationary model, and
    !> otherwise the lag whose partial autocorrelation, `partial`, is not safely between -1 and 1.
    pure subroutine set_up_arma(mean, phi, weights, r, unstable_lag, partial)
        real(dp), intent(in) :: mean, phi(:), weights(:)
        real(dp), intent(inout) :: r(*)
        integer(i8), intent(out) :: unstable_lag
        real(dp), intent(out) :: partial
        integer(i8) :: p, nb

        p = size(phi, kind=i8)
        nb = size(weights, kind=i8)
        r(:3) = [0.0_dp, real(nb, dp), mean]
        r(head + 1:head + p) = phi
        call to_partial_correlations(r(head + 1:head + p), r(head), unstable_lag)
        partial = r(head + unstable_lag)
        if (unstable_lag > 0) return
        r(1) = header(arma_record, p)
        r(head + 1:head + p) = phi
        r(head + p + 1:head + p + nb) = weights
        r(head + p + nb + 1:arma_length(p, nb)) = 0
    end subroutine set_up_arma

    !> Whether the first `length` words hold a whole record, and one of these orders if they are given.
    pure logical function holds_arma(r, length, p, nb)
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: length
        integer(i8), intent(in), optional :: p, nb

        holds_arma = length > head
        if (.not. holds_arma) return
        associate (order => stored_size(r(1), arma_record), weights => stored_size(r(2), 0_i8))
            holds_arma = order >= 0 .and. weights >= 1 .and. arma_length(order, weights) <= length
            if (present(p)) holds_arma = holds_arma .and. order == p
            if (present(nb)) holds_arma = holds_arma .and. weights == nb
        end associate
    end function holds_arma

    !> The innovations' share of the variance of the autoregression.
    pure real(dp) function innovation_share(r)
        real(dp), intent(in) :: r(*)

        innovation_share = r(head)
    end function innovation_share

    !> Run the Durbin-Levinson recursion backward, in place. `share` is the product of 1 - partial**2.
    pure subroutine to_partial_correlations(f, share, unstable_lag)
        real(dp), intent(inout) :: f(:)
        real(dp), intent(out) :: share
        integer(i8), intent(out) :: unstable_lag
        real(dp) :: shrink

        share = 1
        do unstable_lag = size(f, kind=i8), 1, -1
            associate (k => unstable_lag)
                ! Each step magnifies rounding errors, which could pass a unit root off as a stable one.
                if (.not. (1 - abs(f(k))) * share > 4 * (size(f) - k) * epsilon(f)) return
                shrink = (1 - f(k)) * (1 + f(k))
                call mix_with_reverse(f(:k - 1), f(k))
                f(:k - 1) = f(:k - 1) / shrink
                share = share * shrink
            end associate
        end do
    end subroutine to_partial_correlations

    !> Draw the history from the stationary distribution (Tunnicliffe Wilson 1979), one call of `normals` a value.
    !> The first Normal goes to the newest value. `ok` is false if memory ran out.
    subroutine start_arma(stream, normals, r, ok)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        real(dp), intent(inout) :: r(*)
        logical, intent(out) :: ok
        real(dp), allocatable :: f(:)
        real(dp) :: share
        integer(i8) :: p, nb, oldest, at, k, unstable_lag
        integer :: failure

        p = stored_size(r(1), arma_record)
        nb = stored_size(r(2), 0_i8)
        oldest = arma_length(p, nb)
        allocate(f(p), stat=failure)
        ok = failure == 0
        if (.not. ok) return
        f(:) = r(head + 1:head + p)
        call to_partial_correlations(f, share, unstable_lag)
        do at = head + p + nb + 1, oldest
            call normals(stream, 1_i8, r(at))
        end do
        ! Each value is its best prediction from the k older ones, plus that prediction's error.
        do k = 0, max(p, nb) - 1
            at = oldest - k
            r(at) = sum(f(:min(k, p)) * r(at + 1:at + min(k, p))) + r(at) / sqrt(share)
            if (k >= p) cycle
            call mix_with_reverse(f(:k), -f(k + 1))
            share = share / ((1 - f(k + 1)) * (1 + f(k + 1)))
        end do
    end subroutine start_arma

    !> The next n terms, from one call of `normals`.
    subroutine fill_arma(stream, normals, r, n, x)
        type(stream_t), intent(inout) :: stream
        procedure(normal_source) :: normals
        real(dp), intent(inout) :: r(*)
        integer(i8), intent(in) :: n
        real(dp), intent(out) :: x(n)
        integer(i8) :: p, nb

        p = stored_size(r(1), arma_record)
        nb = stored_size(r(2), 0_i8)
        call normals(stream, n, x)
        if (.not. stopped(stream)) call filter(r(3), p, r(head + 1), nb, r(head + p + 1), r(head + p + nb + 1), n, x)
    end subroutine fill_arma

    pure subroutine filter(mean, p, phi, nb, weights, history, n, x)
        integer(i8), intent(in) :: p, nb, n
        real(dp), intent(in) :: mean, phi(p), weights(nb)
        real(dp), intent(inout) :: history(max(p, nb)), x(n)
        real(dp) :: y
        integer(i8) :: t, i

        do t = 1, n
            y = x(t)
            ! The newest value comes last, so that only one product waits for it.
            do i = p, 1, -1
                y = y + phi(i) * history(i)
            end do
            call push(max(p, nb), history, y)
            x(t) = mean + sum(weights * history(:nb))
        end do
    end subroutine filter

    !> f = f + weight * (f reversed), without a copy.
    pure subroutine mix_with_reverse(f, weight)
        real(dp), intent(inout) :: f(:)
        real(dp), intent(in) :: weight
        real(dp) :: low, high
        integer(i8) :: i, j

        do i = 1, (size(f, kind=i8) + 1) / 2
            j = size(f, kind=i8) + 1 - i
            low = f(i)
            high = f(j)
            f(i) = low + weight * high
            f(j) = high + weight * low
        end do
    end subroutine mix_with_reverse

    include "push.inc"
end module g05_arma
