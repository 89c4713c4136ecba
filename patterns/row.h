/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* What a pattern is told of the row that it is to draw, and how the sensor responds. */
#ifndef VBAYER_ROW_H
#define VBAYER_ROW_H

#include "formats.h"

#define VBAYER_BLACK_LEVEL	4096

/**
 * struct vbayer_row - one row of a pattern, before the horizontal flip
 * @width: of the frame
 * @height: of the frame
 * @y: which row of the pattern, with the vertical flip applied
 * @depth: bits in a sample
 * @max: full scale
 * @site: the colours of the even and of the odd columns
 * @mono: the sites have no colours
 * @solid: the solid colour at 16 bits, by enum vbayer_site
 * @response: the exposure times the gain
 */
struct vbayer_row {
	u32 width;
	u32 height;
	u32 y;
	u32 depth;
	u32 max;
	enum vbayer_site site[2];
	bool mono;
	const u16 *solid;
	u32 response;
};

/* 0 for red, 1 for either green, 2 for blue. */
static inline u32 vbayer_channel(enum vbayer_site site)
{
	return (site + 1) / 2;
}

/* A mono sample, from those of a red, a Gr and a blue site. It makes the bars even steps. */
static inline u32 vbayer_mono(u32 red, u32 green, u32 blue)
{
	return (2 * red + 4 * green + blue) / 7;
}

/* The sample of a site on which @light falls. */
static inline u16 vbayer_expose(const struct vbayer_row *row, u16 light)
{
	u32 value = VBAYER_BLACK_LEVEL + ((u64)light * row->response >> 18);

	return (value < 0xffff ? value : 0xffff) >> (16 - row->depth);
}

#endif
