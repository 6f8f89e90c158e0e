/* The severity and the code that each thread's latest IMSL routine left, for N1RTY and IERCD. */
#include <stdatomic.h>
#include <stdint.h>

/* Every routine must forget the last error. While no thread holds one, testing this count is all that it costs. */
__attribute__((visibility("hidden"))) atomic_int g05_informed_threads;
static _Thread_local int32_t last_severity, last_code;

void g05_inform(int32_t severity, int32_t code)
{
    if (!severity != !last_severity)
        g05_informed_threads += severity ? 1 : -1;
    last_severity = severity;
    last_code = code;
}

void g05_last_informed(int32_t *severity, int32_t *code)
{
    *severity = last_severity;
    *code = last_code;
}
