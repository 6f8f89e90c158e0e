/* Finds LAPACK where nothing can be loaded, as under -static. There each name has one routine, which may be the
   program's. Old programs often hold true copies of LAPACK's routines, so such a one is tried before it is refused. */
#define _GNU_SOURCE
#include <errno.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lapack.h"

enum { max_arguments = 32, untouched = 0x55555555, patience = 10 /* seconds */ };

struct trial {
    int32_t info[2];
    double product;
};

void ilaver_(void *, void *, void *);

/* Whoever takes 64 bits for one of these integers reads a negative number. */
static void try_dgemm(void *dgemm, struct trial *trial)
{
    _Alignas(int64_t) int32_t one[2] = {1, -1};
    double alpha = 2, a = 3, b = 5, beta = 0;

    ((void (*)())dgemm)("N", "N", one, one, one, &alpha, &a, one, &b, one, &beta, &trial->product, one, (size_t)1,
                        (size_t)1);
}

/* LAPACK's answer to illegal arguments is a negative INFO, which it sets before XERBLA can stop. */
static void try_illegal_arguments(const struct g05_linked_routine *routine, struct trial *trial)
{
    int64_t values[max_arguments];
    void *a[max_arguments];
    size_t count = strlen(routine->arguments);

    for (size_t i = 0; i < max_arguments; i++) {
        values[i] = -1;
        a[i] = i < count ? (void *)&values[i] : (void *)1; /* then the lengths of the strings */
    }
    a[count - 1] = trial->info;
#define EIGHT(i) a[i], a[i + 1], a[i + 2], a[i + 3], a[i + 4], a[i + 5], a[i + 6], a[i + 7]
    ((void (*)())routine->address)(EIGHT(0), EIGHT(8), EIGHT(16), EIGHT(24));
}

/* A routine that only shares the name may do anything, so it runs in a child that has no files open. */
static bool acts_like_lapack(const struct g05_linked_routine *routine)
{
    bool is_dgemm = !strcmp(routine->name, "dgemm_");
    if (!is_dgemm && !strchr(routine->arguments, 'I')) return true;

    struct trial *trial = mmap(NULL, sizeof *trial, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (trial == MAP_FAILED) return false;
    *trial = (struct trial){{untouched, untouched}, 0};
    pid_t child = fork();
    if (child == 0) {
        for (int file = 0; file < 4096; file++) close(file);
        for (int number = 1; number < NSIG; number++) signal(number, _exit);
        alarm(patience);
        if (is_dgemm) try_dgemm(routine->address, trial);
        else try_illegal_arguments(routine, trial);
        _exit(0);
    }
    while (child > 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR) continue;
    bool passed = is_dgemm ? trial->product == 30 : trial->info[0] < 0 && trial->info[1] == untouched;
    munmap(trial, sizeof *trial);
    return passed;
}

void *g05_find_lapack(const char *name, char reason[g05_reason_size])
{
    const struct g05_linked_routine *routine = g05_linked_routines;
    while (strcmp(routine->name, name)) routine++;

    /* The linker lays code out in the order of its line: the program, this library, LAPACK. */
    bool is_the_programs = (uintptr_t)routine->address < (uintptr_t)g05_find_lapack;
    const char *fault = NULL;
    if (g05_lapack_is_wide(ilaver_)) fault = "the LAPACK in this link has 64-bit integers";
    else if (is_the_programs && !acts_like_lapack(routine))
        fault = "the program's own routine of that name does not act like LAPACK's with 32-bit integers";
    if (!fault) return routine->address;
    snprintf(reason, g05_reason_size, "%s. Link with `pyshim config --libs` and without -static", fault);
    return NULL;
}
