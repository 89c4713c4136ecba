/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs a user's command, within limits, and leaves nothing of it running. */
#ifndef TOOLS_DECODER_PROCESS_H
#define TOOLS_DECODER_PROCESS_H

#include "base/types.h"

/**
 * struct process - a command; each of its streams is a file
 * @argv: the program and its arguments
 * @in: its standard input
 * @out: its standard output; NULL to send that to @log
 * @log: its standard error
 * @result: the file that it is to write, be that @out or not
 * @timeout_ms: how long it may take
 * @max_bytes: how large @result and @log may grow
 * @quiet: how it ended is not reported
 * @late: result: it timed out
 */
struct process {
	char **argv;
	const char *in;
	const char *out;
	const char *log;
	const char *result;
	u32 timeout_ms;
	u64 max_bytes;
	bool quiet;
	bool late;
};

/*
 * Returns STATUS_OK if the command did; STATUS_MISMATCH after a report_note() of
 * how it ended; or STATUS_ERROR if it could not be run, after a message, or if
 * catch_signals() has caught a signal.
 */
int run_process(struct process *process);

#endif
