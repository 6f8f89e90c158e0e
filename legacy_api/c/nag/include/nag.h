/* NAG's C interface to chapter G05, as libg05 offers it. Define G05_INTEGER_8 for libg05_i8.
   The values of the enums and of most error codes are libg05's own, so compile every file against these headers. */
#ifndef G05_NAG_H
#define G05_NAG_H

#include <math.h>
#include <stdio.h>

#include "nag_stdlib.h"
#include "nag_string.h"
#include "nag_types.h"
#include "nagg05.h"
#include "nagx01.h"
#include "nagx02.h"
#include "nagx04.h"

#ifndef MAX
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#endif
#ifndef MIN
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#endif
#ifndef ABS
#define ABS(a) ((a) < 0 ? -(a) : (a))
#endif

/* For programs of the early Marks. */
#define Vprintf (void)printf
#define Vfprintf (void)fprintf
#define Vsprintf (void)sprintf
#define Vscanf (void)!scanf
#define Vfscanf (void)!fscanf

#endif
