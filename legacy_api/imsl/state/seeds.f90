! IMSL: choosing and seeding the hidden generator, and saving and restoring its tables.

!> Choose the generator: 1 (the default), 3 and 5 multiply by 16807, 397204094 and 950706376 modulo 2^31 - 1,
!! and 2, 4 and 6 shuffle those; 7 is Fushimi's GFSR, 8 is MT19937 and 9 is MT19937-64.
!! stream: published; options 2, 7 and 9 are remembered, and 4 to 6 follow the description alone
!! python: as random_option(generator_option)
subroutine rnopt(iopt)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: set_option
    implicit none(type, external)
    integer, intent(in) :: iopt

    if (failed(iopt >= 1 .and. iopt <= 9, argument + 1, "1 <= IOPT <= 9", iopt, "rnopt")) return
    call set_option(iopt)
end subroutine rnopt

!> The generator option in use.
!! arguments: recalled
!! python: as random_option_get()
subroutine rnopg(iopt)
    use g05_imsl_state, only: get_option
    implicit none(type, external)
    integer, intent(out) :: iopt

    iopt = get_option()
end subroutine rnopg

!> Set the seed; 0 takes one from the system's entropy. A table that is already filled stays.
!! stream: published
subroutine rnset(iseed)
    use g05_checks, only: failed
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: set_seed
    implicit none(type, external)
    integer, intent(in) :: iseed

    if (failed(shiftr(iseed, 31) == 0, argument + 1, "0 <= ISEED <= 2147483647", iseed, "rnset")) return
    call set_seed(iseed)
end subroutine rnset

!> The seed from which the stream goes on.
!! python: as random_seed_get()
subroutine rnget(iseed)
    use g05_imsl_state, only: get_seed
    implicit none(type, external)
    integer, intent(out) :: iseed

    iseed = get_seed()
end subroutine rnget

!> The seed 100000 draws after `iseed1`, under option 1, 3 or 5.
!! stream: remembered
!! arguments: recalled
!! python: as random_substream_seed_get(seed1)
subroutine rnisd(iseed1, iseed2)
    use g05_checks, only: failed
    use g05_distance, only: power_mod
    use g05_imsl_checks, only: argument
    use g05_imsl_state, only: get_option, multiplier_of
    use g05_kinds, only: i8, i16
    use g05_lehmer, only: lehmer_next, lehmer_modulus
    implicit none(type, external)
    integer, intent(in) :: iseed1
    integer, intent(out) :: iseed2
    character(*), parameter :: me = "rnisd"
    integer :: iopt

    iopt = get_option()
    if (failed(any(iopt == [1, 3, 5]), argument, "IOPT of RNOPT is 1, 3 or 5", iopt, me)) return
    if (failed(iseed1 >= 1 .and. iseed1 < lehmer_modulus, argument + 1, "1 <= ISEED1 <= 2147483646", iseed1, me)) return
    associate (leap => power_mod(int(multiplier_of(iopt), i16), 100000_i16, int(lehmer_modulus, i16)))
        iseed2 = int(lehmer_next(int(leap, i8), int(iseed1, i8)))
    end associate
end subroutine rnisd

!> Save the shuffle table of the array's precision.
!! arguments: recalled
subroutine rnges(table)
    use g05_imsl_state, only: own_table => single_table
    use g05_imsl_tables, only: shuffle_table
    use g05_kinds, only: wp => sp
    implicit none(type, external)
    real(wp), intent(out) :: table(128)

    table = real(shuffle_table(own_table), wp)
end subroutine rnges

!> Restore the shuffle table of the array's precision; `table(1)` <= 0 empties it.
!! arguments: recalled
subroutine rnses(table)
    use g05_imsl_state, only: own_table => single_table
    use g05_imsl_tables, only: set_shuffle_table
    use g05_kinds, only: dp, wp => sp
    implicit none(type, external)
    real(wp), intent(in) :: table(128)

    call set_shuffle_table(own_table, real(table, dp), "rnses")
end subroutine rnses

!> Save the table of the GFSR.
!! arguments: recalled
!! python: as random_GFSR_table_get()
subroutine rngef(iarray)
    use g05_imsl_tables, only: get_gfsr
    implicit none(type, external)
    integer, intent(out) :: iarray(1565)

    call get_gfsr(iarray)
end subroutine rngef

!> Restore the table of the GFSR; `iarray(1)` <= 0 empties it.
!! arguments: recalled
!! python: as random_GFSR_table_set(table)
subroutine rnsef(iarray)
    use g05_imsl_tables, only: set_gfsr
    implicit none(type, external)
    integer, intent(in) :: iarray(1565)

    call set_gfsr(iarray, "rnsef")
end subroutine rnsef

!> Seed MT19937 from an array.
!! stream: published
!! arguments: recalled
!! module: key, len = size(key)
subroutine rnin32(key, len)
    use g05_frame, only: unsigned
    use g05_imsl_state, only: twister_32_table
    use g05_imsl_tables, only: key_twister
    implicit none(type, external)
    integer, intent(in) :: len
    integer, intent(in) :: key(len)

    call key_twister(twister_32_table, unsigned(key), len, "rnin32")
end subroutine rnin32

!> Save the table of MT19937.
!! arguments: recalled
subroutine rnge32(mtable)
    use g05_imsl_state, only: twister_32_table
    use g05_imsl_tables, only: get_twister
    use g05_kinds, only: i8
    implicit none(type, external)
    integer, intent(out) :: mtable(625)
    integer(i8) :: wide(625)

    call get_twister(twister_32_table, wide)
    mtable = int(wide)
end subroutine rnge32

!> Restore the table of MT19937; `mtable(1)` > 624 empties it.
!! arguments: recalled
subroutine rnse32(mtable)
    use g05_imsl_state, only: twister_32_table
    use g05_imsl_tables, only: set_twister
    use g05_kinds, only: i8
    implicit none(type, external)
    integer, intent(in) :: mtable(625)

    call set_twister(twister_32_table, int(mtable, i8), "rnse32")
end subroutine rnse32

!> Seed MT19937-64 from an array.
!! stream: unconfirmed; the seeding of the generator's authors
!! arguments: recalled
!! module: key, len = size(key)
subroutine rnin64(key, len)
    use g05_imsl_state, only: twister_64_table
    use g05_imsl_tables, only: key_twister
    use g05_kinds, only: i8
    implicit none(type, external)
    integer, intent(in) :: len
    integer(i8), intent(in) :: key(len)

    call key_twister(twister_64_table, key, len, "rnin64")
end subroutine rnin64

!> Save the table of MT19937-64.
!! arguments: recalled
subroutine rnge64(mtable)
    use g05_imsl_state, only: twister_64_table
    use g05_imsl_tables, only: get_twister
    use g05_kinds, only: i8
    implicit none(type, external)
    integer(i8), intent(out) :: mtable(313)

    call get_twister(twister_64_table, mtable)
end subroutine rnge64

!> Restore the table of MT19937-64; `mtable(1)` > 312 empties it.
!! arguments: recalled
subroutine rnse64(mtable)
    use g05_imsl_state, only: twister_64_table
    use g05_imsl_tables, only: set_twister
    use g05_kinds, only: i8
    implicit none(type, external)
    integer(i8), intent(in) :: mtable(313)

    call set_twister(twister_64_table, mtable, "rnse64")
end subroutine rnse64
