! The n trials of Dagpunar's G6, on u. It leaves the candidates in x, and `log_second` at most 0 for those that pass.
! t, below, above and exponent are scalars, or else have a value for each trial.
first(:n) = u(1, :)
log_second(:n) = log_in_range(u(2, :)) + merge(0.0_dp, 1e3_dp, first(:n) < 1)
depth(:n) = log_in_range(merge(first(:n) * (1 / below), (1 - first(:n)) * (1 / above), first(:n) <= below))
x = portable_exp(depth(:n) * exponent)
x = merge(t * x, t - depth(:n), first(:n) <= below)
log_ratio(:n) = log_in_range(x * (1 / t))
log_second(:n) = log_second(:n) + merge(x, t * log_ratio(:n), first(:n) <= below)
