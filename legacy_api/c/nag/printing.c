/* x04cac and x04cbc: a real matrix, in blocks of as many columns as fit a line. */
#include <errno.h>

#include "adapter.h"

struct table {
    Nag_OrderType order;
    Nag_MatrixType matrix;
    Nag_DiagType diag;
    Integer m, n, pda;
    const double *a;
    const char *form, *title;
    Nag_LabelType labrow, labcol;
    const char **rlabs, **clabs;
    Integer ncols, indent;
};

/* False where nothing is printed. */
static bool element(const struct table *t, ptrdiff_t i, ptrdiff_t j, double *value)
{
    bool special = t->matrix != Nag_GeneralMatrix && i == j;

    if ((t->matrix == Nag_LowerMatrix && j > i) || (t->matrix == Nag_UpperMatrix && j < i)
        || (special && t->diag == Nag_NonRefDiag))
        return false;
    *value = special && t->diag == Nag_UnitDiag ? 1 : t->a[t->order == Nag_RowMajor ? i * t->pda + j : j * t->pda + i];
    return true;
}

static const char *label(Nag_LabelType type, const char **labels, Integer i, char number[static 24])
{
    if (type == Nag_CharacterLabels)
        return labels[i] ? labels[i] : "";
    sprintf(number, "%ld", (long)i + 1);
    return type == Nag_IntegerLabels ? number : "";
}

/* Four decimals where they show the largest element well. */
static const char *chosen_form(const struct table *t)
{
    double largest = 0, value;

    for (Integer i = 0; i < t->m; i++)
        for (Integer j = 0; j < t->n; j++)
            if (element(t, i, j, &value) && isfinite(value))
                largest = MAX(largest, fabs(value));
    return largest > 9999.9999 || (largest > 0 && largest < 0.001) ? "%13.4e" : largest < 1 ? "%8.4f" : "%11.4f";
}

/* Whether it is one conversion of a double, with at most three digits in its width and in its precision. */
static bool is_form(const char *form)
{
    size_t digits;

    if (*form++ != '%')
        return false;
    form += strspn(form, "-+ #0");
    for (int part = 0; part < 2; part++) {
        if ((digits = strspn(form, "0123456789")) > 3)
            return false;
        form += digits;
        if (part == 0 && *form == '.')
            form++;
    }
    form += *form == 'l';
    return *form && strchr("eEfFgG", *form) && !form[1];
}

static void print_block(FILE *file, const struct table *t, Integer first, Integer end, int margin, int width)
{
    char number[24], text[1400];
    double value;

    if (t->labcol != Nag_NoLabels) {
        fprintf(file, "%*s", (int)t->indent + margin, "");
        for (Integer j = first; j < end; j++)
            fprintf(file, "%*.*s", width, width - 1, label(t->labcol, t->clabs, j, number));
        fputc('\n', file);
    }
    for (Integer i = 0; i < t->m; i++) {
        int blanks = 0;

        fprintf(file, "%*s%*s", (int)t->indent, "", margin, label(t->labrow, t->rlabs, i, number));
        for (Integer j = first; j < end; j++) {
            blanks += width;
            if (element(t, i, j, &value)) {
                snprintf(text, sizeof text, t->form, value);
                fprintf(file, "%*s", blanks, text);
                blanks = 0;
            }
        }
        fputc('\n', file);
    }
}

static void print_table(FILE *file, struct table *t)
{
    char number[24];
    int margin = 0, width;
    double value;

    if (t->ncols <= 0 || t->ncols > 132)
        t->ncols = 80;
    if (t->indent < 0 || t->indent >= t->ncols)
        t->indent = 0;
    if (t->title && *t->title)
        fprintf(file, "%*s%s\n", (int)t->indent, "", t->title);
    if (t->m == 0 || t->n == 0)
        return;
    if (!t->form)
        t->form = chosen_form(t);
    width = snprintf(NULL, 0, t->form, 0.0);
    for (Integer i = 0; i < t->m; i++) {
        if (t->labrow != Nag_NoLabels)
            margin = MAX(margin, (int)strlen(label(t->labrow, t->rlabs, i, number)) + 1);
        /* Numbers that fill their field would run together. */
        for (Integer j = 0; j < t->n; j++)
            if (element(t, i, j, &value)) {
                char start[2];
                int length = snprintf(start, sizeof start, t->form, value);

                width = MAX(width, length + (*start != ' '));
            }
    }
    for (Integer first = 0, count = MAX(1, (t->ncols - t->indent - margin) / width); first < t->n;) {
        Integer end = first + MIN(count, t->n - first);

        if (first > 0)
            fputc('\n', file);
        print_block(file, t, first, end, margin, width);
        first = end;
    }
}

