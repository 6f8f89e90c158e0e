/* Random vectors. Each is a row of the result. */
#include <float.h>

static inline T *random_normal_multivariate(struct call *call, const struct random_normal_multivariate *a)
{
    const g05_int nr = a->n_vectors, k = a->length;
    const T tolerance = 100 * _Generic(tolerance, float: FLT_EPSILON, double: DBL_EPSILON);
    T *r = result(call, a->r, area(nr, k), sizeof *r), *made = columns_for(call, r, nr, k);
    T *factor = by_columns(call, a->covariances, k, k, k);
    if (!failed(call))
        chfac(&k, factor, &k, &tolerance, INTEGER(0), factor, &k);
    if (!failed(call))
        rnmvn(&nr, &k, factor, &k, made, &nr);
    store_rows(call, made, r, nr, k);
    return r;
}

static inline T *random_mvar_from_data(struct call *call, const struct random_mvar_from_data *a)
{
    if (is_below(call, "x_col_dim", a->x_col_dim, a->ndim))
        return NULL;
    const g05_int nr = a->n_random, k = a->ndim, nsamp = a->nsamp;
    T *r = result(call, a->r, area(nr, k), sizeof *r), *made = columns_for(call, r, nr, k);
    T *x = by_columns(call, a->x, nsamp, k, a->x_col_dim);
    if (!failed(call))
        rndat(INTEGER(0), &nr, &k, &nsamp, x, &nsamp, INTEGER(a->nn), made, &nr);
    store_rows(call, made, r, nr, k);
    return r;
}

static inline T *random_sphere(struct call *call, const struct random_sphere *a)
{
    const g05_int nr = a->n_random, k = a->k;
    T *r = result(call, a->r, area(nr, k), sizeof *r), *made = columns_for(call, r, nr, k);
    if (!failed(call))
        rnsph(&nr, &k, made, &nr);
    store_rows(call, made, r, nr, k);
    return r;
}

static inline int *random_multinomial(struct call *call, const struct random_multinomial *a)
{
    const g05_int nr = a->n_random, k = a->k;
    int *r = result(call, a->r, area(nr, k), sizeof *r);
    g05_int *made = work(call, area(nr, k), sizeof *made);
    if (!failed(call))
        rnmtn(&nr, INTEGER(a->n), &k, a->p, made, &nr);
    store_integer_rows(call, made, r, nr, k);
    return r;
}

static inline T *random_mvar_gaussian_copula(struct call *call, const struct random_mvar_gaussian_copula *a)
{
    if (is_below(call, "n", a->n, 1))
        return NULL;
    const g05_int n = a->n;
    T *r = result(call, a->r, n, sizeof *r), *chol = by_columns(call, a->chol, n, n, n);
    if (!failed(call))
        s_rnmvgc(&n, &n, &n, chol, r);
    return r;
}

static inline T *random_mvar_t_copula(struct call *call, const struct random_mvar_t_copula *a)
{
    if (is_below(call, "n", a->n, 1))
        return NULL;
    const g05_int n = a->n;
    T *r = result(call, a->r, n, sizeof *r), *chol = by_columns(call, a->chol, n, n, n);
    if (!failed(call))
        s_rnmvtc(&a->df, &n, &n, &n, chol, r);
    return r;
}
