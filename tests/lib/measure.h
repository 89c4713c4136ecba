/* SPDX-License-Identifier: GPL-2.0-only */
/* Times a command, for the benchmarks. */
#ifndef TESTS_MEASURE_H
#define TESTS_MEASURE_H

#include "tools/base/types.h"

/**
 * struct cost - what a command takes
 * @seconds: from its start to its end
 * @cpu: seconds of all its threads, in the kernel too
 * @mib: its peak memory
 * @status: its exit status, or -1 if it was killed
 */
struct cost {
	double seconds;
	double cpu;
	double mib;
	int status;
};

/* The best of @rounds. The command's output is dropped. */
struct cost measure_any(char * const *argv, u32 rounds);

/* The same, but the command's failure ends the program. */
struct cost measure(char * const *argv, u32 rounds);

#endif
