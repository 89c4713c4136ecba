/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From bytes to samples. This is written from the formats' descriptions and
 * shares no code with the packers, so that each is a check on the other.
 */
#ifndef TOOLS_FRAMES_UNPACK_H
#define TOOLS_FRAMES_UNPACK_H

#include "patterns/formats.h"
#include "base/types.h"

/* Room for the samples of any row, with those past the width in its last group. */
#define ROW_SAMPLES(width)	((width) + 24)

/* The samples that a row of @width has, with those past the width in its last group. */
static inline u32 stored_samples(const struct vbayer_family *family, u32 width)
{
	return family->ragged ? width : round_up(width, family->group_samples);
}

/* Writes the stored_samples() of a row. Unused bits are ignored. */
void unpack_row(const struct vbayer_family *family, const u8 *src, u16 *dst, u32 width);

/* Whether any of the unused bits of that row is set. */
bool has_stray_bits(const struct vbayer_family *family, const u8 *src, u32 width);

/* Whether a right encoder can turn @sample into @decoded. */
bool within_bound(const struct vbayer_family *family, u16 sample, u16 decoded);

/* The most that a right encoder changes a sample; for PiSP, one above its offset. */
u32 error_bound(const struct vbayer_family *family);

#endif
