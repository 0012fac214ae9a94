/* Starts the bundled Python on the program, with no console window, and passes its arguments on.
   Python's error stream goes to the program's log, so that even a Python that cannot load leaves a trace. */
#include <windows.h>
#include <shlobj.h>
#include <shlwapi.h>
#include <stdio.h>
#include <wchar.h>

#define LONGEST 32768

/* Fills in the log's path, which must be the one that the program itself uses. */
static HANDLE open_log(WCHAR *path) {
    SECURITY_ATTRIBUTES inherited = {.nLength = sizeof inherited, .bInheritHandle = TRUE};
    static WCHAR folder[LONGEST];

    if (!GetEnvironmentVariableW(L"DEA_ALLOCATOR_HOME", folder, LONGEST)) {
        if (FAILED(SHGetFolderPathW(NULL, CSIDL_LOCAL_APPDATA, NULL, SHGFP_TYPE_CURRENT, folder)))
            return INVALID_HANDLE_VALUE;
        wcscat(folder, L"\\DEA Allocator");
    }
    SHCreateDirectoryExW(NULL, folder, NULL);
    swprintf(path, LONGEST, L"%ls\\errors.log", folder);
    return CreateFileW(path, FILE_APPEND_DATA | FILE_READ_ATTRIBUTES | SYNCHRONIZE,
        FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, &inherited, OPEN_ALWAYS, 0, NULL);
}

static BOOL record(HANDLE log, const char *event, DWORD code) {
    char line[200];
    SYSTEMTIME now;
    DWORD written;

    GetLocalTime(&now);
    int length = snprintf(line, sizeof line, "%d-%02d-%02d %02d:%02d:%02d launcher ERROR %s 0x%lX\r\n",
        now.wYear, now.wMonth, now.wDay, now.wHour, now.wMinute, now.wSecond, event, code);
    return WriteFile(log, line, length, &written, NULL);
}

/* With no console, a failure would pass unseen. `log` is NULL if nothing could be written. */
static void complain(const WCHAR *log) {
    static WCHAR text[LONGEST];
    BOOL portuguese = PRIMARYLANGID(GetUserDefaultUILanguage()) == LANG_PORTUGUESE;
    const WCHAR *advice = portuguese
        ? L"O programa não pôde ser iniciado ou terminou de forma inesperada.\n\n"
          L"Se ele está em um arquivo zip, extraia primeiro a pasta inteira. "
          L"O trabalho não salvo será oferecido na próxima vez que ele abrir."
        : L"The program could not start, or ended unexpectedly.\n\n"
          L"If it is in a zip file, extract the whole folder first. "
          L"Unsaved work will be offered the next time it opens.";
    const WCHAR *where = portuguese ? L"\n\nOs detalhes estão em\n" : L"\n\nThe details are in\n";

    swprintf(text, LONGEST, L"%ls%ls%ls", advice, log ? where : L"", log ? log : L"");
    MessageBoxW(NULL, text, L"DEA Allocator", MB_ICONERROR);
}

int WINAPI wWinMain(HINSTANCE instance, HINSTANCE previous, PWSTR arguments, int show) {
    static WCHAR folder[LONGEST], command[LONGEST], log_path[LONGEST];
    HANDLE log = open_log(log_path);
    STARTUPINFOW startup = {.cb = sizeof startup};
    PROCESS_INFORMATION process;
    const char *event = "the program ended with code";
    DWORD code = 1;

    if (log != INVALID_HANDLE_VALUE) {
        startup.dwFlags = STARTF_USESTDHANDLES;
        startup.hStdError = log;
        SetEnvironmentVariableW(L"QT_FORCE_STDERR_LOGGING", L"1"); /* or Qt tells only a debugger */
    }
    GetModuleFileNameW(NULL, folder, LONGEST);
    PathRemoveFileSpecW(folder);
    if (swprintf(command, LONGEST, L"\"%ls\\runtime\\pythonw.exe\" -m main %ls", folder, arguments) > 0
        && CreateProcessW(NULL, command, NULL, NULL, TRUE, 0, NULL, NULL, &startup, &process)) {
        AllowSetForegroundWindow(process.dwProcessId);
        WaitForSingleObject(process.hProcess, INFINITE);
        GetExitCodeProcess(process.hProcess, &code);
        if (code == 0) return 0;
    } else {
        event = "runtime\\pythonw.exe could not be started: Windows error";
        code = GetLastError();
    }
    complain(record(log, event, code) ? log_path : NULL);
    return code ? (int)code : 1;
}
