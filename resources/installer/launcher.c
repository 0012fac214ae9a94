/* Starts the bundled Python on the program, with no console window, and passes its arguments on. */
#include <windows.h>
#include <shlwapi.h>
#include <wchar.h>

#define LONGEST 32768

static void complain(void) {
    BOOL portuguese = PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_PORTUGUESE;
    MessageBoxW(NULL,
        portuguese
            ? L"O programa não pôde ser iniciado ou terminou de forma inesperada.\n\n"
              L"Se ele está em um arquivo zip, extraia primeiro a pasta inteira. "
              L"O trabalho não salvo será oferecido na próxima vez que ele abrir."
            : L"The program could not start, or ended unexpectedly.\n\n"
              L"If it is in a zip file, extract the whole folder first. "
              L"Unsaved work will be offered the next time it opens.",
        L"DEA Allocator", MB_ICONERROR);
}

int WINAPI wWinMain(HINSTANCE instance, HINSTANCE previous, PWSTR arguments, int show) {
    static WCHAR folder[LONGEST], command[LONGEST];
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    DWORD code = 1;

    GetModuleFileNameW(NULL, folder, LONGEST);
    PathRemoveFileSpecW(folder);
    if (swprintf(command, LONGEST, L"\"%ls\\runtime\\pythonw.exe\" -m main %ls", folder, arguments) > 0
        && CreateProcessW(NULL, command, NULL, NULL, FALSE, 0, NULL, NULL, &startup, &process)) {
        AllowSetForegroundWindow(process.dwProcessId);
        WaitForSingleObject(process.hProcess, INFINITE);
        GetExitCodeProcess(process.hProcess, &code);
    }
    if (code != 0) complain(); /* with no console, a failure would pass unseen */
    return (int)code;
}
