/* The lock on the hidden states. It is held for nanoseconds as a rule, so it spins; with one thread it is skipped. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

static atomic_int held;

#ifdef __GLIBC__
extern char __libc_single_threaded __attribute__((weak)); /* since glibc 2.32 */
#define ALONE (&__libc_single_threaded && __libc_single_threaded)
#else
#define ALONE 0
#endif

void g05_lock_hidden(void)
{
    if (ALONE)
        return;
    while (atomic_exchange_explicit(&held, 1, memory_order_acquire))
        while (atomic_load_explicit(&held, memory_order_relaxed))
            sched_yield();
}

void g05_unlock_hidden(void) { atomic_store_explicit(&held, 0, memory_order_release); }

/* A child must not inherit the lock from a thread that it does not have. */
__attribute__((constructor)) static void start(void)
{
    pthread_atfork(g05_lock_hidden, g05_unlock_hidden, g05_unlock_hidden);
}
