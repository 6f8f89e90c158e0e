/* The caller's floating-point modes, set aside and put back; see environment.h. */
#define _GNU_SOURCE
#include "environment.h"

/* A mode has a bit for each way in which the controls differ from the default. */
#ifdef __x86_64__
/* The x87 unit's direction, 6 bits up, goes with it: Fortran's I/O sets that to match, and fegetround reads it. */
enum { X87 = 0xc00, ROUNDING = _MM_ROUND_MASK | X87 << 6, TRAPS = _MM_MASK_MASK, SSE = _MM_ROUND_MASK | TRAPS };
enum { USUAL = _MM_EXCEPT_INVALID | _MM_EXCEPT_DIV_ZERO | _MM_EXCEPT_OVERFLOW };

static uint16_t x87_controls(void)
{
    uint16_t word;
    __asm__ volatile("fnstcw %0" : "=m"(word));
    return word;
}

static struct g05_held present(void)
{
    int32_t word = (int32_t)_mm_getcsr();
    return (struct g05_held){((word ^ TRAPS) & SSE) | (x87_controls() & X87) << 6, word & USUAL};
}

static void set_mode(int32_t mode)
{
    uint16_t word = (uint16_t)((x87_controls() & ~X87) | (mode >> 6 & X87));
    __asm__ volatile("fldcw %0" : : "m"(word));
    _mm_setcsr((_mm_getcsr() & ~SSE) | ((mode ^ TRAPS) & SSE));
}

static void clear_flags(int32_t flags) { _mm_setcsr(_mm_getcsr() & ~flags); }
#else
enum { ROUNDING = 3, USUAL = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };
static const int directions[] = {FE_TONEAREST, FE_DOWNWARD, FE_UPWARD, FE_TOWARDZERO};

static struct g05_held present(void)
{
    int32_t mode = ROUNDING;
    while (mode && directions[mode] != fegetround())
        mode--;
#ifdef __GLIBC__
    mode |= (fegetexcept() & FE_ALL_EXCEPT) << 2;
#endif
    return (struct g05_held){mode, fetestexcept(USUAL)};
}

static void set_mode(int32_t mode)
{
    fesetround(directions[mode & ROUNDING]);
#ifdef __GLIBC__
    fedisableexcept(FE_ALL_EXCEPT);
    feenableexcept(mode >> 2);
#endif
}

static void clear_flags(int32_t flags) { feclearexcept(flags); }
#endif

/* All that this thread has set aside. It is 0 whenever the user's code runs. */
static _Thread_local int32_t aside;

static int32_t set_aside(int32_t mode)
{
    if (mode) {
        aside |= mode;
        set_mode(present().mode & ~mode);
    }
    return mode;
}

int32_t g05py_set_rounding_aside(void) { return set_aside(present().mode & ROUNDING); }

void g05py_put_mode_back(int32_t mode)
{
    if (mode) {
        aside &= ~mode;
        set_mode(present().mode | mode);
    }
}

int32_t g05_suspend_mode(void)
{
    int32_t mode = aside;
    leave_nearest(mode);
    return mode;
}

void g05_resume_mode(int32_t mode) { set_aside(mode); }

struct g05_held g05_hold_exceptions(void)
{
    struct g05_held held = present();
    set_aside(held.mode);
    return held;
}

void g05_drop_exceptions(struct g05_held held)
{
    int32_t raised = present().flags & ~held.flags;
    if (raised)
        clear_flags(raised);
    leave_nearest(held.mode);
}
