/* SPDX-License-Identifier: GPL-2.0-only */
/* Exit statuses, and errors and warnings on standard error. */
#ifndef TOOLS_BASE_MESSAGES_H
#define TOOLS_BASE_MESSAGES_H

#include "base/types.h"

enum status {
	STATUS_OK,
	STATUS_MISMATCH,
	STATUS_ERROR,
};

/* Both print a line on standard error. fail() returns STATUS_ERROR. */
__printf(1, 2) int fail(const char *format, ...);
__printf(1, 2) void warning(const char *format, ...);

static inline const char *plural(u64 count)
{
	return count == 1 ? "" : "s";
}

#endif
