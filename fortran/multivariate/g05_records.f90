!> The first word of a stored multivariate or time series record: its kind, format version and one size.
module g05_records
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: header, has_header, stored_size, is_word

    !> The last two digits of a kind are its format version.
    integer(i8), parameter, public :: normal_record = 7101, copula_record = 7201, table_record = 7301, &
        arma_record = 7401, varma_record = 7501, garch_record = 7601, smoothing_record = 7701
    integer(i8), parameter :: size_limit = 2_i8**32

contains

    pure real(dp) function header(record, extent)
        integer(i8), intent(in) :: record, extent

        header = real(record, dp) * size_limit + extent
    end function header

    pure logical function has_header(word, record, extent)
        real(dp), intent(in) :: word
        integer(i8), intent(in) :: record, extent

        has_header = extent >= 0 .and. stored_size(word, record) == extent
    end function has_header

    !> The size in a header of this kind, or -1 for any other word. Kind 0 reads a plain count.
    pure integer(i8) function stored_size(word, record)
        real(dp), intent(in) :: word
        integer(i8), intent(in) :: record

        stored_size = -1
        if (word >= header(record, 0_i8) .and. word < header(record, size_limit)) then
            if (is_word(word, int(word, i8))) stored_size = int(word, i8) - record * size_limit
        end if
    end function stored_size

    !> Whether a stored word is exactly this integer.
    pure logical function is_word(word, number)
        real(dp), intent(in) :: word
        integer(i8), intent(in) :: number

        is_word = word >= number .and. word <= number
    end function is_word
end module g05_records
