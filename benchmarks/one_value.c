/* Prints, for each routine, the least time of a call and that of GSL's, in ns. With an argument it has two threads. */
#include <g05.h>
#include <gsl/gsl_randist.h>
#include <pthread.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { CALLS = 20000, ROUNDS = 1500 };
static volatile double sink;

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return 1e9 * t.tv_sec + t.tv_nsec;
}

#define TIME(least, value)                                             \
    do {                                                               \
        double start = now();                                          \
        for (int i = 0; i < CALLS; i++) sink = (value);                \
        double each = (now() - start) / CALLS;                         \
        if (each < least) least = each;                                \
    } while (0)

#define ROW(label, ours, theirs)                                       \
    do {                                                               \
        static double our_time = 1e9, their_time = 1e9;                \
        TIME(our_time, ours);                                          \
        TIME(their_time, theirs);                                      \
        if (round == ROUNDS)                                           \
            printf("%s\t%f\t%f\n", label, our_time, their_time);       \
    } while (0)

static void *idle(void *nothing) { return pause(), nothing; }

int main(int count, char **words)
{
    gsl_rng *rng = gsl_rng_alloc(gsl_rng_mt19937);
    g05_int one = 1, six = 6, seed = 1762543, state[17], length = 17, ifail = 0;
    double a = 1, b = 2, x;
    pthread_t other;

    if (count > 1) pthread_create(&other, NULL, idle, words);
    g05kff_(&one, &one, &seed, &one, state, &length, &ifail);
    rnset_(&seed);
    /* The rows take turns too, so that each meets a quiet spell of the machine. */
    for (int round = 1; round <= ROUNDS; round++) {
        ROW("G05CAF", g05caf_(&x), gsl_rng_uniform(rng));
        ROW("G05DAF", g05daf_(&a, &b), gsl_ran_flat(rng, a, b));
        ROW("G05DDF", g05ddf_(&a, &b), a + gsl_ran_gaussian_ziggurat(rng, b));
        ROW("G05DBF", g05dbf_(&b), gsl_ran_exponential(rng, b));
        ROW("G05DYF", g05dyf_(&one, &six), 1 + gsl_rng_uniform_int(rng, six));
        ROW("G05SAF, N = 1", (g05saf_(&one, state, &x, &ifail), x), gsl_rng_uniform(rng));
        ROW("G05SKF, N = 1", (g05skf_(&one, &a, &b, state, &x, &ifail), x), a + gsl_ran_gaussian_ziggurat(rng, b));
        ROW("RNUNF", rnunf_(), gsl_rng_uniform(rng));
        ROW("DRNUN, NR = 1", (drnun_(&one, &x), x), gsl_rng_uniform(rng));
        ROW("DRNNOF", drnnof_(), gsl_ran_gaussian_ziggurat(rng, 1));
    }
}
