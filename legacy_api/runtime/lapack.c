/* What the two finders of LAPACK share. */
#include "lapack.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { unexpected_error = -99, result_fault = 14 };

void g05_record_failure(int32_t code, int32_t fault, const char *argument, const char *routine, const char *message,
                        bool hard);

/* Threads that race here get the same answer. */
void *g05_lapack_routine(const char *name, void *_Atomic *known)
{
    void *routine = atomic_load(known);
    if (routine) return routine;

    char reason[g05_reason_size], message[g05_reason_size + 100];
    if (!(routine = g05_find_lapack(name, reason))) {
        snprintf(message, sizeof message, "libg05 needs LAPACK for this call, and cannot use %s: %s", name, reason);
        g05_record_failure(unexpected_error, result_fault, "", "LAPACK", message, true);
        fprintf(stderr, " ** %s\n", message);
        exit(1);
    }
    atomic_store(known, routine);
    return routine;
}

bool g05_lapack_is_wide(void *ilaver)
{
    _Alignas(int64_t) int32_t version[3][2] = {{-1, -1}, {-1, -1}, {-1, -1}};

    ((void (*)(void *, void *, void *))ilaver)(version[0], version[1], version[2]);
    return version[0][1] != -1;
}
