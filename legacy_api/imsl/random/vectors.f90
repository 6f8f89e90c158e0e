! IMSL: Normal vectors, points on a sphere, and vectors that resemble a sample. Each is a row of the result.

!> Normal vectors with mean 0, from the upper Cholesky factor `rsig` of their covariance matrix.
!! stream: remembered
!! module: rsig, r, nr = size(r, 1), k = size(r, 2), ldrsig = size(rsig, 1), ldr = size(r, 1)
!! python: let ldr = nr
subroutine rnmvn(nr, k, rsig, ldrsig, r, ldr)
    use g05_imsl_vectors, only: draw_normal_vectors
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, k, ldrsig, ldr
    real(wp), intent(in), target :: rsig(ldrsig, k)
    real(wp), intent(out), target :: r(ldr, k)

    call draw_normal_vectors(nr, k, reals(size(rsig, kind=i8), rsig), ldrsig, reals(size(r, kind=i8), r), ldr)
end subroutine rnmvn

!> Points on the unit sphere in `k` dimensions, a row each.
!! stream: published; the example has K = 3, and for K > 4 the choice of Normals is a guess
!! module: z, nr = size(z, 1), k = size(z, 2), ldz = size(z, 1)
!! python: let ldz = nr
!! python: as random_sphere(n_random, k)
subroutine rnsph(nr, k, z, ldz)
    use g05_imsl_vectors, only: draw_on_sphere
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: nr, k, ldz
    real(wp), intent(out), target :: z(ldz, k)

    call draw_on_sphere(nr, k, reals(size(z, kind=i8), z), ldz)
end subroutine rnsph

!> Vectors that resemble the rows of `x`, each made from the `nn` rows nearest to a random one.
!! stream: unconfirmed; the method is the vendor's, but not its numbers
!! arguments: recalled
!! module: x, nn, r, ido = 0, nr = size(r, 1), k = size(r, 2), nsamp = size(x, 1), ldx = size(x, 1), ldr = size(r, 1)
!! python: let ido = 0
!! python: let nsamp = ldx
!! python: let ldr = nr
subroutine rndat(ido, nr, k, nsamp, x, ldx, nn, r, ldr)
    use g05_imsl_vectors, only: draw_like_sample
    use g05_kinds, only: wp => sp, i8
    use g05_real_arrays, only: reals
    implicit none(type, external)
    integer, intent(in) :: ido, nr, k, nsamp, ldx, nn, ldr
    real(wp), intent(in), target :: x(ldx, k)
    real(wp), intent(out), target :: r(ldr, k)

    call draw_like_sample(ido, nr, k, nsamp, reals(size(x, kind=i8), x), ldx, nn, reals(size(r, kind=i8), r), ldr)
end subroutine rndat
