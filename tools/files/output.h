/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Writes a file whole or not at all. The bytes go to a new file beside it, which
 * takes its place at the end. A device, a FIFO or "-" is written directly.
 */
#ifndef TOOLS_FILES_OUTPUT_H
#define TOOLS_FILES_OUTPUT_H

#include <stdio.h>

#include "base/types.h"

/**
 * struct output - a file that is being written; there is one at a time
 * @file: write here, and stop once ferror() is set
 * @name: for messages
 * @target: the path to replace, behind any symbolic links; NULL if there is none
 */
struct output {
	FILE *file;
	const char *name;
	char *target;
};

/* Both return 0, or STATUS_ERROR after a message. */
int output_open(struct output *output, const char *path);
int output_finish(struct output *output);

/* Ends the file without keeping it. */
void output_abandon(struct output *output);

#endif
