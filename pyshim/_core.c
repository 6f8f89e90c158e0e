/* The short way from a Generator method to a sampler in bindings/. An f2py call alone costs more than NumPy's whole
   scalar draw, and cannot broadcast. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <stdbool.h>
#include <stdint.h>

#include "../fortran/base/environment.h"

void g05py_set_interrupt_poll(bool (*poll)(void));
void g05py_soften_failures(bool softened);
int g05py_last_failure(const char **routine, const char **message);
int32_t g05py_cpu_level(void);

enum { MOST_PARAMETERS = 4, QUIET = 1, WORTH_RELEASING_THE_GIL = 2048 };
enum { ELEMENTS_BETWEEN_POLLS = 1 << 17, LONGEST_RUN = 1 << 24 };

typedef struct {
    const char *name;
    void (*function)(void);
    const char *kinds, *parameter_names;
    char result;
} Sampler;

#define SAMPLER(name, function, kinds, names, result) void function(void);
#include "samplers.h"
#undef SAMPLER
#define SAMPLER(name, function, kinds, names, result) {name, function, kinds, names, result},
static const Sampler samplers[] = {
#include "samplers.h"
};

typedef union {
    double real;
    int64_t integer;
} Number;

typedef struct {
    PyObject_HEAD
    Py_buffer state;
    PyObject *acquire, *release, *fallback;
} Stream;

static PyObject *sampler_numbers, *numpy_empty, *numpy_ndarray, *numpy_float64, *numpy_int64;

static bool signal_raised(void)
{
    PyGILState_STATE gil = PyGILState_Ensure();
    bool raised = PyErr_Occurred() || PyErr_CheckSignals() < 0;
    PyGILState_Release(gil);
    return raised;
}

/* Between these two, Ctrl-C ends a long call, and an entry that has no IFAIL returns after a failure. */
static _Thread_local int depth;

static void enter_library(void)
{
    depth++;
    g05py_soften_failures(true);
    g05py_set_interrupt_poll(signal_raised);
}

static void leave_library(void)
{
    if (--depth == 0) {
        g05py_soften_failures(false);
        g05py_set_interrupt_poll(NULL);
    }
}

/* A short fill keeps the GIL, and ends before Ctrl-C could matter. */
static PyThreadState *begin_fill(int64_t n)
{
    if (n < WORTH_RELEASING_THE_GIL)
        return NULL;
    enter_library();
    return PyEval_SaveThread();
}

static void end_fill(PyThreadState *thread)
{
    if (thread) {
        PyEval_RestoreThread(thread);
        leave_library();
    }
}

static int32_t run(const Sampler *sampler, Py_ssize_t count, Number **p, int32_t *state, int64_t n, Number *x)
{
    typedef void *A;
    int32_t ifail = QUIET;
    void (*f)(void) = sampler->function;
    const int32_t mode = enter_nearest();
    switch (count) {
    case 0: ((void (*)(A, A, A, A))f)(&n, state, x, &ifail); break;
    case 1: ((void (*)(A, A, A, A, A))f)(&n, p[0], state, x, &ifail); break;
    case 2: ((void (*)(A, A, A, A, A, A))f)(&n, p[0], p[1], state, x, &ifail); break;
    case 3: ((void (*)(A, A, A, A, A, A, A))f)(&n, p[0], p[1], p[2], state, x, &ifail); break;
    default: ((void (*)(A, A, A, A, A, A, A, A))f)(&n, p[0], p[1], p[2], p[3], state, x, &ifail);
    }
    leave_nearest(mode);
    return ifail;
}

static const Sampler *find_sampler(PyObject *name, Py_ssize_t count)
{
    PyObject *number = PyDict_GetItemWithError(sampler_numbers, name);
    const Sampler *sampler = number ? &samplers[PyLong_AsLong(number)] : NULL;
    if (sampler && count <= MOST_PARAMETERS && (Py_ssize_t)strlen(sampler->kinds) == count)
        return sampler;
    PyErr_Format(PyExc_TypeError, "no sampler %R takes %zd parameters", name, count);
    return NULL;
}

static bool call_without_arguments(PyObject *function)
{
    PyObject *result = PyObject_CallNoArgs(function);
    Py_XDECREF(result);
    return result != NULL;
}

