/* Wimp.exe and bin\wimp.exe: they run `python -I -m wimp_gui ARGUMENTS` in their own process, so that the taskbar knows
   the window as Wimp's. PYTHON_DLL is the library's path from the program's folder. */
#include <windows.h>
#include <shellapi.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

#define LONGEST_PATH 32768

static int fail(void) {
    const wchar_t *text = L"Wimp cannot find its own files. If it came as a zip, extract all of it first.";
#ifdef CONSOLE
    fwprintf(stderr, L"%ls\n", text);
#else
    MessageBoxW(NULL, text, L"Wimp", MB_ICONERROR);
#endif
    return 2;
}

int main(void) {
    static wchar_t relative[LONGEST_PATH + 64], library[LONGEST_PATH];
    if (!GetModuleFileNameW(NULL, relative, LONGEST_PATH)) return fail();
    wcscpy(wcsrchr(relative, L'\\') + 1, L"" PYTHON_DLL);
    if (!GetFullPathNameW(relative, LONGEST_PATH, library, NULL)) return fail();
    HMODULE python = LoadLibraryExW(library, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    int (*run)(int, wchar_t **) = python ? (int (*)(int, wchar_t **))GetProcAddress(python, "Py_Main") : NULL;
    int count;
    wchar_t **given = CommandLineToArgvW(GetCommandLineW(), &count);
    wchar_t **words = given ? calloc(count + 4, sizeof *words) : NULL;
    if (!run || !words) return fail();
    words[0] = given[0];
    words[1] = L"-I";
    words[2] = L"-m";
    words[3] = L"wimp_gui";
    for (int i = 1; i < count; i++) words[i + 3] = given[i];
    return run(count + 3, words);
}
