/* What the functions of NAG's C library share, whether derived or written. */
#ifndef G05_NAG_ADAPTER_H
#define G05_NAG_ADAPTER_H

#include <stdbool.h>

#include "../../../fortran/base/environment.h"
#include "nag.h"
#include "public.h"

#pragma GCC visibility push(hidden)

/* The IFAIL with which an entry only records its failure. */
enum { QUIET = 1 };

/* Both end with a null name and the value -1. */
extern const struct g05_nag_name {
    const char *name;
    int value;
} g05_nag_members[], g05_nag_codes[];
const char *g05_nag_name_of(const struct g05_nag_name *table, int value);

/* These report as `fail` asks, and so may not return. */
__attribute__((cold, format(printf, 4, 5)))
void g05_nag_refuse(const char *function, NagError *fail, int code, const char *format, ...);
__attribute__((cold))
void g05_nag_bad_option(const char *function, NagError *fail, const char *name, int value, const char *members);
__attribute__((cold)) void g05_nag_null(const char *function, NagError *fail, const char *name);
__attribute__((cold))
void g05_nag_report_entry(const char *function, NagError *fail, Integer ifail, const double *r, Integer lr);

/* End a function after its entry has returned. r is its reference vector, if it has one. */
static inline void conclude(const char *function, NagError *fail, Integer ifail, const double *r, Integer lr)
{
    if (ifail != 0) {
        g05_nag_report_entry(function, fail, ifail, r, lr);
    } else if (fail) {
        fail->code = NE_NOERROR;
        fail->message[0] = '\0';
    }
}

/* Stands for a null array that is not used, which Fortran would take for an absent argument. */
extern double g05_nag_unused[1];

#define NEED(pointer) \
    if (!pointer) \
    return g05_nag_null(__func__, fail, #pointer)
#define NEED_IF(used, array) \
    do { \
        if (__builtin_expect(!array, 0)) { \
            if (used) \
                return g05_nag_null(__func__, fail, #array); \
            array = (void *)g05_nag_unused; \
        } \
    } while (0)

static inline bool sets_up(Nag_ModeRNG mode)
{
    return mode == Nag_InitializeReference || mode == Nag_InitializeAndGenerate;
}

struct g05_nag_square {
    double *allocated, small[16 * 16];
};
/* Point *a and *stride to a copy by columns of an n by n matrix. False if that failed, which has been reported. */
bool g05_nag_by_columns(const char *function, NagError *fail, Integer n, const double **a, Integer *stride,
                        struct g05_nag_square *copy);

/* The caller's variogram travels through the entry as RUSER. */
struct variogram {
    void (*cov1)(double x, double *gamma, Nag_Comm *comm);
    void (*cov2)(double x, double y, double *gamma, Nag_Comm *comm);
    Nag_Comm *comm;
};

static inline void call_cov1(const double *x, double *gamma, Integer *iuser, const struct variogram *ruser)
{
    (void)iuser;
    ruser->cov1(*x, gamma, ruser->comm);
}

static inline void call_cov2(const double *x, const double *y, double *gamma, Integer *iuser,
                             const struct variogram *ruser)
{
    (void)iuser;
    ruser->cov2(*x, *y, gamma, ruser->comm);
}

#pragma GCC visibility pop
#endif
