/* Loops that call a routine many times, since a call from Python would cost more than the work. */
typedef void *A;

/* Spare arguments do no harm in the C calling convention, but those past the sixth cost time. */
void call_by_address(long calls, double (*routine)(A, ...), A *a)
{
    A a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3];
    if (!a[4])
        while (calls--)
            ((double (*)(A, A, A, A))routine)(a0, a1, a2, a3);
    else if (!a[6])
        while (calls--)
            ((double (*)(A, A, A, A, A, A))routine)(a0, a1, a2, a3, a[4], a[5]);
    else
        while (calls--)
            ((double (*)(A, A, A, A, A, A, A, A, A))routine)(a0, a1, a2, a3, a[4], a[5], a[6], a[7], a[8]);
}

void call_gsl_real(long calls, long n, double (*routine)(A, double, double), A rng, double p, double q, double *x)
{
    for (long i = 0; i < calls; i++)
        for (long j = 0; j < n; j++)
            x[j] = routine(rng, p, q);
}

void call_gsl_integer(long calls, long n, unsigned (*routine)(A, double, unsigned), A rng, double p, double q, int *x)
{
    for (long i = 0; i < calls; i++)
        for (long j = 0; j < n; j++)
            x[j] = (int)routine(rng, p, (unsigned)q);
}

/* oneMKL's uniforms and then a vector function, in pieces that stay in the cache. */
void transform_uniforms(long pieces, int n, int (*uniform)(A, A, A, A, A, A), void (*function)(A, A, A), A stream,
                        double *x)
{
    for (; pieces--; x += n) {
        uniform(&(int){0}, stream, &n, x, &(double){0}, &(double){1});
        function(&n, x, x);
    }
}
