! IMSL: the named discrete distributions. They have no twins, and a shuffled option uses its table of single precision.

!> Poisson variates with mean `theta`.
!! stream: published; not PTPE, which serves THETA >= 15
!! module: theta, ir, nr = size(ir)
subroutine rnpoi(nr, theta, ir)
    use g05_imsl_counts, only: draw_poisson
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(sp), intent(in) :: theta
    integer, intent(out) :: ir(nr)

    call draw_poisson(nr, real(theta, dp), ir)
end subroutine rnpoi

!> Binomial variates: the successes in `n` trials of probability `p`.
!! stream: published; only for N P <= 10 and P <= 0.5
!! module: n, p, ir, nr = size(ir)
subroutine rnbin(nr, n, p, ir)
    use g05_imsl_counts, only: draw_binomial
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    integer, intent(in) :: nr, n
    real(sp), intent(in) :: p
    integer, intent(out) :: ir(nr)

    call draw_binomial(nr, n, real(p, dp), ir)
end subroutine rnbin

!> Geometric variates: the number, from 1, of the first trial to succeed.
!! stream: published
!! module: p, ir, nr = size(ir)
subroutine rngeo(nr, p, ir)
    use g05_imsl_counts, only: draw_geometric
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(sp), intent(in) :: p
    integer, intent(out) :: ir(nr)

    call draw_geometric(nr, real(p, dp), ir)
end subroutine rngeo

!> Hypergeometric variates: the special items among `n` drawn from a lot of `l`, of which `m` are special.
!! stream: remembered; not where the items are drawn one by one
!! module: n, m, l, ir, nr = size(ir)
!! python: as random_hypergeometric(n_random, n, m, l)
subroutine rnhyp(nr, n, m, l, ir)
    use g05_imsl_counts, only: draw_hypergeometric
    implicit none(type, external)
    integer, intent(in) :: nr, n, m, l
    integer, intent(out) :: ir(nr)

    call draw_hypergeometric(nr, n, m, l, ir)
end subroutine rnhyp

!> Logarithmic variates, with probabilities proportional to a**x / x for x >= 1.
!! stream: published; not Kemp's LK, which serves A >= 0.95
!! module: a, ir, nr = size(ir)
subroutine rnlgr(nr, a, ir)
    use g05_imsl_counts, only: draw_logarithmic
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(sp), intent(in) :: a
    integer, intent(out) :: ir(nr)

    call draw_logarithmic(nr, real(a, dp), ir)
end subroutine rnlgr

!> Negative binomial variates with mean rk p / (1 - p).
!! stream: remembered; not where gamma and Poisson variates are mixed
!! module: rk, p, ir, nr = size(ir)
subroutine rnnbn(nr, rk, p, ir)
    use g05_imsl_counts, only: draw_negative_binomial
    use g05_kinds, only: dp, sp
    implicit none(type, external)
    integer, intent(in) :: nr
    real(sp), intent(in) :: rk, p
    integer, intent(out) :: ir(nr)

    call draw_negative_binomial(nr, real(rk, dp), real(p, dp), ir)
end subroutine rnnbn
