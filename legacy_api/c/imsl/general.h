/* The caller's own discrete and continuous distributions. */

void OWN(from_rows)(int nr, int ndata, const T *table, int stride, T *r);

static inline int *random_general_discrete(struct call *call, const struct random_general_discrete *a)
{
    if (is_null(call, !a->probs && !a->has_set_index_vectors, "probs") || is_below(call, "nmass", a->nmass, 1))
        return NULL;
    if (a->imin > INT_MAX - (a->nmass - 1))
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, imin = %d and nmass = %d. Constraint: imin + nmass - 1 is an int.",
               a->imin, a->nmass);
    const g05_int nr = a->n_random, imin = a->imin, nmass = a->nmass;
    int *r = result(call, a->r, nr, sizeof *r);
    g05_int *ir = integers_for(call, r, nr);
    if (a->has_table) {
        if (!failed(call))
            rngdt(&nr, &imin, &nmass, a->probs, ir);
    } else {
        bool kept = a->iwk || a->new_iwk, reused = a->has_set_index_vectors;
        int *iwk = kept ? result(call, a->iwk, nmass, sizeof *iwk) : work(call, nmass, sizeof *iwk);
        T *wk = kept ? result(call, a->wk, nmass, sizeof *wk) : work(call, nmass, sizeof *wk);
        g05_int *aliases = reused ? widened(call, iwk, nmass) : integers_for(call, iwk, nmass);
        if (failed(call))
            return NULL;
        rngda(&nr, INTEGER(reused), &imin, &nmass, reused ? wk : a->probs, aliases, wk, ir);
        if (!reused)
            narrow(call, aliases, iwk, nmass);
        if (a->new_iwk && !failed(call)) {
            *a->new_iwk = iwk;
            *a->new_wk = wk;
        }
    }
    narrow(call, ir, r, nr);
    return r;
}

static T mass(const g05_int *ix)
{
    T p = 0;
    if (*ix <= INT_MAX)
        CALL_BACK(p, struct discrete_table_setup, a->fcn ? a->fcn((int)*ix, a->data) : a->prf((int)*ix));
    return p;
}

/* The length of the table is not known beforehand, so try longer ones until it ends by itself. */
static T *grown_table(struct call *call, const struct discrete_table_setup *a, g05_int *imin, g05_int *nmass)
{
    enum { FIRST = 1 << 8, LAST = 1 << 24 };
    for (int room = FIRST;; room *= 16) {
        int64_t length = (int64_t)room + a->nndx;
        T *table = length <= INT_MAX ? malloc(length * sizeof *table) : NULL, *r = NULL;
        if (!table) {
            g05_imsl_no_memory(call, length, sizeof *table);
            return NULL;
        }
        *imin = *a->imin;
        rngds(mass, INTEGER(0), &a->del, INTEGER(a->nndx), imin, nmass, table, INTEGER(length));
        bool done = failed(call) || room == LAST || (!call->error.level && *nmass < room);
        if (done && (r = result(call, NULL, *nmass + a->nndx, sizeof *r)))
            memcpy(r, table, (*nmass + a->nndx) * sizeof *r);
        free(table);
        if (done)
            return r;
        call->error.level = 0;
    }
}

static inline T *discrete_table_setup(struct call *call, const struct discrete_table_setup *a)
{
    if (a->has_index_only && !a->cumpr)
        REFUSE(call, IMSLS_CONFLICTING_OPTIONS, "IMSLS_INDEX_ONLY needs the probabilities, in IMSLS_RETURN_USER.");
    if (is_null(call, !a->prf && !a->fcn && !a->has_index_only, "prf") || is_below(call, "nndx", a->nndx, 1))
        return NULL;
    call->arguments = a;
    g05_int imin = *a->imin, nmass = a->has_index_only ? *a->nmass : 0;
    T *r = a->cumpr;
    if (r)
        rngds(mass, INTEGER(a->has_index_only), &a->del, INTEGER(a->nndx), &imin, &nmass, r, INTEGER(a->lcumpr));
    else
        r = grown_table(call, a, &imin, &nmass);
    if (!failed(call)) {
        *a->imin = (int)imin;
        *a->nmass = (int)nmass;
    }
    return r;
}

static inline T *random_general_continuous(struct call *call, const struct random_general_continuous *a)
{
    if (is_below(call, "table_col_dim", a->table_col_dim, 5))
        return NULL;
    T *r = result(call, a->r, a->n_random, sizeof *r);
    if (!failed(call))
        OWN(from_rows)(a->n_random, a->ndata, a->table, a->table_col_dim, r);
    return r;
}

static T probability(const T *x)
{
    T p;
    CALL_BACK(p, struct continuous_table_setup, a->fcn ? a->fcn(*x, a->data) : a->cdf(*x));
    return p;
}

static inline void continuous_table_setup(struct call *call, const struct continuous_table_setup *a)
{
    if (is_null(call, !a->cdf && !a->fcn && a->iopt == 0, "cdf") ||
        is_below(call, "table_col_dim", a->table_col_dim, 5))
        return;
    T *table = by_columns(call, a->table, a->ndata, 5, a->table_col_dim);
    if (failed(call))
        return;
    call->arguments = a;
    rngcs(probability, INTEGER(a->iopt), INTEGER(a->ndata), table, INTEGER(a->ndata));
    if (!failed(call))
        TRANSPOSE(5, a->ndata, table, a->ndata, a->table, a->table_col_dim);
}
