/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Results on standard output, as plain text or as TAP. A run has one report:
 * report_start(), then notes and results, then report_finish().
 */
#ifndef TOOLS_BASE_REPORT_H
#define TOOLS_BASE_REPORT_H

#include "base/types.h"

void report_start(bool tap);

/* A detail of the next result. In TAP, each of its lines is a comment. */
__printf(1, 2) void report_note(const char *format, ...);

/* One result: "PASS name" or "FAIL name" in plain text. Returns @passed. */
__printf(2, 3) bool report_result(bool passed, const char *name, ...);

void report_skip(const char *name, const char *reason);

/* Prints the plan or the totals. Returns STATUS_OK or STATUS_MISMATCH. */
int report_finish(void);

#endif
