/* libgfortran has one table of units for the process. This notes whose each is, so that no code inherits another's.
 * Only the thread that holds Python's lock on loaded code comes here. */
#include "parts.h"

#include <stdlib.h>
#include <unistd.h>

void guard_close_unit(int32_t unit);
int32_t guard_open_unit(int32_t unit, const char *path, size_t length, bool for_reading);

static struct record {
    int32_t unit;
    struct owner owner;
    bool is_lost; /* it was closed behind its owner's back */
} *records;
static size_t count;

/* A standard unit that has been closed cannot have its descriptor back. It gets another, which follows the first. */
static struct {
    int32_t unit;
    int descriptor, stand_in;
} standard[] = {{STANDARD_INPUT, STDIN_FILENO}, {STANDARD_OUTPUT, STDOUT_FILENO}, {STANDARD_ERROR, STDERR_FILENO}};
enum { STANDARD_COUNT = sizeof standard / sizeof *standard };

static int standard_place(int32_t unit) {
    for (int i = 0; i < STANDARD_COUNT; i++)
        if (standard[i].unit == unit) return i;
    return -1;
}

void follow_standard_files(void) {
    for (int i = 0; i < STANDARD_COUNT; i++)
        if (standard[i].stand_in > 0) dup2(standard[i].descriptor, standard[i].stand_in);
}

static void reset(int32_t unit) {
    int place = standard_place(unit);
    guard_close_unit(unit);
    if (place < 0) return;
    standard[place].stand_in = guard_open_unit(unit, "/dev/null", sizeof "/dev/null" - 1, unit == STANDARD_INPUT);
    follow_standard_files();
}

static void forget(size_t i) { records[i] = records[--count]; }

static void note(int32_t unit, struct owner owner) {
    struct record *larger = realloc(records, (count + 1) * sizeof *records);
    if (!larger) return;
    records = larger;
    records[count++] = (struct record){unit, owner, false};
    if (standard_place(unit) >= 0) standard[standard_place(unit)].stand_in = 0;
}

bool claim_unit(int32_t unit, enum unit_use use) {
    bool is_standard = standard_place(unit) >= 0, is_held = false, was_lost = false;
    for (size_t i = count; i--;) {
        struct record *record = &records[i];
        if (record->unit != unit) continue;
        if (record->owner.family != current->owner.family) {
            if (!record->is_lost) reset(unit);
            record->is_lost = true;
        } else if (record->is_lost || (use == CLOSING && !is_standard)) {
            was_lost = record->is_lost;
            forget(i);
        } else {
            is_held = true;
        }
    }
    if (was_lost && use == USING) return false;
    if (!is_held && (use == OPENING || use == (is_standard ? CLOSING : USING))) note(unit, current->owner);
    return true;
}

void note_new_unit(int32_t unit, enum unit_use use) {
    if (use != OPENING && use != CLOSING) return;
    for (size_t i = count; i--;)
        if (records[i].unit == unit) forget(i);
    if (use == OPENING) note(unit, current->owner);
}

/* Closes the units that `code` opened. If it `goes_on`, it is told so when it next uses one. */
void guard_close_units(int64_t code, bool goes_on) {
    for (size_t i = count; i--;) {
        if (records[i].owner.code != code) continue;
        if (!records[i].is_lost) reset(records[i].unit);
        records[i].is_lost = true;
        if (!goes_on || records[i].unit < 0) forget(i);
    }
}

void connect_input(const char *path) {
    claim_unit(STANDARD_INPUT, OPENING);
    guard_close_unit(STANDARD_INPUT);
    guard_open_unit(STANDARD_INPUT, path, strlen(path), true);
}
