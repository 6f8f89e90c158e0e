/* ARMA series and the Poisson process. */
#include <math.h>

/* The given lags, or 1, 2, ... */
static g05_int *lags(struct call *call, const int *given, int count, int *longest)
{
    g05_int *lag = work(call, count, sizeof *lag);
    *longest = 0;
    for (int i = 0; i < count && !failed(call); i++) {
        lag[i] = given ? given[i] : i + 1;
        if (lag[i] > *longest)
            *longest = (int)lag[i];
    }
    return lag;
}

/* The mean of the series, `count` times. */
static const T *usual_start(struct call *call, const struct random_arma *a, int count)
{
    double sum = 0;
    for (int i = 0; i < a->p; i++)
        sum += a->ar[i];
    if (a->constant != 0 && sum == 1)
        REFUSE(call, IMSLS_BAD_ARGUMENT,
               "On entry, ar sums to 1, so there is no mean to start from. Give IMSLS_INITIAL_W.");
    T *start = work(call, count, sizeof *start);
    for (int i = 0; i < count && !failed(call); i++)
        start[i] = a->constant != 0 ? a->constant / (1 - sum) : 0;
    return start;
}

static inline T *random_arma(struct call *call, const struct random_arma *a)
{
    if (is_below(call, "n_observations", a->n_observations, 0) || is_null(call, !a->ar && a->p > 0, "ar") ||
        is_null(call, !a->ma && a->q > 0, "ma"))
        return NULL;
    int longest_ar, longest_ma;
    const g05_int *lagar = lags(call, a->ar_lags, a->p, &longest_ar);
    const g05_int *lagma = lags(call, a->ma_lags, a->q, &longest_ma);
    if (longest_ma > INT_MAX - a->n_observations) {
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, n_observations = %d and the longest MA lag is %d. Constraint: "
               "their sum is an int.", a->n_observations, longest_ma);
        return NULL;
    }
    const g05_int nw = a->n_observations, p = a->p, q = a->q, length = nw + longest_ma;
    const T *start = a->w_initial ? a->w_initial : usual_start(call, a, longest_ar);
    T *r = result(call, a->r, nw, sizeof *r), *kept = NULL;
    if (a->noise || a->new_noise)
        kept = result(call, a->noise, length, sizeof *kept);
    T *noise = a->a_input ? (T *)a->a_input : kept ? kept : work(call, length, sizeof *noise);
    if (failed(call))
        return NULL;
    const T *ar = a->ar ? a->ar : r, *ma = a->ma ? a->ma : r;
    if (!a->a_input && (!a->has_accept_reject_method || !nw)) {
        /* With no terms, RNARM only checks. */
        rnarm(INTEGER(0), &a->constant, &p, ar, lagar, &q, ma, lagma, INTEGER(0), &a->a_variance, noise, start, r);
        if (failed(call))
            return NULL;
        if (nw)
            rnnor(&length, noise);
        const T deviation = (T)sqrt(a->a_variance);
        for (g05_int i = 0; i < length; i++)
            noise[i] = nw ? noise[i] * deviation : 0;
    }
    const g05_int iadist = a->a_input || !a->has_accept_reject_method;
    if (!failed(call))
        rnarm(&nw, &a->constant, &p, ar, lagar, &q, ma, lagma, &iadist, &a->a_variance, noise, start, r);
    if (failed(call))
        return NULL;
    if (kept && kept != noise)
        memmove(kept, noise, length * sizeof *kept);
    if (a->new_noise)
        *a->new_noise = kept;
    if (a->has_var_noise && a->a_input)
        g05_imsl_report(call, IMSLS_WARNING, IMSLS_CONFLICTING_OPTIONS,
                        "IMSLS_VAR_NOISE is ignored, since IMSLS_INPUT_NOISE is given.");
    return r;
}

static T rate(const T *time)
{
    T theta;
    CALL_BACK(theta, struct random_npp, a->fcn ? a->fcn(*time, a->data) : a->ftheta(*time));
    return theta;
}

static inline T *random_npp(struct call *call, const struct random_npp *a)
{
    is_null(call, !a->ftheta && !a->fcn, "ftheta");
    T *r = result(call, a->r, a->neub, sizeof *r);
    if (failed(call))
        return NULL;
    g05_int ne = 0;
    call->arguments = a;
    rnnpp(&a->tbegin, &a->tend, rate, &a->theta_min, &a->theta_max, INTEGER(a->neub), &ne, r);
    if (!failed(call))
        *a->ne = (int)ne;
    return r;
}
