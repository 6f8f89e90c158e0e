/* What each thread knows of its failures: the last one, the trap for a hard one, and whether to soften it. */
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include "../../fortran/base/environment.h"
#include "listener.h"

typedef void trap_function(const char *routine, int ifail, const char *message);

static _Thread_local struct {
    trap_function *trap;
    bool softened;
    int code, fault; /* the routine's own number, and a kind from g05_faults.f90 */
    char argument[32], routine[64], message[1024];
} failure;

_Thread_local struct g05_post g05_post;

/* The trap runs before a hard failure prints and ends the program. It may leave by longjmp. */
void g05py_set_trap(trap_function *trap) { failure.trap = trap; }

/* While set, the entries that have no IFAIL fail quietly and return. Setting it forgets the last failure. */
void g05py_soften_failures(bool softened)
{
    failure.softened = softened;
    if (softened)
        failure.code = 0;
}

bool g05_has_listener(void) { return g05_post.listener; }

bool g05_failures_softened(void) { return failure.softened || g05_post.listener; }

int g05py_last_failure(const char **routine, const char **message)
{
    *routine = failure.routine;
    *message = failure.message;
    return failure.code;
}

int g05py_last_fault(const char **argument)
{
    *argument = failure.argument;
    return failure.fault;
}

void g05_record_failure(int32_t code, int32_t fault, const char *argument, const char *routine, const char *message,
                        bool hard)
{
    if (g05_post.listener) {
        g05_post.listener->hear(g05_post.listener, fault, message);
        return;
    }
    failure.code = code;
    failure.fault = fault;
    snprintf(failure.argument, sizeof failure.argument, "%s", argument);
    snprintf(failure.routine, sizeof failure.routine, "%s", routine);
    snprintf(failure.message, sizeof failure.message, "%s", message);
    if (hard) /* the entry will not return */
        g05_suspend_mode();
    if (hard && failure.trap)
        failure.trap(failure.routine, code, failure.message);
}

/* Every static link takes this file, so it names what the linker would leave behind: the choice of CPU level, and the
   functions that libgfortran calls through weak symbols, which would be null under -static. */
int32_t g05py_cpu_level(void);
__attribute__((used)) static void *const linked_too[] = {
    g05py_cpu_level, pthread_cond_broadcast, pthread_cond_destroy, pthread_cond_init, pthread_cond_wait,
    pthread_create, pthread_join, pthread_mutex_destroy, pthread_mutex_init, pthread_mutex_trylock,
};
