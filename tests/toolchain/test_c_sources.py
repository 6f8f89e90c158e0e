"""The scan's reading of C and C++, against what the compiler puts in the object file."""

import shutil
import subprocess
from pathlib import Path

import pytest

from pyshim._library import Library
from pyshim._scan.c_sources import read_c
from pyshim._source.files import is_c

HEADER = r"""
#ifndef OWN_H
#define OWN_H
#define F77(name) name ## _
#define LOG(format, ...) fprintf(stderr, format, ##__VA_ARGS__)
#define SHOW(x) puts(#x)
#define TWICE(x) \
    (2 * (x))  /* a comment that
                  calls nothing() */
#ifdef __cplusplus
extern "C" {
#endif
double my_inlined(void), my_never(void), my_logged(void), my_passed(double), my_inactive(void);
void F77(my_missing)(int *);
#ifdef __cplusplus
}
#endif
static inline double wrapped(void) { return my_inlined(); }
static inline double unused(void) { return my_never(); }
#endif
"""
C = r"""#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <sys/select.h>
#include <g05.h>
#include "own.h"
#include "own.h"
typedef double (*curve)(double);
int counter = 0;
extern int elsewhere;
static _Thread_local double (*chosen)(double);
static double apply(curve f, double g(double)) { return f(1) + g(2) + chosen(3); }
void F77(draw)(int *n) {
    fd_set set; double x; // commented()
    FD_ZERO(&set); assert(isfinite(sqrt(*n))); SHOW(my_never());
    g05saf_(n, n, &x,
            n); F77(my_missing)(n);
    LOG("quoted(\") %c %f %f", '(', TWICE(
        wrapped()), my_logged());
#if 0 || defined(__GFORTRAN__)
    my_inactive();
#endif
    apply(my_passed, cos);
}
int old_style(a) int a; { extern int my_local(); return my_local(a); }
int main(void) { return old_style(1); }
"""
CPP = r"""#include <algorithm>
#include <cstdio>
#include <vector>
#include "own.h"
using namespace std;
extern "C" double g05caf_(double *);
double my_mangled(int);
namespace model { struct Walker { double x; double step() { return g05caf_(&x); } }; }
template <class T> T my_larger(T a, T b) { return max(a, b); }
extern "C" void draw_() {
    vector<double> v(3);
    auto fill = [&](int i) { v[i] = model::Walker().step() + my_mangled(i) + wrapped(); };
    fill(my_larger(0, 1));
    sort(v.begin(), v.end());
    printf(R"(raw() %f)", v[0]);
}
"""


def symbols(compiler, path, option):
    if not shutil.which(compiler):
        pytest.skip(f"needs {compiler}")
    # The sample has old declarations with no parameters, which mean something else in C23.
    flags = ["-w", f"-I{Library().include_dir}", *["-std=gnu17"] * (compiler == "gcc")]
    subprocess.run([compiler, "-c", *flags, path, "-o", "unit.o"], check=True)
    listed = subprocess.run(["nm", "-gCj", option, "unit.o"], check=True, capture_output=True, text=True).stdout
    return set(listed.replace("(int)", "()").splitlines())


@pytest.mark.parametrize(("compiler", "name", "text"), [("gcc", "a.c", C), ("g++", "a.cpp", CPP)], ids=["c", "c++"])
def test_the_symbols_are_the_compilers(folder, compiler, name, text):
    (folder / "own.h").write_text(HEADER)
    (folder / name).write_text(text)
    source = read_c(folder / name, [])
    wanted = {symbol for symbol in symbols(compiler, name, "-u") if symbol.startswith(("my_", "g05"))}
    assert set(source.used) == wanted
    assert len(wanted) >= 3
    defined = symbols(compiler, name, "--defined-only")
    assert source.defined == ({"draw_"} & defined if source.is_cpp else defined)
    assert (source.findings, source.has_main, source.is_cpp) == ([], compiler == "gcc", compiler == "g++")


def test_a_use_has_its_line(folder):
    (folder / "own.h").write_text(HEADER)
    (folder / "a.c").write_text(C)
    used = read_c(folder / "a.c", []).used
    assert [used[name] for name in ("my_inlined", "g05saf_", "my_missing_", "my_passed")] == [6, 16, 17, 23]


@pytest.mark.parametrize("name", ["a.c", "a.cc"])
def test_the_vendors_headers_are_ours_but_for_other_chapters(folder, name):
    (folder / name).write_text(
        "#include <nag.h>\n#include <nagg05.h>\n#include <nage04.h>\n#include <imsls.h>\n"
        "Integer seed[] = {7}, state[17], n = 17;\n"
        "void NAG_CALL draw_(void) {\ndouble u = g05cac();\n"
        "nag_rand_init_repeatable(Nag_Basic, 0, seed, 1, state, &n, NAGERR_DEFAULT);\nimsls_random_seed_set(1); }\n"
    )
    source = read_c(folder / name, [])
    assert source.used == {"g05cac": 7, "g05kfc": 8, "imsls_random_seed_set": 9}
    found = [(finding.line, finding.severity, finding.message.split()[0]) for finding in source.findings]
    assert found == [(3, "error", "nage04.h")]


def test_headers_and_macros_come_from_the_command_line(folder):
    (folder / "include").mkdir()
    (folder / "include/loop.h").write_text('#pragma once\n#include "loop.h"\n#ifdef FAST\n#define draw quick\n#endif\n')
    (folder / "a.c").write_text("#include <loop.h>\nint main() { draw(); }\n")
    assert "loop.h" in read_c(folder / "a.c", []).findings[0].message
    source = read_c(folder / "a.c", [folder / "include"], ["FAST"])
    assert (source.used, source.findings) == ({"quick": 2}, [])


def test_an_error_directive_counts_where_it_is_reached(folder):
    (folder / "a.c").write_text("#ifndef SIZE\n#error give SIZE\n#endif\n")
    assert [(finding.line, finding.severity) for finding in read_c(folder / "a.c").findings] == [(2, "error")]
    assert read_c(folder / "a.c", [], ["SIZE=3"]).findings == []


def test_a_header_is_no_source():
    assert [is_c(Path(name)) for name in ("a.c", "a.C", "a.cxx", "a.h", "a.hpp", "a.f")] == [True] * 3 + [False] * 3
