/* SPDX-License-Identifier: GPL-2.0-only */
/* A decoder within the test's own process, with faults of the test's choice. */
#ifndef TESTS_FAKE_DECODER_H
#define TESTS_FAKE_DECODER_H

#include "tools/decoder/runner.h"

enum fault {
	FAULT_LOW_BITS	= 1 << 0,	/* are zero */
	FAULT_STRIDE	= 1 << 1,	/* is ignored */
	FAULT_FLIP	= 1 << 2,
	FAULT_RED_BLUE	= 1 << 3,	/* change places */
	FAULT_SKIP	= 1 << 4,	/* it starts @rows late */
	FAULT_TAIL	= 1 << 5,	/* it stops at a multiple of @vector */
	FAULT_BYTES	= 1 << 6,	/* of a value are swapped */
	FAULT_TONE	= 1 << 7,	/* a white balance that clips, and a gamma */
	FAULT_PACKING	= 1 << 8,	/* it reads the layout @assumed */
	FAULT_GREENS	= 1 << 9,	/* change places */
	FAULT_BLANK	= 1 << 10,	/* each value is @fill */
	FAULT_RANDOM	= 1 << 11,
	FAULT_LOOSE	= 1 << 12,	/* it passes words on as they are */
};

/**
 * struct fake - a decoder, and what examine() said of it
 * @runner: comes first
 * @faults: any of enum fault
 * @rows: see there; if negative, so many rows of other data come first
 * @vector: see there
 * @fill: see there
 * @assumed: see there
 * @rewire: if not NULL, gives each sample in place of the format's unpacker
 * @takes: it fails on frames that are outside these multiples and least sizes
 * @runs: result: how many there were
 * @report: result: the text, until the next fake_examine()
 */
struct fake {
	struct runner runner;
	u32 faults;
	int rows;
	u32 vector;
	u16 fill;
	const struct vbayer_format *assumed;
	u16 (*rewire)(const u8 *row, u32 row_bytes, u32 x);
	struct probe_limits takes;
	u32 runs;
	const char *report;
};

/* A right decoder that takes any size and stride. */
struct fake fake_decoder(enum output_kind kind);

/* Returns whether it passes. */
bool fake_examine(struct fake *fake, const struct vbayer_format *format);

/* Sends standard output to a text, which end_capture() gives. That lasts until the next. */
void start_capture(void);
const char *end_capture(void);

#endif
