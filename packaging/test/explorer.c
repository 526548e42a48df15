// Starts a program as Explorer does, with no standard handles, and gives its exit status.
#include <stdio.h>
#include <windows.h>

int main(int argc, char **argv) {
	char line[4096];
	snprintf(line, sizeof line, "\"%s\" %s", argv[1], argc > 2 ? argv[2] : "");
	STARTUPINFOA startup = {.cb = sizeof startup, .dwFlags = STARTF_USESTDHANDLES};
	PROCESS_INFORMATION process;
	DWORD status = 100;
	if (CreateProcessA(NULL, line, NULL, NULL, FALSE, DETACHED_PROCESS, NULL, NULL, &startup, &process)) {
		WaitForSingleObject(process.hProcess, INFINITE);
		GetExitCodeProcess(process.hProcess, &status);
	}
	return status;
}
