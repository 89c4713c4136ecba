/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a frame's samples lie in its bytes, whatever they show. */
#ifndef TOOLS_FRAMES_LAYOUT_H
#define TOOLS_FRAMES_LAYOUT_H

#include "patterns/frame.h"
#include "base/types.h"

static inline u32 frame_bytes(const struct vbayer_frame *frame)
{
	return frame->stride * frame->height;
}

/* Returns 0, or STATUS_ERROR after a message if the stride is neither 0 nor enough for a row. */
int refuse_short_stride(const struct vbayer_frame *frame);

#endif
