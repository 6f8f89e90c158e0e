/* write_matrix. Rows, columns, triangles and labels are those of the matrix as it is printed. */
#include <math.h>

#include "formats.h"

enum { PAGE_WIDTH = 78, GAP = 2, UNLABELLED = -1 };

/* Strings, or else numbers from `first`. */
struct labels {
    char **strings;
    int first;
};

struct page {
    const struct write_matrix *a;
    int rows, columns, count, label_width;
    struct labels row_labels, column_labels;
    struct conversion *conversions;
    int *widths;
    char *text; /* null while the length is being found */
    size_t length;
    int blanks; /* owed to the line, and dropped at its end */
};

static struct labels labels(char **strings, bool none, bool from_one, bool from_zero, int count)
{
    return (struct labels){strings, from_zero ? 0 : strings || from_one || (count > 1 && !none) ? 1 : UNLABELLED};
}

static const char *label(struct labels labels, int i, char *room)
{
    if (labels.strings)
        return labels.strings[i];
    snprintf(room, CELL_SIZE, "%d", labels.first + i);
    return labels.first == UNLABELLED ? "" : room;
}

static bool is_shown(const struct write_matrix *a, int i, int j)
{
    return a->has_print_lower           ? j <= i
           : a->has_print_upper         ? j >= i
           : a->has_print_lower_no_diag ? j < i
                                        : !a->has_print_upper_no_diag || j > i;
}

static double element(const struct write_matrix *a, int64_t i, int64_t j)
{
    return a->a[a->has_transpose ? j * a->a_col_dim + i : i * a->a_col_dim + j];
}

static const char *cell(const struct page *page, int i, int j, char *room)
{
    if (!is_shown(page->a, i, j))
        return "";
    snprintf(room, CELL_SIZE, page->conversions[j % page->count].text, element(page->a, i, j));
    return room;
}

static void widen(int *width, const char *text)
{
    if ((int)strlen(text) > *width)
        *width = (int)strlen(text);
}

static const char *corner(const struct page *page)
{
    return page->a->col_labels && page->row_labels.first != UNLABELLED ? page->a->col_labels[0] : "";
}

static void measure(struct call *call, struct page *page)
{
    const struct write_matrix *a = page->a;
    char room[CELL_SIZE], usual[16] = "%10.4W";
    double largest = 0;
    for (int i = 0; i < page->rows; i++)
        for (int j = 0; j < page->columns; j++)
            if (is_shown(a, i, j) && isfinite(element(a, i, j)))
                largest = fmax(largest, fabs(element(a, i, j)));
    if (_Generic(*a->a, int: true, default: false))
        snprintf(usual, sizeof usual, "%%%dd", snprintf(NULL, 0, "%+.0f", largest));
    page->count = g05_imsl_read_format(call, a->format ? a->format : usual, largest, &page->conversions);
    page->widths = work(call, page->columns, sizeof(int));
    if (failed(call))
        return;
    widen(&page->label_width, corner(page));
    for (int i = 0; i < page->rows; i++)
        widen(&page->label_width, label(page->row_labels, i, room));
    for (int j = 0; j < page->columns; j++) {
        page->widths[j] = 0;
        widen(page->widths + j, label(page->column_labels, j, room));
        for (int i = 0; i < page->rows; i++)
            widen(page->widths + j, cell(page, i, j, room));
    }
}

/* The end of the columns from `first` that fit on the page, and their width. */
static int fitting(const struct page *page, int first, int *width)
{
    int j = first;
    *width = page->label_width ? page->label_width : -GAP;
    for (; j < page->columns && (j == first || *width + GAP + page->widths[j] <= PAGE_WIDTH); j++)
        *width += GAP + page->widths[j];
    return j;
}

static void append(struct page *page, int blanks, const char *text, size_t length)
{
    size_t room = blanks > 0 ? (size_t)blanks : 0;
    if (page->text) {
        memset(page->text + page->length, ' ', room);
        memcpy(page->text + page->length + room, text, length);
    }
    page->length += room + length;
}

