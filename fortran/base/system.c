/* The CPU level, entropy, fork and interrupts: what Fortran has no words for. */
#define _CRT_RAND_S
#include <fcntl.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>
#if __has_include(<sys/random.h>)
#include <sys/random.h>
#endif

#include "environment.h"

extern int32_t g05_cpu_level;
static atomic_bool forked;
static _Thread_local bool (*interrupt_poll)(void);

static int32_t supported_level(void)
{
#ifdef __x86_64__
#define HAS __builtin_cpu_supports
    __builtin_cpu_init();
    if (HAS("avx2") && HAS("fma") && HAS("bmi") && HAS("bmi2")) {
        bool v4 = HAS("avx512f") && HAS("avx512dq") && HAS("avx512cd") && HAS("avx512bw") && HAS("avx512vl");
        return v4 ? 4 : 3;
    }
#endif
    return 1;
}

static void note_fork(void) { forked = true; }

__attribute__((constructor)) static void start(void)
{
    const char *wanted = getenv("G05_ISA");
    int32_t cap = !wanted ? 4 : !strcmp(wanted, "baseline") ? 1 : !strcmp(wanted, "v3") ? 3 : 4;
    int32_t level = supported_level();
    g05_cpu_level = level < cap ? level : cap;
    pthread_atfork(NULL, NULL, note_fork);
}

int32_t g05py_cpu_level(void) { return g05_cpu_level; }

/* For a fork before the library was loaded. Linux flags a process from its fork until its exec. */
static bool flagged_as_forked(void)
{
#ifndef __linux__
    return false;
#else
    enum { PF_FORKNOEXEC = 0x40 };
    char line[256] = "";
    unsigned flags;
    int file = open("/proc/self/stat", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const char *name_end = read(file, line, sizeof line - 1) > 0 ? strrchr(line, ')') : NULL;
    close(file);
    return name_end && sscanf(name_end, ") %*c %*d %*d %*d %*d %*d %u", &flags) == 1 && flags & PF_FORKNOEXEC;
#endif
}

bool g05_in_forked_child(void)
{
    static atomic_bool asked;
    if (!asked) {
        if (flagged_as_forked())
            forked = true;
        asked = true;
    }
    return forked;
}

/* Python sets this for the length of a fill, so that Ctrl-C can end it. */
void g05py_set_interrupt_poll(bool (*poll)(void)) { interrupt_poll = poll; }

bool g05_interrupt_pending(void)
{
    if (!interrupt_poll)
        return false;
    int32_t mode = g05_suspend_mode(); /* the poll runs the user's signal handlers */
    bool pending = interrupt_poll();
    g05_resume_mode(mode);
    return pending;
}

/* For a sandbox that forbids getentropy: the clock, the process and a counter, mixed as in SplitMix64. */
static void fill_from_clock(int64_t n, uint32_t *words)
{
    static atomic_uint_fast64_t calls;
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    uint64_t origin = (uint64_t)now.tv_sec * 1000000000u + (uint64_t)now.tv_nsec + ((uint64_t)getpid() << 40);
    for (int64_t i = 0; i < n; i++) {
        uint64_t z = origin + 0x9e3779b97f4a7c15u * ++calls;
        z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9u;
        words[i] = (uint32_t)((z ^ z >> 27) * 0x94d049bb133111ebu >> 32);
    }
}

#ifdef _WIN32
static int getentropy(uint32_t *words, size_t size)
{
    int failed = 0;
    for (size_t i = 0; i < size / sizeof *words; i++)
        failed |= rand_s(words + i);
    return failed;
}
#endif

void g05_fill_with_entropy(int64_t n, uint32_t *words)
{
    enum { MOST = 64 }; /* getentropy gives 256 bytes a call */
    for (int64_t done = 0; done < n; done += MOST) {
        int64_t count = n - done < MOST ? n - done : MOST;
        if (getentropy(words + done, (size_t)count * sizeof *words))
            fill_from_clock(count, words + done);
    }
}
