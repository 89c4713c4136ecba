/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Reads a file or a pipe a frame at a time. It holds bare frames, or those of
 * v4l2-ctl --stream-to-hdr, which each have a header with their length.
 */
#ifndef TOOLS_FILES_INPUT_H
#define TOOLS_FILES_INPUT_H

#include <stdio.h>

#include "patterns/frame.h"
#include "base/types.h"

/**
 * struct input - an open file, and its current frame
 * @name: for messages
 * @has_headers: it is from v4l2-ctl --stream-to-hdr
 * @length: bytes in the whole file, or 0 while that is not known
 * @data: the current frame; after input_look_ahead(), what follows it too
 * @size: bytes of the frame at @data; a frame that is far too long is cut
 * @claimed: the frame's length by its header, or else @size
 * @file: private, as is the rest
 * @frame_bytes: what a frame should have
 * @buffer: grows only as bytes arrive, so that a wrong size costs no memory
 * @capacity: of @buffer
 * @start: where in @buffer the unused bytes start
 * @end: and where they end
 * @total: bytes taken from @file
 */
struct input {
	const char *name;
	bool has_headers;
	u64 length;
	const u8 *data;
	size_t size;
	size_t claimed;

	FILE *file;
	size_t frame_bytes;
	u8 *buffer;
	size_t capacity;
	size_t start;
	size_t end;
	u64 total;
};

/* "-" is standard input. Returns 0, or STATUS_ERROR after a message. */
int input_open(struct input *input, const char *path, size_t frame_bytes);
void input_close(struct input *input);

/* Returns 1 for a frame, perhaps a short one; 0 at the end; -1 after a message. */
int input_next(struct input *input);

/* The same for frame @index, as the first call. It seeks where it can. */
int input_find(struct input *input, u32 index);

/* Reads about a frame further, and returns how many bytes are now at input->data. */
size_t input_look_ahead(struct input *input);

#endif
