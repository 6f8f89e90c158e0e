/* NAG's name for <string.h>. */
#include <string.h>
