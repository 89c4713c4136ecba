/* SPDX-License-Identifier: GPL-2.0-only */
/* What has been found out about a file. */
#ifndef TOOLS_IDENTIFY_FINDING_H
#define TOOLS_IDENTIFY_FINDING_H

#include "patterns/frame.h"
#include "base/types.h"

/* A-law and PiSP's mode 2, which have a byte for each sample as plain 8 bits do. */
#define NUM_CURVES	2

/* In the order in which they arise, so a lower one is the graver. */
enum doubt {
	DOUBT_CONTAINER,
	DOUBT_NO_ROWS,
	DOUBT_PACKING,
	DOUBT_QUAD,
	DOUBT_NO_NOISE,
	DOUBT_START,
	DOUBT_STRIDE,
	DOUBT_RIVAL,
	DOUBT_WIDTH,
	DOUBT_HEIGHT,
	DOUBT_TALL,
	DOUBT_CUT,
	DOUBT_SHAPE,
	DOUBT_LOSSY,
	NUM_DOUBTS
};

enum basis {
	BY_STATISTICS,
	BY_PATTERN,
	BY_HEADER,
};

/**
 * struct finding - the best reading of a file
 * @frame: its layout; the format is NULL, and the rest 0, where nothing is known
 * @offset: of the first frame
 * @step: from one frame to the next; with one frame, to the end of the file
 * @doubts: a bit for each enum doubt. With none, the reading is sure.
 * @basis: what it rests on. With BY_PATTERN, @frame has the picture too.
 * @container: what kind of file it is, such as "a PNG picture", or NULL
 * @framed: it is from v4l2-ctl --stream-to-hdr, and the readers find its frames unaided
 * @colours_clear: there is no doubt which sites are green, or that none is
 * @other_depth: a layout that gives the same samples up to a shift, or NULL
 * @other_curves: the companded formats that plain bytes may be instead; the rest are NULL
 * @other_width: a width that gives the same bytes, or 0
 */
struct finding {
	struct vbayer_frame frame;
	u64 offset;
	u64 step;
	u32 doubts;
	enum basis basis;
	const char *container;
	bool framed;
	bool colours_clear;
	const struct vbayer_format *other_depth;
	const struct vbayer_format *other_curves[NUM_CURVES];
	u32 other_width;
};

static inline void doubt(struct finding *finding, enum doubt which)
{
	finding->doubts |= 1 << which;
}

static inline bool has_doubt(const struct finding *finding, enum doubt which)
{
	return finding->doubts >> which & 1;
}

#endif
