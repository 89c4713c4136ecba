// SPDX-License-Identifier: GPL-2.0-only
/* The time, in nanoseconds. */

#include "base/clock.h"

u64 now_ns(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return timespec_ns(&time);
}
