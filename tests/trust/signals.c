/* Interrupt the draws of one hidden state, and compare with a run that nothing interrupts.
   Arguments: the scene, and 1 to 9 for IMSL's option or O or W for Mark 19's generator. */
#include <assert.h>
#include <g05.h>
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#define I(value) (&(g05_int){value})
#define R(value) (&(double){value})
enum { LONG = 1 << 16, AHEAD = 2000 };

struct state {
    g05_int seed, ia[9], gfsr[1565], twister[625];
    int64_t twister_64[313];
    double xa[4], shuffle[128];
};

static const char *scene;
static char generator;
static struct state saved;
static double *x, in_handler[3];
static volatile sig_atomic_t handled;
static sigjmp_buf away;

static bool is(const char *name) { return !strcmp(scene, name); }

static void save(struct state *s)
{
    g05cff_(s->ia, I(9), s->xa, I(4), I(0));
    rnget_(&s->seed), drnges_(s->shuffle), rngef_(s->gfsr), rnge32_(s->twister), rnge64_(s->twister_64);
}

static void restore(struct state *s)
{
    g05cgf_(s->ia, I(9), s->xa, I(4), I(0));
    rnset_(&s->seed), drnses_(s->shuffle), rnsef_(s->gfsr), rnse32_(s->twister), rnse64_(s->twister_64);
}

static void draw(int n, double *to)
{
    if (generator > '9' && n == 1)
        *to = g05caf_(R(0));
    else if (generator > '9')
        g05fdf_(R(0), R(1), I(n), to);
    else if (n == 1)
        *to = drnunf_();
    else
        drnun_(I(n), to);
}

/* Whether the run goes on with these values. */
static bool continues(const double *expected)
{
    double next[AHEAD];
    draw(AHEAD, next);
    return !memcmp(next, expected, sizeof next);
}

static void save_on_alarm(int number) { save(&saved), handled = 1; }

/* Wherever the signal falls, the state is that before or after the call. */
static void at_any_instant(void)
{
    static const int sizes[] = {1, 1, 2, 3, 700};
    static struct state start;
    double before[AHEAD], after[AHEAD];
    signal(SIGALRM, save_on_alarm);
    for (int round = 0; round < 300; round++) {
        int n = sizes[round % 5], calls = 0;
        save(&start);
        handled = 0;
        setitimer(ITIMER_REAL, &(struct itimerval){.it_value = {0, 20 + round % 97}}, NULL);
        for (; !handled; calls++)
            draw(n, x);
        for (int last = 0; last < 2; last++) {
            restore(&start);
            for (int i = 0; i < calls - 1 + last; i++)
                draw(n, x);
            draw(AHEAD, last ? after : before);
        }
        restore(&saved);
        draw(AHEAD, x);
        assert(!memcmp(x, before, sizeof before) || !memcmp(x, after, sizeof after));
    }
}

static void *save_in_thread(void *nothing) { return save(&saved), nothing; }
static void *idle(void *nothing) { return pause(), nothing; }

static void *fork_in_thread(void *expected)
{
    int status;
    if (!fork())
        alarm(20), _exit(!continues(expected));
    wait(&status);
    assert(status == 0);
    return NULL;
}

static double before[AHEAD], after[AHEAD], whole[LONG];

/* It runs when the fill reaches a page that it may not write. */
static void in_mid_fill(int number)
{
    pthread_t other;
    mprotect(x, sizeof whole, PROT_READ | PROT_WRITE);
    handled = 1;
    if (is("saves"))
        save(&saved);
    if (is("another-saves") || is("another-forks")) {
        pthread_create(&other, NULL, is("another-saves") ? save_in_thread : fork_in_thread, before);
        pthread_join(other, NULL);
    }
    if (is("draws"))
        draw(3, in_handler);
    if (is("seeds"))
        restore(&saved);
    if (is("leaves"))
        siglongjmp(away, 1);
}

static void in_a_long_fill(void)
{
    static struct state start;
    save(&start);
    draw(AHEAD, before);
    restore(&start);
    draw(LONG, whole);
    draw(AHEAD, after);
    restore(&start);
    if (is("seeds"))
        saved = start;

    signal(SIGSEGV, in_mid_fill);
    mprotect(x + LONG / 2, sizeof whole / 2, PROT_READ);
    if (!sigsetjmp(away, 1)) {
        draw(LONG, x);
        assert(handled && !memcmp(x, whole, sizeof whole));
    }
    assert(continues(is("seeds") || is("leaves") ? before : after));
    if (is("draws"))
        assert(!memcmp(in_handler, before, sizeof in_handler));
    if (is("saves") || is("another-saves")) {
        restore(&saved);
        assert(continues(before));
    }
}

int main(int count, char **words)
{
    pthread_t other;
    scene = words[1], generator = words[2][0];
    x = mmap(NULL, sizeof whole, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (count > 3) {
        sigset_t all, usual;
        sigfillset(&all);
        pthread_sigmask(SIG_SETMASK, &all, &usual);
        pthread_create(&other, NULL, idle, NULL);
        pthread_sigmask(SIG_SETMASK, &usual, NULL);
    }
    rnset_(I(123457));
    if (generator > '9')
        g05zaf_(&generator, 1);
    else
        rnopt_(I(generator - '0'));
    draw(5, x);
    is("any-instant") ? at_any_instant() : in_a_long_fill();
}
