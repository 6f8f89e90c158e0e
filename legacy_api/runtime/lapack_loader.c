/* How the shared library finds LAPACK, at the first call. All that depends on the system is here.
   It opens libg05_backend, which lies beside it and only names the LAPACK of the build, so that a tool that bundles
   libraries sees that too. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fenv.h>
#include <limits.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BACKEND "libg05_backend.so"

static char path[PATH_MAX + sizeof BACKEND] = BACKEND;

/* At the start, since our own path may be relative to a folder that the program leaves. */
__attribute__((constructor)) static void locate(void)
{
    Dl_info self;
    char found[PATH_MAX];

    if (!dladdr(path, &self) || !realpath(self.dli_fname, found)) return;
    *strrchr(found, '/') = 0;
    snprintf(path, sizeof path, "%s/" BACKEND, found);
}

static void *open_backend(void)
{
    int mode = RTLD_LAZY | RTLD_LOCAL;
    fenv_t saved;

#ifdef RTLD_DEEPBIND
    /* LAPACK's calls of itself must not reach a program's own DGEMM either. The sanitizers refuse this flag. */
    if (!dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace")) mode |= RTLD_DEEPBIND;
#endif
    /* The threads that OpenBLAS starts would inherit the program's traps. */
    feholdexcept(&saved);
    void *backend = dlopen(path, mode);
    fesetenv(&saved);
    return backend;
}

/* Threads that race here get the same answer. */
void *g05_lapack_routine(const char *name, void *_Atomic *known)
{
    void *routine = atomic_load(known);
    if (routine) return routine;

    void *backend = open_backend();
    if (!backend || !(routine = dlsym(backend, name))) {
        fprintf(stderr, " ** libg05 needs LAPACK for this call, and cannot load %s: %s\n", name, dlerror());
        exit(1);
    }
    atomic_store(known, routine);
    return routine;
}

/* A program that names a LAPACK of its own after this library must still get that one, with its rounding and its
   width of integer. */
void *g05_later_routine(const char *name, void *ours, void *_Atomic *known)
{
    void *routine = atomic_load(known);
    if (routine) return routine;

    if (!(routine = dlsym(RTLD_NEXT, name))) routine = ours;
    atomic_store(known, routine);
    return routine;
}
