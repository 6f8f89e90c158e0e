/* The errors that libgfortran finds by itself, in MATMUL say. It reports them through calls that no linker can wrap, and
 * then calls exit. So its own pointers to the C library are turned to the functions here. */
#include "parts.h"

#include <dlfcn.h>
#include <link.h>
#include <pthread.h>
#include <sys/mman.h>
#include <sys/uio.h>

static _Thread_local char report[MESSAGE_SIZE];
static _Thread_local bool *is_reporting; /* the library's flag, with which a second report would abort */
static _Thread_local void *last_specific;

static void *get_specific(pthread_key_t key) { return last_specific = pthread_getspecific(key); }

static int set_specific(pthread_key_t key, void *value) { return pthread_setspecific(key, last_specific = value); }

static ssize_t write_report(int file, const struct iovec *parts, int count) {
    char text[MESSAGE_SIZE] = "";
    size_t length = 0;
    for (int i = 0; i < count && length < sizeof text; i++)
        length += snprintf(text + length, sizeof text - length, "%.*s", (int)parts[i].iov_len, (char *)parts[i].iov_base);
    const char *heads[] = {"Fortran runtime error", "Operating system error", "Internal Error"};
    for (int i = 0; i < 3 && can_leave(); i++) {
        if (strncmp(text, heads[i], strlen(heads[i]))) continue;
        is_reporting = last_specific;
        memcpy(report, text, sizeof text);
        return length;
    }
    return writev(file, parts, count);
}

static void leave_or_exit(int status) {
    char text[MESSAGE_SIZE];
    int length = snprintf(text, sizeof text, "%s", report);
    while (length && text[length - 1] == '\n') length--;
    if (is_reporting) *is_reporting = false;
    is_reporting = NULL;
    *report = 0;
    if (length) leave(status, "%.*s", length, text);
    leave(status, "a library that it calls ended with status %d", status);
    exit(status);
}

static const struct {
    const char *name;
    void *ours;
} turned[] = {{"exit", leave_or_exit},
              {"writev", write_report},
              {"pthread_getspecific", get_specific},
              {"pthread_setspecific", set_specific}};

static ElfW(Addr) entry(const struct link_map *library, ElfW(Sxword) tag) {
    for (const ElfW(Dyn) *item = library->l_ld; item->d_tag != DT_NULL; item++)
        if (item->d_tag == tag) return item->d_un.d_ptr;
    return 0;
}

/* Some systems have relocated the entry, and some have not. */
static const void *table(const struct link_map *library, ElfW(Sxword) tag) {
    ElfW(Addr) address = entry(library, tag);
    return (const void *)(address < library->l_addr ? address + library->l_addr : address);
}

static void turn(const struct link_map *library, ElfW(Sxword) table_tag, ElfW(Sxword) size_tag) {
    const ElfW(Rela) *uses = table(library, table_tag);
    const ElfW(Sym) *symbols = table(library, DT_SYMTAB);
    const char *names = table(library, DT_STRTAB);
    const uintptr_t page = sysconf(_SC_PAGESIZE);

    for (size_t i = 0; i < entry(library, size_tag) / sizeof *uses; i++)
        for (size_t j = 0; j < sizeof turned / sizeof *turned; j++) {
            if (strcmp(names + symbols[ELF64_R_SYM(uses[i].r_info)].st_name, turned[j].name)) continue;
            uintptr_t slot = library->l_addr + uses[i].r_offset;
            if (!mprotect((void *)(slot & -page), page, PROT_READ | PROT_WRITE)) *(void **)slot = turned[j].ours;
        }
}

void _gfortran_runtime_error(const char *format, ...);

__attribute__((constructor)) static void start(void) {
    Dl_info info;
    void *library;
    if (!dladdr1(_gfortran_runtime_error, &info, &library, RTLD_DL_LINKMAP)) return;
    turn(library, DT_JMPREL, DT_PLTRELSZ);
    turn(library, DT_RELA, DT_RELASZ);
}
