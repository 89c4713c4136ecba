/* SPDX-License-Identifier: GPL-2.0-only */
/* Makes dumps as cameras leave them, from the seeded random numbers of test.h. */
#ifndef TESTS_DUMPS_H
#define TESTS_DUMPS_H

#include "patterns/frame.h"
#include "tools/base/types.h"

/**
 * struct shot - what a sensor saw
 * @samples: its frames, one under the other
 * @width: samples in a row
 * @height: rows in a frame
 * @frames: how many
 * @depth: bits in a sample
 * @like: a format with its colours
 * @lit: the scene is neither dark nor clipped
 */
struct shot {
	u16 *samples;
	u32 width;
	u32 height;
	u32 frames;
	u32 depth;
	const struct vbayer_format *like;
	bool lit;
};

enum filler {
	FILL_ZEROS,
	FILL_BYTE,	/* some other byte */
	FILL_TEXT,	/* the same each time */
	FILL_RANDOM,
	NUM_FILLERS
};

/**
 * struct dump - a file, and the truth about it
 * @bytes: to be freed
 * @size: how many
 * @frame: the layout of a frame
 * @offset: of the first frame
 * @step: from one frame to the next
 * @padding: what follows each row
 * @header: what lies around the frames
 */
struct dump {
	u8 *bytes;
	size_t size;
	struct vbayer_frame frame;
	u32 offset;
	u32 step;
	enum filler padding;
	enum filler header;
};

/* Makes up a scene, and shoots it with noise. All of @shot but the samples is given. */
void take_shot(struct shot *shot);

/* Any lossless layout of @depth bits; one of words may be shifted. */
const struct vbayer_format *any_layout(const struct vbayer_format *like, u32 depth);

/* Stores @shot in @layout, with any alignment, padding, headers and trailers. */
void make_dump(struct dump *dump, const struct shot *shot, const struct vbayer_format *layout);

/* Whether @frame at @offset and @step gives the samples of each frame, up to a shift. */
bool reads_dump(const struct dump *dump, const struct vbayer_frame *frame, u64 offset, u64 step);

#endif
