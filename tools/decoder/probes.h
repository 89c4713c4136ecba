/* SPDX-License-Identifier: GPL-2.0-only */
/* The frames that test-decoder gives to a decoder. */
#ifndef TOOLS_DECODER_PROBES_H
#define TOOLS_DECODER_PROBES_H

#include "patterns/frame.h"
#include "base/types.h"

#define MAX_MULTIPLE	1024

enum content {
	CONTENT_NOISE,
	CONTENT_SOLID,
	CONTENT_COUNTER,
	CONTENT_STEPS,
	CONTENT_LOOSE_NOISE,	/* also in the bits below a shift, which are to be ignored */
	CONTENT_PATCHES,
	CONTENT_SITE_PATCHES,	/* whose two greens differ: algorithms disagree about those */
	CONTENT_TEXTURE,	/* noise in the greens of a flat colour */
	NUM_CONTENTS
};

extern const char * const content_names[NUM_CONTENTS];

/**
 * struct probe - a test frame
 * @frame: its format and geometry; its picture means nothing
 * @content: what it shows
 * @recipe: which of the probes it is
 * @bytes: the decoder's input
 * @samples: what that decodes to, width by height
 */
struct probe {
	struct vbayer_frame frame;
	enum content content;
	u32 recipe;
	u8 *bytes;
	u16 *samples;
};

/**
 * struct probe_limits - what a decoder takes
 * @width: the only width, or 0
 * @height: the only height, or 0
 * @width_multiple: of any other width
 * @height_multiple: of any other height
 * @min_width: the least of any other width
 * @min_height: the least of any other height
 * @stride: the only stride, or 0
 * @stride_multiple: of any other stride, or 0
 * @padded: it takes strides other than the default
 * @pictures: it demosaics
 */
struct probe_limits {
	u32 width;
	u32 height;
	u32 width_multiple;
	u32 height_multiple;
	u32 min_width;
	u32 min_height;
	u32 stride;
	u32 stride_multiple;
	bool padded;
	bool pictures;
};

static inline bool same_geometry(const struct vbayer_frame *a, const struct vbayer_frame *b)
{
	return a->width == b->width && a->height == b->height && a->stride == b->stride;
}

/* The least width that the @limits allow. Its row has to fit their stride. */
u32 least_width(const struct probe_limits *limits);

/*
 * Makes the probe at or after *@cursor, which starts as 0, and moves that on.
 * Returns false after the last. They go from plain to awkward, so the first to
 * fail has the fewest explanations.
 */
bool probe_next(struct probe *probe, u32 *cursor, const struct probe_limits *limits,
		const struct vbayer_format *format);

/* Makes one @recipe, unless the @limits leave no such frame. */
bool probe_make(struct probe *probe, u32 recipe, const struct probe_limits *limits,
		const struct vbayer_format *format);

/* The same for @like with other @content, and unless that is 0 with at most this @width. */
bool probe_like(struct probe *probe, const struct probe *like, const struct probe_limits *limits,
		enum content content, u32 width);

void probe_free(struct probe *probe);

#endif
