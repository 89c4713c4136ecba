/* SPDX-License-Identifier: GPL-2.0-only */
/* Formats, sites and frames, in words. */
#ifndef TOOLS_FRAMES_NAMES_H
#define TOOLS_FRAMES_NAMES_H

#include "patterns/frame.h"
#include "base/types.h"

struct fourcc_text {
	char text[5];
};

/* For printf(): fourcc_text(code).text lasts to the end of the statement. */
struct fourcc_text fourcc_text(u32 fourcc);

/* "R", "Gr", "Gb" or "B". */
const char *site_name(enum vbayer_site site);

/* 0 for red, 1 for either green, 2 for blue. */
static inline u32 site_channel(enum vbayer_site site)
{
	return (site + 1) / 2;
}

/* Such as "pRAA 64x8, stride 80, bars, hflip". The caller frees it. */
char *describe_frame(const struct vbayer_frame *frame);

#endif
