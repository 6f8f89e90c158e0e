/* Makes the calls that support/nag_calls.py sends, with each argument in a heap block of exactly its size.
   A request is the number of a function and of its arguments, then each one's size (-1 for null) and bytes.
   The answer is the code, the message, and each argument's bytes. */
#include <g05.h>
#include <math.h>
#include <nag.h>
#include <sanitizer/asan_interface.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The sanitizer sees into the library only if that was built for it, so a fence shows its stray writes. */
enum { FENCE = 256, FILLER = 0xa5, MOST_ARGUMENTS = 32 };

static void NAG_CALL stable_on_a_line(double x, double *gamma, Nag_Comm *comm) {
    *gamma = exp(-pow(fabs(x) / comm->user[0], comm->user[1]));
}

static void NAG_CALL stable_on_a_plane(double x, double y, double *gamma, Nag_Comm *comm) {
    *gamma = exp(-pow(hypot(x / comm->user[0], y / comm->user[1]), comm->user[2]));
}

static Nag_Comm *holding(double *user) {
    static Nag_Comm comm;
    comm.user = user;
    return &comm;
}

/* Defines `call`, and `constants`, which are sent first. */
#include "nag_calls.inc"

static void receive(void *bytes, size_t size) {
    if (size && fread(bytes, size, 1, stdin) != 1) abort();
}

static unsigned char *fenced(size_t size) {
    unsigned char *block = memset(malloc(size + 2 * FENCE), FILLER, size + 2 * FENCE);
    ASAN_POISON_MEMORY_REGION(block, FENCE);
    ASAN_POISON_MEMORY_REGION(block + FENCE + size, FENCE);
    return block + FENCE;
}

static void release(unsigned char *bytes, size_t size, int argument) {
    ASAN_UNPOISON_MEMORY_REGION(bytes - FENCE, size + 2 * FENCE);
    for (int i = 0; i < FENCE; i++) {
        if (bytes[-1 - i] == FILLER && bytes[size + i] == FILLER) continue;
        fprintf(stderr, "It wrote outside argument %d.\n", argument + 1);
        abort();
    }
    free(bytes - FENCE);
}

int main(void) {
    int32_t request[2], sizes[MOST_ARGUMENTS];
    void *arguments[MOST_ARGUMENTS];
    NagError fail;

    fwrite(constants, sizeof constants, 1, stdout);
    while (fflush(stdout) == 0 && fread(request, sizeof request, 1, stdin) == 1) {
        for (int i = 0; i < request[1]; i++) {
            receive(&sizes[i], sizeof sizes[i]);
            arguments[i] = sizes[i] < 0 ? NULL : fenced(sizes[i]);
            if (arguments[i]) receive(arguments[i], sizes[i]);
        }
        INIT_FAIL(fail);
        call(request[0], arguments, &fail);
        fwrite(&fail.code, sizeof fail.code, 1, stdout);
        fwrite(fail.message, NAG_ERROR_BUF_LEN, 1, stdout);
        for (int i = 0; i < request[1]; i++) {
            if (!arguments[i]) continue;
            fwrite(arguments[i], 1, sizes[i], stdout);
            release(arguments[i], sizes[i], i);
        }
    }
    return 0;
}
