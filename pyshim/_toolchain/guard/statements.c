/* I/O statements: an error that nothing handles is an exception, and what is printed reaches a notebook. */
#include "parts.h"

#include <stdatomic.h>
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
enum { OUTCOME = 3, HAS_ERR = 1 << 2, HAS_IOSTAT = 1 << 5, HAS_IOMSG = 1 << 6, HAS_CHILD_STATEMENTS = 1 << 26 };

static const double relay_interval = 0.1; /* seconds */

struct open_statement {
    struct statement *statement;
    void (*finish)(struct statement *);
    bool is_watched;
    int32_t status;
    char message[256];
};

static _Thread_local struct open_statement open_statements[MAX_OPEN];
_Thread_local int open_count;
static atomic_bool has_written;

void _gfortran_flush_i4(int32_t *unit);

void flush_written_units(void) {
    if (open_count == 0 && atomic_exchange(&has_written, false)) _gfortran_flush_i4(NULL);
}

void guard_finish_statements(void) {
    while (current && open_count > current->open_statements) {
        if (--open_count >= MAX_OPEN) continue;
        struct open_statement *open = &open_statements[open_count];
        open->finish(open->statement);
    }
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
    if (has_raised) leave(RUNTIME_ERROR, "interrupted");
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
    leave(RUNTIME_ERROR, "At line %d of file %s: %.*s", statement->line, statement->file, length, statement->message);
}

static void begin(const struct statement *statement, enum unit_use use) {
    if (!can_leave() || statement->unit < 0) return;
    /* The library would wait for ever for the unit's lock. */
    for (int i = 0; i < open_count; i++) {
        const struct statement *outer = open_statements[i].statement;
        if (outer->unit == statement->unit && !(outer->flags & HAS_CHILD_STATEMENTS))
            leave(RUNTIME_ERROR, "At line %d of file %s: recursive I/O on unit %d", statement->line, statement->file,
                  statement->unit);
    }
    if (!claim_unit(statement->unit, use))
        leave(RUNTIME_ERROR, "At line %d of file %s: unit %d was closed for other loaded code; open it again",
              statement->line, statement->file, statement->unit);
}

static void begin_transfer(struct statement *statement, void (*finish)(struct statement *)) {
    begin(statement, USING);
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

/* An OPEN with NEWUNIT has its number only afterwards. */
#define FILE_STATEMENT(name, use)                                                      \
    void _gfortran_##name(struct statement *);                                         \
    void __wrap__gfortran_##name(struct statement *statement) {                        \
        struct open_statement open;                                                    \
        begin(statement, use);                                                         \
        watch(&open, statement);                                                       \
        _gfortran_##name(statement);                                                   \
        if (can_leave() && statement->unit < 0 && !(statement->flags & OUTCOME))       \
            note_new_unit(statement->unit, use);                                       \
        check(&open);                                                                  \
    }

FILE_STATEMENT(st_open, OPENING)
FILE_STATEMENT(st_close, CLOSING)
FILE_STATEMENT(st_inquire, ASKING)
FILE_STATEMENT(st_rewind, USING)
FILE_STATEMENT(st_backspace, USING)
FILE_STATEMENT(st_endfile, USING)
FILE_STATEMENT(st_flush, USING)
