/* The names of enums and error codes, and the printing of matrices. */
#ifndef G05_NAGX04_H
#define G05_NAGX04_H

#include <stddef.h>

#include "nag_types.h"

#ifdef __cplusplus
extern "C" {
#endif

/* An unknown name gives -1, and an unknown value a null pointer. */
int x04nac(const char *enum_name);
#define nag_enum_name_to_value x04nac
const char *x04nbc(int enum_value);
#define nag_enum_value_to_name x04nbc
int x04ncc(const char *error_name);
#define nag_error_name_to_code x04ncc
const char *x04ndc(int code);
#define nag_code_to_error_name x04ndc

/* They print to stdout if outfile is null, and else append to that file. */
void x04cac(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag, Integer m, Integer n, const double a[],
    Integer pda, const char *title, const char *outfile, NagError *fail);
#define nag_file_print_matrix_real_gen x04cac
#define nag_gen_real_mat_print x04cac
void x04cbc(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag, Integer m, Integer n, const double a[],
    Integer pda, const char *form, const char *title, Nag_LabelType labrow, const char *rlabs[],
    Nag_LabelType labcol, const char *clabs[], Integer ncols, Integer indent, const char *outfile, NagError *fail);
#define nag_file_print_matrix_real_gen_comp x04cbc
#define nag_gen_real_mat_print_comp x04cbc

/* Behind NAG_ALLOC. Null if the count is negative or the memory is lacking, but not for a count of 0. */
void *g05_nag_reallocate(void *old, ptrdiff_t count, size_t size);

#ifdef __cplusplus
}
#endif
#endif
