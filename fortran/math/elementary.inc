! Branch-free elementary functions of +, -, *, / and sqrt alone, so every machine gives the same bits.
! They are included, not used, so that kernels inline them. The includer supplies dp and i8.
! Polynomials are Chebyshev interpolants, summed by Estrin's scheme to shorten the chain of dependence.

!> x held within [low, high]; unlike MIN and MAX, it passes a NaN on.
elemental real(dp) function clamped(x, low, high)
    real(dp), intent(in) :: x, low, high

    clamped = merge(low, x, low > x)
    clamped = merge(high, clamped, high < clamped)
end function clamped

!> Write a positive normal number as 2**k * (1 + f), with 1 + f between sqrt(1/2) and sqrt(2).
elemental subroutine reduce_for_log(x, k, f)
    real(dp), intent(in) :: x
    real(dp), intent(out) :: k, f
    integer(i8), parameter :: root_half = int(z"3FE6A09E667F3BCD", i8), one = int(z"3FF0000000000000", i8)
    integer(i8), parameter :: two_52 = int(z"4330000000000000", i8), mantissa = 2_i8**52 - 1
    integer(i8) :: bits

    bits = transfer(x, bits) + (one - root_half)
    k = transfer(ior(shiftr(bits, 52), two_52), k) - (2.0_dp**52 + 1023)
    f = transfer(iand(bits, mantissa) + root_half, f) - 1
end subroutine reduce_for_log

!> f - log(1 + f) for a reduced f.
elemental real(dp) function log_defect(f)
    real(dp), intent(in) :: f

    log_defect = defect_by_series(f, f / (2 + f))
end function log_defect

!> The same from the series of 2 atanh(s), in s = f / (2 + f).
elemental real(dp) function defect_by_series(f, s)
    real(dp), intent(in) :: f, s
    real(dp), parameter :: c(0:6) = [0.666666666666667_dp, 0.39999999999899444_dp, 0.2857142862600327_dp, &
        0.22222211130259878_dp, 0.18182889455674947_dp, 0.15331710618210773_dp, 0.14616585424888623_dp]
    real(dp) :: z, z2, series

    z = s * s
    z2 = z * z
    series = ((c(0) + c(1) * z) + z2 * (c(2) + c(3) * z)) + (z2 * z2) * ((c(4) + c(5) * z) + z2 * c(6))
    defect_by_series = s * (f - z * series)
end function defect_by_series

!> log(x) for a positive normal x, such as a uniform. Finite, but meaningless, for any other x.
elemental real(dp) function log_in_range(x)
    real(dp), intent(in) :: x
    real(dp), parameter :: log_2 = 0.6931471805599453_dp
    real(dp) :: k, f

    call reduce_for_log(x, k, f)
    log_in_range = k * log_2 + (f - log_defect(f))
end function log_in_range

!> log(x) for any x.
elemental real(dp) function portable_log(x) result(y)
    real(dp), intent(in) :: x
    real(dp), parameter :: log_2 = 0.6931471805599453_dp
    real(dp), parameter :: minus_infinity = transfer(-2_i8**52, 1.0_dp), nan = transfer(-1_i8, 1.0_dp)
    real(dp) :: k, f

    call reduce_for_log(x * merge(2.0_dp**54, 1.0_dp, x < tiny(x)), k, f)
    y = (k - merge(54.0_dp, 0.0_dp, x < tiny(x))) * log_2 + (f - log_defect(f))
    y = merge(y, x, x <= huge(x))
    y = merge(minus_infinity, y, x <= 0)
    y = merge(nan, y, x < 0)
end function portable_log

!> log(1 + x). The quotient restores what rounding took from the sum.
elemental real(dp) function portable_log1p(x)
    real(dp), intent(in) :: x
    real(dp) :: bounded, total

    bounded = clamped(x, -1.0_dp, 2.0_dp**60)
    total = 1 + bounded
    portable_log1p = portable_log(1 + x) + (bounded - (total - 1)) / clamped(total, tiny(x), huge(x))
end function portable_log1p

