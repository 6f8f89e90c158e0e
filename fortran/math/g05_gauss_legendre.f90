!> The Gauss-Legendre rule of ten points on (0, 1).
module g05_gauss_legendre
    use g05_kinds, only: dp
    implicit none(type, external)
    private

    real(dp), parameter :: roots(5) = [0.14887433898163121_dp, 0.43339539412924719_dp, 0.67940956829902441_dp, &
        0.86506336668898451_dp, 0.97390652851717172_dp]
    real(dp), parameter :: root_weights(5) = [0.29552422471475287_dp, 0.26926671930999636_dp, 0.21908636251598204_dp, &
        0.14945134915058059_dp, 0.066671344308688138_dp]
    real(dp), parameter, public :: nodes(10) = [1 - roots, 1 + roots] / 2
    real(dp), parameter, public :: weights(10) = [root_weights, root_weights] / 2
end module g05_gauss_legendre
