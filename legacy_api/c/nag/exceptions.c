/* The functions of chapter G05 that no rule gives. */
#include "adapter.h"

void g05body_g05tbf_(const Integer *n, const double *p, Integer *state, void *x, Integer *ifail);
void g05body_g05pxf_(const char *side, const char *init, const Integer *m, const Integer *n, Integer *state, double *a,
                     const Integer *lda, Integer *ifail, size_t, size_t);

/* With 64-bit integers a LOGICAL is wider than a Nag_Boolean. */
G05_PUBLIC void g05tbc(Integer n, double p, Integer state[], Nag_Boolean x[], NagError *fail)
{
    Integer ifail = QUIET;

    NEED(state);
    NEED_IF(n > 0, x);
    const int32_t rounding = enter_nearest();
    if (sizeof(Nag_Boolean) == sizeof(Integer)) {
        g05body_g05tbf_(&n, &p, state, x, &ifail);
    } else {
        do {
            Integer block[1024], count = MIN(n, 1024);

            ifail = QUIET;
            g05body_g05tbf_(&count, &p, state, block, &ifail);
            for (Integer i = 0; ifail == 0 && i < count; i++)
                *x++ = block[i] ? Nag_TRUE : Nag_FALSE;
            n -= count;
        } while (n > 0 && ifail == 0);
    }
    leave_nearest(rounding);
    conclude(__func__, fail, ifail, NULL, 0);
}

/* The matrix is by rows, so the entry sees its transpose, and multiplies that from the other side by the transpose of
   the same orthogonal matrix. Its messages would mix up m and n, so the sizes are checked here. */
G05_PUBLIC void g05pxc(Nag_SideType side, Nag_InitializeA init, Integer m, Integer n, Integer state[], double a[],
                       Integer pda, NagError *fail)
{
    Integer ifail = QUIET;
    int least_m = side == Nag_LeftSide ? 2 : 1, least_n = 3 - least_m;

    if (side != Nag_LeftSide && side != Nag_RightSide)
        return g05_nag_bad_option(__func__, fail, "side", side, "Nag_LeftSide, Nag_RightSide");
    if (init != Nag_InitializeI && init != Nag_InputA)
        return g05_nag_bad_option(__func__, fail, "init", init, "Nag_InitializeI, Nag_InputA");
    if (m < least_m)
        return g05_nag_refuse(__func__, fail, NE_INT, "On entry, m = %ld. Constraint: m >= %d.", (long)m, least_m);
    if (n < least_n)
        return g05_nag_refuse(__func__, fail, NE_INT, "On entry, n = %ld. Constraint: n >= %d.", (long)n, least_n);
    if (pda < n)
        return g05_nag_refuse(__func__, fail, NE_INT_2, "On entry, pda = %ld and n = %ld. Constraint: pda >= n.",
                              (long)pda, (long)n);
    NEED(state);
    NEED(a);
    const int32_t rounding = enter_nearest();
    g05body_g05pxf_(side == Nag_LeftSide ? "R" : "L", init == Nag_InitializeI ? "I" : "N", &n, &m, state, a, &pda,
                    &ifail, 1, 1);
    leave_nearest(rounding);
    conclude(__func__, fail, ifail, NULL, 0);
}
