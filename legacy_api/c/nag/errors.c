/* NagError: its code and message, from a C function's own checks or from the failure record of an entry. */
#include <ctype.h>
#include <stdarg.h>

#include "adapter.h"

int g05py_last_failure(const char **routine, const char **message);
int g05py_last_fault(const char **argument);
Integer g05py_nag_is_set_up_(const double *r, const Integer *lr);

/* The kinds of g05_faults.f90, in its order. */
static const int code_of_fault[] = {
    NE_INTERNAL_ERROR, NE_INT, NE_INT_2, NE_REAL, NE_REAL_2, NE_BAD_PARAM, NE_INT_ARRAY, NE_REAL_ARRAY, NE_ARRAY_SIZE,
    NE_INVALID_STATE, NE_INITIALIZATION, NE_REF_VEC, NE_POS_DEF, NE_USER_NAN, NE_NO_SOLUTION, NW_POTENTIAL_PROBLEM,
    NW_POTENTIAL_PROBLEM, NE_ALLOC_FAIL,
};
enum { OUT_OF_MEMORY = -999 };

static void report(const char *function, NagError *fail, int code, Integer ifail, const char *text)
{
    NagError fatal = {.print = Nag_TRUE}, *error = fail ? fail : &fatal;

    error->code = code;
    error->errnum = ifail;
    snprintf(error->message, sizeof error->message, "%s:\n  %.470s", g05_nag_name_of(g05_nag_codes, code), text);
    if (error->print) {
        fflush(stdout);
        fprintf(stderr, "%s\n ** ABNORMAL EXIT from NAG Library function %s\n ** NAG %s\n", error->message, function,
                fail ? "soft failure - control returned" : "hard failure - execution terminated");
    }
    if (!fail)
        exit(EXIT_FAILURE);
    if (fail->handler)
        fail->handler(fail->message, code, function);
}

void g05_nag_refuse(const char *function, NagError *fail, int code, const char *format, ...)
{
    char text[NAG_ERROR_BUF_LEN];
    va_list values;

    va_start(values, format);
    vsnprintf(text, sizeof text, format, values);
    va_end(values);
    report(function, fail, code, 0, text);
}

void g05_nag_bad_option(const char *function, NagError *fail, const char *name, int value, const char *members)
{
    const char *member = value > Nag_TRUE ? g05_nag_name_of(g05_nag_members, value) : NULL;
    char number[16];

    snprintf(number, sizeof number, "%d", value);
    g05_nag_refuse(function, fail, NE_BAD_PARAM, "On entry, %s = %s. Constraint: %s is one of %s.", name,
                   member ? member : number, name, members);
}

void g05_nag_null(const char *function, NagError *fail, const char *name)
{
    g05_nag_refuse(function, fail, NE_BAD_PARAM, "On entry, %s is a null pointer.", name);
}

/* What no rule of in_c_terms gives. */
static const char *const phrases[][2] = {
    {"MODE = 0 or 2", "mode = Nag_InitializeReference or Nag_InitializeAndGenerate"},
    {"PARAM(1) > 0 for ITYPE = 2", "param[0] > 0 for Nag_BrownsExponential"},
    {"LDVAR", "pdv"},
    {"LDIM", "ldim"},
    {"G05XAF", "g05xac"},
    {"G05XCF", "g05xcc"},
};

/* Write the word or phrase at the start of `text` as a C caller knows it, and give its length in `text`. */
static size_t translate_word(const char *text, char word[static 80])
{
    size_t length = 0;
    long index;
    int end = 0;

    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++)
        if (strncmp(text, phrases[i][0], strlen(phrases[i][0])) == 0) {
            strcpy(word, phrases[i][1]);
            return strlen(phrases[i][0]);
        }
    while (length < 40 && isalnum((unsigned char)text[length]))
        length++;
    length = MAX(length, 1);
    snprintf(word, length + 1, "%s", text);
    if (!isupper((unsigned char)*word) || strpbrk(word, "abcdefghijklmnopqrstuvwxyz"))
        return length;
    for (char *letter = word; *letter; letter++)
        *letter = *letter >= 'A' ? *letter - 'A' + 'a' : *letter;
    if (strncmp(word, "ld", 2) == 0)
        *word = 'p';
    if (sscanf(text + length, "(%ld)%n", &index, &end) == 1 && end > 0)
        sprintf(word + length, "[%ld]", index - 1);
    return length + end;
}

/* Names go into lower case, LDX becomes pdx, and X(1) becomes x[0]. */
static void in_c_terms(const char *message, char *text, size_t size)
{
    char word[80];

    for (size_t used = 0; *message && used < size;) {
        message += translate_word(message, word);
        used += snprintf(text + used, size - used, "%s", word);
    }
}

static int code_of(const char *function, Integer ifail, const double *r, Integer lr)
{
    const char *argument;
    size_t fault = g05py_last_fault(&argument);
    int code = code_of_fault[fault < sizeof code_of_fault / sizeof *code_of_fault ? fault : 0];

    if (ifail == OUT_OF_MEMORY)
        return NE_ALLOC_FAIL;
    if (code == NE_REF_VEC && r && g05py_nag_is_set_up_(r, &lr))
        return NE_PREV_CALL;
    if (strcmp(argument, "RCOMM") == 0)
        return NE_ILLEGAL_COMM;
    if (strcmp(argument, "LR") == 0)
        return NE_INT;
    /* The vendor's later functions have a code of their own for a short stride. */
    if (strncmp(argument, "LD", 2) == 0 && strstr("g05nfc g05pvc g05pwc g05xbc g05xdc", function))
        return NE_ARRAY_SIZE;
    return code;
}

void g05_nag_report_entry(const char *function, NagError *fail, Integer ifail, const double *r, Integer lr)
{
    const char *routine, *message;
    char text[NAG_ERROR_BUF_LEN] = "";

    g05py_last_failure(&routine, &message);
    in_c_terms(message, text, sizeof text);
    report(function, fail, code_of(function, ifail, r, lr), ifail, text);
}
