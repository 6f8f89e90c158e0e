/* A caller with its own way of reporting. While a thread has one, entries without IFAIL tell it, and return. */
#ifndef G05_LISTENER_H
#define G05_LISTENER_H

struct g05_listener {
    /* `fault` is a kind from g05_faults.f90. */
    void (*hear)(struct g05_listener *self, int fault, const char *message);
};

struct g05_post {
    struct g05_listener *listener;
    /* For the listener's own use. In a shared library each thread-local variable costs a call to find. */
    void *kept;
};

extern __attribute__((visibility("hidden"))) _Thread_local struct g05_post g05_post;

#endif
