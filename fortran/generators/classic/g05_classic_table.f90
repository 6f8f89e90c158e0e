!> The classic engines, a row each. A state's body is the room asked for by SUBID, then the core of the engine's family.
module g05_classic_table
    use g05_combined, only: combined_words, multicarry, super_duper, taus2, wichmann_hill_1982
    use g05_congruential, only: congruential_words, shuffle_size
    use g05_frame, only: body_at, frame_length
    use g05_kinds, only: i8, i16
    use g05_lagged, only: by_xor, by_xor_of_bits, by_sum, by_difference, by_sum_with_carry, &
        by_difference_with_borrow, by_product_with_carry, lags_at, longest_lag, most_lags
    use g05_plain_twisters, only: twister_words
    implicit none(type, external)
    private
    public :: row_t, row_of, family_of, room_for, classic_length

    integer, parameter, public :: room_at = body_at, core_at = body_at + 1
    integer, parameter, public :: congruential = 1, shuffled = 2, lagged = 3, combined = 4, twister_32 = 5, &
        twister_64 = 6
    !> Whose seeding an engine follows, where it is not its family's plain one.
    integer, parameter, public :: plain = 0, as_srand48 = 1, as_bsd = 2, as_glibc = 3, as_cmlib = 4, as_fushimi = 5, &
        as_r250 = 6, as_gfsr4 = 7, as_ranlux = 8, as_1998 = 9, as_r = 10
    !> IMSL's option k is this plus k.
    integer, parameter, public :: genid_imsl = 110
    !> A shuffled engine with this as its position delivers what a table in single precision would hold.
    integer, parameter, public :: table_of_singles = 1

    type :: row_t
        integer :: family = 0, rule = 0, seeding = plain
        !> The multiplier, the increment or carry, and the modulus or base.
        integer(i16) :: a = 0, c = 0, m = 2_i16**32
        integer :: lags(4) = 0
        !> Whether the seeds may bring parameters of their own, for which the row has the defaults.
        logical :: general = .false.
    end type row_t

    integer(i16), parameter :: prime = 2_i16**31 - 1
    type(row_t), parameter :: rows(102:136) = [ &
        row_t(congruential, a=6364136223846793005_i8, c=1442695040888963407_i8, m=2_i16**64, general=.true.), & ! lcg
        row_t(congruential, a=65539, m=2_i16**31), & ! 103 randu
        row_t(congruential, a=16807, m=prime), & ! 104 minstd
        row_t(congruential, seeding=as_srand48, a=25214903917_i8, c=11, m=2_i16**48), & ! 105 drand48
        row_t(combined, wichmann_hill_1982), & ! 106
        row_t(combined, taus2), & ! 107
        row_t(twister_32), & ! 108 mt19937_2002
        row_t(twister_32, seeding=as_1998), & ! 109 mt19937_1998
        row_t(twister_64), & ! 110 mt19937_64
        row_t(congruential, a=16807, m=prime), & ! 111 to 119: IMSL's options
        row_t(shuffled, a=16807, m=prime), &
        row_t(congruential, a=397204094, m=prime), &
        row_t(shuffled, a=397204094, m=prime), &
        row_t(congruential, a=950706376, m=prime), &
        row_t(shuffled, a=950706376, m=prime), &
        row_t(lagged, by_xor, as_fushimi, m=2_i16**31, lags=[1563, 96, 0, 0]), &
        row_t(twister_32), &
        row_t(twister_64), &
        row_t(lagged, by_sum, as_bsd, a=1103515245, c=12345, lags=[31, 3, 0, 0]), & ! 120 random_bsd
        row_t(lagged, by_sum, as_bsd, a=1103515145, c=12345, lags=[31, 3, 0, 0]), & ! 121 random_libc5
        row_t(lagged, by_sum, as_glibc, lags=[31, 3, 0, 0]), & ! 122 random_glibc
        row_t(lagged, by_difference, as_cmlib, m=2_i16**15 - 1, lags=[17, 5, 0, 0]), & ! 123 uni
        row_t(lagged, by_difference, as_cmlib, m=prime, lags=[17, 5, 0, 0]), & ! 124 uni32
        row_t(lagged, by_xor, as_r250, lags=[250, 147, 0, 0]), & ! 125 r250
        row_t(lagged, by_xor, as_gfsr4, lags=[9689, 6988, 1586, 471]), & ! 126 gfsr4
        row_t(lagged, by_difference_with_borrow, as_ranlux, m=2_i16**24, lags=[24, 10, 0, 0]), & ! 127 ranlux24_base
        row_t(lagged, by_xor_of_bits, lags=[521, 32, 0, 0], general=.true.), & ! 128 tausworthe
        row_t(lagged, by_xor, lags=[521, 32, 0, 0], general=.true.), & ! 129 gfsr
        row_t(lagged, by_sum_with_carry, m=2_i16**31, lags=[21, 6, 0, 0], general=.true.), & ! 130
        row_t(lagged, by_difference_with_borrow, m=2_i16**32 - 5, lags=[43, 22, 0, 0], general=.true.), & ! 131
        row_t(lagged, by_product_with_carry, a=698769069, c=362436, lags=[1, 0, 0, 0], general=.true.), & ! 132
        row_t(twister_32, seeding=as_r), & ! 133 to 136: R's four
        row_t(combined, wichmann_hill_1982, as_r), &
        row_t(combined, multicarry, as_r), &
        row_t(combined, super_duper, as_r)]

contains

    !> 0 if there is no such engine.
    pure integer function family_of(genid)
        integer, intent(in) :: genid

        family_of = 0
        if (genid >= lbound(rows, 1) .and. genid <= ubound(rows, 1)) family_of = rows(genid)%family
    end function family_of

    pure type(row_t) function row_of(genid)
        integer, intent(in) :: genid

        row_of = rows(genid)
    end function row_of

    !> The longest lag that a state can hold. Only the general families heed SUBID.
    pure integer function room_for(genid, subid) result(room)
        integer, intent(in) :: genid, subid

        room = rows(genid)%lags(1)
        if (rows(genid)%general .and. rows(genid)%family == lagged) room = max(room, subid)
    end function room_for

    !> 0 if there is no such engine, or SUBID is too large.
    pure integer function classic_length(genid, subid) result(length)
        integer, intent(in) :: genid, subid
        integer, parameter :: shortest = 17

        length = 0
        select case (family_of(genid))
        case (congruential)
            length = congruential_words
        case (shuffled)
            length = congruential_words + shuffle_size
        case (lagged)
            if (room_for(genid, subid) > longest_lag) return
            length = count(rows(genid)%lags > 0)
            if (rows(genid)%general .and. rows(genid)%rule <= by_xor_of_bits) length = most_lags
            length = lags_at - 1 + length + room_for(genid, subid)
        case (combined)
            length = combined_words
        case (twister_32, twister_64)
            length = twister_words
        case default
            return
        end select
        length = max(frame_length + 1 + length, shortest)
    end function classic_length
end module g05_classic_table
