/* A day's loss on three correlated holdings, written for IMSL's C Stat Library.
   Run it with `pyshim run imsl_portfolio.c`. */
#include <stdio.h>
#include <stdlib.h>
#include <imsls.h>

#define ASSETS 3
#define DAYS 100000

static int ascending(const void *a, const void *b)
{
    double x = *(const double *)a, y = *(const double *)b;
    return (x > y) - (x < y);
}

int main(void)
{
    static double loss[DAYS];
    double holdings[ASSETS] = {500, 300, 200};
    double covariances[ASSETS * ASSETS] = { /* of the returns, in per cent */
        1.00, 0.60, -0.15,
        0.60, 2.25, 0.30,
        -0.15, 0.30, 0.64};
    float uniforms[5];
    double *returns;
    int day, asset;

    imsls_random_seed_set(123457);
    imsls_f_random_uniform(5, IMSLS_RETURN_USER, uniforms, 0);
    imsls_f_write_matrix("The uniforms of IMSL's manual", 1, 5, uniforms, IMSLS_NO_COL_LABELS, 0);

    returns = imsls_d_random_normal_multivariate(DAYS, ASSETS, covariances, 0);
    imsls_d_write_matrix("Returns on the first days", 4, ASSETS, returns, 0);
    for (day = 0; day < DAYS; day++)
        for (asset = 0; asset < ASSETS; asset++)
            loss[day] -= holdings[asset] * returns[day * ASSETS + asset] / 100;
    imsls_free(returns);

    qsort(loss, DAYS, sizeof loss[0], ascending);
    printf("\nThe loss exceeded on one day in a hundred: %.2f\n", loss[DAYS - DAYS / 100]);
    return 0;
}
