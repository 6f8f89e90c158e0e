! The pieces of the Normal quantile: Wichura (1988), Appl. Statist. 37, 477-484, algorithm AS 241.
! Include elementary.inc too.

!> Horner's rule on pairs of terms: half the chain, and one more product.
pure real(dp) function degree_7(c, r)
    real(dp), intent(in) :: c(0:7), r
    real(dp) :: r2

    r2 = r * r
    degree_7 = c(0) + r * ((c(1) + c(2) * r) + r2 * ((c(3) + c(4) * r) + r2 * ((c(5) + c(6) * r) + r2 * c(7))))
end function degree_7

!> For u in [0.075, 0.925]; finite on all of [0, 1].
elemental real(dp) function central_quantile(u)
    real(dp), intent(in) :: u
    real(dp), parameter :: a(0:7) = [3.3871328727963666080_dp, 133.14166789178437745_dp, 1971.5909503065514427_dp, &
        13731.693765509461125_dp, 45921.953931549871457_dp, 67265.770927008700853_dp, 33430.575583588128105_dp, &
        2509.0809287301226727_dp]
    real(dp), parameter :: b(0:7) = [1.0_dp, 42.313330701600911252_dp, 687.18700749205790830_dp, &
        5394.1960214247511077_dp, 21213.794301586595867_dp, 39307.895800092710610_dp, 28729.085735721942674_dp, &
        5226.4952788528545610_dp]
    real(dp) :: q, r

    q = u - 0.5_dp
    r = 0.180625_dp - q * q
    central_quantile = (q * degree_7(a, r)) / degree_7(b, r)
end function central_quantile

!> The probability beyond u on its own side. A uniform of 1 counts as the double below it.
elemental real(dp) function tail_probability(u)
    real(dp), intent(in) :: u

    tail_probability = min(u, max(1 - u, 2.0_dp**(-53)))
end function tail_probability

!> The size of the quantile, from depth = sqrt(-log(tail probability)) up to 5.
elemental real(dp) function near_tail_quantile(depth)
    real(dp), intent(in) :: depth
    real(dp), parameter :: a(0:7) = [1.42343711074968357734_dp, 4.63033784615654529590_dp, 5.76949722146069140550_dp, &
        3.64784832476320460504_dp, 1.27045825245236838258_dp, 0.241780725177450611770_dp, &
        2.27238449892691845833e-2_dp, 7.74545014278341407640e-4_dp]
    real(dp), parameter :: b(0:7) = [1.0_dp, 2.05319162663775882187_dp, 1.67638483018380384940_dp, &
        0.689767334985100004550_dp, 0.148103976427480074590_dp, 1.51986665636164571966e-2_dp, &
        5.47593808499534494600e-4_dp, 1.05075007164441684324e-9_dp]

    near_tail_quantile = degree_7(a, depth - 1.6_dp) / degree_7(b, depth - 1.6_dp)
end function near_tail_quantile

!> The same for a depth above 5.
elemental real(dp) function far_tail_quantile(depth)
    real(dp), intent(in) :: depth
    real(dp), parameter :: a(0:7) = [6.65790464350110377720_dp, 5.46378491116411436990_dp, 1.78482653991729133580_dp, &
        0.296560571828504891230_dp, 2.65321895265761230930e-2_dp, 1.24266094738807843860e-3_dp, &
        2.71155556874348757815e-5_dp, 2.01033439929228813265e-7_dp]
    real(dp), parameter :: b(0:7) = [1.0_dp, 0.599832206555887937690_dp, 0.136929880922735805310_dp, &
        1.48753612908506148525e-2_dp, 7.86869131145613259100e-4_dp, 1.84631831751005468180e-5_dp, &
        1.42151175831644588870e-7_dp, 2.04426310338993978564e-15_dp]

    far_tail_quantile = degree_7(a, depth - 5) / degree_7(b, depth - 5)
end function far_tail_quantile

!> The standard Normal quantile of u in [0, 1]. The ends count as the nearest doubles inside.
elemental real(dp) function normal_quantile(u) result(z)
    real(dp), intent(in) :: u
    real(dp), parameter :: least = transfer(1_i8, 1.0_dp)
    real(dp) :: depth

    if (u < 0.075_dp .or. u > 0.925_dp) then
        depth = sqrt(-portable_log(merge(tail_probability(u), least, u > 0)))
        if (depth <= 5) then
            z = sign(near_tail_quantile(depth), u - 0.5_dp)
        else
            z = sign(far_tail_quantile(depth), u - 0.5_dp)
        end if
    else
        z = central_quantile(u)
    end if
end function normal_quantile
