// SPDX-License-Identifier: GPL-2.0-only
/* Where a frame's samples lie in its bytes. */

#include "base/messages.h"
#include "frames/layout.h"

int refuse_short_stride(const struct vbayer_frame *frame)
{
	u32 row = vbayer_row_bytes(frame->format, frame->width);

	if (frame->stride && frame->stride < row)
		return fail("--stride %u is too small: a row of %u samples of %s has %u bytes",
			    frame->stride, frame->width, frame->format->name, row);
	return 0;
}
