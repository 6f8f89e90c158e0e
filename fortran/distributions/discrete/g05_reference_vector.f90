!> A discrete distribution stored in a caller's array of reals, in format 1:
!>
!>     tag + contents, first, count, cells, [three parameters,] count - 1 steps, cells starts of the search
!>
!> A law keeps its parameters, so it needs no table at all: what the array has no room for is inverted directly,
!> with the same result. A table of the caller's own has no parameters, and needs count + 3 words.
module g05_reference_vector
    use g05_discrete, only: fill_law
    use g05_discrete_kernels, only: guided_look_up
    use g05_discrete_laws, only: law_t, binomial, geometric, hypergeometric, log_series, negative_binomial, poisson, &
        binomial_law, geometric_law, hypergeometric_law, is_nearly_normal, is_summable, log_series_law, &
        negative_binomial_law, poisson_law
    use g05_discrete_quantile, only: quantile
    use g05_discrete_sums, only: tabulate
    use g05_discrete_table, only: accumulate, bisect, cell_of, count_on, fill_from_steps
    use g05_geometric, only: geometric_count
    use g05_integer_output, only: integers_t, put, put_block
    use g05_integers, only: fill_integers, scaled_integer
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, draw, next_uniform
    implicit none(type, external)
    private
    public :: store_law, store_table, store_even, store_multinomial
    public :: is_stored, holds_law, holds_parameters, holds_table, holds_multinomial, next_stored, fill_stored

    !> The least lengths are law_words and table_words + count.
    integer, parameter, public :: law_words = 7, table_words = 3
    !> The contents are a family of g05_discrete_laws, or one of these.
    integer, parameter :: multinomial = 7, own_table = 8, even = 9
    real(dp), parameter :: tag = 705100
    integer, parameter :: first_at = 2, count_at = 3, cells_at = 4, header_words = 4
    integer(i8), parameter :: short = 128
    !> A table's values must be default integers, and exact as reals.
    integer(i8), parameter, public :: largest_stored = min(int(huge(1), i8), 2_i8**53 - 1)
    real(dp), parameter :: largest = real(largest_stored, dp)