!> log(1 + x) for a finite x >= -1/2, to a few ulps. Near 0, x itself is the reduced argument.
elemental real(dp) function log1p_in_range(x)
    real(dp), intent(in) :: x
    real(dp), parameter :: log_2 = 0.6931471805599453_dp
    real(dp) :: k, f

    call reduce_for_log(1 + x, k, f)
    f = merge(x, f, abs(k) < 1)
    log1p_in_range = k * log_2 + (f - log_defect(f))
end function log1p_in_range

!> log(1 + x) - x for a finite x > -1, without cancellation near 0.
elemental real(dp) function log1p_minus_x(x)
    real(dp), intent(in) :: x
    real(dp), parameter :: log_2 = 0.6931471805599453_dp
    real(dp) :: k, f

    call reduce_for_log(1 + x, k, f)
    f = merge(x, f, abs(k) < 1)
    log1p_minus_x = (k * log_2 + (f - x)) - log_defect(f)
end function log1p_minus_x

!> Write exp(x) as 2**k * (1 + excess), for |x| < 1000.
elemental subroutine reduce_for_exp(x, k, excess)
    real(dp), intent(in) :: x
    integer(i8), intent(out) :: k
    real(dp), intent(out) :: excess
    real(dp) :: r

    call split_for_exp(x, k, r)
    excess = excess_by_series(r)
end subroutine reduce_for_exp

!> Write x as k log(2) + r.
elemental subroutine split_for_exp(x, k, r)
    real(dp), intent(in) :: x
    integer(i8), intent(out) :: k
    real(dp), intent(out) :: r
    ! The high part has 32 bits, so its product with k is exact.
    real(dp), parameter :: log_2_high = 0.6931471803691238_dp, log_2_low = 1.9082149292705877e-10_dp
    real(dp), parameter :: log2_e = 1.4426950408889634_dp, rounder = 1.5_dp * 2.0_dp**52
    real(dp) :: shifted, whole

    shifted = x * log2_e + rounder
    whole = shifted - rounder
    k = transfer(shifted, k) - transfer(rounder, k)
    r = (x - whole * log_2_high) - whole * log_2_low
end subroutine split_for_exp

!> exp(r) - 1 for such an r.
elemental real(dp) function excess_by_series(r)
    real(dp), intent(in) :: r
    real(dp), parameter :: c(0:9) = [0.5000000000000001_dp, 0.16666666666666669_dp, 0.04166666666662413_dp, &
        0.008333333333330062_dp, 0.0013888888917213717_dp, 0.00019841269863053618_dp, 2.4801521295954376e-05_dp, &
        2.7557268459997064e-06_dp, 2.7620088445409746e-07_dp, 2.510038549551032e-08_dp]
    real(dp) :: r2, r4

    r2 = r * r
    r4 = r2 * r2
    excess_by_series = r + r2 * (((c(0) + c(1) * r) + r2 * (c(2) + c(3) * r)) &
        + r4 * (((c(4) + c(5) * r) + r2 * (c(6) + c(7) * r)) + r4 * (c(8) + c(9) * r)))
end function excess_by_series

!> 2**k for k in -1022..1023.
elemental real(dp) function power_of_two(k)
    integer(i8), intent(in) :: k

    power_of_two = transfer(shiftl(k + 1023, 52), 1.0_dp)
end function power_of_two

!> exp(x) for |x| <= 708.
elemental real(dp) function exp_in_range(x)
    real(dp), intent(in) :: x
    integer(i8) :: k
    real(dp) :: excess

    call reduce_for_exp(x, k, excess)
    exp_in_range = (1 + excess) * power_of_two(k)
end function exp_in_range

!> exp(x) for any x. Two factors reach the subnormals and infinity with one rounding.
elemental real(dp) function portable_exp(x)
    real(dp), intent(in) :: x
    integer(i8) :: k, half
    real(dp) :: excess

    call reduce_for_exp(clamped(x, -746.0_dp, 710.0_dp), k, excess)
    half = shiftr(k + 2046, 1) - 1023
    portable_exp = ((1 + excess) * power_of_two(half)) * power_of_two(k - half)
end function portable_exp

!> exp(x) - 1 for any x.
elemental real(dp) function portable_expm1(x)
    real(dp), intent(in) :: x
    integer(i8) :: k
    real(dp) :: excess, half

    call reduce_for_exp(clamped(x, -40.0_dp, 710.0_dp), k, excess)
    half = power_of_two(k - 1)
    portable_expm1 = merge(excess, 2 * (half * excess + (half - 0.5_dp)), abs(x) < 0.25_dp)
