/* Included by each f2py wrapper that pyshim.load builds. See guard.c. */
#ifndef PYSHIM_GUARD_H
#define PYSHIM_GUARD_H

#include <Python.h>
#include <setjmp.h>
#include <stdint.h>

typedef void (*g05_trap)(const char *routine, int ifail, const char *message);
void g05py_set_trap(g05_trap trap);

/* Loaded code, and the family with which it shares its units. */
struct owner {
    int64_t code, family;
};

/* One call from Python into Fortran. Calls nest through callbacks. */
struct guard {
    jmp_buf exit;
    struct guard *outer;
    void (*set_trap)(g05_trap); /* of the libg05 that this module is linked to */
    PyThreadState *thread;
    int parallel_level;
    int open_statements;
    struct owner owner;
};

void guard_enter(struct guard *guard, void (*set_trap)(g05_trap));
int guard_leave(struct guard *guard); /* true if it has raised an exception */
void guard_finish_statements(void);

#define GUARD_BEGIN                            \
    struct guard guard_;                       \
    guard_enter(&guard_, g05py_set_trap);      \
    if (!setjmp(guard_.exit)) {

#define GUARD_END \
    }             \
    if (guard_leave(&guard_)) f2py_success = 0;

/* f2py makes a jump of its own when a callback raises. */
#define GUARD_LONGJMP(target, value) (guard_finish_statements(), longjmp(target, value))

#endif
