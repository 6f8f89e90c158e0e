/* Only glibc has these two for long double. Elsewhere g05_wide_math gets the system's, with its accuracy. */
#include <math.h>

#ifndef __GLIBC__
long double j0l(long double x) { return j0((double)x); }
long double j1l(long double x) { return j1((double)x); }
#endif
