!> The plan of a Brownian bridge, held wholly in the caller's real array.
!!
!! After the header come the sorted times t(0:n+1), ends included, and then one step for each interior time in the
!! order of construction: the ranks of that time and of its known neighbours, their weights, and the deviation.
module g05_bridge
    use g05_kinds, only: dp, i8
    use g05_sorting, only: sort_order
    implicit none(type, external)
    private
    public :: for_paths, for_increments, step_words, times_at, steps_at
    public :: no_memory, plan_bridge, is_plan, interior_times

    integer, parameter :: for_paths = 1, for_increments = 2
    integer(i8), parameter :: step_words = 6, times_at = 6, no_memory = -1

    integer(i8), parameter :: format_1 = 5201
    integer(i8), parameter :: at_format = 1, at_purpose = 2, at_count = 3, at_seal = 4, at_digest = 5

contains

    pure integer(i8) function plan_length(n)
        integer(i8), intent(in) :: n

        plan_length = 12 * (n + 1)
    end function plan_length

    pure integer(i8) function interior_times(plan)
        real(dp), intent(in) :: plan(*)

        interior_times = int(plan(at_count), i8)
    end function interior_times

    pure integer(i8) function steps_at(n)
        integer(i8), intent(in) :: n

        steps_at = times_at + n + 2
    end function steps_at

    !> `times` lie strictly between `start` and `finish`, in the order of construction. A failure leaves `plan` alone.
    pure subroutine plan_bridge(purpose, start, finish, times, plan, status)
        integer, intent(in) :: purpose
        real(dp), intent(in) :: start, finish, times(:)
        real(dp), intent(inout) :: plan(plan_length(size(times, kind=i8)))
        integer(i8), intent(out) :: status  !! 0, `no_memory`, or the index of a time that repeats another.
        integer(i8), allocatable :: order(:), rank(:), links(:, :)
        integer(i8) :: n, i, last

        n = size(times, kind=i8)
        allocate (order(n), rank(n), links(2, 0:n + 1), stat=status)
        if (status /= 0) status = no_memory
        if (status /= 0) return
        call sort_order(n, times, .false., order, rank)
        do i = 1, n
            rank(order(i)) = i
        end do
        do i = 2, n
            if (.not. times(order(i - 1)) < times(order(i))) status = order(i)
        end do
        if (status /= 0) return
        last = steps_at(n) + step_words * n - 1
        plan(times_at) = start
        plan(times_at + 1:times_at + n) = times(order)
        plan(times_at + n + 1) = finish
        call find_steps(n, rank, plan(times_at:steps_at(n) - 1), plan(steps_at(n):last), links)
        plan(last + 1:) = 0
        plan(:at_digest) = real([format_1, int(purpose, i8), n, seal(n), digest(plan(times_at:last))], dp)
    end subroutine plan_bridge

    !> Undo the construction: as each time leaves a linked list of all, its links are the neighbours it was built on.
    pure subroutine find_steps(n, rank, t, steps, links)
        integer(i8), intent(in) :: n, rank(n)
        real(dp), intent(in) :: t(0:n + 1)
        real(dp), intent(out) :: steps(step_words, n)
        integer(i8), intent(out) :: links(2, 0:n + 1)
        integer(i8) :: k, left, here, right
        real(dp) :: weight

        do here = 0, n + 1
            links(:, here) = [here - 1, here + 1]
        end do
        do k = n, 1, -1
            here = rank(k)
            left = links(1, here)
            right = links(2, here)
            links(2, left) = right
            links(1, right) = left
            weight = (t(here) - t(left)) / (t(right) - t(left))
            steps(:3, k) = real([here, left, right], dp)
            steps(4:, k) = [(t(right) - t(here)) / (t(right) - t(left)), weight, sqrt((t(right) - t(here)) * weight)]
        end do
    end subroutine find_steps

    !> Whether `plan` is sound. This reads all of it, which costs less than one path does.
    pure logical function is_plan(plan, purpose)
        real(dp), intent(in) :: plan(*)
        integer, intent(in) :: purpose
        integer(i8) :: n, at

        is_plan = .false.
        if (.not. (holds(plan(at_format), format_1) .and. holds(plan(at_purpose), int(purpose, i8)))) return
        if (.not. (plan(at_count) >= 0 .and. plan(at_count) < 2.0_dp**40)) return
        n = interior_times(plan)
        if (.not. holds(plan(at_seal), seal(n))) return
        do at = steps_at(n), steps_at(n) + step_words * (n - 1), step_words
            if (.not. (plan(at) >= 1 .and. plan(at) <= n .and. plan(at + 1) >= 0 .and. plan(at + 1) <= n &
                       .and. plan(at + 2) >= 1 .and. plan(at + 2) <= n + 1)) return
        end do
        is_plan = holds(plan(at_digest), digest(plan(times_at:steps_at(n) + step_words * n - 1)))
    end function is_plan

    pure logical function holds(word, number)
        real(dp), intent(in) :: word
        integer(i8), intent(in) :: number

        holds = word >= number .and. word <= number
    end function holds

    pure integer(i8) function seal(n)
        integer(i8), intent(in) :: n

        seal = 4093 * n + format_1
    end function seal

    !> 52 bits, so that a real holds it. A xorshift step between words makes it depend on their order.
    pure integer(i8) function digest(words)
        real(dp), intent(in) :: words(:)
        integer(i8) :: i

        digest = format_1
        do i = 1, size(words, kind=i8)
            digest = ieor(digest, transfer(words(i), digest))
            digest = ieor(digest, shiftl(digest, 7))
            digest = ieor(digest, shiftr(digest, 9))
        end do
        digest = ieor(ibits(digest, 0, 52), shiftr(digest, 52))
    end function digest
end module g05_bridge
