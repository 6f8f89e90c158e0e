/* Small uses of NAG's interface, of which the first argument chooses one. */
#include <g05.h>
#include <nag.h>
#include <nag_stdlib.h>
#include <nagg05.h>
#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define IS(word, name) (strcmp(word, name) == 0)

static jmp_buf way_out;

static void seed(Integer state[17]) {
    Integer value = 1762543, length = 17;
    g05kfc(Nag_Basic, 1, &value, 1, state, &length, NAGERR_DEFAULT);
}

static void NAG_CALL show(const char *text, int code, const char *name) {
    printf("handler(%s, %s, %s)end\n", nag_code_to_error_name(code), name, text);
}

static void NAG_CALL jump(const char *text, int code, const char *name) {
    (void)text, (void)name;
    longjmp(way_out, code);
}

static void bad_then_good(NagError *fail) {
    Integer state[17];
    double x;
    seed(state);
    g05skc(1, 0, -2.5, state, &x, fail);
    printf("%s\n%s\n", nag_code_to_error_name(fail->code), fail->message);
    g05sac(1, state, &x, fail);
    printf("%s %.4f\n", nag_code_to_error_name(fail->code), x);
}

static void print_a_uniform(void) {
    Integer state[17];
    double x;
    seed(state);
    g05sac(1, state, &x, NAGERR_DEFAULT);
    printf("%.4f\n", x);
}

/* Replaces its argument, a bad length, by the number of wrong reports. */
static void *fail_often(void *argument) {
    Integer state[17], *n = argument, wrong = 0;
    char expected[32];
    double x;
    NagError fail;
    INIT_FAIL(fail);
    seed(state);
    sprintf(expected, "n = %" NAG_IFMT, *n);
    for (int i = 0; i < 2000; i++) {
        g05sac(*n, state, &x, &fail);
        wrong += fail.code != NE_INT || !strstr(fail.message, expected);
        g05sac(1, state, &x, &fail);
        wrong += fail.code != NE_NOERROR;
    }
    *n = wrong;
    return NULL;
}

static void threads(void) {
    Integer n[2] = {-3, -4};
    pthread_t other;
    if (pthread_create(&other, NULL, fail_often, &n[0])) abort();
    fail_often(&n[1]);
    pthread_join(other, NULL);
    printf("%" NAG_IFMT " wrong\n", n[0] + n[1]);
}

static void allocation(void) {
    volatile Integer negative = -1;
    volatile size_t wraps_to_one = (size_t)-1 / sizeof(double) + 2;
    double *x = NAG_ALLOC(2 + 3, double);
    x[4] = 1;
    printf("%g ", x[4]);
    NAG_FREE(x);
    NAG_FREE(x);
    printf("%d %d %d\n", !x, !NAG_ALLOC(negative, double), !NAG_ALLOC(wraps_to_one, double));
}

/* The words are names, each followed by its arguments. */
static void global(char **word) {
    while (*word) {
        const char *name = *word++;
        double v[2] = {0, 0};
        for (int i = 0; *word && **word != 'g'; i++) v[i] = atof(*word++);
        Integer first = (Integer)v[0];
        if (IS(name, "g05cbc")) g05cbc(first);
        if (IS(name, "g05cbf")) g05cbf_(&first);
        if (IS(name, "g05ccc")) g05ccc();
        if (IS(name, "g05cac")) printf("%.17g\n", g05cac());
        if (IS(name, "g05caf")) printf("%.17g\n", g05caf_(v));
        if (IS(name, "g05dac")) printf("%.17g\n", g05dac(v[0], v[1]));
        if (IS(name, "g05dbc")) printf("%.17g\n", g05dbc(v[0]));
        if (IS(name, "g05ddc")) printf("%.17g\n", g05ddc(v[0], v[1]));
        if (IS(name, "g05dyc")) printf("%" NAG_IFMT "\n", g05dyc(first, (Integer)v[1]));
    }
}

/* The calls of the examples of G05EHF, G05EJF, G05FEF and G05FFF, after one that is refused. */
static void global_arrays(NagError *fail) {
    Integer items[8] = {1, 2, 3, 4, 5, 6, 7, 8}, sample;
    double x[2];
    g05cbc(0);
    nag_ran_sample_vec(items, 8, NULL, 1, fail);
    printf("%s ", nag_code_to_error_name(fail->code));
    nag_random_gamma(-1, 1, 1, x, fail);
    printf("%s ", nag_code_to_error_name(fail->code));
    nag_ran_sample_vec(items, 8, &sample, 1, fail);
    g05cbc(0);
    nag_ran_permut_vec(items, 8, fail);
    g05cbc(0);
    nag_random_beta(2, 2, 1, &x[0], fail);
    g05cbc(0);
    nag_random_gamma(5, 1, 1, &x[1], fail);
    for (int i = 0; i < 8; i++) printf("%" NAG_IFMT, items[i]);
    printf(" %" NAG_IFMT " %.4f %.4f\n", sample, x[0], x[1]);
}

static void matrices(NagError *fail) {
    const double by_rows[] = {1, 2, 3, 4, 5, 6}, by_columns[] = {1, 4, 2, 5, 3, 6};
    const char *names[] = {"a", "b", "c"};
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 2, 3, by_rows, 3, "rows", NULL, fail);
    x04cac(Nag_ColMajor, Nag_UpperMatrix, Nag_NonUnitDiag, 2, 3, by_columns, 2, "upper", NULL, fail);
    x04cbc(Nag_RowMajor, Nag_LowerMatrix, Nag_UnitDiag, 2, 3, by_rows, 3, "%8.1f", "narrow", Nag_NoLabels, NULL,
           Nag_CharacterLabels, names, 20, 0, NULL, fail);
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 2, 3, by_rows, 2, "stride", NULL, fail);
    puts(nag_code_to_error_name(fail->code));
    x04cbc(Nag_RowMajor, Nag_GeneralMatrix, Nag_UnitDiag, 2, 3, by_rows, 3, "%s", "form", Nag_NoLabels, NULL,
           Nag_NoLabels, NULL, 80, 0, NULL, fail);
    puts(nag_code_to_error_name(fail->code));
}

int main(int count, char **words) {
    const char *scene = count > 1 ? words[1] : "";
    static NagError fail;

    memset(&fail, 0x55, sizeof fail);
    if (IS(scene, "loud")) SET_FAIL(fail); else INIT_FAIL(fail);
    if (IS(scene, "handler")) fail.handler = show;
    if (IS(scene, "quiet") || IS(scene, "loud") || IS(scene, "handler")) bad_then_good(&fail);
    if (IS(scene, "jump")) {
        fail.handler = jump;
        if (!setjmp(way_out)) bad_then_good(&fail);
        print_a_uniform();
    }
    if (IS(scene, "default")) {
        print_a_uniform();
        bad_then_good(NAGERR_DEFAULT);
    }
    if (IS(scene, "threads")) threads();
    if (IS(scene, "allocation")) allocation();
    if (IS(scene, "global")) global(words + 2);
    if (IS(scene, "arrays")) global_arrays(&fail);
    if (IS(scene, "matrices")) matrices(&fail);
    return 0;
}
