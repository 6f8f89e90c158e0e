/* Turns what would end the process in loaded Fortran into a Python exception: a hard IFAIL, STOP, and the errors of
 * gfortran's run-time library.
 *
 * The linker sends the module's calls of libgfortran here (--wrap, for each __wrap_ symbol that this file defines).
 * Leaving is a longjmp to the wrapper, over Fortran frames only. Two things make that safe. Unfinished I/O statements
 * are finished first, because each holds its unit's lock. And no jump leaves an OpenMP region: there the process ends,
 * as it would without us.
 */
#include "guard.h"

#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

/* The head of every I/O statement's parameter block, and its flags: the ABI of libgfortran.so.5 (GCC 8 and later). */
struct statement {
    int32_t flags;
    int32_t unit;
    const char *file;
    int32_t line;
    size_t message_length;
    char *message;
    int32_t *status;
};
enum { OUTCOME = 3, HAS_ERR = 1 << 2, HAS_IOSTAT = 1 << 5, HAS_IOMSG = 1 << 6 };

enum { STANDARD_OUTPUT = 6, MAX_OPEN = 16, MESSAGE_SIZE = 1024 };
static const double relay_interval = 0.1; /* seconds */

struct open_statement {
    struct statement *statement;
    void (*finish)(struct statement *);
    bool is_watched;
    int32_t status;
    char message[256];
};

static _Thread_local struct guard *current;
static _Thread_local struct open_statement open_statements[MAX_OPEN];
static _Thread_local int open_count;
static _Thread_local struct {
    bool happened;
    char routine[64]; /* empty unless libg05 failed */
    int ifail;
    char message[MESSAGE_SIZE];
} failure;
static atomic_bool has_written;

int omp_get_level(void) __attribute__((weak));
void _gfortran_flush_i4(int32_t *unit);

static int parallel_level(void) { return omp_get_level ? omp_get_level() : 0; }

static bool can_leave(void) { return current && parallel_level() == current->parallel_level && open_count < MAX_OPEN; }

void guard_finish_statements(void) {
    while (current && open_count > current->open_statements) {
        if (--open_count >= MAX_OPEN) continue;
        struct open_statement *open = &open_statements[open_count];
        open->finish(open->statement);
    }
}

/* Jumps back to the wrapper, or returns if that is not safe. */
__attribute__((format(printf, 3, 4))) static void leave(const char *routine, int ifail, const char *format, ...) {
    if (!can_leave()) return;
    va_list values;
    va_start(values, format);
    vsnprintf(failure.message, sizeof failure.message, format, values);
    va_end(values);
    snprintf(failure.routine, sizeof failure.routine, "%s", routine);
    failure.ifail = ifail;
    failure.happened = true;
    guard_finish_statements();
    longjmp(current->exit, 1);
}

static void trap(const char *routine, int ifail, const char *message) { leave(routine, ifail, "%s", message); }

void guard_enter(struct guard *guard, void (*set_trap)(g05_trap)) {
    guard->outer = current;
    guard->set_trap = set_trap;
    guard->thread = PyThreadState_Get();
    guard->parallel_level = parallel_level();
    guard->open_statements = open_count;
    current = guard;
    set_trap(trap);
}

int guard_leave(struct guard *guard) {
    current = guard->outer;
    guard->set_trap(NULL);
    if (current) current->set_trap(trap);
    if (open_count == 0 && atomic_exchange(&has_written, false)) _gfortran_flush_i4(NULL);
    if (!failure.happened) return 0;

    failure.happened = false;
    if (!PyGILState_Check()) PyEval_RestoreThread(guard->thread);
    if (PyErr_Occurred()) return 1;
    PyObject *module = PyImport_ImportModule("pyshim._toolchain.runtime");
    if (module) Py_XDECREF(PyObject_CallMethod(module, "fail", "yiy", failure.routine, failure.ifail, failure.message));
    Py_XDECREF(module);
    return 1;
}

/* Lets a long run show its progress in a notebook, and lets Ctrl-C stop it. */
static void relay_output(void) {
    static _Thread_local double last;
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    double now = (double)clock.tv_sec + 1e-9 * (double)clock.tv_nsec;
    if (now - last < relay_interval) return;
    last = now;

    int32_t unit = STANDARD_OUTPUT;
    _gfortran_flush_i4(&unit);
    PyGILState_STATE gil = PyGILState_Ensure();
    PyObject *module = PyErr_CheckSignals() ? NULL : PyImport_ImportModule("pyshim._toolchain.runtime");
    if (module) Py_XDECREF(PyObject_CallMethod(module, "relay", NULL));
    Py_XDECREF(module);
    bool has_raised = PyErr_Occurred();
    PyGILState_Release(gil);
    if (has_raised) leave("", 0, "interrupted");
}

