// SPDX-License-Identifier: GPL-2.0-only
/* The IDs of the causes of a mismatch. */

#include <stdarg.h>
#include <stdio.h>

#include "base/report.h"
#include "diagnosis/cause.h"

static enum cause last = CAUSE_UNKNOWN;

enum cause last_cause(void)
{
	return last;
}

void report_cause(enum cause cause, const char *format, ...)
{
	static const char * const ids[NUM_CAUSES] = {
		"cfa-order", "stride", "low-bits-order", "low-bits-dropped", "byte-order",
		"msb-aligned", "wrong-packing", "row-tail", "flipped", "shifted", "truncated",
		"bit-layout", "tone", "blank", "unknown",
	};
	char text[512];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	last = cause;
	report_note("cause: %s: %s.", ids[cause], text);
}
