/* NAG_ALLOC, and the one copy that the C functions make: that of a covariance matrix given by rows. */
#include "adapter.h"

double g05_nag_unused[1];

void *g05_nag_reallocate(void *old, ptrdiff_t count, size_t size)
{
    ptrdiff_t bytes;

    if (count < 0 || __builtin_mul_overflow(count, size, &bytes))
        return NULL;
    return realloc(old, MAX(bytes, 1));
}

bool g05_nag_by_columns(const char *function, NagError *fail, Integer n, const double **a, Integer *stride,
                        struct g05_nag_square *copy)
{
    double *columns = copy->small;
    ptrdiff_t count;

    if (n < 1 || *stride < n)
        return true; /* the entry refuses these */
    if (__builtin_mul_overflow(n, n, &count))
        count = -1;
    if ((size_t)count > sizeof copy->small / sizeof *copy->small)
        columns = copy->allocated = NAG_ALLOC(count, double);
    if (!columns) {
        g05_nag_refuse(function, fail, NE_ALLOC_FAIL, "The work space could not be allocated.");
        return false;
    }
    for (ptrdiff_t j = 0; j < n; j++)
        for (ptrdiff_t i = 0; i < n; i++)
            columns[j * n + i] = (*a)[i * *stride + j];
    *a = columns;
    *stride = n;
    return true;
}