contains

    !> For lr >= law_words. Only the hypergeometric needs the last of those, and a law of one value needs just 4.
    pure subroutine store_law(law, lr, r)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: lr
        real(dp), intent(inout) :: r(lr)
        integer(i8) :: first, count

        if (lr < law_words - 1) then
            call store_even(law%first, law%first, lr, r)
            return
        end if
        r(:6) = [tag + law%family, 0.0_dp, 0.0_dp, 0.0_dp, law%parameters(:2)]
        if (lr >= law_words) r(7) = law%parameters(3)
        if (lr < law_words + 2 .or. .not. is_summable(law) .or. real(law%centre, dp) > 2.0_dp**52) return
        ! So long a table would be slower to build and to read than the direct inversion.
        if (is_nearly_normal(law) .and. law%variance > 1e5_dp * max(law%third, 1.0_dp)**3) return
        call tabulate(law, lr - law_words, r(law_words + 1:), first, count)
        call add_guide(first, count, law_words, lr, r)
    end subroutine store_law

    !> Weights for first, first + 1, ..., as `accumulate` takes them. For lr >= table_words + count.
    pure subroutine store_table(count, weights, is_cumulative, first, lr, r)
        integer(i8), intent(in) :: count, first, lr
        real(dp), intent(in) :: weights(count)
        logical, intent(in) :: is_cumulative
        real(dp), intent(inout) :: r(lr)

        r(1) = tag + own_table
        call accumulate(count, weights, is_cumulative, r(header_words + 1:))
        call add_guide(first, count, header_words, lr, r)
    end subroutine store_table

    !> Equal weights for first to last. For lr >= 4.
    pure subroutine store_even(first, last, lr, r)
        integer(i8), intent(in) :: first, last, lr
        real(dp), intent(inout) :: r(lr)

        r(:header_words) = [tag + even, real(first, dp), real(last - first + 1, dp), 0.0_dp]
    end subroutine store_even

    !> A multinomial gains nothing from a table, so only what identifies it is stored.
    pure subroutine store_multinomial(trials, p, r)
        integer(i8), intent(in) :: trials
        real(dp), intent(in) :: p(:)
        real(dp), intent(out) :: r(law_words)

        r = [tag + multinomial, 0.0_dp, 0.0_dp, 0.0_dp, real(trials, dp), real(size(p, kind=i8), dp), maxval(p)]
    end subroutine store_multinomial

    !> Spend the spare words on a guide table, if there are enough to beat bisection.
    pure subroutine add_guide(first, count, before, lr, r)
        integer(i8), intent(in) :: first, count, lr
        integer, intent(in) :: before
        real(dp), intent(inout) :: r(lr)
        integer(i8) :: cells, cell, j

        cells = min(lr - before - (count - 1), 8 * count)
        if (cells < max(count / 4, 2_i8)) cells = 0
        r(first_at:cells_at) = real([first, count, cells], dp)
        j = 0
        do cell = 0, cells - 1
            do while (j < count - 1)
                if (cell_of(r(before + j + 1), cells) >= cell) exit
                j = j + 1
            end do
            r(before + count + cell) = real(j, dp)
        end do
    end subroutine add_guide

    !> A constant-time check, after which no content can lead a draw out of bounds, or out of the default integers.
    pure logical function is_stored(lr, r)
        integer(i8), intent(in) :: lr
        real(dp), intent(in) :: r(lr)

        is_stored = .false.
        if (lr < header_words) return
        if (r(1) == tag + even) then
            is_stored = r(count_at) >= 1 .and. is_in_range(r)
        else if (r(1) == tag + own_table) then
            is_stored = r(count_at) >= 1 .and. is_in_range(r) .and. is_within(header_words, lr, r)
        else if (r(1) >= tag + poisson .and. r(1) <= tag + geometric) then
            if (lr < law_words - merge(0, 1, int(r(1) - tag) == hypergeometric)) return
            is_stored = is_within(law_words, lr, r) .and. is_legal(int(r(1) - tag), r(5), r(6), r(min(lr, 7_i8)))
        end if
    end function is_stored

    pure logical function is_in_range(r)
        real(dp), intent(in) :: r(header_words)

        is_in_range = r(first_at) >= -largest - 1 .and. r(first_at) + (r(count_at) - 1) <= largest
    end function is_in_range

    pure logical function is_within(before, lr, r)
        integer, intent(in) :: before
        integer(i8), intent(in) :: lr
        real(dp), intent(in) :: r(header_words)

        is_within = abs(r(first_at)) <= largest + 1 .and. r(count_at) >= 0 .and. r(cells_at) >= 0 &
            .and. r(count_at) + r(cells_at) <= real(lr - before + 1, dp)
    end function is_within

    pure logical function is_legal(family, a, b, c)
        integer, intent(in) :: family
        real(dp), intent(in) :: a, b, c
        real(dp), parameter :: most = min(real(huge(1), dp), nearest(2.0_dp**63, -1.0_dp))

        is_legal = a >= 0 .and. a <= most .and. b >= 0
        select case (family)
        case (binomial)
            is_legal = is_legal .and. b <= 1
        case (negative_binomial, log_series)
            is_legal = is_legal .and. b < 1 .and. a * b <= (1 - b) * most
        case (hypergeometric)
            is_legal = is_legal .and. a <= b .and. c >= 0 .and. c <= b .and. b <= most
        case (geometric)
            is_legal = a > 1 / most .and. a <= 1
        case default
        end select
    end function is_legal

    pure type(law_t) function stored_law(r) result(law)
        real(dp), intent(in) :: r(*)

        select case (int(r(1) - tag))
        case (poisson)
            law = poisson_law(r(5))
        case (binomial)
            law = binomial_law(int(r(5), i8), r(6))
        case (negative_binomial)
            law = negative_binomial_law(r(5), r(6), 1 - r(6))
        case (hypergeometric)
            law = hypergeometric_law(int(r(5), i8), int(r(6), i8), int(r(7), i8))
        case (log_series)
            law = log_series_law(r(6))
        case default
            law = geometric_law(r(5))
        end select
    end function stored_law

    !> Whether r was set up for this law.
    pure logical function holds_law(law, lr, r)
        type(law_t), intent(in) :: law
        integer(i8), intent(in) :: lr
        real(dp), intent(in) :: r(lr)

        holds_law = holds_parameters(law%family, law%parameters(1), law%parameters(2), law%parameters(3), lr, r)
    end function holds_law

    !> The same, for a caller who would make the law for nothing else.
    pure logical function holds_parameters(family, a, b, c, lr, r) result(holds)
        integer, intent(in), value :: family
        real(dp), intent(in), value :: a, b, c
        integer(i8), intent(in), value :: lr
        real(dp), intent(in) :: r(lr)

        holds = lr >= law_words
        if (holds) holds = r(1) == tag + family .and. r(5) == a .and. r(6) == b .and. r(7) == c
        if (holds) holds = is_within(law_words, lr, r)
    end function holds_parameters

    pure logical function holds_table(count, first, lr, r)
        integer(i8), intent(in) :: count, first, lr
        real(dp), intent(in) :: r(lr)

        holds_table = is_stored(lr, r)
        if (holds_table) holds_table = all(r(:count_at) == [tag + own_table, real(first, dp), real(count, dp)])
    end function holds_table

    pure logical function holds_multinomial(trials, p, lr, r)
        integer(i8), intent(in) :: trials, lr
        real(dp), intent(in) :: p(:), r(lr)
        real(dp) :: expected(law_words)

        call store_multinomial(trials, p, expected)
        holds_multinomial = lr >= law_words
        if (holds_multinomial) holds_multinomial = all(r(:law_words) == expected)
    end function holds_multinomial

    !> One variate from a vector that has passed one of the checks above.
    integer(i8) function next_stored(stream, r) result(k)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)

        k = stored_quantile(r, next_uniform(stream))
    end function next_stored

    integer(i8) function stored_quantile(r, u) result(k)
        real(dp), intent(in) :: r(*)
        real(dp), intent(in), value :: u
        integer(i8) :: count, j

        k = int(r(first_at), i8)
        count = int(r(count_at), i8)
        if (r(1) == tag + even) then
            k = scaled_integer(k, k + count - 1, u)
        else if (r(1) == tag + own_table) then
            k = k + steps_below(count, int(r(cells_at), i8), r(header_words + 1), u)
        else
            j = 0
            if (count > 2) j = steps_below(count, int(r(cells_at), i8), r(law_words + 1), u)
            k = k + j
            if (j == 0 .or. j == count - 1) k = untabulated_quantile(r, u)
            k = min(k, int(huge(1), i8))
        end if
    end function stored_quantile

    integer(i8) function untabulated_quantile(r, u) result(k)
        real(dp), intent(in) :: r(*)
        real(dp), intent(in), value :: u

        if (r(1) == tag + geometric) then
            k = geometric_count(r(5), u, .true.)
        else
            k = quantile(stored_law(r), u)
        end if
    end function untabulated_quantile

    !> `table` holds the steps, and then the guide.
    pure integer(i8) function steps_below(count, cells, table, u) result(j)
        integer(i8), intent(in) :: count, cells
        real(dp), intent(in) :: table(count - 1 + cells), u
        real(dp) :: start

        if (cells == 0) then
            j = bisect(count, table, u)
            return
        end if
        start = table(count + min(int(u * real(cells, dp), i8), cells - 1))
        j = count_on(count, table, u, int(merge(start, 0.0_dp, abs(start) <= largest), i8))
    end function steps_below

    !> A long request builds a better guide than the vector has room for.
    subroutine fill_stored(stream, r, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out

        if (n == 1) then
            call put(out, 1_i8, next_stored(stream, r))
        else if (n <= short .and. r(count_at) > 0) then
            call fill_short(stream, r, n, out)
        else
            call fill_long(stream, r, n, out)
        end if
    end subroutine fill_stored

    subroutine fill_short(stream, r, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        real(dp) :: u(short)
        integer(i8) :: k(short), unsettled(0:short / 64), first, count, cells, word, i

        call draw(stream, n, u)
        first = int(r(first_at), i8)
        count = int(r(count_at), i8)
        cells = int(r(cells_at), i8)
        if (r(1) == tag + even .or. cells == 0 .or. count < 4 .or. count + cells > 2_i8**30) then
            do i = 1, n
                k(i) = stored_quantile(r, u(i))
            end do
        else
            call guided_look_up(n, u, count, cells, r(merge(header_words, law_words, r(1) == tag + own_table) + 1), &
                first, k, unsettled)
            do word = 0, (n - 1) / 64
                do while (unsettled(word) /= 0)
                    i = 64 * word + trailz(unsettled(word)) + 1
                    unsettled(word) = iand(unsettled(word), unsettled(word) - 1)
                    k(i) = stored_quantile(r, u(i))
                end do
            end do
        end if
        call put_block(out, 0_i8, n, k)
    end subroutine fill_short

    subroutine fill_long(stream, r, n, out)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(in) :: r(*)
        integer(i8), intent(in) :: n
        type(integers_t), intent(in) :: out
        integer(i8) :: first, count

        first = int(r(first_at), i8)
        count = int(r(count_at), i8)
        if (r(1) == tag + even) then
            call fill_integers(stream, first, first + count - 1, n, out)
        else if (r(1) == tag + own_table) then
            call fill_from_steps(stream, count, r(header_words + 1), first, n, out)
        else if (count > 2 .and. n < 16 * count) then
            call fill_from_steps(stream, count, r(law_words + 1), first, n, out, stored_law(r))
        else
            call fill_law(stream, stored_law(r), n, out)
        end if
    end subroutine fill_long
end module g05_reference_vector
