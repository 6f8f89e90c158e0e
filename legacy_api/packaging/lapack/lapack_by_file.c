/* Finds LAPACK where a library's calls are bound to a file, as on Windows and macOS, so that no program can capture them.
   It takes the first of these files that lies beside this library, or else on the system's path. */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "lapack.h"

enum { path_size = 4096 };

#ifdef _WIN32
#include <windows.h>

static const char *const files[] = {"scipy_openblas.dll", "libscipy_openblas.dll", "libopenblas.dll", "openblas.dll",
                                    "liblapack.dll"};
static const char separator = '\\';

static void own_path(char path[path_size])
{
    HMODULE self;
    DWORD how = GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    wchar_t wide[path_size / 4];
    if (GetModuleHandleExA(how, &separator, &self) && GetModuleFileNameW(self, wide, path_size / 4))
        WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, path_size, NULL, NULL);
}

static void *open_library(const char *path)
{
    wchar_t wide[path_size];
    MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, path_size);
    return LoadLibraryExW(wide, NULL, strchr(path, separator) ? LOAD_WITH_ALTERED_SEARCH_PATH : 0);
}

static void *routine_in(void *library, const char *name) { return (void *)GetProcAddress(library, name); }
#else
#include <dlfcn.h>

static const char *const files[] = {"libg05_backend.so", "libg05_backend.dylib", "libopenblas.dylib"};
static const char separator = '/';

static void own_path(char path[path_size])
{
    Dl_info self;
    if (dladdr(&separator, &self)) snprintf(path, path_size, "%s", self.dli_fname);
}

static void *open_library(const char *path) { return dlopen(path, RTLD_LAZY | RTLD_LOCAL); }

static void *routine_in(void *library, const char *name) { return dlsym(library, name); }
#endif

enum { file_count = sizeof files / sizeof *files };
static void *lapack;

static void load(void)
{
    char path[path_size + 32] = "";
    own_path(path);
    char *name = strrchr(path, separator);
    for (int i = 0; name && !lapack && i < file_count; i++) {
        strcpy(name + 1, files[i]);
        lapack = open_library(path);
    }
    for (int i = 0; !lapack && i < file_count; i++) lapack = open_library(files[i]);
}

/* SciPy's build of OpenBLAS has a prefix. */
static void *find(const char *name)
{
    char prefixed[64];
    snprintf(prefixed, sizeof prefixed, "scipy_%s", name);
    void *routine = routine_in(lapack, name);
    return routine ? routine : routine_in(lapack, prefixed);
}

void *g05_find_lapack(const char *name, char reason[g05_reason_size])
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;

    pthread_once(&once, load);
    if (!lapack) snprintf(reason, g05_reason_size, "%s is not beside it, nor any other OpenBLAS on the path", files[0]);
    else if (find("ilaver_") && g05_lapack_is_wide(find("ilaver_"))) strcpy(reason, "that LAPACK has 64-bit integers");
    else if (!find(name)) strcpy(reason, "that LAPACK lacks it");
    else return find(name);
    return NULL;
}

/* Here the linker has already chosen between this library and a later one. */
void *g05_later_routine(const char *name, void *ours, void *_Atomic *known) { return ours; }