static void print_matrix(const char *function, struct table t, const char *outfile, NagError *fail)
{
    static const char labels[] = "Nag_NoLabels, Nag_IntegerLabels, Nag_CharacterLabels";
    Integer least = t.order == Nag_RowMajor ? t.n : t.m;
    bool empty = t.m == 0 || t.n == 0, failed;
    FILE *file;

    if (t.order != Nag_RowMajor && t.order != Nag_ColMajor)
        return g05_nag_bad_option(function, fail, "order", t.order, "Nag_RowMajor, Nag_ColMajor");
    if (t.matrix < Nag_GeneralMatrix || t.matrix > Nag_UpperMatrix)
        return g05_nag_bad_option(function, fail, "matrix", t.matrix,
                                  "Nag_GeneralMatrix, Nag_LowerMatrix, Nag_UpperMatrix");
    if (t.matrix != Nag_GeneralMatrix && (t.diag < Nag_NonUnitDiag || t.diag > Nag_NonRefDiag))
        return g05_nag_bad_option(function, fail, "diag", t.diag, "Nag_NonUnitDiag, Nag_UnitDiag, Nag_NonRefDiag");
    if (t.labrow < Nag_NoLabels || t.labrow > Nag_CharacterLabels)
        return g05_nag_bad_option(function, fail, "labrow", t.labrow, labels);
    if (t.labcol < Nag_NoLabels || t.labcol > Nag_CharacterLabels)
        return g05_nag_bad_option(function, fail, "labcol", t.labcol, labels);
    if (t.m < 0 || t.n < 0)
        return g05_nag_refuse(function, fail, NE_INT, "On entry, m = %ld and n = %ld. Constraint: both are >= 0.",
                              (long)t.m, (long)t.n);
    if (t.pda < least)
        return g05_nag_refuse(function, fail, NE_INT_2, "On entry, pda = %ld. Constraint: pda >= %s = %ld.",
                              (long)t.pda, t.order == Nag_RowMajor ? "n" : "m", (long)least);
    if (!empty && !t.a)
        return g05_nag_null(function, fail, "a");
    if (!empty && t.labrow == Nag_CharacterLabels && !t.rlabs)
        return g05_nag_null(function, fail, "rlabs");
    if (!empty && t.labcol == Nag_CharacterLabels && !t.clabs)
        return g05_nag_null(function, fail, "clabs");
    if (t.form && !is_form(t.form))
        return g05_nag_refuse(function, fail, NE_INVALID_FORMAT,
                              "On entry, form = \"%s\". Constraint: it converts one double, like %%11.4f.", t.form);
    if (!(file = outfile ? fopen(outfile, "a") : stdout))
        return g05_nag_refuse(function, fail, NE_NOT_APPEND_FILE, "Cannot append to outfile = \"%s\": %s.", outfile,
                              strerror(errno));
    print_table(file, &t);
    failed = ferror(file);
    if ((outfile ? fclose(file) : fflush(file)) != 0 || failed)
        return g05_nag_refuse(function, fail, NE_NOT_WRITE_FILE, "Cannot write to %s.", outfile ? outfile : "stdout");
    conclude(function, fail, 0, NULL, 0);
}

G05_PUBLIC void x04cac(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag, Integer m, Integer n,
                       const double a[], Integer pda, const char *title, const char *outfile, NagError *fail)
{
    struct table t = {order, matrix, diag, m, n, pda, a, NULL, title, Nag_IntegerLabels, Nag_IntegerLabels,
                      NULL, NULL, 80, 0};

    print_matrix(__func__, t, outfile, fail);
}

G05_PUBLIC void x04cbc(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag, Integer m, Integer n,
                       const double a[], Integer pda, const char *form, const char *title, Nag_LabelType labrow,
                       const char *rlabs[], Nag_LabelType labcol, const char *clabs[], Integer ncols, Integer indent,
                       const char *outfile, NagError *fail)
{
    struct table t = {order, matrix, diag, m, n, pda, a, form && *form ? form : NULL, title, labrow, labcol,
                      rlabs, clabs, ncols, indent};

    print_matrix(__func__, t, outfile, fail);
}