/* Whether the state still fits its array; the library checks the rest. */
static bool fits(const Stream *self)
{
    return (int64_t)sizeof(int32_t) * *(int32_t *)self->state.buf <= self->state.len;
}

static bool read_scalar(PyObject *value, char kind, Number *number)
{
    int overflow = 0;
    if (kind == 'd' && PyFloat_Check(value)) {
        number->real = PyFloat_AS_DOUBLE(value);
        return true;
    }
    if (!PyLong_CheckExact(value))
        return false;
    number->integer = PyLong_AsLongLongAndOverflow(value, &overflow);
    if (kind == 'd')
        number->real = (double)number->integer;
    return !overflow;
}

/* One call of a sampler with scalar parameters, under the lock. A refusal gives false, with no exception set. */
static bool run_locked(Stream *self, const Sampler *sampler, Py_ssize_t count, Number **p, int64_t n, Number *x)
{
    if (!call_without_arguments(self->acquire))
        return false;
    int32_t ifail = -1;
    if (fits(self)) {
        PyThreadState *thread = begin_fill(n);
        ifail = run(sampler, count, p, self->state.buf, n, x);
        end_fill(thread);
    }
    PyObject *type, *value, *traceback;
    PyErr_Fetch(&type, &value, &traceback);
    bool released = call_without_arguments(self->release);
    if (type)
        PyErr_Restore(type, value, traceback);
    return released && !type && ifail == 0;
}

/* The array that `size` or `out` asks for, if the sampler can write straight into it; else NULL, with no exception. */
static PyObject *plain_array(const Stream *self, char kind, PyObject *size, PyObject *out, Py_buffer *view)
{
    PyObject *array = NULL;
    if (out == Py_None && (PyLong_CheckExact(size) || PyTuple_CheckExact(size)))
        array = PyObject_CallFunctionObjArgs(numpy_empty, size, kind == 'd' ? numpy_float64 : numpy_int64, NULL);
    else if (size == Py_None && kind == 'd' && (PyObject *)Py_TYPE(out) == numpy_ndarray)
        array = Py_NewRef(out);
    if (array && PyObject_GetBuffer(array, view, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE | PyBUF_FORMAT) == 0) {
        uintptr_t x = (uintptr_t)view->buf, state = (uintptr_t)self->state.buf;
        bool apart = x + (size_t)view->len <= state || state + (size_t)self->state.len <= x;
        if (array != out || (!strcmp(view->format, "d") && x % sizeof(double) == 0 && apart))
            return array;
        PyBuffer_Release(view);
    }
    Py_XDECREF(array);
    PyErr_Clear();
    return NULL;
}

/* sample(name, size, out, dtype, *parameters), for plain numbers and the sampler's own type. Every other call, and a
   refused one, goes to the fallback. */
static PyObject *Stream_sample(Stream *self, PyObject *const *args, Py_ssize_t nargs)
{
    Py_ssize_t count = nargs - 4;
    if (count < 0)
        return PyErr_Format(PyExc_TypeError, "sample takes a name, size, out and dtype");
    const Sampler *sampler = find_sampler(args[0], count);
    if (!sampler)
        return NULL;
    Number values[MOST_PARAMETERS], *p[MOST_PARAMETERS], x;
    PyObject *size = args[1], *out = args[2], *dtype = args[3], *array;
    Py_buffer view;
    bool plain = dtype == Py_None || dtype == (sampler->result == 'd' ? numpy_float64 : numpy_int64);
    for (Py_ssize_t i = 0; plain && i < count; i++)
        plain = read_scalar(args[4 + i], sampler->kinds[i], p[i] = &values[i]);
    if (plain && size == Py_None && out == Py_None) {
        if (run_locked(self, sampler, count, p, 1, &x))
            return sampler->result == 'd' ? PyFloat_FromDouble(x.real) : PyLong_FromLongLong(x.integer);
    } else if (plain && (array = plain_array(self, sampler->result, size, out, &view))) {
        bool filled = run_locked(self, sampler, count, p, view.len / 8, view.buf);
        PyBuffer_Release(&view);
        if (filled)
            return array;
        Py_DECREF(array);
    }
    if (PyErr_Occurred())
        return NULL;
    PyObject *forwarded[5 + MOST_PARAMETERS] = {(PyObject *)self};
    memcpy(forwarded + 1, args, (size_t)nargs * sizeof *args);
    return PyObject_Vectorcall(self->fallback, forwarded, (size_t)nargs + 1, NULL);
}

