/* Finds LAPACK by loading it at the first call, and asks that library alone for each routine. All that depends on the
   system is here; on one whose libraries are bound by name and file, `open_lapack` is a plain load.

   The shared library opens libg05_backend, which lies beside it and only names the LAPACK of the build, so that a tool
   that bundles libraries sees that too. A program with its own copy of libg05 opens G05_LAPACK_NAME. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fenv.h>
#include <limits.h>
#include <link.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lapack.h"

static void *lapack;
static char failure[g05_reason_size];

static struct link_map *owner(const void *address)
{
    Dl_info info;
    void *map;

    return address && dladdr1(address, &info, &map, RTLD_DL_LINKMAP) ? map : NULL;
}

#ifdef G05_LAPACK_NAME
static const char path[] = G05_LAPACK_NAME;

static void *past_our_names(const char *name, void *routine)
{
    (void)name;
    return routine;
}
#else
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

static void *past_our_names(const char *name, void *routine)
{
    return owner(routine) == owner(path) ? dlsym(RTLD_NEXT, name) : routine;
}
#endif

/* Debian's liblapack and libblas can be faces of the very OpenBLAS that we use. */
static bool is_a_face_of(void *handle, const struct link_map *library)
{
    if (!strstr(library->l_name, "/liblapack.so") && !strstr(library->l_name, "/libblas.so")) return false;
    void *face = dlopen(library->l_name, RTLD_LAZY | RTLD_NOLOAD), *core = dlsym(handle, "openblas_get_config");
    bool is_same = face && core && dlsym(face, "openblas_get_config") == core;
    if (face) dlclose(face);
    return is_same;
}

static ElfW(Addr) dynamic_entry(const struct link_map *library, ElfW(Sxword) tag)
{
    for (const ElfW(Dyn) *entry = library->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag) return entry->d_un.d_ptr;
    return 0;
}

/* Some systems have relocated the entry, and some have not. */
static const void *dynamic_table(const struct link_map *library, ElfW(Sxword) tag)
{
    ElfW(Addr) address = dynamic_entry(library, tag);
    return (const void *)(address < library->l_addr ? address + library->l_addr : address);
}

/* The first Fortran routine that `library` calls by name and that the program would answer. XERBLA is meant for that. */
static const char *captured_call(void *handle, const struct link_map *library)
{
    static const ElfW(Sxword) tables[][2] = {{DT_JMPREL, DT_PLTRELSZ}, {DT_RELA, DT_RELASZ}};
    const ElfW(Sym) *symbols = dynamic_table(library, DT_SYMTAB);
    const char *names = dynamic_table(library, DT_STRTAB);
    void *program = dlopen(NULL, RTLD_LAZY);

    for (int t = 0; t < 2; t++) {
        const ElfW(Rela) *uses = dynamic_table(library, tables[t][0]);
        for (size_t i = 0; i < dynamic_entry(library, tables[t][1]) / sizeof *uses; i++) {
            const char *name = names + symbols[ELF64_R_SYM(uses[i].r_info)].st_name;
            if (!*name || *name == '_' || name[strlen(name) - 1] != '_' || !strcmp(name, "xerbla_")) continue;
            void *meant = dlsym(handle, name), *found = dlsym(program, name);
            if (!meant || !found || found == meant) continue;
            found = past_our_names(name, found);
            if (found && found != meant && !is_a_face_of(handle, owner(found))) return name;
        }
    }
    return NULL;
}

static bool comes_after(const struct link_map *library, const struct link_map *earlier)
{
    while (library && library != earlier) library = library->l_prev;
    return library;
}

/* A copy in a namespace of its own sees nothing of the program. It hears of no fork either, so it keeps no threads. */
static void *open_apart(const char *captured)
{
    void *handle = dlmopen(LM_ID_NEWLM, path, RTLD_LAZY);
    if (!handle) {
        snprintf(failure, sizeof failure, "the program's own %s would get LAPACK's calls, and %s", captured, dlerror());
        return NULL;
    }
    void (*set_threads)(int) = dlsym(handle, "openblas_set_num_threads");
    int (*end_threads)(void) = dlsym(handle, "blas_thread_shutdown_");
    if (set_threads) set_threads(1);
    if (end_threads) end_threads();
    return handle;
}

static void *open_lapack(void)
{
    /* LAPACK's calls of itself must not reach a program's own DGEMM either. The sanitizers refuse this flag. */
    int deep = dlsym(RTLD_DEFAULT, "__sanitizer_print_stack_trace") ? 0 : RTLD_DEEPBIND;
    const struct link_map *last = owner(path);
    while (last && last->l_next) last = last->l_next;

    void *handle = dlopen(path, RTLD_LAZY | RTLD_LOCAL | deep);
    if (!handle) {
        snprintf(failure, sizeof failure, "%s", dlerror());
        return NULL;
    }
    /* The flag does nothing for a library that was there already. */
    const struct link_map *parts[] = {owner(dlsym(handle, "dsyev_")), owner(dlsym(handle, "dgemm_"))};
    for (int i = 0; i < (parts[0] == parts[1] ? 1 : 2); i++) {
        if (!parts[i] || (deep && comes_after(parts[i]->l_prev, last))) continue;
        const char *captured = captured_call(handle, parts[i]);
        if (captured) return open_apart(captured);
    }
    return handle;
}

static void load(void)
{
    fenv_t saved;

    /* The threads that OpenBLAS starts would inherit the program's traps. */
    feholdexcept(&saved);
    lapack = open_lapack();
    fesetenv(&saved);

    void *ilaver = lapack ? dlsym(lapack, "ilaver_") : NULL;
    if (ilaver && g05_lapack_is_wide(ilaver)) {
        snprintf(failure, sizeof failure, "%s has 64-bit integers, and libg05 needs 32", owner(ilaver)->l_name);
        lapack = NULL;
    }
}

void *g05_find_lapack(const char *name, char reason[g05_reason_size])
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, load);
    void *routine = lapack ? dlsym(lapack, name) : NULL;
    if (!routine) snprintf(reason, g05_reason_size, "%s", lapack ? dlerror() : failure);
    return routine;
}
