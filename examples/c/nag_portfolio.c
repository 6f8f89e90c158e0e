/* The value at risk of three holdings with correlated returns, written for NAG's C interface.

       cc $(pyshim config --cflags) nag_portfolio.c $(pyshim config --libs) && ./a.out
*/
#include <nag.h>
#include <nag_stdlib.h>
#include <nagg05.h>
#include <stdio.h>
#include <stdlib.h>

#define ASSETS 3
#define YEARS 100000
#define LR (ASSETS * (ASSETS + 1) + 1)

static int ascending(const void *a, const void *b) {
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

int main(void) {
    const double holding[ASSETS] = {50, 30, 20}, mean[ASSETS] = {0.05, 0.03, 0.08};
    double covariance[ASSETS * ASSETS] = {0.04, 0.006, 0.03, 0.006, 0.01, 0.003, 0.03, 0.003, 0.09};
    double r[LR], *returns, *loss;
    Integer seed[] = {1762543}, lstate = -1, *state, i, j;
    NagError fail;

    /* The first call only asks for the length of the state. With NAGERR_DEFAULT an error ends the program. */
    nag_rand_init_repeatable(Nag_MersenneTwister, 0, seed, 1, NULL, &lstate, NAGERR_DEFAULT);
    state = NAG_ALLOC(lstate, Integer);
    returns = NAG_ALLOC(YEARS * ASSETS, double);
    loss = NAG_ALLOC(YEARS, double);
    if (!state || !returns || !loss) return EXIT_FAILURE;
    nag_rand_init_repeatable(Nag_MersenneTwister, 0, seed, 1, state, &lstate, NAGERR_DEFAULT);

    nag_rand_matrix_multi_normal(Nag_RowMajor, Nag_InitializeAndGenerate, YEARS, ASSETS, mean, covariance, ASSETS, r,
                                 LR, state, returns, ASSETS, NAGERR_DEFAULT);
    for (i = 0; i < YEARS; i++) {
        loss[i] = 0;
        for (j = 0; j < ASSETS; j++) loss[i] -= holding[j] * returns[i * ASSETS + j];
    }
    qsort(loss, YEARS, sizeof *loss, ascending);
    printf("99%% value at risk: %.2f of 100\n", loss[YEARS / 100 * 99]);

    /* With a NagError the program goes on. This covariance would need a correlation of 3. */
    INIT_FAIL(fail);
    covariance[1] = covariance[ASSETS] = 0.06;
    nag_rand_matrix_multi_normal(Nag_RowMajor, Nag_InitializeAndGenerate, YEARS, ASSETS, mean, covariance, ASSETS, r,
                                 LR, state, returns, ASSETS, &fail);
    if (fail.code != NE_NOERROR) printf("The stressed covariance is refused.\n%s\n", fail.message);

    NAG_FREE(state);
    NAG_FREE(returns);
    NAG_FREE(loss);
    return EXIT_SUCCESS;
}
