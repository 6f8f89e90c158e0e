"""Many short C programs that call IMSL's libraries, compiled as one under the sanitizers. Each runs in a new process.

As in IMSL's manual, `x_` stands for `f_` or `d_` and `T` for float or double. `[d]` marks a Fortran twin in double.
"""

import re

from support import c

HEAD = r"""
#include <math.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <g05.h>
#include <imsl.h>
#include <imsls.h>

#define I(...) ((g05_int[]){__VA_ARGS__})
#define INTS(...) ((int[]){__VA_ARGS__})
#define NEW(type, n) ((type *)calloc(n, sizeof(type)))
#define SHOW(label, values, n) do { \
        __auto_type shown = (values); \
        printf("%s", label); \
        for (int at = 0; at < (n); at++) printf(" %.17g", (double)shown[at]); \
        printf("\n"); \
    } while (0)
#define SAY(label, ...) say(label, (double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double))
#define TAKE(label, call, n) do { __auto_type taken = (call); SHOW(label, taken, n); imsls_free(taken); } while (0)

void say(const char *label, const double *values, int n) { SHOW(label, values, n); }
void start(void) { rnset_(I(123457)); }
void keep_going(void) {
    imsls_error_options(IMSLS_SET_STOP, IMSLS_TERMINAL, 0, IMSLS_SET_STOP, IMSLS_FATAL, 0, 0);
}
void say_seed(const char *label) { g05_int seed; rnget_(&seed); SAY(label, seed); }
"""
CALLBACKS = """
T x_cdf(T x) { return x * x * (3 - 2 * x); }
T x_mass(int k) { return k < 2 || k > 9 ? 0 : (k - 1) / (T)36; }
T x_rate(T t) { return 1 + t / 8; }
T x_cdf_counted(T x, void *calls) { ++*(int *)calls; return x_cdf(x); }
T x_mass_counted(int k, void *calls) { ++*(int *)calls; return x_mass(k); }
T x_rate_counted(T t, void *calls) { ++*(int *)calls; return x_rate(t); }
T x_cdf_by_address(const T *x) { return x_cdf(*x); }
T x_mass_by_address(const g05_int *k) { return x_mass((int)*k); }
T x_rate_by_address(const T *t) { return x_rate(*t); }
"""


def in_precision(text, form):
    text = re.sub(r"\bR\(([^()]*)\)", r"((T[]){\1})", text)
    text = re.sub(r"(?<![a-zA-Z])x_", f"{form}_", text.replace("[d]", "d" * (form == "d")))
    return re.sub(r"\bT\b", "double" if form == "d" else "float", text)


def in_both_precisions(bodies):
    return {f"{form}_{name}": in_precision(body, form) for name, body in bodies.items() for form in "fd"}


class Scenes:
    """`bodies` holds the statements of each scene, by name. `R(1, 2)` is an array of T, and `I(1)` of INTEGER."""

    def __init__(self, folder, bodies, *flags, shared="", **options):
        self.numbers = {name: number for number, name in enumerate(bodies)}
        functions = [f"static void scene{self.numbers[name]}(void) {{\n{body}\n}}" for name, body in bodies.items()]
        table = ", ".join(f"scene{number}" for number in self.numbers.values())
        main = f"""int main(int count, char **words) {{
            static void (*const scenes[])(void) = {{{table}}};
            start();
            scenes[atoi(words[count - 1])]();
        }}"""
        source = "\n".join([HEAD, *(in_precision(CALLBACKS, form) for form in "fd"), shared, *functions, main])
        strict = ("-Werror=incompatible-pointer-types", "-Werror=implicit-function-declaration")
        self.program = c.build(
            folder, source, "-pthread", "-ffp-contract=off", *strict, *flags, sanitized=True, **options
        )

    def run(self, name, **options):
        return c.start(self.program, self.numbers[name], **options)

    def shown(self, name):
        return values(self.run(name).stdout)


def values(printed):
    """The numbers that SHOW, SAY and TAKE printed, joined by label."""
    found = {}
    for label, *words in map(str.split, printed.splitlines()):
        found.setdefault(label, []).extend(map(float, words))
    return found
