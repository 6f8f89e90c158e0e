/* Turns what would end the process in loaded Fortran into a Python exception: a hard IFAIL, STOP, and the errors of
 * gfortran's run-time library.
 *
 * The linker sends the module's calls of libgfortran to this folder (--wrap, for each __wrap_ symbol in it).
 * Leaving is a longjmp to the wrapper, over Fortran frames only. Two things make that safe. Unfinished I/O statements
 * are finished first, because each holds its unit's lock. And no jump leaves an OpenMP region: there the process ends,
 * as it would without us.
 */
#include "parts.h"

#include <dlfcn.h>
#include <fenv.h>
#include <stdarg.h>
#include <stdio.h>

struct owner guard_next_owner; /* Python sets it before a call */
_Thread_local struct guard *current;
static _Thread_local struct {
    bool happened;
    char routine[64]; /* empty unless libg05 failed */
    int code;         /* its IFAIL, or else the exit status */
    char message[MESSAGE_SIZE];
} failure;

int omp_get_level(void) __attribute__((weak));

static int parallel_level(void) { return omp_get_level ? omp_get_level() : 0; }

bool can_leave(void) { return current && parallel_level() == current->parallel_level && open_count < MAX_OPEN; }

static void trap(const char *routine, int code, const char *message) {
    if (!can_leave()) return;
    snprintf(failure.message, sizeof failure.message, "%s", message);
    snprintf(failure.routine, sizeof failure.routine, "%s", routine);
    failure.code = code;
    failure.happened = true;
    guard_finish_statements();
    longjmp(current->exit, 1);
}

void leave(int status, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(message, sizeof message, format, values);
    va_end(values);
    trap("", status, message);
}

void guard_enter(struct guard *guard, void (*set_trap)(g05_trap)) {
    guard->outer = current;
    guard->set_trap = set_trap;
    guard->thread = PyThreadState_Get();
    guard->parallel_level = parallel_level();
    guard->open_statements = open_count;
    guard->owner = guard_next_owner;
    current = guard;
    follow_standard_files();
    set_trap(trap);
}

int guard_leave(struct guard *guard) {
    current = guard->outer;
    guard->set_trap(NULL);
    if (current) current->set_trap(trap);
    flush_written_units();
    if (!failure.happened) return 0;

    failure.happened = false;
    if (!PyGILState_Check()) PyEval_RestoreThread(guard->thread);
    if (PyErr_Occurred()) return 1;
    PyObject *module = PyImport_ImportModule("pyshim._toolchain.runtime");
    if (module) Py_XDECREF(PyObject_CallMethod(module, "fail", "yiy", failure.routine, failure.code, failure.message));
    Py_XDECREF(module);
    return 1;
}

/* A library that was linked with -Ofast sets flush-to-zero for the whole process as it is loaded. */
void *guard_open_library(const char *path, const char **reason) {
    fenv_t environment;
    fegetenv(&environment);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    *reason = dlerror();
    fesetenv(&environment);
    return library;
}
