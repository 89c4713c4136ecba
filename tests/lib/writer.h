/* SPDX-License-Identifier: GPL-2.0-only */
/* A writer to the first camera's output node, by any I/O method. IO_READ stands for write(). */
#ifndef TESTS_WRITER_H
#define TESTS_WRITER_H

#include "device.h"

#define GREY	VBAYER_FOURCC('G', 'R', 'E', 'Y')

extern const char * const writer_io_names[NUM_IO_METHODS];

/**
 * struct writer - an open output node
 * @node: its file, which blocks, and its buffer type; enough for the calls in device.h
 * @io: how it sends
 * @size: bytes in a picture
 * @count: buffers granted
 * @sent: pictures so far
 * @data: each buffer's mapping, or NULL
 * @dmabufs: each buffer's DMABUF, or -1
 */
struct writer {
	struct camera node;
	enum io_method io;
	u32 size;
	u32 count;
	u32 sent;
	u8 *data[MAX_BUFFERS];
	int dmabufs[MAX_BUFFERS];
};

/* Whether the module was loaded with scene_input=1. */
bool has_output_node(void);

void writer_open(struct writer *writer);
void writer_close(struct writer *writer);

/* The rest return an errno, or 0. This one sets a format, and gets up to @count buffers. */
int writer_set_up(struct writer *writer, enum io_method io, u32 count, u32 fourcc, u32 width,
		  u32 height);

/* Sends a picture whose bytes are all @value, or if that is negative, what a buffer holds. */
int writer_send(struct writer *writer, int value);

/* The one value that all @size bytes have, or -1. */
int only_value(const u8 *data, size_t size);

#endif
