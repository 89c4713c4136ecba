// SPDX-License-Identifier: GPL-2.0-only
/* Formats, sites and frames, in words. */

#include <ctype.h>

#include "base/alloc.h"
#include "frames/names.h"

struct fourcc_text fourcc_text(u32 fourcc)
{
	struct fourcc_text result = {};

	for (u32 i = 0; i < 4; i++) {
		u8 letter = fourcc >> 8 * i;

		result.text[i] = isprint(letter) ? letter : '?';
	}
	return result;
}

const char *site_name(enum vbayer_site site)
{
	static const char * const names[] = { "R", "Gr", "Gb", "B" };

	return names[site];
}

char *describe_frame(const struct vbayer_frame *frame)
{
	const struct vbayer_picture *picture = &frame->picture;
	char *text = NULL;

	append(&text, "%s %ux%u, stride %u, %s%s%s", fourcc_text(frame->format->fourcc).text,
	       frame->width, frame->height, frame->stride, vbayer_pattern_name(picture->pattern),
	       picture->hflip ? ", hflip" : "", picture->vflip ? ", vflip" : "");
	return text;
}
