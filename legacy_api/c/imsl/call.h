/* One call of IMSL's C library: its error, and the memory that it holds. */
#ifndef G05_IMSL_CALL_H
#define G05_IMSL_CALL_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "../../../fortran/base/environment.h"
#include "../../runtime/listener.h"
#include "../public.h"
#include "g05.h"
#include "imsl.h"
#include "imsls.h"

#pragma GCC visibility push(hidden)

enum library { STAT, MATH };
enum { MESSAGE_SIZE = 640, MOST_BLOCKS = 8, STACK_WORDS = 128 };

/* Each flag is a bit at the place of its level. All zeros stand for the defaults. */
struct settings {
    unsigned print_changed, stop_changed, traceback_changed;
    FILE *output, *errors;
};

struct error {
    int level, code;
    char message[MESSAGE_SIZE];
};

/* What a thread keeps for each library. */
struct thread {
    struct settings settings;
    struct error last;
};

extern _Thread_local struct thread g05_imsl_threads[2];

struct function {
    enum library library;
    const char *name;
    /* " NR=n_random P=p ", for the messages of the Fortran entries. The name of a callback ends in "()". */
    const char *arguments;
};

struct call {
    struct g05_listener listener;
    const struct function *function;
    struct g05_post *post;
    struct g05_listener *interrupted; /* that of the call under a signal handler's */
    struct thread *thread;
    const void *arguments; /* for a callback */
    int blocks, words;
    int32_t mode; /* the caller's rounding */
    struct {
        void *address;
        bool is_result;
    } block[MOST_BLOCKS];
    struct error error;
    double stack[STACK_WORDS];
};

void g05_imsl_hear(struct g05_listener *self, int fault, const char *message);
__attribute__((cold, format(printf, 4, 5))) void g05_imsl_report(struct call *call, int level, int code,
                                                                 const char *format, ...);
__attribute__((cold)) void g05_imsl_unknown_keyword(struct call *call, int keyword);
__attribute__((cold)) void g05_imsl_no_memory(struct call *call, int64_t count, size_t size);
void g05_imsl_settle(struct call *call);
/* For each kind of g05_faults.f90. */
extern const struct outcome {
    int level, code;
} g05_imsl_outcomes[];
/* Less its prefix, or null. */
const char *g05_imsl_constant_name(int value);

#pragma GCC visibility pop

#define INLINE static inline __attribute__((always_inline))
#define REFUSE(call, code, ...) g05_imsl_report(call, IMSLS_TERMINAL, code, __VA_ARGS__)
/* An integer as a Fortran entry takes it. */
#define INTEGER(value) (&(g05_int){value})

enum {
    USUALLY_STOPS = 1 << IMSLS_FATAL | 1 << IMSLS_TERMINAL | 1 << IMSLS_FATAL_IMMEDIATE,
    USUALLY_PRINTS = USUALLY_STOPS | 1 << IMSLS_WARNING | 1 << IMSLS_WARNING_IMMEDIATE
};

INLINE void begin(struct call *call, const struct function *function)
{
    struct g05_post *post = &g05_post;
    __asm__("" : "+r"(post)); /* or the compiler finds it again for each use */
    if (__builtin_expect(!post->kept, 0))
        post->kept = g05_imsl_threads;
    call->post = post;
    call->listener.hear = g05_imsl_hear;
    call->function = function;
    call->thread = (struct thread *)post->kept + function->library;
    call->blocks = call->words = call->error.level = 0;
    call->interrupted = post->listener;
    post->listener = &call->listener;
    call->mode = enter_nearest();
}

INLINE bool failed(const struct call *call) { return __builtin_expect(call->error.level >= IMSLS_FATAL, 0); }

/* Release the work space, and the results too after a failure; then report. Returns whether there is a result. */
INLINE bool end(struct call *call)
{
    leave_nearest(call->mode);
    call->post->listener = call->interrupted;
    call->thread->last.level = 0;
    if (call->error.level || call->blocks > 1 || (call->blocks && !call->block[0].is_result))
        g05_imsl_settle(call);
    return !failed(call);
}

/* The checks return whether the call has failed, by now or before. The first failure is the one reported. */
INLINE bool is_null(struct call *call, bool null, const char *name)
{
    if (null)
        REFUSE(call, IMSLS_NULL_POINTER, "On entry, %s is a null pointer.", name);
    return null || failed(call);
}

INLINE bool is_below(struct call *call, const char *name, int value, int least)
{
    if (value < least)
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, %s = %d. Constraint: %s >= %d.", name, value, name, least);
    return failed(call);
}

/* Memory that `end` knows of. A negative count is for the Fortran entry to refuse. */
INLINE void *allocate(struct call *call, int64_t count, size_t size, bool is_result)
{
    if (failed(call))
        return NULL;
    void *address = count <= (int64_t)(PTRDIFF_MAX / size) ? malloc(count > 0 ? count * size : 1) : NULL;
    if (!address) {
        g05_imsl_no_memory(call, count, size);
        return NULL;
    }
    call->block[call->blocks].address = address;
    call->block[call->blocks++].is_result = is_result;
    return address;
}

/* The caller's array, if there is one. */
INLINE void *result(struct call *call, void *given, int64_t count, size_t size)
{
    return given ? given : allocate(call, count, size, true);
}

INLINE void *work(struct call *call, int64_t count, size_t size)
{
    if (count > (int64_t)((STACK_WORDS - call->words) * sizeof(double) / size))
        return allocate(call, count, size, false);
    void *address = call->stack + call->words;
    if (count > 0)
        call->words += (count * size + sizeof(double) - 1) / sizeof(double);
    return address;
}

/* Run a user's function. What it calls reports for itself, and it may never return. */
#define CALL_BACK(value, type, expression)                    \
    do {                                                      \
        struct call *call = (struct call *)g05_post.listener; \
        const type *a = call->arguments;                      \
        value = (expression);                                 \
        call->post->listener = &call->listener;               \
    } while (0)

#endif