static void end_line(struct page *page) { append(page, 0, "\n", 1); }

static void put(struct page *page, const char *text, int width, bool to_left)
{
    int spare = width - (int)strlen(text);
    page->blanks += to_left ? 0 : spare;
    if (*text) {
        append(page, page->blanks, text, strlen(text));
        page->blanks = 0;
    }
    page->blanks += GAP + (to_left ? spare : 0);
}

/* Row -1 is the heading. */
static void put_row(struct page *page, int i, int first, int last, int indent)
{
    char room[CELL_SIZE];
    page->blanks = indent;
    if (page->label_width)
        put(page, i < 0 ? corner(page) : label(page->row_labels, i, room), page->label_width, page->a->row_labels);
    for (int j = first; j < last; j++)
        put(page, i < 0 ? label(page->column_labels, j, room) : cell(page, i, j, room), page->widths[j], false);
    end_line(page);
}

/* The length of the next line of a title, which `*title` moves past. */
static int title_line(const char **title)
{
    const char *line = *title;
    size_t length = strcspn(line, "\n");
    if (length > PAGE_WIDTH) {
        for (length = PAGE_WIDTH; length && line[length] != ' ';)
            length--;
        length = length ? length : PAGE_WIDTH;
    }
    *title += length + (line[length] == '\n' || line[length] == ' ');
    return (int)length;
}

static void put_page(struct page *page)
{
    int width, whole;
    fitting(page, 0, &width);
    whole = width;
    for (const char *rest = page->a->title; *rest;) {
        int length = title_line(&rest);
        whole = length > whole ? length : whole;
    }
    const int indent = (whole - width) / 2;
    end_line(page);
    for (const char *rest = page->a->title; *rest;) {
        const char *line = rest;
        int length = title_line(&rest);
        append(page, length ? (whole - length) / 2 : 0, line, (size_t)length);
        end_line(page);
    }
    for (int first = 0, last; first < page->columns && page->rows; first = last) {
        last = fitting(page, first, &width);
        if (first)
            end_line(page);
        for (int i = page->column_labels.first == UNLABELLED ? 0 : -1; i < page->rows; i++)
            put_row(page, i, first, last, indent);
    }
}

static void write_matrix(struct call *call, const struct write_matrix *a)
{
    if (is_below(call, "nra", a->nra, 0) || is_below(call, "nca", a->nca, 0) ||
        is_below(call, "a_col_dim", a->a_col_dim, a->nca))
        return;
    struct page page = {a, a->has_transpose ? a->nca : a->nra, a->has_transpose ? a->nra : a->nca};
    for (int i = 0; a->row_labels && i < page.rows; i++)
        is_null(call, !a->row_labels[i], "an element of row_labels");
    for (int j = 0; a->col_labels && j <= page.columns; j++)
        is_null(call, !a->col_labels[j], "an element of col_labels");
    page.row_labels = labels(a->row_labels, a->has_no_row_labels, a->has_row_number, a->has_row_number_zero, page.rows);
    page.column_labels = labels(a->col_labels ? a->col_labels + 1 : NULL, a->has_no_col_labels, a->has_col_number,
                                a->has_col_number_zero, page.columns);
    if (!failed(call))
        measure(call, &page);
    if (failed(call))
        return;
    put_page(&page);
    if (!(page.text = calloc(page.length + 1, 1))) {
        REFUSE(call, IMSLS_OUT_OF_MEMORY, "Memory for the string could not be allocated.");
        return;
    }
    page.length = 0;
    put_page(&page);
    if (a->string) {
        *a->string = page.text;
        return;
    }
    /* In one call, so that the matrices of two threads do not mix. */
    fputs(page.text, call->thread->settings.output && !a->has_write_to_console ? call->thread->settings.output : stdout);
    free(page.text);
}
