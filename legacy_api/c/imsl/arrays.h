/* Between C's arrays and those of a Fortran entry: the width of integers, and the order of matrices. Like each group's
   header, this is compiled once for each type T. After a failure these functions do nothing. */
#include <limits.h>

#include "call.h"

enum { SAME_WIDTH = sizeof(g05_int) == sizeof(int) };

INLINE int64_t area(int rows, int columns) { return rows > 0 && columns > 0 ? (int64_t)rows * columns : 0; }

/* Where an entry is to put integers, which `narrow` then brings to `r`. */
INLINE g05_int *integers_for(struct call *call, int *r, int64_t n)
{
    return SAME_WIDTH ? (g05_int *)r : work(call, n, sizeof(g05_int));
}

/* The entries know that the caller has ints, and refuse a law whose counts might not fit. */
INLINE void narrow(struct call *call, const g05_int *wide, int *r, int64_t n)
{
    if (!SAME_WIDTH && !failed(call))
        for (int64_t i = 0; i < n; i++)
            r[i] = wide[i] < INT_MAX ? (int)wide[i] : INT_MAX;
}

INLINE g05_int *widened(struct call *call, const int *given, int64_t n)
{
    g05_int *wide = integers_for(call, (int *)given, n);
    if (!SAME_WIDTH && !failed(call))
        for (int64_t i = 0; i < n; i++)
            wide[i] = given[i];
    return wide;
}

/* to[j][i] = from[i][j], in strips that stay in the cache. */
#define TRANSPOSE(rows, columns, from, from_stride, to, to_stride)           \
    for (int64_t strip = 0; strip < (rows); strip += 64)                     \
        for (int64_t j = 0; j < (columns); j++)                              \
            for (int64_t i = strip; i < strip + 64 && i < (rows); i++)       \
                (to)[j * (to_stride) + i] = (from)[i * (from_stride) + j]

/* A copy of the caller's matrix by columns. */
static inline T *by_columns(struct call *call, const T *a, int rows, int columns, int stride)
{
    T *copy = work(call, area(rows, columns), sizeof(T));
    if (!failed(call))
        TRANSPOSE(rows, columns, a, stride, copy, rows);
    return copy;
}

/* Where an entry is to put a matrix, which `store_rows` then brings to `r`. One row or column needs no copy. */
static inline T *columns_for(struct call *call, T *r, int rows, int columns)
{
    return rows == 1 || columns == 1 ? r : work(call, area(rows, columns), sizeof(T));
}

static inline void store_rows(struct call *call, const T *made, T *r, int rows, int columns)
{
    if (!failed(call) && made != r)
        TRANSPOSE(columns, rows, made, rows, r, columns);
}

static inline void store_integer_rows(struct call *call, const g05_int *made, int *r, int rows, int columns)
{
    if (!failed(call))
        TRANSPOSE(columns, rows, made, rows, r, columns);
}
