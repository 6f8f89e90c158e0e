/* The module procedures of release 0.1, which users' objects name. They had no optional arguments, so each passes a
   null pointer for the one that its successor has. */
#include <stddef.h>

#ifdef G05_FLANG
#define SYMBOL(module, name) _QM##module##P##name
#else
#define SYMBOL(module, name) __##module##_MOD_##name
#endif

#define RELEASED(module, name, parameters, types, arguments) \
    void SYMBOL(g05_imsl_forms, name) types;                 \
    void SYMBOL(module, name) parameters { SYMBOL(g05_imsl_forms, name) arguments; }
#define ONE_AND_COUNT(module, name) RELEASED(module, name, (void *a), (void *, void *), (a, NULL))
#define TWO_AND_COUNT(module, name) RELEASED(module, name, (void *a, void *b), (void *, void *, void *), (a, b, NULL))
#define TWO(module, name) RELEASED(module, name, (void *a, void *b), (void *, void *), (a, b))
#define THREE(module, name) RELEASED(module, name, (void *a, void *b, void *c), (void *, void *, void *), (a, b, c))

ONE_AND_COUNT(rnun_int, s_rnun)
ONE_AND_COUNT(rnun_int, d_rnun)
ONE_AND_COUNT(rnnor_int, s_rnnor)
ONE_AND_COUNT(rnnor_int, d_rnnor)
ONE_AND_COUNT(rnexp_int, s_rnexp)
ONE_AND_COUNT(rnexp_int, d_rnexp)
ONE_AND_COUNT(rnper_int, s_rnper)
TWO_AND_COUNT(rnund_int, s_rnund)
TWO(rnmvgc_int, s_rnmvgc)
TWO(rnmvgc_int, d_rnmvgc)
THREE(rnmvtc_int, s_rnmvtc)
THREE(rnmvtc_int, d_rnmvtc)
TWO(cancor_int, s_cancor)
TWO(cancor_int, d_cancor)
