/* The lock of those who change a hidden state. It is held for nanoseconds as a rule, so it spins; with one thread it is
   skipped. Its holder may take it again, as a signal handler does. */
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

static _Atomic(void *) holder;
static volatile int retaken;

#ifdef __GLIBC__
extern char __libc_single_threaded __attribute__((weak)); /* since glibc 2.32 */
const char *g05_single_threaded = &__libc_single_threaded;
#else
const char *g05_single_threaded = NULL;
#endif
#define ALONE (g05_single_threaded && *g05_single_threaded)

#if defined __x86_64__ && defined __linux__ && __GNUC__ >= 11
#define SELF __builtin_thread_pointer()
#else
#define SELF (void *)pthread_self()
#endif

__attribute__((noinline)) static void contend(void *self)
{
    if (atomic_load_explicit(&holder, memory_order_relaxed) == self) {
        retaken++;
        return;
    }
    do
        while (atomic_load_explicit(&holder, memory_order_relaxed))
            sched_yield();
    while (!atomic_compare_exchange_strong(&holder, &(void *){NULL}, self));
}

void g05_lock_hidden(void)
{
    if (!ALONE && !atomic_compare_exchange_strong(&holder, &(void *){NULL}, SELF))
        contend(SELF);
}

void g05_unlock_hidden(void)
{
    if (__builtin_expect(retaken, 0))
        retaken--;
    else
        atomic_store_explicit(&holder, NULL, memory_order_release);
}

/* The hidden states are whole at every instant, so a child need only forget a holder that it does not have. */
static void forget_holder(void)
{
    if (holder != SELF) {
        retaken = 0;
        holder = NULL;
    }
}

__attribute__((constructor)) static void start(void)
{
    pthread_atfork(NULL, NULL, forget_holder);
}
