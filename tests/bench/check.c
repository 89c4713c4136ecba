// SPDX-License-Identifier: GPL-2.0-only
/* check FILE: vbayer check against md5sum, on captures that it writes to FILE. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/lib/device.h"
#include "tools/base/clock.h"

#define ROUNDS	3

/* The best time of a command, in seconds; and its peak memory. */
static double measure(char * const *argv, u32 rounds, double *mib)
{
	double best = 1e9;

	while (rounds--) {
		u64 start = now_ns();
		pid_t child = fork();
		struct rusage usage;
		int status;

		if (!child) {
			dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
			_exit(execvp(*argv, argv));
		}
		must(wait4(child, &status, 0, &usage) == child && !status);
		best = MIN(best, (now_ns() - start) / 1e9);
		*mib = usage.ru_maxrss / 1024.0;
	}
	return best;
}

static void compare(char *file, char *format, char *size, char *pattern)
{
	char *const gen[] = { "vbayer", "gen", "-f",  format, "-s", size, "-p",
			      pattern,	"-n",  "100", "-o",   file, NULL };
	char *const check[] = { "vbayer", "check", "-f",    format, "-s",
				size,	  "-p",	   pattern, file,   NULL };
	char * const md5sum[] = { "md5sum", file, NULL };
	double mib, theirs, ours;

	measure(gen, 1, &mib);
	theirs = measure(md5sum, ROUNDS, &mib);
	ours = measure(check, ROUNDS, &mib);
	printf("%s    %-9s  %-7s  %7.3f  %12.2f  %8.0f\n", format, size, pattern, ours,
	       ours / theirs, mib);
	fflush(stdout);
	unlink(file);
}

int main(int argc, char **argv)
{
	must(argc == 2);
	printf("vbayer check of 100 frames in the page cache, best of %u\n", ROUNDS);
	puts("Format  Size       Pattern  Seconds  Times md5sum  Peak MiB");
	compare(argv[1], "pRCC", "3840x2160", "bars");
	compare(argv[1], "PC1R", "3840x2160", "noise");
	compare(argv[1], "pRCC", "3840x2160", "noise");
	compare(argv[1], "pRCC", "1920x1080", "noise");
	compare(argv[1], "pRCC", "1214x683", "noise");
	return 0;
}
