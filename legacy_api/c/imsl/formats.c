/* A user's format reaches printf only as rebuilt here, so a wrong one cannot read what was not passed. */
#include "formats.h"

enum { LONGEST_TEXT = 40, MOST_FLAGS = 5 };

/* The length of the text before the next conversion. */
static size_t plain_length(const char *at)
{
    size_t n = strcspn(at, "%");
    while (at[n] && at[n + 1] == '%')
        n += 2 + strcspn(at + n + 2, "%");
    return n;
}

/* Of at most two digits. */
static int number(const char **at, int otherwise)
{
    int value = 0, digits = 0;
    for (; digits < 2 && **at >= '0' && **at <= '9'; digits++)
        value = 10 * value + *(*at)++ - '0';
    return digits ? value : otherwise;
}

/* W shows `*precision` digits of the largest number: fixed if that fits in the width, with a sign. */
static char choose(double largest, int width, int *precision)
{
    char shown[CELL_SIZE];
    int digits = *precision > 0 ? *precision : 4;
    snprintf(shown, sizeof shown, "%.*e", digits - 1, largest);
    int exponent = atoi(strchr(shown, 'e') + 1), decimals = exponent < digits ? digits - 1 - exponent : 0;
    bool fits = 1 + (exponent > 0 ? exponent + 1 : 1) + (decimals ? decimals + 1 : 0) <= (width ? width : 10);
    *precision = fits ? decimals : digits - 1;
    return fits ? 'f' : 'e';
}

static bool read_conversion(const char **from, double largest, struct conversion *conversion)
{
    const char *before = *from;
    size_t before_length = plain_length(before);
    if (!before[before_length])
        return false;
    const char *flags = before + before_length + 1;
    size_t flag_count = strspn(flags, "-+ #0");
    const char *at = flags + flag_count;
    int width = number(&at, 0), precision = -1;
    if (*at == '.') {
        at++;
        precision = number(&at, 0);
    }
    at += *at == 'l';
    char letter = *at++;
    if (!letter || !strchr("dieEfFgGW", letter))
        return false;
    size_t after_length = at[plain_length(at)] ? 0 : strlen(at);
    if (before_length > LONGEST_TEXT || after_length > LONGEST_TEXT || flag_count > MOST_FLAGS)
        return false;
    if (letter == 'W') {
        letter = choose(largest, width, &precision);
    } else if (letter == 'd' || letter == 'i') {
        letter = 'f';
        precision = 0;
    }
    snprintf(conversion->text, CONVERSION_SIZE, "%.*s%%%.*s%.0d.%d%c%.*s", (int)before_length, before, (int)flag_count,
             flags, width, precision < 0 ? 6 : precision, letter, (int)after_length, at);
    *from = at + after_length;
    return true;
}

int g05_imsl_read_format(struct call *call, const char *format, double largest, struct conversion **conversions)
{
    *conversions = work(call, strlen(format) / 2 + 1, sizeof **conversions);
    int count = 0;
    for (const char *at = format; !failed(call) && (*at || !count); count++)
        if (!read_conversion(&at, largest, *conversions + count))
            REFUSE(call, IMSLS_BAD_ARGUMENT, "On entry, format = \"%.200s\". Constraint: it has conversions d, i, e, "
                   "f, g or W, widths below 100, and at most %d characters between them.", format, LONGEST_TEXT);
    return count;
}
