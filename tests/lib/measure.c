// SPDX-License-Identifier: GPL-2.0-only
/* Times a command, for the benchmarks. */

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/lib/device.h"
#include "tests/lib/measure.h"
#include "tools/base/clock.h"

struct cost measure_any(char * const *argv, u32 rounds)
{
	struct cost best = { .seconds = 1e9, .cpu = 1e9 };

	while (rounds--) {
		u64 start = now_ns();
		pid_t child = fork();
		struct rusage usage;
		double seconds;
		int status;

		if (!child) {
			dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
			_exit(execvp(*argv, argv));
		}
		must(wait4(child, &status, 0, &usage) == child);
		seconds = (now_ns() - start) / 1e9;

		best.seconds = MIN(best.seconds, seconds);
		best.cpu = MIN(best.cpu, usage.ru_utime.tv_sec + usage.ru_stime.tv_sec +
			       (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6);
		best.mib = usage.ru_maxrss / 1024.0;
		best.status = best.status ?: WIFEXITED(status) ? WEXITSTATUS(status) : -1;
	}
	return best;
}

struct cost measure(char * const *argv, u32 rounds)
{
	struct cost cost = measure_any(argv, rounds);

	must(!cost.status);
	return cost;
}
