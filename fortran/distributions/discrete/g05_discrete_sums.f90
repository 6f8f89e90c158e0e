!> The distribution function of a summable law, as a running sum of probabilities.
!>
!> This defines the stream. Tables hold these very bits, and every quicker method defers to them when u is
!> close to a step, so no result depends on the method. Weights start from 1 at the centre and are scaled
!> by their total, which needs no special function and cannot underflow.
module g05_discrete_sums
    use g05_discrete_laws, only: law_t
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: summed_quantile, tabulate

    !> A position j, counted from the centre, with its weight and the compensated sum of the weights so far.
    type :: cursor_t
        real(dp) :: j, weight, total, error
    end type cursor_t

    real(dp), parameter :: negligible = 2.0_dp**(-70)
    !> A table leaves out this much of each tail.
    real(dp), parameter :: untabulated = 2.0_dp**(-24)

contains

    !> The least k with F(k) >= u.
    pure integer(i8) function summed_quantile(law, u) result(k)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: u
        type(cursor_t) :: at
        real(dp) :: last, norm

        call survey(law, at, last, norm)
        do while (at%j < last .and. (at%total + at%error) * norm < u)
            call advance(law, at)
        end do
        k = law%centre + int(at%j, i8)
    end function summed_quantile

    !> f(1:count - 1) = F(first), F(first + 1), ..., over all but the far tails or until f is full.
    !> The first and last of the `count` values stand for those tails.
    pure subroutine tabulate(law, capacity, f, first, count)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: capacity
        real(dp), intent(inout) :: f(capacity)
        integer(i8), intent(out) :: first, count
        type(cursor_t) :: at
        real(dp) :: last, norm

        call survey(law, at, last, norm)
        f(1) = 0
        do while (at%j < last .and. (at%total + at%error) * norm < untabulated)
            f(1) = (at%total + at%error) * norm
            call advance(law, at)
        end do
        first = law%centre + int(at%j, i8) - 1
        do count = 2, capacity
            f(count) = (at%total + at%error) * norm
            if (at%j >= last .or. f(count) > 1 - untabulated) exit
            call advance(law, at)
        end do
        count = min(count, capacity) + 1
    end subroutine tabulate

    !> Find the ends of the values that matter, and 1 over the sum of their weights.
    pure subroutine survey(law, start, last, norm)
        type(law_t), intent(in) :: law
        type(cursor_t), intent(out) :: start
        real(dp), intent(out) :: last, norm
        type(cursor_t) :: at
        real(dp) :: j, weight, below, lowest, highest

        lowest = real(law%first - law%centre, dp)
        highest = real(law%last - law%centre, dp)
        j = 0
        weight = 1
        do while (j > lowest)
            below = weight * (denominator(law, j - 1) / numerator(law, j - 1))
            if (.not. below > negligible) exit
            weight = below
            j = j - 1
        end do
        start = cursor_t(j, weight, weight, 0)
        at = start
        do while (at%j < highest .and. (at%j < 0 .or. at%weight > negligible))
            call advance(law, at)
        end do
        last = at%j
        norm = 1 / (at%total + at%error)
        ! F must reach 1, or u = 1 would run on to values of negligible probability.
        if ((at%total + at%error) * norm < 1) norm = norm * (1 + epsilon(norm))
    end subroutine survey

    pure subroutine advance(law, at)
        type(law_t), intent(in) :: law
        type(cursor_t), intent(inout) :: at
        real(dp) :: before

        at%weight = at%weight * (numerator(law, at%j) / denominator(law, at%j))
        at%j = at%j + 1
        before = at%total
        at%total = before + at%weight
        at%error = at%error + (at%weight - (at%total - before))
    end subroutine advance

    pure real(dp) function numerator(law, j)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: j

        numerator = law%scale * ((law%a(0) + law%a(1) * j) * (law%b(0) + law%b(1) * j))
    end function numerator

    pure real(dp) function denominator(law, j)
        type(law_t), intent(in) :: law
        real(dp), intent(in) :: j

        denominator = ((real(law%centre, dp) + 1) + j) * (law%c(0) + law%c(1) * j)
    end function denominator
end module g05_discrete_sums
