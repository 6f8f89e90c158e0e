/* The choice of generator, and its tables. */

enum { SHUFFLE_LENGTH = 128, GFSR_LENGTH = 1565, TWISTER_LENGTH = 625, TWISTER_64_LENGTH = 313 };

static inline void random_option(struct call *call, const struct random_option *a)
{
    if (call->function->library == MATH && (a->generator_option < 1 || a->generator_option > 6))
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, generator_option = %d. Constraint: 1 <= generator_option <= 6.",
               a->generator_option);
    else
        rnopt(INTEGER(a->generator_option));
}

static inline void random_table_set(struct call *call, const struct random_table_set *a) { rnses(a->table); }

static inline void random_table_get(struct call *call, const struct random_table_get *a)
{
    is_null(call, !a->table && !a->r, "table");
    T *r = result(call, a->r, SHUFFLE_LENGTH, sizeof *r);
    if (failed(call))
        return;
    rnges(r);
    if (!a->r)
        *a->table = r;
}

static void set_words(struct call *call, void (*set)(const g05_int *), const int *table, int length)
{
    const g05_int *words = widened(call, table, length);
    if (!failed(call))
        set(words);
}

static void get_words(struct call *call, void (*get)(g05_int *), int **table, int *given, int length)
{
    is_null(call, !table && !given, "table");
    int *r = result(call, given, length, sizeof *r);
    g05_int *words = integers_for(call, r, length);
    if (failed(call))
        return;
    get(words);
    narrow(call, words, r, length);
    if (!given)
        *table = r;
}

static inline void random_GFSR_table_set(struct call *call, const struct random_GFSR_table_set *a)
{
    set_words(call, rnsef, a->table, GFSR_LENGTH);
}

static inline void random_GFSR_table_get(struct call *call, const struct random_GFSR_table_get *a)
{
    get_words(call, rngef, a->table, a->r, GFSR_LENGTH);
}

static inline void random_MT32_init(struct call *call, const struct random_MT32_init *a)
{
    const g05_int *key = widened(call, (const int *)a->key, a->key_length);
    if (!failed(call))
        rnin32(key, INTEGER(a->key_length));
}

static inline void random_MT32_table_set(struct call *call, const struct random_MT32_table_set *a)
{
    set_words(call, rnse32, (const int *)a->table, TWISTER_LENGTH);
}

static inline void random_MT32_table_get(struct call *call, const struct random_MT32_table_get *a)
{
    get_words(call, rnge32, (int **)a->table, (int *)a->r, TWISTER_LENGTH);
}

static inline void random_MT64_init(struct call *call, const struct random_MT64_init *a)
{
    rnin64((const int64_t *)a->key, INTEGER(a->key_length));
}

static inline void random_MT64_table_set(struct call *call, const struct random_MT64_table_set *a)
{
    rnse64((const int64_t *)a->table);
}

/* One edition of the manual gives this table the length of the other twister's, so a program may copy that many. */
static inline void random_MT64_table_get(struct call *call, const struct random_MT64_table_get *a)
{
    is_null(call, !a->table && !a->r, "table");
    g05_imsl_word *r = result(call, a->r, TWISTER_LENGTH, sizeof *r);
    if (failed(call))
        return;
    rnge64((int64_t *)r);
    if (a->r)
        return;
    memset(r + TWISTER_64_LENGTH, 0, (TWISTER_LENGTH - TWISTER_64_LENGTH) * sizeof *r);
    *a->table = r;
}
