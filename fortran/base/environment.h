/* The library computes in round-to-nearest, which its reductions and its exact arithmetic in doubles need. Each way in
   sets the caller's mode aside, and each way out, a callback or a hard failure too, puts it back. */
#ifndef G05_ENVIRONMENT_H
#define G05_ENVIRONMENT_H

#include <stdbool.h>
#include <stdint.h>

#ifdef __x86_64__
#include <emmintrin.h>
#else
#include <fenv.h>
#endif

/* A `mode` is what was set aside. It is 0 if that was nothing. */
__attribute__((cold)) int32_t g05py_set_rounding_aside(void);
__attribute__((cold)) void g05py_put_mode_back(int32_t mode);

/* Around the user's code. */
int32_t g05_suspend_mode(void);
void g05_resume_mode(int32_t mode);

/* Between these two nothing traps, and no invalid, zero or overflow that is raised stays so. They round to nearest. */
struct g05_held {
    int32_t mode, flags;
};
struct g05_held g05_hold_exceptions(void);
void g05_drop_exceptions(struct g05_held held);

static inline bool rounding_is_directed(void)
{
#ifdef __x86_64__
    /* Only round-to-nearest takes these to 1 and -1. To read MXCSR would cost some processors more than a uniform. */
    static const __m128d probe = {0.75, -0.75};
    __m128i rounded;
    __asm__ volatile("cvtpd2dq %1, %0" : "=x"(rounded) : "m"(probe));
    return __builtin_expect(_mm_cvtsi128_si64(rounded) != 1 - (INT64_C(1) << 32), 0);
#else
    return fegetround() != FE_TONEAREST;
#endif
}

static inline int32_t enter_nearest(void) { return rounding_is_directed() ? g05py_set_rounding_aside() : 0; }

static inline void leave_nearest(int32_t mode)
{
    if (__builtin_expect(mode, 0))
        g05py_put_mode_back(mode);
}

#endif
