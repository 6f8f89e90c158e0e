/* The Faure sequence. */

struct g05_imsl_faure {
    g05_int ndim, base, skip;
};

static inline Imsls_faure *faure_sequence_init(struct call *call, const struct faure_sequence_init *a)
{
    Imsls_faure *state = result(call, NULL, 1, sizeof *state);
    if (failed(call))
        return NULL;
    *state = (Imsls_faure){a->ndim, a->base, a->skip};
    g05py_imsl_faure_init(&state->ndim, INTEGER(a->has_base), &state->base, INTEGER(a->has_skip), &state->skip,
                          INTEGER(0));
    return state;
}

static inline T *faure_next_point(struct call *call, const struct faure_next_point *a)
{
    Imsls_faure *state = a->state;
    T *r = result(call, a->r, state->ndim, sizeof *r);
    if (failed(call))
        return NULL;
    g05py_imsl_faure_next(&state->ndim, &state->base, &state->skip, &state->ndim, INTEGER(1), r);
    if (a->skip && !failed(call))
        *a->skip = (int)state->skip;
    return r;
}

static inline void faure_sequence_free(struct call *call, const struct faure_sequence_free *a) { free(a->state); }
