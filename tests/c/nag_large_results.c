/* Prints by what share of its result each call raises the peak of the resident memory. */
#include <nag.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { M = 4, N = 500000, LR = 1000, SIDE = 1400 };

static double x[N * M], z[N * M], r[LR], *volatile copy;
static Integer counts[N * M], state[17], iref[LR], totals[SIDE];

static double peak(void) {
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * usage.ru_maxrss;
}

/* In a child, so that each call has a peak of its own. */
#define MEASURE(label, result, call) \
    if (fork() == 0) { \
        double before = peak(); \
        call; \
        printf("%.2f %s\n", (peak() - before) / sizeof result, label); \
        exit(0); \
    } else { \
        int status; \
        if (wait(&status) < 0 || status) return 1; \
    }
#define ROWS(name, result, ...) MEASURE(#name " by rows", result, name(Nag_RowMajor, __VA_ARGS__, NAGERR_DEFAULT))
#define COLUMNS(name, result, ...) MEASURE(#name " by columns", result, name(Nag_ColMajor, __VA_ARGS__, NAGERR_DEFAULT))
#define BOTH(name, result, ...) \
    pd = M, sd = N; \
    ROWS(name, result, __VA_ARGS__) \
    pd = N, sd = M; \
    COLUMNS(name, result, __VA_ARGS__)

int main(void) {
    const double p[M] = {0.25, 0.25, 0.25, 0.25}, c[M * M] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    const double times[M - 1] = {2, 1, 3};
    const Nag_ModeRNG mode = Nag_InitializeAndGenerate;
    double rcomm[12 * M];
    Integer seed = 1, lstate = 17, pd, sd;

    g05kfc(Nag_Basic, 1, &seed, 1, state, &lstate, NAGERR_DEFAULT);
    g05ylc(Nag_QuasiRandom_Sobol, M, iref, LR, 0, NAGERR_DEFAULT);
    /* LAPACK is loaded at its first use, and the arrays become resident when they are written. */
    g05rzc(Nag_ColMajor, mode, N, M, p, c, M, r, LR, state, x, N, NAGERR_DEFAULT);
    g05pjc(Nag_ColMajor, mode, 1, M, p, 0, p, 0, p, c, M, r, LR, state, x, M, NAGERR_DEFAULT);
    memset(z, 0, sizeof z);
    memset(counts, 0, sizeof counts);
    for (int i = 0; i < SIDE; i++) totals[i] = 1;

    MEASURE("a copy", x, copy = memcpy(malloc(sizeof x), x, sizeof x))
    BOTH(g05sec, x, N, M, p, state, x, pd)
    BOTH(g05tgc, counts, mode, N, 3, M, p, r, LR, state, counts, pd)
    BOTH(g05rzc, x, mode, N, M, p, c, M, r, LR, state, x, pd)
    BOTH(g05ryc, x, mode, N, 5, M, p, c, M, r, LR, state, x, pd)
    BOTH(g05rdc, x, mode, N, M, c, M, r, LR, state, x, pd)
    BOTH(g05rcc, x, mode, N, 5, M, c, M, r, LR, state, x, pd)
    BOTH(g05rhc, x, state, 2, N, M, x, pd, sd)
    BOTH(g05ymc, x, N, x, pd, iref)
    BOTH(g05yjc, x, p, p, N, x, pd, iref)
    BOTH(g05ykc, x, p, p, N, x, pd, iref)
    BOTH(g05ypc, x, N, 1, M, x, pd, iref)
    BOTH(g05yqc, x, N, p, p, 1, M, x, pd, iref)
    BOTH(g05pjc, x, mode, N, M, p, 0, p, 0, p, c, M, r, LR, state, x, sd)
    g05xac(0, M, times, M - 1, rcomm, NAGERR_DEFAULT);
    BOTH(g05xbc, x, N, 1, p, 0, p, z, pd, c, 1, x, pd, rcomm)
    g05xcc(0, M, times, M - 1, rcomm, NAGERR_DEFAULT);
    BOTH(g05xdc, x, N, 1, 0, p, z, pd, c, 1, x, pd, rcomm)
    MEASURE("g05pxc", x, g05pxc(Nag_RightSide, Nag_InputA, N / M, M * M, state, x, M * M, NAGERR_DEFAULT))
    MEASURE("g05pzc", counts, g05pzc(mode, SIDE, SIDE, totals, totals, z, N, state, counts, SIDE, NAGERR_DEFAULT))
    return 0;
}
