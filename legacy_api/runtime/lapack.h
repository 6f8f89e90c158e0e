/* The way to LAPACK. Each link holds one finder: lapack_loader.c, or else lapack_linked.c. */
#ifndef G05_LAPACK_H
#define G05_LAPACK_H

#include <stddef.h>

enum { g05_reason_size = 768 };

/* The routine, or null and the reason. */
void *g05_find_lapack(const char *name, char reason[g05_reason_size]);

/* The routine, which `known` remembers. If there is none, this is a hard failure. */
void *g05_lapack_routine(const char *name, void *_Atomic *known);

/* Whether the LAPACK that this ILAVER belongs to has 64-bit integers. */
_Bool g05_lapack_is_wide(void *ilaver);

/* What the linker found. A row's `arguments` has a mark for each, which is I for INFO. */
extern const struct g05_linked_routine {
    const char *name, *arguments;
    void *address;
} g05_linked_routines[];

#endif
