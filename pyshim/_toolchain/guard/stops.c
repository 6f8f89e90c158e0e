/* STOP and its kin, and the reports of -fcheck and of a failed ALLOCATE. */
#include "parts.h"

#include <stdarg.h>
#include <stdio.h>

#define STOP_WITH_TEXT(name, keyword, status)                                              \
    void _gfortran_##name(const char *, size_t, bool);                                     \
    void __wrap__gfortran_##name(const char *text, size_t length, bool quiet) {            \
        leave(status, keyword "%s%.*s", length ? " " : "", (int)length, text ? text : ""); \
        _gfortran_##name(text, length, quiet);                                             \
    }

STOP_WITH_TEXT(stop_string, "STOP", 0)
STOP_WITH_TEXT(error_stop_string, "ERROR STOP", 1)
STOP_WITH_TEXT(pause_string, "PAUSE", RUNTIME_ERROR)

#define STOP_WITH_CODE(name, keyword, type, status)       \
    void _gfortran_##name(type, bool);                    \
    void __wrap__gfortran_##name(type code, bool quiet) { \
        leave(status, keyword " %ld", (long)code);        \
        _gfortran_##name(code, quiet);                    \
    }

STOP_WITH_CODE(stop_numeric, "STOP", int, code)
STOP_WITH_CODE(error_stop_numeric, "ERROR STOP", int, code ? code : 1)
STOP_WITH_CODE(pause_numeric, "PAUSE", int64_t, RUNTIME_ERROR)

#define CALL_EXIT(name, type)                                                    \
    void _gfortran_##name(type *);                                               \
    void __wrap__gfortran_##name(type *code) {                                   \
        leave(code ? (int)*code : 0, "CALL EXIT(%ld)", code ? (long)*code : 0L); \
        _gfortran_##name(code);                                                  \
    }

CALL_EXIT(exit_i4, int32_t)
CALL_EXIT(exit_i8, int64_t)

void _gfortran_abort(void);

void __wrap__gfortran_abort(void) {
    leave(RUNTIME_ERROR, "CALL ABORT");
    _gfortran_abort();
}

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
    leave(RUNTIME_ERROR, "%s", message);
    _gfortran_runtime_error("%s", message);
}

#define ERROR_AT(name)                                                         \
    void __wrap__gfortran_##name(const char *where, const char *format, ...) { \
        FORMAT_MESSAGE(message, format);                                       \
        leave(RUNTIME_ERROR, "%s: %s", where, message);                        \
        _gfortran_runtime_error_at(where, "%s", message);                      \
    }

ERROR_AT(runtime_error_at)
ERROR_AT(os_error_at)
