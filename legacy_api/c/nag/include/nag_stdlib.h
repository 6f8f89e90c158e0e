/* Allocation, as NAG's examples do it. The memory is malloc's. */
#ifndef G05_NAG_STDLIB_H
#define G05_NAG_STDLIB_H

#include <stdlib.h>

#include "nagx04.h"

#define NAG_ALLOC(n, type) ((type *)g05_nag_reallocate(0, (ptrdiff_t)(n), sizeof(type)))
#define NAG_REALLOC(pointer, n, type) ((type *)g05_nag_reallocate(pointer, (ptrdiff_t)(n), sizeof(type)))
#define NAG_FREE(pointer) ((void)(free((void *)(pointer)), (pointer) = 0))

#endif
