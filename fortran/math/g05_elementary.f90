!> The portable elementary functions, one value at a time. They give the same bits as the kernels.
module g05_elementary
    use g05_kinds, only: dp, i8
    implicit none(type, external)
    private
    public :: portable_log, portable_log1p, log1p_minus_x, portable_exp, portable_expm1, portable_atan
    public :: sincos_turns, normal_quantile, clamped, log_in_range, log1p_in_range, exp_in_range

    real(dp), parameter, public :: below_one = 1 - epsilon(1.0_dp) / 2

contains

    include "elementary.inc"
    include "normal_quantile.inc"
end module g05_elementary
