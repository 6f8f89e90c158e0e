!> A variant of Brent (1974), Comm. ACM 17, 704, algorithm 488: Normal variates by comparisons of uniforms.
module g05_brent_normal
    use g05_basic, only: plain_basic_step
    use g05_kinds, only: dp, i8
    use g05_stream, only: stream_t, max_rejections, next_uniform, stalled
    implicit none(type, external)
    private
    public :: brent_normal, plain_brent_normal

    !> The carried fraction of a new stream.
    real(dp), parameter, public :: fresh_carry = 1

    integer, parameter :: last_strip = 60
    !> P(|Z| > edge(k)) = 2**(-k).
    real(dp), parameter :: edge(0:last_strip + 1) = [ &
        0.0_dp, 0.6744897501960817_dp, 1.150349380376008_dp, 1.5341205443525463_dp, 1.8627318674216515_dp, &
        2.1538746940614564_dp, 2.4175590162365053_dp, 2.6600674686174597_dp, 2.8856349124267573_dp, &
        3.0972690781987846_dp, 3.2971933456919635_dp, 3.4871041041144313_dp, 3.668329285121323_dp, &
        3.841930685501911_dp, 4.008772594168585_dp, 4.169569323349106_dp, 4.324919040826046_dp, &
        4.4753284246542036_dp, 4.621231001499247_dp, 4.7630010342678135_dp, 4.900964207963193_dp, &
        5.035405969463927_dp, 5.1665781197287535_dp, 5.294704084854598_dp, 5.419983174916868_dp, &
        5.54259405780294_dp, 5.662697617459439_dp, 5.780439324478934_dp, 5.89595121673957_dp, 6.009353565530744_dp, &
        6.12075628597194_dp, 6.230260137989043_dp, 6.3379577545537895_dp, 6.443934526538564_dp, &
        6.548269367831731_dp, 6.651035379893011_dp, 6.752300431407015_dp, 6.8521276658960675_dp, &
        6.95057594791675_dp, 7.047700256664409_dp, 7.143552034352189_dp, 7.238179495544066_dp, 7.331627902649327_dp, &
        7.423939811985983_dp, 7.515155294158908_dp, 7.605312131948749_dp, 7.694445998448803_dp, &
        7.782590617802448_dp, 7.869777910570139_dp, 7.956038125481531_dp, 8.041399959096543_dp, &
        8.125890664701906_dp, 8.209536151601387_dp, 8.292361075813595_dp, 8.374388923067457_dp, &
        8.455642084878544_dp, 8.536141928397262_dp, 8.615908860639834_dp, 8.694962387643603_dp, &
        8.773321169027552_dp, 8.851003068386147_dp, 8.92802519989827_dp]

contains

    !> A standard variate. What is left of its last uniform stays in `carry`, and chooses the next one's strip.
    real(dp) function brent_normal(stream, carry) result(z)
        type(stream_t), intent(inout) :: stream
        real(dp), intent(inout) :: carry
        include "brent_normal.inc"
        stream%status = stalled

    contains

        real(dp) function uniform()
            uniform = next_uniform(stream)
        end function uniform
    end function brent_normal

    !> The same on the plain basic generator, whose x can then stay in a register.
    real(dp) function plain_brent_normal(x, carry) result(z)
        integer(i8), intent(inout) :: x
        real(dp), intent(inout) :: carry
        include "brent_normal.inc"

    contains

        real(dp) function uniform()
            uniform = plain_basic_step(x)
        end function uniform
    end function plain_brent_normal
end module g05_brent_normal
