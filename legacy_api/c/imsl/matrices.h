/* Random matrices, and the canonical correlation. */

static inline T *random_orthogonal_matrix(struct call *call, const struct random_orthogonal_matrix *a)
{
    if (a->a && !a->eigenvalues)
        REFUSE(call, IMSLS_CONFLICTING_OPTIONS, "IMSLS_A_MATRIX needs IMSLS_EIGENVALUES.");
    if (is_below(call, "n", a->n, 2) || is_below(call, "a_col_dim", a->a_col_dim, a->n))
        return NULL;
    const g05_int n = a->n, iopt = a->has_eigenvalues + a->has_a_matrix;
    T *r = result(call, a->r, area(n, n), sizeof *r);
    T *vectors = a->a ? by_columns(call, a->a, n, n, a->a_col_dim) : work(call, area(n, n), sizeof *r);
    if (failed(call))
        return NULL;
    /* A correlation matrix is the same in either order. */
    rncor(&n, &iopt, iopt ? a->eigenvalues : r, vectors, &n, r, &n);
    if (!iopt)
        store_rows(call, vectors, r, n, n);
    return r;
}

static inline int *random_table_twoway(struct call *call, const struct random_table_twoway *a)
{
    const g05_int nrow = a->nrow, ncol = a->ncol;
    int *r = result(call, a->r, area(nrow, ncol), sizeof *r);
    g05_int *made = work(call, area(nrow, ncol), sizeof *made);
    const g05_int *nrtot = widened(call, a->nrtot, nrow), *nctot = widened(call, a->nctot, ncol);
    if (!failed(call))
        rntab(INTEGER(0), &nrow, &ncol, nrtot, nctot, made, &nrow);
    store_integer_rows(call, made, r, nrow, ncol);
    return r;
}

static inline T *canonical_correlation(struct call *call, const struct canonical_correlation *a)
{
    if (is_below(call, "nvar", a->nvar, 1))
        return NULL;
    const g05_int nseq = a->nseq, nvar = a->nvar;
    T *r = result(call, a->r, area(nvar, nvar), sizeof *r), *devt = by_columns(call, a->devt, nseq, nvar, nvar);
    if (!failed(call))
        s_cancor(&nseq, &nvar, devt, &nvar, &nvar, r);
    return r;
}
