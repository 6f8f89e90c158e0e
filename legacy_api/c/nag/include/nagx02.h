/* Machine constants. */
#ifndef G05_NAGX02_H
#define G05_NAGX02_H

#include <float.h>
#include <limits.h>

#define X02AJC (DBL_EPSILON / 2)
#define nag_machine_precision X02AJC
#define X02AKC DBL_MIN
#define nag_real_smallest_number X02AKC
#define nag_machine_real_smallest X02AKC
#define X02ALC DBL_MAX
#define nag_real_largest_number X02ALC
#define nag_machine_real_largest X02ALC
#ifdef G05_INTEGER_8
#define X02BBC LONG_MAX
#else
#define X02BBC INT_MAX
#endif
#define nag_max_integer X02BBC
#define nag_machine_integer_max X02BBC

#endif
