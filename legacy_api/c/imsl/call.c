/* How a call of IMSL's C library learns of an error, and reports it. */
#include "call.h"

#include <ctype.h>

_Thread_local struct thread g05_imsl_threads[2];

static const char *prefix(const struct call *call) { return call->function->library == MATH ? "IMSL_" : "IMSLS_"; }

void g05_imsl_report(struct call *call, int level, int code, const char *format, ...)
{
    if (failed(call) || level <= call->error.level)
        return;
    call->error.level = level;
    call->error.code = code;
    va_list values;
    va_start(values, format);
    vsnprintf(call->error.message, MESSAGE_SIZE, format, values);
    va_end(values);
}

void g05_imsl_unknown_keyword(struct call *call, int keyword)
{
    const char *name = keyword >= IMSLS_RETURN_USER ? g05_imsl_constant_name(keyword) : NULL;
    if (name)
        REFUSE(call, IMSLS_UNKNOWN_OPTION, "%s%s (%d) is not an optional argument of this function.", prefix(call),
               name, keyword);
    else
        REFUSE(call, IMSLS_UNKNOWN_OPTION, "The optional argument %d is not a keyword. The list must end with 0.",
               keyword);
}

void g05_imsl_no_memory(struct call *call, int64_t count, size_t size)
{
    REFUSE(call, IMSLS_OUT_OF_MEMORY, "Memory for %lld elements of %zu bytes could not be allocated.",
           (long long)count, size);
}

/* Write the word at `*from`, and move past it. An argument gets its C name, and X(2, 1) becomes x[1][0]. */
static int translate_word(const char *arguments, const char **from, char *to, size_t room)
{
    const char *word = *from;
    int length = 1, used = 0;
    while (isalnum((unsigned char)*word) && (isalnum((unsigned char)word[length]) || word[length] == '_'))
        length++;
    *from += length;
    char key[32];
    snprintf(key, sizeof key, " %.*s=", length, word);
    const char *name = strstr(arguments, key);
    if (!name)
        return snprintf(to, room, "%.*s", length, word);
    name += strlen(key);
    length = (int)strcspn(name, " (");
    long i, j;
    if (name[length] != '(' && sscanf(*from, "(%ld)%n", &i, &used) == 1 && used) {
        *from += used;
        return snprintf(to, room, "%.*s[%ld]", length, name, i - 1);
    }
    if (sscanf(*from, "(%ld, %ld)%n", &i, &j, &used) == 2 && used) {
        *from += used;
        return snprintf(to, room, "%.*s[%ld][%ld]", length, name, i - 1, j - 1);
    }
    return snprintf(to, room, "%.*s", length, name);
}

void g05_imsl_hear(struct g05_listener *self, int fault, const char *message)
{
    struct call *call = (struct call *)self;
    char text[MESSAGE_SIZE] = "";
    for (size_t used = 0; *message && used < sizeof text;)
        used += translate_word(call->function->arguments, &message, text + used, sizeof text - used);
    g05_imsl_report(call, g05_imsl_outcomes[fault].level, g05_imsl_outcomes[fault].code, "%s", text);
}

void g05_imsl_settle(struct call *call)
{
    for (int i = 0; i < call->blocks; i++)
        if (failed(call) || !call->block[i].is_result)
            free(call->block[i].address);
    const struct error *error = &call->error;
    if (!error->level)
        return;
    call->thread->last = *error;
    const struct settings *settings = &call->thread->settings;
    if ((USUALLY_PRINTS ^ settings->print_changed) >> error->level & 1) {
        FILE *file = settings->errors ? settings->errors : stderr;
        fprintf(file, "*** %-8s Error %s%s from %s.  %s\n", g05_imsl_constant_name(error->level), prefix(call),
                g05_imsl_constant_name(error->code), call->function->name, error->message);
        fflush(file);
    }
    if ((USUALLY_STOPS ^ settings->stop_changed) >> error->level & 1)
        exit(1);
}
