/* Calls the entries as Intel's compiler does: on Windows in upper case with no underscore, and with -1 for .TRUE. */
#include <stddef.h>
#include <stdio.h>

#ifndef _WIN32
#define G05CBF g05cbf_
#define G05CAF g05caf_
#define G05GAF g05gaf_
#define G05EXF g05exf_
#define RNSET rnset_
#define RNUNF rnunf_
#define DGETRF dgetrf_
#endif

void G05CBF(int *), RNSET(int *), DGETRF(int *, int *, double *, int *, int *, int *);
void G05GAF(const char *, const char *, int *, int *, double *, int *, double *, int *, size_t, size_t);
void G05EXF(double *, int *, int *, int *, double *, int *, int *);
double G05CAF(double *);
float RNUNF(void);

int main(void)
{
    int zero = 0, two = 2, seed = 123457, ifail = 0, pivots[2], true_ = -1, length = 20;
    double a[4], work[4], p[2] = {0.25, 1}, r[20];

    G05CBF(&zero);
    RNSET(&seed);
    printf("%.15f %.7f\n", G05CAF(a), RNUNF());
    G05GAF("L", "I", &two, &two, a, &two, work, &ifail, 1, 1);
    DGETRF(&two, &two, a, &two, pivots, &ifail);
    printf("%.9f %.9f\n", a[0], a[3]);
    G05EXF(p, &two, &zero, &true_, r, &length, &ifail); /* valid only as cumulative probabilities */
    printf("%d\n", ifail);
    return 0;
}