/* Move each parameter on to its next entry, cyclically, and say whether all equal the values in hand. */
static bool step(Py_ssize_t count, const Py_buffer *views, Number **next, const Number *values)
{
    bool same = true;
    for (Py_ssize_t j = 0; j < count; j++) {
        if ((char *)++next[j] == (char *)views[j].buf + views[j].len)
            next[j] = views[j].buf;
        same &= next[j]->integer == values[j].integer;
    }
    return same;
}

/* Element i takes entry (first + i) of each parameter, and a run of equal entries is one call. With no x, it only
   checks them. */
static int32_t run_each(const Sampler *sampler, Py_ssize_t count, Py_buffer *views, int32_t *state, int64_t first,
                        int64_t n, Number *x)
{
    Number values[MOST_PARAMETERS], *p[MOST_PARAMETERS], *next[MOST_PARAMETERS], unused;
    int32_t ifail = 0;
    for (Py_ssize_t j = 0; j < count; j++) {
        next[j] = (Number *)views[j].buf + first % (views[j].len / 8);
        p[j] = &values[j];
    }
    for (int64_t done = 0, polled = 0; done < n && !ifail;) {
        int64_t length = 1;
        for (Py_ssize_t j = 0; j < count; j++)
            values[j] = *next[j];
        while (step(count, views, next, values) && done + length < n && length < LONGEST_RUN)
            length++;
        ifail = run(sampler, count, p, state, x ? length : 0, x ? x + done : &unused);
        done += length;
        if (done - polled >= ELEMENTS_BETWEEN_POLLS) {
            polled = done;
            if (signal_raised())
                return -1;
        }
    }
    return ifail;
}

static bool view_numbers(PyObject *array, Py_buffer *view, int flags)
{
    if (PyObject_GetBuffer(array, view, PyBUF_C_CONTIGUOUS | flags) < 0)
        return false;
    if (view->itemsize == 8 && (view->len > 0 || flags))
        return true;
    PyBuffer_Release(view);
    PyErr_SetString(PyExc_TypeError, "fill takes arrays of 8-byte numbers");
    return false;
}

/* fill(name, out, first, *parameters) -> IFAIL. The caller holds the lock. With out=None, check `first` elements. */
static PyObject *Stream_fill(Stream *self, PyObject *const *args, Py_ssize_t nargs)
{
    Py_ssize_t count = nargs - 3, held = 0;
    if (count < 0)
        return PyErr_Format(PyExc_TypeError, "fill takes a name, out and first");
    const Sampler *sampler = find_sampler(args[0], count);
    int64_t first = sampler ? PyLong_AsLongLong(args[2]) : -1;
    if (first < 0 || !fits(self))
        return PyErr_Occurred() ? NULL : PyErr_Format(PyExc_ValueError, "fill needs a whole state and first >= 0");
    Py_buffer views[MOST_PARAMETERS], out = {0};
    Number *p[MOST_PARAMETERS], unused;
    bool checking = args[1] == Py_None, scalars = true;
    int32_t ifail = 0;
    for (; held < count && view_numbers(args[3 + held], &views[held], 0); held++) {
        p[held] = views[held].buf;
        scalars = scalars && views[held].len == 8;
    }
    if (held == count && (checking || view_numbers(args[1], &out, PyBUF_WRITABLE))) {
        int64_t n = checking ? first : out.len / 8;
        PyThreadState *thread = begin_fill(n);
        if (scalars)
            ifail = run(sampler, count, p, self->state.buf, checking ? 0 : n, checking ? &unused : out.buf);
        else
            ifail = run_each(sampler, count, views, self->state.buf, checking ? 0 : first, n, out.buf);
        end_fill(thread);
        PyBuffer_Release(&out);
    }
    while (held)
        PyBuffer_Release(&views[--held]);
    return PyErr_Occurred() ? NULL : PyLong_FromLong(ifail);
}

static void Stream_dealloc(Stream *self)
{
    PyBuffer_Release(&self->state);
    Py_XDECREF(self->acquire);
    Py_XDECREF(self->release);
    Py_XDECREF(self->fallback);
    Py_TYPE(self)->tp_free(self);
}

