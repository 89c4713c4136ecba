/* SPDX-License-Identifier: GPL-2.0-only */
/* Bytes that are read here and there: a part of a file, or of memory. */
#ifndef TOOLS_FILES_SOURCE_H
#define TOOLS_FILES_SOURCE_H

#include <stdio.h>

#include "base/types.h"

/* Of a pipe or a device, this much is copied to a temporary file. */
#define MAX_SPOOLED	(128 << 20)

/**
 * struct source - the bytes
 * @name: for messages
 * @length: how many
 * @cut: more came after them, which were not read
 * @error: the errno of the first read that failed, or 0
 * @file: private, as is the rest
 * @memory: where they are, if there is no @file
 * @base: where in either they start
 */
struct source {
	const char *name;
	u64 length;
	bool cut;
	int error;

	FILE *file;
	const u8 *memory;
	u64 base;
};

/* "-" is standard input. Both return 0, or STATUS_ERROR after a message. */
int source_open(struct source *source, const char *path);
int source_close(struct source *source);

/* Whatever lies past the end, or cannot be read, comes as zeros. */
void source_read(struct source *source, u64 offset, u8 *bytes, size_t count);

/* At most @length bytes from @offset on. It is not to be closed. */
struct source source_part(const struct source *whole, u64 offset, u64 length);

#endif
