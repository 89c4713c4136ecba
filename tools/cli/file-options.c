// SPDX-License-Identifier: GPL-2.0-only
/* The options that say where a file's frames are. */

#include "base/messages.h"
#include "cli/file-options.h"
#include "cli/scanning.h"
#include "frames/layout.h"

int parse_bytes(const struct cli_option *option, const char *text)
{
	const char *rest = text;
	u64 bytes;

	if (!take_number(&rest, true, &bytes) || *rest || bytes > MAX_PLACEMENT)
		return fail("--%s takes a number of bytes from 0 to %" PRIu64 ", not '%s'",
			    option->name, MAX_PLACEMENT, text);

	*(u64 *)option->value = bytes;
	return 0;
}

int refuse_short_step(const struct placement *placement, const struct vbayer_frame *frame)
{
	if (placement->step && placement->step < frame_bytes(frame))
		return fail("--frame-bytes %" PRIu64 " is too small: %u rows of %u bytes are %u",
			    placement->step, frame->height, frame->stride, frame_bytes(frame));
	return 0;
}
