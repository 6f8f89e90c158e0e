/* Between the names and the values of enums and error codes. */
#include "adapter.h"

const char *g05_nag_name_of(const struct g05_nag_name *table, int value)
{
    while (table->name && table->value != value)
        table++;
    return table->name;
}

static int value_of(const struct g05_nag_name *table, const char *name)
{
    while (table->name && !(name && strcmp(table->name, name) == 0))
        table++;
    return table->value;
}

G05_PUBLIC int x04nac(const char *enum_name) { return value_of(g05_nag_members, enum_name); }
G05_PUBLIC const char *x04nbc(int enum_value) { return g05_nag_name_of(g05_nag_members, enum_value); }
G05_PUBLIC int x04ncc(const char *error_name) { return value_of(g05_nag_codes, error_name); }
G05_PUBLIC const char *x04ndc(int code) { return g05_nag_name_of(g05_nag_codes, code); }
