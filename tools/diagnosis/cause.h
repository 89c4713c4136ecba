/* SPDX-License-Identifier: GPL-2.0-only */
/* The causes of a mismatch. Their IDs are a released interface. */
#ifndef TOOLS_DIAGNOSIS_CAUSE_H
#define TOOLS_DIAGNOSIS_CAUSE_H

#include "base/types.h"

enum cause {
	CAUSE_CFA_ORDER,
	CAUSE_STRIDE,
	CAUSE_LOW_BITS_ORDER,
	CAUSE_LOW_BITS_DROPPED,
	CAUSE_BYTE_ORDER,
	CAUSE_MSB_ALIGNED,
	CAUSE_WRONG_PACKING,
	CAUSE_ROW_TAIL,
	CAUSE_FLIPPED,
	CAUSE_SHIFTED,
	CAUSE_TRUNCATED,
	CAUSE_BIT_LAYOUT,
	CAUSE_TONE,
	CAUSE_BLANK,
	CAUSE_UNKNOWN,
	NUM_CAUSES
};

/* A report_note() of "cause: ID: " and the text. */
__printf(2, 3) void report_cause(enum cause cause, const char *format, ...);

/* The last that was reported. */
enum cause last_cause(void);

#endif
