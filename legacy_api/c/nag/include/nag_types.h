/* The types and error codes of NAG's C interface. */
#ifndef G05_NAG_TYPES_H
#define G05_NAG_TYPES_H

#if defined G05_INTEGER_8 && defined _WIN32
typedef long long Integer;
#define NAG_IFMT "lld"
#elif defined G05_INTEGER_8
typedef long Integer;
#define NAG_IFMT "ld"
#else
typedef int Integer;
#define NAG_IFMT "d"
#endif
typedef void *Pointer;
#define NAG_CALL

/* @declarations@ */

/* A callback gets the caller's own, untouched. */
typedef struct {
    double *user;
    Integer *iuser;
    Pointer p;
} Nag_Comm;

#define NAG_ERROR_BUF_LEN 512
typedef void (NAG_CALL *NAG_ERRHAN)(const char *message, int code, const char *name);

typedef struct {
    int code;
    Nag_Boolean print; /* whether a failure goes to stderr too */
    char message[NAG_ERROR_BUF_LEN];
    NAG_ERRHAN handler; /* called on a failure, unless null */
    Integer errnum;     /* the IFAIL of the Fortran routine, if that found the fault */
} NagError;

#define INIT_FAIL(fail) \
    ((void)((fail).code = NE_NOERROR, (fail).print = Nag_FALSE, (fail).message[0] = '\0', (fail).handler = 0, \
            (fail).errnum = 0))
#define SET_FAIL(fail) ((void)(INIT_FAIL(fail), (fail).print = Nag_TRUE))
/* In place of &fail: a failure is printed, and ends the program. */
#define NAGERR_DEFAULT ((NagError *)0)

#endif
