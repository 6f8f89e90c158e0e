/* The variates that C can shift or scale. */
#include <float.h>
#include <math.h>

void OWN(ziggurat)(int nr, T *r);

INLINE bool bad_moments(struct call *call, T mean, T variance)
{
    if (!isfinite(mean))
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, mean = %g. Constraint: mean is finite.", mean);
    if (!isfinite(variance) || variance < 0)
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, variance = %g. Constraint: variance >= 0, and finite.", variance);
    return failed(call);
}

/* As in the entries, the largest number stands for a variate that would overflow. The caller may be trapping that. */
static void rescale(T *r, int n, T shift, T scale)
{
    const T largest = _Generic(scale, float: FLT_MAX, double: DBL_MAX);
    const T safe = scale > 0.25 ? (largest / 2 - (T)fabs(shift) / 2) / 2 / scale : 0;
    for (int i = 0; i < n; i++) {
        if (fabs(r[i]) <= safe || (scale <= 0.25 && fabs(shift) <= largest / 2))
            r[i] = r[i] * scale + shift;
        else
            r[i] = fmaxl(-largest, fminl((long double)r[i] * scale + shift, largest));
    }
}

INLINE T *random_normal(struct call *call, const struct random_normal *a)
{
    bool moved = a->has_mean || a->has_variance;
    if (moved && bad_moments(call, a->mean, a->variance))
        return NULL;
    T *r = result(call, a->r, a->n_random, sizeof *r);
    if (failed(call))
        return NULL;
    if (a->has_ziggurat_method)
        OWN(ziggurat)(a->n_random, r);
    else
        (a->has_accept_reject_method ? rnnoa : rnnor)(INTEGER(a->n_random), r);
    if (moved && !failed(call))
        rescale(r, a->n_random, a->mean, (T)sqrt(a->variance));
    return r;
}

INLINE T *random_student_t(struct call *call, const struct random_student_t *a)
{
    bool moved = a->has_mean || a->has_variance;
    if (moved && bad_moments(call, a->mean, a->variance))
        return NULL;
    T *r = result(call, a->r, a->n_random, sizeof *r);
    if (failed(call))
        return NULL;
    rnstt(INTEGER(a->n_random), &(T){a->df}, r);
    if (moved && !failed(call))
        rescale(r, a->n_random, a->mean, (T)sqrt(a->variance));
    return r;
}

INLINE T *random_weibull(struct call *call, const struct random_weibull *a)
{
    if (!isfinite(a->b) || a->b <= 0)
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, b = %g. Constraint: b > 0, and finite.", a->b);
    T *r = result(call, a->r, a->n_random, sizeof *r);
    if (failed(call))
        return NULL;
    rnwib(INTEGER(a->n_random), &(T){a->a}, r);
    if (a->has_b && !failed(call))
        rescale(r, a->n_random, 0, a->b);
    return r;
}
