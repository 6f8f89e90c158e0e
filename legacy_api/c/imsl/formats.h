/* The conversions of WRITE_FORMAT. */
#ifndef G05_IMSL_FORMATS_H
#define G05_IMSL_FORMATS_H

#include "call.h"

/* A cell has room for the widest conversion of the largest number. */
enum { CONVERSION_SIZE = 128, CELL_SIZE = 640 };

/* A format for one double. */
struct conversion {
    char text[CONVERSION_SIZE];
};

#pragma GCC visibility push(hidden)

/* Split a format into its conversions, each with the text before it, for a matrix whose largest size is `largest`.
   Returns how many there are. */
int g05_imsl_read_format(struct call *call, const char *format, double largest, struct conversion **conversions);

#pragma GCC visibility pop

#endif