end function portable_expm1

!> The sine and cosine of 2 pi turns, for |turns| < 2**49. In turns the reduction is exact.
elemental subroutine sincos_turns(turns, sine, cosine)
    real(dp), intent(in) :: turns
    real(dp), intent(out) :: sine, cosine
    real(dp), parameter :: a(0:6) = [-0.6459640975062463_dp, 0.07969262624616703_dp, -0.004681754135317561_dp, &
        0.00016044118476030617_dp, -3.598842925925207e-06_dp, 5.691991364926124e-08_dp, -6.635152387230837e-10_dp]
    real(dp), parameter :: b(0:6) = [-1.2337005501361697_dp, 0.2536695079010478_dp, -0.020863480763340773_dp, &
        0.0009192602745468447_dp, -2.5202039028029178e-05_dp, 4.710678405505227e-07_dp, -6.329396344967424e-09_dp]
    real(dp), parameter :: quarter_high = 1.5707963267948966_dp, quarter_low = 6.123233995736766e-17_dp
    real(dp), parameter :: rounder = 1.5_dp * 2.0_dp**52
    real(dp) :: shifted, r, z, z2, s, c
    integer(i8) :: quadrant, exchange

    shifted = 4 * turns + rounder
    quadrant = transfer(shifted, quadrant)
    r = 4 * turns - (shifted - rounder)
    z = r * r
    z2 = z * z
    s = r * quarter_high + r * (quarter_low &
        + z * (a(0) + z * ((a(1) + a(2) * z) + z2 * ((a(3) + a(4) * z) + z2 * (a(5) + a(6) * z)))))
    c = 1 + z * (b(0) + z * ((b(1) + b(2) * z) + z2 * ((b(3) + b(4) * z) + z2 * (b(5) + b(6) * z))))
    ! An odd quadrant exchanges the two, and bit 1 of the quadrant is a sign.
    exchange = iand(ieor(transfer(s, quadrant), transfer(c, quadrant)), -iand(quadrant, 1_i8))
    sine = transfer(ieor(ieor(transfer(s, quadrant), exchange), shiftl(shiftr(quadrant, 1), 63)), s)
    cosine = transfer(ieor(ieor(transfer(c, quadrant), exchange), shiftl(shiftr(quadrant + 1, 1), 63)), c)
end subroutine sincos_turns

!> atan(t) for |t| < 1e150, from the arcsine of whichever of sin a, cos a and cos 2a is within 1/2.
elemental real(dp) function portable_atan(t)
    real(dp), intent(in) :: t
    real(dp), parameter :: c(0:12) = [0.16666666666666669_dp, 0.07499999999998433_dp, 0.04464285714635543_dp, &
        0.030381944138531247_dp, 0.02237217294214989_dp, 0.017352392720869973_dp, 0.013971212973552933_dp, &
        0.011479177415184906_dp, 0.01032281435018578_dp, 0.005457506718640358_dp, 0.01740087944269402_dp, &
        -0.014851887071247204_dp, 0.028757851367421566_dp]
    real(dp), parameter :: quarter = 1.5707963267948966_dp
    real(dp) :: square, cosine, x, z, z2, z4, arcsine, angle

    square = t * t
    cosine = 1 / sqrt(1 + square)
    x = merge(cosine, (1 - square) * (cosine * cosine), square > 3)
    x = merge(abs(t) * cosine, x, 3 * square < 1)
    z = x * x
    z2 = z * z
    z4 = z2 * z2
    arcsine = x + (x * z) * (((c(0) + c(1) * z) + z2 * (c(2) + c(3) * z)) &
        + z4 * (((c(4) + c(5) * z) + z2 * (c(6) + c(7) * z)) &
        + z4 * (((c(8) + c(9) * z) + z2 * (c(10) + c(11) * z)) + z4 * c(12))))
    angle = (quarter - arcsine) * merge(1.0_dp, 0.5_dp, square > 3)
    portable_atan = sign(merge(arcsine, angle, 3 * square < 1), t)
end function portable_atan
