! Mark 21: quasi-random sequences.

!> Start Faure's sequence in `idim` dimensions. `iref` needs 7 words.
!! stream: unconfirmed
!! successor: g05ylf
!! python: new iref(_layouts.new_iref_length(idim))
subroutine g05ycf(idim, iref, ifail)
    use g05_mark20_modes, only: start_points
    use g05_quasi, only: faure
    implicit none(type, external)
    integer, intent(in) :: idim
    integer, intent(inout) :: iref(*), ifail

    call start_points(faure, idim, 0, iref, "g05ycf", ifail)
end subroutine g05ycf

!> The next `n` points of the sequence that G05YCF started, one a row.
!! stream: unconfirmed; so is the layout of `quasi`
!! successor: g05ymf
!! python: need iref(_layouts.iref_length(iref))
!! python: new quasi(n, _layouts.iref_dimensions(iref))
!! single: shape quasi(n, sequence_dimensions(iref))
subroutine g05ydf(n, quasi, iref, ifail)
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_points
    use g05_quasi, only: faure
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(out) :: quasi(n, *)
    integer, intent(inout) :: iref(*), ifail

    call serve_points(faure, n, quasi, iref, "g05ydf", ifail)
end subroutine g05ydf

!> Start Sobol's sequence in `idim` dimensions, after `iskip` points. `iref` needs 32 `idim` + 7 words.
!! stream: unconfirmed
!! successor: g05ylf
!! python: new iref(_layouts.new_iref_length(idim))
subroutine g05yef(idim, iref, iskip, ifail)
    use g05_mark20_modes, only: start_points
    use g05_quasi, only: sobol_2003
    implicit none(type, external)
    integer, intent(in) :: idim, iskip
    integer, intent(inout) :: iref(*), ifail

    call start_points(sobol_2003, idim, iskip, iref, "g05yef", ifail)
end subroutine g05yef

!> The next `n` points of the sequence that G05YEF started, one a row.
!! stream: unconfirmed; so is the layout of `quasi`
!! successor: g05ymf
!! python: need iref(_layouts.iref_length(iref))
!! python: new quasi(n, _layouts.iref_dimensions(iref))
!! single: shape quasi(n, sequence_dimensions(iref))
subroutine g05yff(n, quasi, iref, ifail)
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_points
    use g05_quasi, only: sobol_2003
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(out) :: quasi(n, *)
    integer, intent(inout) :: iref(*), ifail

    call serve_points(sobol_2003, n, quasi, iref, "g05yff", ifail)
end subroutine g05yff

!> Start Niederreiter's sequence in `idim` dimensions, after `iskip` points. `iref` needs 32 `idim` + 7 words.
!! stream: unconfirmed
!! successor: g05ylf
!! python: new iref(_layouts.new_iref_length(idim))
subroutine g05ygf(idim, iref, iskip, ifail)
    use g05_mark20_modes, only: start_points
    use g05_quasi, only: niederreiter
    implicit none(type, external)
    integer, intent(in) :: idim, iskip
    integer, intent(inout) :: iref(*), ifail

    call start_points(niederreiter, idim, iskip, iref, "g05ygf", ifail)
end subroutine g05ygf

!> The next `n` points of the sequence that G05YGF started, one a row.
!! stream: unconfirmed; so is the layout of `quasi`
!! successor: g05ymf
!! python: need iref(_layouts.iref_length(iref))
!! python: new quasi(n, _layouts.iref_dimensions(iref))
!! single: shape quasi(n, sequence_dimensions(iref))
subroutine g05yhf(n, quasi, iref, ifail)
    use g05_kinds, only: dp
    use g05_mark20_modes, only: serve_points
    use g05_quasi, only: niederreiter
    implicit none(type, external)
    integer, intent(in) :: n
    real(dp), intent(out) :: quasi(n, *)
    integer, intent(inout) :: iref(*), ifail

    call serve_points(niederreiter, n, quasi, iref, "g05yhf", ifail)
end subroutine g05yhf
