// SPDX-License-Identifier: GPL-2.0-only
/* Runs a user's command, within limits, and leaves nothing of it running. */

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/clock.h"
#include "base/messages.h"
#include "base/report.h"
#include "base/signals.h"
#include "decoder/process.h"

#define MAX_NAP_US	10000

/* Without a @path, to wherever standard error goes. */
static int redirect(posix_spawn_file_actions_t *files, int fd, const char *path)
{
	int flags = fd == STDIN_FILENO ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC;

	return path ? posix_spawn_file_actions_addopen(files, fd, path, flags, 0666) :
		      posix_spawn_file_actions_adddup2(files, STDERR_FILENO, fd);
}

/* In a process group of its own, so that its children can be ended with it. */
static int start(const struct process *process, pid_t *pid)
{
	posix_spawn_file_actions_t files;
	posix_spawnattr_t attributes;
	int error;

	posix_spawnattr_init(&attributes);
	posix_spawn_file_actions_init(&files);
	error = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP) ?:
		redirect(&files, STDIN_FILENO, process->in) ?:
		redirect(&files, STDERR_FILENO, process->log) ?:
		redirect(&files, STDOUT_FILENO, process->out) ?:
		posix_spawnp(pid, process->argv[0], &files, &attributes, process->argv, environ);
	posix_spawn_file_actions_destroy(&files);
	posix_spawnattr_destroy(&attributes);

	return error ? fail("cannot run '%s': %s", process->argv[0], strerror(error)) : 0;
}

static bool is_too_large(const struct process *process, const char *path)
{
	struct stat status;

	return !stat(path, &status) && (u64)status.st_size > process->max_bytes;
}

/* The process is not reaped, so that its ID stays ours. */
static bool has_ended(pid_t pid)
{
	siginfo_t info = {};

	return waitid(P_PID, pid, &info, WEXITED | WNOHANG | WNOWAIT) || info.si_pid;
}

int run_process(struct process *process)
{
	u64 deadline = now_ns() + process->timeout_ms * (NS_PER_SECOND / 1000);
	bool late = false, flood = false;
	int status = 0;
	pid_t pid;

	/* If this is ignored, as a caller may leave it, a child has no status. */
	signal(SIGCHLD, SIG_DFL);
	if (start(process, &pid))
		return STATUS_ERROR;

	for (u32 nap = 200; !has_ended(pid) && !caught_signal && !late && !flood;) {
		usleep(nap);
		nap = MIN(nap + nap / 4, MAX_NAP_US);
		late = now_ns() > deadline && !has_ended(pid);
		flood = is_too_large(process, process->result) ||
			is_too_large(process, process->log);
	}
	kill(-pid, SIGKILL);
	kill(pid, SIGKILL);
	TEMP_FAILURE_RETRY(waitpid(pid, &status, 0));

	if (caught_signal)
		return STATUS_ERROR;

	flood |= is_too_large(process, process->result);
	process->late = late;
	if (process->quiet)
		return flood || late || status ? STATUS_MISMATCH : STATUS_OK;

	if (flood)
		report_note("the output has the wrong length: the decoder wrote more than %" PRIu64
			    " bytes",
			    process->max_bytes);
	else if (late)
		report_note("the decoder hangs: it timed out after %g s (see --timeout)",
			    process->timeout_ms / 1000.0);
	else if (WIFSIGNALED(status))
		report_note("the decoder crashed: signal %d (%s)", WTERMSIG(status),
			    strsignal(WTERMSIG(status)));
	else if (WEXITSTATUS(status))
		report_note("the decoder failed with exit status %d", WEXITSTATUS(status));
	else
		return STATUS_OK;
	return STATUS_MISMATCH;
}
