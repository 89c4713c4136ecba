/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The pack routines. */
#ifndef VBAYER_PACK_H
#define VBAYER_PACK_H

#include "formats.h"

/* Writes the vbayer_row_bytes() that hold @width samples, each below 2^depth. */
void vbayer_pack(const struct vbayer_family *family, u8 *dst, const u16 *src, u32 width);

/* The same for each lossy family. */
void vbayer_pack_dpcm8(u8 *dst, const u16 *src, u32 width);
void vbayer_pack_alaw8(u8 *dst, const u16 *src, u32 width);
void vbayer_pack_comp1(u8 *dst, const u16 *src, u32 width);
void vbayer_pack_comp2(u8 *dst, const u16 *src, u32 width);

/* The DPCM code for any sample but a row's first two, and what it decodes to. */
u8 vbayer_dpcm_encode(int sample, int predictor, int *decoded);

/* @value in each 16-bit lane of a word. */
#define LANES(value)	((u64)(value) * 0x0001000100010001ULL)

#define VBAYER_LITTLE_ENDIAN (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)

/* Stores the low @size bytes of @value, lowest first, at any address. */
static inline void vbayer_put_le(u8 *dst, u64 value, size_t size)
{
	if (!VBAYER_LITTLE_ENDIAN)
		value = __builtin_bswap64(value);
	__builtin_memcpy(dst, &value, size);
}

/* Loads what vbayer_put_le() stores. */
static inline u64 vbayer_get_le(const u8 *src, size_t size)
{
	u64 value = 0;

	__builtin_memcpy(&value, src, size);
	return VBAYER_LITTLE_ENDIAN ? value : __builtin_bswap64(value);
}

#endif