/* Gives a statement the IOSTAT that it lacks, so that the library returns an error instead of ending the process. */
static void watch(struct open_statement *open, struct statement *statement) {
    open->statement = statement;
    open->is_watched = can_leave() && !(statement->flags & HAS_IOSTAT);
    if (!open->is_watched) return;
    statement->flags |= HAS_IOSTAT;
    statement->status = &open->status;
    if (statement->flags & HAS_IOMSG) return;
    statement->flags |= HAS_IOMSG;
    statement->message = open->message;
    statement->message_length = sizeof open->message;
}

static void check(const struct open_statement *open) {
    const struct statement *statement = open->statement;
    int outcome = statement->flags & OUTCOME; /* 1, 2, 3 go with ERR=, END=, EOR=, whose flags are adjacent */
    if (!open->is_watched || !outcome || statement->flags & (HAS_ERR << (outcome - 1))) return;
    int length = (int)statement->message_length;
    while (length > 0 && statement->message[length - 1] == ' ') length--;
    leave("", 0, "At line %d of file %s: %.*s", statement->line, statement->file, length, statement->message);
}

static void begin_transfer(struct statement *statement, void (*finish)(struct statement *)) {
    if (open_count < MAX_OPEN) {
        watch(&open_statements[open_count], statement);
        open_statements[open_count].finish = finish;
    }
    open_count++;
}

static void end_transfer(void) {
    if (--open_count < MAX_OPEN) check(&open_statements[open_count]);
}

void _gfortran_st_read(struct statement *), _gfortran_st_read_done(struct statement *);
void _gfortran_st_write(struct statement *), _gfortran_st_write_done(struct statement *);

void __wrap__gfortran_st_read(struct statement *statement) {
    begin_transfer(statement, _gfortran_st_read_done);
    _gfortran_st_read(statement);
}

void __wrap__gfortran_st_read_done(struct statement *statement) {
    _gfortran_st_read_done(statement);
    end_transfer();
}

void __wrap__gfortran_st_write(struct statement *statement) {
    atomic_store(&has_written, true);
    begin_transfer(statement, _gfortran_st_write_done);
    _gfortran_st_write(statement);
}

void __wrap__gfortran_st_write_done(struct statement *statement) {
    _gfortran_st_write_done(statement);
    end_transfer();
    if (statement->unit == STANDARD_OUTPUT && open_count == 0 && can_leave()) relay_output();
}

#define FILE_STATEMENT(name)                                    \
    void _gfortran_##name(struct statement *);                  \
    void __wrap__gfortran_##name(struct statement *statement) { \
        struct open_statement open;                             \
        watch(&open, statement);                                \
        _gfortran_##name(statement);                            \
        check(&open);                                           \
    }

FILE_STATEMENT(st_open)
FILE_STATEMENT(st_close)
FILE_STATEMENT(st_rewind)
FILE_STATEMENT(st_backspace)
FILE_STATEMENT(st_endfile)

#define STOP_WITH_TEXT(name, keyword)                                                 \
    void _gfortran_##name(const char *, size_t, bool);                                \
    void __wrap__gfortran_##name(const char *text, size_t length, bool quiet) {       \
        leave("", 0, keyword "%s%.*s", length ? " " : "", (int)length, text ? text : ""); \
        _gfortran_##name(text, length, quiet);                                        \
    }

STOP_WITH_TEXT(stop_string, "STOP")
STOP_WITH_TEXT(error_stop_string, "ERROR STOP")

#define STOP_WITH_CODE(name, keyword)                    \
    void _gfortran_##name(int, bool);                    \
    void __wrap__gfortran_##name(int code, bool quiet) { \
        leave("", 0, keyword " %d", code);               \
        _gfortran_##name(code, quiet);                   \
    }

STOP_WITH_CODE(stop_numeric, "STOP")
STOP_WITH_CODE(error_stop_numeric, "ERROR STOP")

#define CALL_EXIT(name, type)                                       \
    void _gfortran_##name(type *);                                  \
    void __wrap__gfortran_##name(type *code) {                      \
        leave("", 0, "CALL EXIT(%ld)", code ? (long)*code : 0L);    \
        _gfortran_##name(code);                                     \
    }

CALL_EXIT(exit_i4, int32_t)
CALL_EXIT(exit_i8, int64_t)

/* The reports of -fcheck and of a failed ALLOCATE. */
#define FORMAT_MESSAGE(message, format)                 \
    char message[MESSAGE_SIZE];                         \
    va_list values;                                     \
    va_start(values, format);                           \
    vsnprintf(message, sizeof message, format, values); \
    va_end(values)

void _gfortran_runtime_error(const char *format, ...);
void _gfortran_runtime_error_at(const char *where, const char *format, ...);

void __wrap__gfortran_runtime_error(const char *format, ...) {
    FORMAT_MESSAGE(message, format);
    leave("", 0, "%s", message);
    _gfortran_runtime_error("%s", message);
}

#define ERROR_AT(name)                                                         \
    void __wrap__gfortran_##name(const char *where, const char *format, ...) { \
        FORMAT_MESSAGE(message, format);                                       \
        leave("", 0, "%s: %s", where, message);                                \
        _gfortran_runtime_error_at(where, "%s", message);                      \
    }

ERROR_AT(runtime_error_at)
ERROR_AT(os_error_at)
