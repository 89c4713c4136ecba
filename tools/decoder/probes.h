/* SPDX-License-Identifier: GPL-2.0-only */
/* The frames that test-decoder gives to a decoder. */
#ifndef TOOLS_DECODER_PROBES_H
#define TOOLS_DECODER_PROBES_H

#include "patterns/frame.h"
#include "base/types.h"

/**
 * struct probe - a test frame
 * @frame: its format and geometry; its picture means nothing
 * @content: a name for what it shows
 * @bytes: the decoder's input
 * @samples: what that decodes to, width by height
 */
struct probe {
	struct vbayer_frame frame;
	const char *content;
	u8 *bytes;
	u16 *samples;
};

/**
 * struct probe_limits - what a decoder takes
 * @width: the only width, or 0
 * @height: the only height, or 0
 * @width_multiple: of any other width
 * @height_multiple: of any other height
 * @padded: it takes strides other than the default
 * @pictures: it demosaics
 */
struct probe_limits {
	u32 width;
	u32 height;
	u32 width_multiple;
	u32 height_multiple;
	bool padded;
	bool pictures;
};

/*
 * Makes the probe at or after *@cursor, which starts as 0, and moves that on.
 * Returns false after the last. They go from plain to awkward, so the first to
 * fail has the fewest explanations.
 */
bool probe_next(struct probe *probe, u32 *cursor, const struct probe_limits *limits,
		const struct vbayer_format *format);
void probe_free(struct probe *probe);

#endif
