/* The functions that read a thread's last error, and say what its errors do. */
#include "call.h"

static void flag(struct call *call, unsigned *changed, unsigned usual, bool sets, va_list *list)
{
    int level = va_arg(*list, int);
    if (level < IMSLS_NOTE || level > IMSLS_FATAL_IMMEDIATE) {
        REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, type = %d. Constraint: it is a level of error, 1 to 7.", level);
    } else if (sets) {
        unsigned wanted = va_arg(*list, int) ? ~0u : 0, bit = 1u << level;
        *changed = (*changed & ~bit) | ((wanted ^ usual) & bit);
    } else {
        int *setting = va_arg(*list, int *);
        if (!is_null(call, !setting, "setting"))
            *setting = (usual ^ *changed) >> level & 1;
    }
}

static void file(struct call *call, FILE **kept, FILE *usual, bool sets, va_list *list)
{
    if (sets) {
        *kept = va_arg(*list, FILE *);
        is_null(call, !*kept, "file");
    } else {
        FILE **given = va_arg(*list, FILE **);
        if (!is_null(call, !given, "file"))
            *given = *kept ? *kept : usual;
    }
}

static void error_options(struct call *call, struct settings *new, int keyword, va_list *list)
{
    if (keyword == IMSLS_SET_PRINT || keyword == IMSLS_GET_PRINT)
        flag(call, &new->print_changed, USUALLY_PRINTS, keyword == IMSLS_SET_PRINT, list);
    else if (keyword == IMSLS_SET_STOP || keyword == IMSLS_GET_STOP)
        flag(call, &new->stop_changed, USUALLY_STOPS, keyword == IMSLS_SET_STOP, list);
    else if (keyword == IMSLS_SET_TRACEBACK || keyword == IMSLS_GET_TRACEBACK)
        flag(call, &new->traceback_changed, 0, keyword == IMSLS_SET_TRACEBACK, list);
    else if (keyword == IMSLS_SET_ERROR_FILE || keyword == IMSLS_GET_ERROR_FILE)
        file(call, &new->errors, stderr, keyword == IMSLS_SET_ERROR_FILE, list);
    else if (keyword == IMSLS_FULL_TRACEBACK || keyword == IMSLS_SET_SIGNAL_TRAPPING)
        (void)va_arg(*list, int);
    else
        g05_imsl_unknown_keyword(call, keyword);
}

static void output_file(struct call *call, struct settings *new, int keyword, va_list *list)
{
    if (keyword == IMSLS_SET_OUTPUT_FILE || keyword == IMSLS_GET_OUTPUT_FILE)
        file(call, &new->output, stdout, keyword == IMSLS_SET_OUTPUT_FILE, list);
    else if (keyword == IMSLS_SET_ERROR_FILE || keyword == IMSLS_GET_ERROR_FILE)
        file(call, &new->errors, stderr, keyword == IMSLS_SET_ERROR_FILE, list);
    else
        g05_imsl_unknown_keyword(call, keyword);
}

/* A list with a fault in it changes nothing. */
static void change(const struct function *function, __typeof__(output_file) *read, int keyword, va_list *list)
{
    struct call call;
    begin(&call, function);
    struct settings new = call.thread->settings;
    while (keyword) {
        read(&call, &new, keyword, list);
        keyword = failed(&call) ? 0 : va_arg(*list, int);
    }
    if (!failed(&call))
        call.thread->settings = new;
    end(&call);
}

#define SETTER(prefix, library, name)                                                                                \
    G05_PUBLIC void prefix##name(int keyword, ...)                                                                   \
    {                                                                                                                \
        va_list list;                                                                                                \
        va_start(list, keyword);                                                                                     \
        change(&(struct function){library, #prefix #name, ""}, name, keyword, &list);                                \
        va_end(list);                                                                                                \
    }

/* Those that only read leave the last error as it is. */
#define LAST(library) g05_imsl_threads[library].last
#define FUNCTIONS(prefix, library, level_type)                                                                       \
    SETTER(prefix, library, error_options)                                                                           \
    SETTER(prefix, library, output_file)                                                                             \
    G05_PUBLIC long prefix##error_code(void) { return LAST(library).level ? LAST(library).code : 0; }                \
    G05_PUBLIC level_type prefix##error_type(void) { return LAST(library).level; }                                   \
    G05_PUBLIC char *prefix##error_message(void) { return LAST(library).level ? strdup(LAST(library).message) : 0; } \
    G05_PUBLIC void prefix##free(void *data) { free(data); }

FUNCTIONS(imsls_, STAT, Imsls_error)
FUNCTIONS(imsl_, MATH, Imsl_error)
