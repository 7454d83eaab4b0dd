/* Starts the bundle's own Python with ARGUMENTS, from wherever the bundle lies, also through a link and with no PATH.
   PYTHON is its path from this program's folder. */
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

int main(int count, char **given) {
    static char self[PATH_MAX] = "/proc/self/exe", python[PATH_MAX + sizeof PYTHON];
#ifdef __APPLE__
    uint32_t room = sizeof self;
    _NSGetExecutablePath(self, &room);
#endif
    char *first[] = {python, ARGUMENTS};
    size_t added = sizeof first / sizeof *first;
    char **words = calloc(added + count, sizeof *words);
    if (words && realpath(self, python)) {
        strcpy(strrchr(python, '/') + 1, PYTHON);
        memcpy(words, first, sizeof first);
        memcpy(words + added, given + 1, (count - 1) * sizeof *words);
        execv(python, words);
    }
    perror("wimp: its own Python cannot be started; extract the whole download");
    return 2;
}
