/* The four functions through which NumPy and Numba draw from a state array. They run without the GIL and cannot fail,
   so a state that is damaged or stuck is noted, and a counter's hash stands in to let their rejection loops end. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>
#include <numpy/random/bitgen.h>

#include "../fortran/base/environment.h"

void g05py_sample_unit_(const int64_t *n, int32_t *state, double *x, int32_t *ifail);

enum { QUIET = 1, MOST_REPEATS = 10000 };

typedef struct {
    PyObject_HEAD
    Py_buffer state;
    int bits;
    bool faulty;
    double last;
    uint64_t repeats, counter;
} Source;

static const double below_one = 1 - 0x1p-53;

static double stand_in(Source *self)
{
    uint64_t z = ++self->counter * 0x9E3779B97F4A7C15u;
    self->faulty = true;
    return (double)(((z ^ z >> 32) * 0x9E3779B97F4A7C15u) >> 11) * 0x1p-53;
}

static double next_double(void *source)
{
    Source *self = source;
    int32_t *state = self->state.buf, ifail = QUIET;
    double u = 0;
    const int32_t mode = enter_nearest();
    if ((int64_t)sizeof *state * state[0] <= self->state.len)
        g05py_sample_unit_(&(int64_t){1}, state, &u, &ifail);
    leave_nearest(mode);
    self->repeats = u == self->last ? self->repeats + 1 : 0;
    self->last = u;
    if (ifail || self->repeats > MOST_REPEATS)
        return stand_in(self);
    return u < below_one ? u : below_one;
}

/* The leading bits of as many uniforms as it takes, the first one highest. */
static uint32_t next_uint32(void *source)
{
    int bits = ((Source *)source)->bits;
    uint64_t word = 0;
    for (int held = 0; held < 32; held += bits)
        word = word << bits | (uint64_t)(int64_t)(next_double(source) * (double)((int64_t)1 << bits));
    return (uint32_t)word;
}

static uint64_t next_uint64(void *source)
{
    uint64_t high = next_uint32(source);
    return high << 32 | next_uint32(source);
}

static void Source_dealloc(Source *self)
{
    PyBuffer_Release(&self->state);
    Py_TYPE(self)->tp_free(self);
}

static PyObject *Source_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords))
{
    PyObject *capsule, *state;
    int bits;
    if (!PyArg_ParseTuple(args, "OOi", &capsule, &state, &bits))
        return NULL;
    bitgen_t *bitgen = PyCapsule_GetPointer(capsule, "BitGenerator");
    Source *self = bitgen ? (Source *)type->tp_alloc(type, 0) : NULL;
    if (self && PyObject_GetBuffer(state, &self->state, PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE) == 0) {
        if (self->state.itemsize == 4 && self->state.len >= 17 * 4 && bits > 0 && 32 % bits == 0) {
            self->bits = bits;
            *bitgen = (bitgen_t){self, next_uint64, next_uint32, next_double, next_uint64};
            return (PyObject *)self;
        }
        PyErr_SetString(PyExc_ValueError, "a state has at least 17 elements of int32, and bits divides 32");
    }
    Py_XDECREF(self);
    return NULL;
}

static PyObject *Source_take_fault(Source *self, PyObject *Py_UNUSED(ignored))
{
    bool faulty = self->faulty;
    self->faulty = false;
    return PyBool_FromLong(faulty);
}

static PyTypeObject source_type = {
    PyVarObject_HEAD_INIT(NULL, 0).tp_name = "pyshim._bits.Source",
    .tp_doc = "Source(capsule, state, bits): make a BitGenerator's capsule draw from a state while this object lives.",
    .tp_basicsize = sizeof(Source),
    .tp_new = Source_new,
    .tp_dealloc = (destructor)Source_dealloc,
    .tp_methods = (PyMethodDef[]){
        {"take_fault", (PyCFunction)Source_take_fault, METH_NOARGS, "Whether a draw has failed since the last call."},
        {0},
    },
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "pyshim._bits", .m_size = -1};

PyMODINIT_FUNC PyInit__bits(void)
{
    PyObject *module = PyModule_Create(&definition);
    if (module && PyModule_AddType(module, &source_type) < 0)
        Py_CLEAR(module);
    return module;
}
