/* A main program as a call: what it would set for its process lasts only while it runs, or not at all. */
#include "parts.h"

#include <fenv.h>

enum { BACKTRACE = 3, MAX_OPTIONS = 16 };

void _gfortran_set_args(int, char **), _gfortran_set_options(int, int *);
void _gfortran_set_convert(int), _gfortran_set_record_marker(int);

/* Backtraces would take Python's signals. */
void __wrap__gfortran_set_options(int count, int *given) {
    int options[MAX_OPTIONS] = {0};
    memcpy(options, given, (count = count < MAX_OPTIONS ? count : MAX_OPTIONS) * sizeof *given);
    options[BACKTRACE] = 0;
    _gfortran_set_options(count, options);
}

/* A trap would end Python. */
void __wrap__gfortran_set_fpe(int traps) {}

/* `input` names the file for unit 5, or is null. */
void guard_run(int (*main)(int, char **), void (*set_trap)(g05_trap), int count, char **words, const char *input) {
    struct guard guard;
    fenv_t environment;

    fegetenv(&environment);
    guard_enter(&guard, set_trap);
    if (input) connect_input(input);
    PyEval_SaveThread();
    if (!setjmp(guard.exit)) main(count, words);
    PyEval_RestoreThread(guard.thread);
    fesetenv(&environment);
    _gfortran_set_args(0, NULL);
    _gfortran_set_convert(0);
    _gfortran_set_record_marker(4);
    guard_leave(&guard);
}