static PyObject *Stream_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords))
{
    PyObject *state, *lock, *fallback;
    if (!PyArg_ParseTuple(args, "OOO", &state, &lock, &fallback))
        return NULL;
    Stream *self = (Stream *)type->tp_alloc(type, 0);
    if (!self)
        return NULL;
    self->fallback = Py_NewRef(fallback);
    if ((self->acquire = PyObject_GetAttrString(lock, "acquire"))
        && (self->release = PyObject_GetAttrString(lock, "release"))
        && PyObject_GetBuffer(state, &self->state, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE) == 0) {
        if (self->state.itemsize == 4 && self->state.len >= 17 * 4)
            return (PyObject *)self;
        PyErr_SetString(PyExc_ValueError, "a state has at least 17 elements of int32");
    }
    Py_DECREF(self);
    return NULL;
}

static PyTypeObject stream_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "pyshim._core.Stream",
    .tp_doc = "Stream(state, lock, fallback): the samplers, bound to one state array.",
    .tp_basicsize = sizeof(Stream),
    .tp_new = Stream_new,
    .tp_dealloc = (destructor)Stream_dealloc,
    .tp_methods = (PyMethodDef[]){
        {"sample", (PyCFunction)(void (*)(void))Stream_sample, METH_FASTCALL, NULL},
        {"fill", (PyCFunction)(void (*)(void))Stream_fill, METH_FASTCALL, NULL},
        {0},
    },
};

static PyObject *call(PyObject *Py_UNUSED(module), PyObject *const *args, Py_ssize_t nargs)
{
    if (nargs < 1)
        return PyErr_Format(PyExc_TypeError, "call takes a function");
    enter_library();
    const int32_t mode = enter_nearest();
    PyObject *result = PyObject_Vectorcall(args[0], args + 1, (size_t)nargs - 1, NULL);
    leave_nearest(mode);
    leave_library();
    return result;
}

static PyObject *last_failure(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(ignored))
{
    const char *routine, *message;
    int code = g05py_last_failure(&routine, &message);
    return Py_BuildValue("ssi", code ? routine : "", code ? message : "", code);
}

static PyObject *cpu_level(PyObject *Py_UNUSED(module), PyObject *Py_UNUSED(ignored))
{
    return PyLong_FromLong(g05py_cpu_level());
}

static bool store(PyObject *dictionary, const char *key, PyObject *value)
{
    bool stored = value && PyDict_SetItemString(dictionary, key, value) == 0;
    Py_XDECREF(value);
    return stored;
}

static PyModuleDef definition = {
    PyModuleDef_HEAD_INIT,
    .m_name = "pyshim._core",
    .m_size = -1,
    .m_methods = (PyMethodDef[]){
        {"call", (PyCFunction)(void (*)(void))call, METH_FASTCALL, "Call an f2py routine, softly and interruptibly."},
        {"last_failure", last_failure, METH_NOARGS, "The routine, message and code of this thread's last failure."},
        {"cpu_level", cpu_level, METH_NOARGS, "The kernels in use: 1, 3 or 4."},
        {0},
    },
};

PyMODINIT_FUNC PyInit__core(void)
{
    PyObject *module = PyModule_Create(&definition), *table = PyDict_New(), *numpy = PyImport_ImportModule("numpy");
    bool ok = module && table && numpy && (sampler_numbers = PyDict_New())
              && (numpy_empty = PyObject_GetAttrString(numpy, "empty"))
              && (numpy_ndarray = PyObject_GetAttrString(numpy, "ndarray"))
              && (numpy_float64 = PyObject_GetAttrString(numpy, "float64"))
              && (numpy_int64 = PyObject_GetAttrString(numpy, "int64"));
    Py_XDECREF(numpy);
    for (size_t i = 0; ok && i < sizeof samplers / sizeof *samplers; i++) {
        const Sampler *s = &samplers[i];
        ok = store(sampler_numbers, s->name, PyLong_FromSize_t(i))
             && store(table, s->name, Py_BuildValue("ssC", s->kinds, s->parameter_names, s->result));
    }
    ok = ok && PyModule_AddType(module, &stream_type) == 0 && PyModule_AddObjectRef(module, "SAMPLERS", table) == 0;
    Py_XDECREF(table);
    if (!ok)
        Py_CLEAR(module);
    return module;
}
