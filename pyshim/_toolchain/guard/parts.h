/* What the guard's files share. */
#ifndef PYSHIM_GUARD_PARTS_H
#define PYSHIM_GUARD_PARTS_H

#include "guard.h"

#include <stdbool.h>

enum { MESSAGE_SIZE = 1024, RUNTIME_ERROR = 2, MAX_OPEN = 16 };
enum { STANDARD_ERROR = 0, STANDARD_INPUT = 5, STANDARD_OUTPUT = 6 };
enum unit_use { ASKING, USING, OPENING, CLOSING };

#pragma GCC visibility push(hidden)
extern _Thread_local struct guard *current;
extern _Thread_local int open_count; /* of unfinished I/O statements */

bool can_leave(void);
/* Jumps back to the wrapper, or returns if that is not safe. A program would have ended with `status`. */
__attribute__((format(printf, 2, 3))) void leave(int status, const char *format, ...);
void flush_written_units(void);
/* False if the running code has lost the unit that it wants to use. */
bool claim_unit(int32_t unit, enum unit_use use);
void note_new_unit(int32_t unit, enum unit_use use);
void connect_input(const char *path);
void follow_standard_files(void);
#pragma GCC visibility pop

#endif
