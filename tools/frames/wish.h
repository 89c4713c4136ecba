/* SPDX-License-Identifier: GPL-2.0-only */
/* A frame as far as a user has described it. */
#ifndef TOOLS_FRAMES_WISH_H
#define TOOLS_FRAMES_WISH_H

#include "patterns/frame.h"
#include "base/types.h"

/**
 * struct frame_wish - what was said of a frame
 * @frame: a format or a size that was not given is NULL or 0, the stride is as
 *	it was typed, and the picture starts as the default one
 * @has_stride: the stride was given, if only as 0
 * @has_pattern: so was the pattern
 * @has_solid: the solid colour
 * @has_exposure: the exposure
 * @has_gain: the gain
 */
struct frame_wish {
	struct vbayer_frame frame;
	bool has_stride;
	bool has_pattern;
	bool has_solid;
	bool has_exposure;
	bool has_gain;
};

#endif
