!> Training and validation sets, as exchanges of observations that leave the validation set at the end.
module g05_splits
    use g05_kinds, only: dp, i8
    use g05_permutation, only: draw_partners
    use g05_stream, only: stream_t
    implicit none(type, external)
    private
    public :: exchanges_t, plan_subsample, plan_fold, training_size, count_unmoved, exchange_observations

    !> Observations left(k) and right(k) change places, for k in order. `right` is not allocated if memory was short.
    type :: exchanges_t
        integer(i8), allocatable :: left(:), right(:)
    end type exchanges_t

contains

    !> A downward shuffle that stops at the training set.
    subroutine plan_subsample(stream, n, training, plan)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, training
        type(exchanges_t), intent(out) :: plan

        call start_plan(plan, n, n - training)
        if (allocated(plan%right)) call draw_partners(stream, n, -1_i8, n - training, plan%right)
    end subroutine plan_subsample

    !> The first mod(n, folds) groups have one observation more than the others.
    pure integer(i8) function training_size(n, folds, fold)
        integer(i8), intent(in) :: n, folds, fold

        training_size = n - n / folds - merge(1, 0, fold <= mod(n, folds))
    end function training_size

    !> Fold 1 moves observation i to position p(i), where p is an upward shuffle of 1 to n. That is, it makes the
    !> shuffle's exchanges in reverse. The positions are then: a block of n / folds for each of folds 2, 3, ...; a seat
    !> for the extra observation of each larger fold from 2; that of fold 1; and its block. A later fold changes places
    !> with the last seat and block, so the folds may come in any order.
    subroutine plan_fold(stream, n, folds, fold, plan)
        type(stream_t), intent(inout) :: stream
        integer(i8), intent(in) :: n, folds, fold
        type(exchanges_t), intent(out) :: plan
        integer(i8) :: length, k, held

        if (fold == 1) then
            call start_plan(plan, n, n - 1)
            if (.not. allocated(plan%right)) return
            call draw_partners(stream, 2_i8, 1_i8, n - 1, plan%right)
            do k = 1, (n - 1) / 2
                held = plan%right(k)
                plan%right(k) = plan%right(n - k)
                plan%right(n - k) = held
            end do
        else
            length = n / folds
            call start_plan(plan, n, n - training_size(n, folds, fold))
            if (.not. allocated(plan%right)) return
            plan%right = plan%left - (n - (fold - 1) * length)
            if (size(plan%right, kind=i8) > length) plan%right(length + 1) = (folds - 1) * length + fold - 1
        end if
    end subroutine plan_fold

    !> Exchanges for the last `count` positions, downward.
    pure subroutine start_plan(plan, n, count)
        type(exchanges_t), intent(out) :: plan
        integer(i8), intent(in) :: n, count
        integer(i8) :: k
        integer :: status

        allocate (plan%left(count), stat=status)
        if (status == 0) allocate (plan%right(count), stat=status)
        if (status /= 0) return
        do k = 1, count
            plan%left(k) = n + 1 - k
        end do
    end subroutine start_plan

    !> How many observations fold 1 leaves in place: those that no exchange touches, since each exchange joins two
    !> cycles. It spends the plan.
    subroutine count_unmoved(plan, unmoved)
        type(exchanges_t), intent(inout) :: plan
        integer(i8), intent(out) :: unmoved
        integer(i8) :: n, k
        logical :: first_moves

        n = size(plan%left, kind=i8) + 1
        first_moves = any(plan%right == 1)
        do k = 1, n - 1
            if (plan%right(k) == n + 1 - k) cycle
            plan%left(k) = 0
            if (plan%right(k) > 1) plan%left(n + 1 - plan%right(k)) = 0
        end do
        unmoved = count(plan%left > 0, kind=i8) + merge(0, 1, first_moves)
    end subroutine count_unmoved

    !> Variable j of observation i is x(1 + (i - 1) strides(1) + (j - 1) strides(2)).
    pure subroutine exchange_observations(plan, variables, strides, x)
        type(exchanges_t), intent(in) :: plan
        integer(i8), intent(in) :: variables, strides(2)
        real(dp), intent(inout) :: x(0:*)
        integer(i8) :: together, start, k, j, a, b
        real(dp) :: held

        ! Whichever index is contiguous runs fastest.
        together = merge(variables, 1_i8, strides(2) == 1)
        do start = 0, variables - 1, together
            do k = 1, size(plan%left, kind=i8)
                a = (plan%left(k) - 1) * strides(1) + start * strides(2)
                b = (plan%right(k) - 1) * strides(1) + start * strides(2)
                do j = 0, together - 1
                    held = x(a + j)
                    x(a + j) = x(b + j)
                    x(b + j) = held
                end do
            end do
        end do
    end subroutine exchange_observations
end module g05_splits
