/* Samples of a population. */

/* RNSRS chooses the rows and is given no columns, so the population is never transposed. */
static inline T *random_sample(struct call *call, const struct random_sample *a)
{
    const int before = a->has_additional_call ? *a->npop : 0;
    if (is_below(call, "nrow", a->nrow, 0) || is_below(call, "nvar", a->nvar, 0) ||
        is_below(call, "population_col_dim", a->population_col_dim, a->nvar))
        return NULL;
    if (before > INT_MAX - a->nrow)
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, npop = %d and nrow = %d. Constraint: their sum is an int.", before,
               a->nrow);
    const g05_int ido = a->has_additional_call ? 2 : a->npop != NULL, nrow = a->nrow, nsamp = a->nsamp;
    const size_t row = a->nvar * sizeof(T);
    T *samp = a->samp ? a->samp : result(call, a->r, area(nsamp, a->nvar), sizeof *samp);
    int *index = a->npop ? result(call, a->index, nsamp, sizeof *index) : work(call, nsamp, sizeof *index);
    g05_int *chosen = ido == 2 ? widened(call, index, nsamp) : integers_for(call, index, nsamp), npop = before;
    if (failed(call))
        return NULL;
    rnsrs(&ido, &nrow, INTEGER(0), a->population, &nrow, &nsamp, &npop, samp, &nsamp, chosen);
    if (failed(call))
        return NULL;
    for (int64_t i = 0; i < nsamp; i++) {
        if (i >= npop) {
            chosen[i] = 0;
            memset(samp + i * a->nvar, 0, row);
        } else if (chosen[i] > before && chosen[i] <= npop) {
            memcpy(samp + i * a->nvar, a->population + (int64_t)(chosen[i] - before - 1) * a->population_col_dim, row);
        }
    }
    narrow(call, chosen, index, nsamp);
    if (a->npop)
        *a->npop = (int)npop;
    if (a->new_index)
        *a->new_index = index;
    return a->r && a->r != samp ? memmove(a->r, samp, nsamp * row) : samp;
}
