/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * From bit strings, groups and words to samples. This is written from the
 * layouts' descriptions and shares no code with the packers.
 *
 * @depth is 8, 10, 12, 14 or 16. @src may have any alignment.
 */
#ifndef TOOLS_FRAMES_UNPACK_BITS_H
#define TOOLS_FRAMES_UNPACK_BITS_H

#include "base/types.h"

/* These read exactly ceil(width * depth / 8) bytes and write exactly @width samples. */
void unpack_lsb(const u8 *src, u16 *dst, u32 width, u32 depth);
void unpack_msb(const u8 *src, u16 *dst, u32 width, u32 depth);

/*
 * These read the whole groups that hold @width, and write all the samples of
 * those groups: up to 7 more than @width. GigE has only the depths 10 and 12.
 */
void unpack_gige(const u8 *src, u16 *dst, u32 width, u32 depth);
void unpack_word64(const u8 *src, u16 *dst, u32 width, u32 depth);

/*
 * Two bytes a sample, which stands @shift bits up; all other bits are ignored.
 * @depth + @shift is at most 16.
 */
void unpack_words(const u8 *src, u16 *dst, u32 width, u32 depth, u32 shift, bool big_endian);

/* Whether a bit that holds no sample is set in the last byte of a bit string. */
bool stream_has_stray_bits(const u8 *src, u32 width, u32 depth, bool msb_first);

/* The same in the groups that hold @width. Their samples past @width are not stray bits. */
bool gige_has_stray_bits(const u8 *src, u32 width, u32 depth);
bool word64_has_stray_bits(const u8 *src, u32 width, u32 depth);

/* All the bits that are set in any of @width words. */
u16 bits_set_in_words(const u8 *src, u32 width, bool big_endian);

#endif
