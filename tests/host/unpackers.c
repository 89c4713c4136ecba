// SPDX-License-Identifier: GPL-2.0-only
/*
 * The unpackers of bit strings, groups and words, with no packer involved:
 * against literal bytes, and against a model of where each bit goes.
 */

#include <stdlib.h>

#include "frames/unpack-bits.h"
#include "tests/lib/test.h"

#define MAX_WIDTH	33
#define UNTOUCHED	0xa5a5

enum packing { LSB, MSB, GIGE, WORD64, LE16, BE16 };

static const char *const names[] = { "lsb", "msb", "gige", "word64", "le16", "be16" };

struct row {
	enum packing packing;
	u32 depth;
	u32 width;
	u32 shift;
};

/* The samples that the vectors hold, by depth. */
static const u16 samples[17][8] = {
	[8] = { 0x12, 0x34, 0x56, 0x78, 0x9a, 0xbc, 0xde, 0xf0 },
	[10] = { 0x123, 0x2b4, 0x3c5, 0x0de, 0x1f0, 0x30f },
	[12] = { 0x123, 0x456, 0x789, 0xabc, 0xdef },
	[14] = { 0x1234, 0x2567, 0x389a, 0x0bcd },
	[16] = { 0x1234, 0x5678, 0x9abc, 0xdef0 },
};

static const struct vector {
	const char *name;
	struct row row;
	const char *bytes;
	bool stray;
} vectors[] = {
	{ "Y012", { LE16, 12, 1, 4 }, "30 12", false },
	{ "Y10BPACK", { MSB, 10, 4, 0 }, "48 eb 4f 14 de", false },
	{ "RAW_CRU10", { WORD64, 10, 6, 0 }, "23 d1 5a bc 37 f0 3d 0c", false },
	{ "RAW_CRU12", { WORD64, 12, 5, 0 }, "23 61 45 89 c7 ab ef 0d", false },
	{ "RAW_CRU14", { WORD64, 14, 4, 0 }, "34 d2 59 a9 89 37 2f 00", false },
	{ "BayerRG10p", { LSB, 10, 4, 0 }, "23 d1 5a bc 37", false },
	{ "BayerRG12p", { LSB, 12, 2, 0 }, "23 61 45", false },
	{ "BayerRG10Packed", { GIGE, 10, 2, 0 }, "48 03 ad", false },
	{ "BayerRG12Packed", { GIGE, 12, 2, 0 }, "12 63 45", false },
	{ "Y16_BE", { BE16, 16, 2, 0 }, "12 34 56 78", false },

	{ "whole bytes", { LSB, 8, 3, 0 }, "12 34 56", false },
	{ "whole bytes", { MSB, 8, 3, 0 }, "12 34 56", false },
	{ "whole bytes", { LSB, 14, 4, 0 }, "34 d2 59 a9 89 37 2f", false },
	{ "whole bytes", { MSB, 14, 4, 0 }, "48 d2 56 7e 26 8b cd", false },
	{ "whole bytes", { LSB, 16, 3, 0 }, "34 12 78 56 bc 9a", false },
	{ "whole bytes", { MSB, 16, 3, 0 }, "12 34 56 78 9a bc", false },
	{ "a full word", { WORD64, 8, 8, 0 }, "12 34 56 78 9a bc de f0", false },
	{ "a full word", { WORD64, 16, 4, 0 }, "34 12 78 56 bc 9a f0 de", false },
	{ "low bits in both halves", { GIGE, 10, 4, 0 }, "48 03 ad f1 21 37", false },

	{ "an odd width", { LSB, 10, 1, 0 }, "23 01", false },
	{ "an odd width", { LSB, 10, 3, 0 }, "23 d1 5a 3c", false },
	{ "an odd width", { LSB, 10, 5, 0 }, "23 d1 5a bc 37 f0 01", false },
	{ "an odd width", { LSB, 12, 3, 0 }, "23 61 45 89 07", false },
	{ "an odd width", { LSB, 14, 3, 0 }, "34 d2 59 a9 89 03", false },
	{ "an odd width", { MSB, 10, 1, 0 }, "48 c0", false },
	{ "an odd width", { MSB, 10, 3, 0 }, "48 eb 4f 14", false },
	{ "an odd width", { MSB, 10, 5, 0 }, "48 eb 4f 14 de 7c 00", false },
	{ "an odd width", { MSB, 12, 3, 0 }, "12 34 56 78 90", false },
	{ "an odd width", { MSB, 14, 3, 0 }, "48 d2 56 7e 26 80", false },
	{ "samples past the width", { GIGE, 10, 3, 0 }, "48 03 ad f1 21 37", false },
	{ "samples past the width", { GIGE, 12, 3, 0 }, "12 63 45 78 c9 ab", false },
	{ "samples past the width", { WORD64, 10, 1, 0 }, "23 d1 5a bc 37 f0 3d 0c", false },

	{ "unused bits", { LSB, 10, 1, 0 }, "23 05", true },
	{ "unused bits", { LSB, 12, 3, 0 }, "23 61 45 89 f7", true },
	{ "unused bits", { MSB, 10, 1, 0 }, "48 e0", true },
	{ "unused bits", { MSB, 12, 3, 0 }, "12 34 56 78 9f", true },
	{ "unused bits", { GIGE, 10, 4, 0 }, "48 cf ad f1 21 37", true },
	{ "unused bits", { WORD64, 10, 6, 0 }, "23 d1 5a bc 37 f0 3d 1c", true },
	{ "unused bits", { WORD64, 12, 5, 0 }, "23 61 45 89 c7 ab ef fd", true },
	{ "unused bits", { WORD64, 14, 4, 0 }, "34 d2 59 a9 89 37 2f 01", true },
	{ "unused bits", { BE16, 10, 2, 0 }, "fd 23 02 b4", true },
	{ "top bits repeated below", { LE16, 10, 2, 6 }, "d2 48 2b ad", true },
	{ "unused bits on both sides", { LE16, 10, 1, 4 }, "3f d2", true },
};

static u32 samples_written(const struct row *row)
{
	if (row->packing == GIGE)
		return round_up(row->width, 2);
	return row->packing == WORD64 ? round_up(row->width, 64 / row->depth) : row->width;
}

static u32 bytes_read(const struct row *row)
{
	switch (row->packing) {
	case LSB:
	case MSB:
		return (row->width * row->depth + 7) / 8;
	case GIGE:
		return samples_written(row) / 2 * 3;
	case WORD64:
		return samples_written(row) / (64 / row->depth) * 8;
	default:
		return 2 * row->width;
	}
}

/* Where bit @bit of sample @x is: 8 times the byte, plus the bit's number in that byte. */
static u32 place(const struct row *row, u32 x, u32 bit)
{
	u32 depth = row->depth, low = depth - 8, count = 64 / depth;

	switch (row->packing) {
	case LSB:
		return x * depth + bit;
	case MSB:
		return (x * depth + depth - 1 - bit) ^ 7;
	case GIGE:
		return x / 2 * 24 + (bit < low ? 8 + x % 2 * 4 + bit : x % 2 * 16 + bit - low);
	case WORD64:
		return x / count * 64 + x % count * depth + bit;
	case LE16:
		return x * 16 + row->shift + bit;
	default:
		return (x * 16 + row->shift + bit) ^ 8;
	}
}

/* Returns whether there are stray bits. */
static bool unpack(const struct row *row, const u8 *src, u16 *dst)
{
	u32 width = row->width, depth = row->depth;

	switch (row->packing) {
	case LSB:
		unpack_lsb(src, dst, width, depth);
		return stream_has_stray_bits(src, width, depth, false);
	case MSB:
		unpack_msb(src, dst, width, depth);
		return stream_has_stray_bits(src, width, depth, true);
	case GIGE:
		unpack_gige(src, dst, width, depth);
		return gige_has_stray_bits(src, width, depth);
	case WORD64:
		unpack_word64(src, dst, width, depth);
		return word64_has_stray_bits(src, width, depth);
	default:
		unpack_words(src, dst, width, depth, row->shift, row->packing == BE16);
		return bits_set_in_words(src, width, row->packing == BE16) &
		       ~(((1U << depth) - 1) << row->shift);
	}
}

/* The bytes start at any alignment and end with their allocation, where ASan is watching. */
static bool unpacks_to(const struct row *row, const u8 *bytes, const u16 *want, bool stray)
{
	u32 offset = random_between(1, 8), count = samples_written(row);
	u8 *copy = malloc(offset + bytes_read(row));
	u16 got[MAX_WIDTH + 16];
	bool got_stray;

	if (!copy)
		return wrong("out of memory");
	memcpy(copy + offset, bytes, bytes_read(row));
	memset(got, UNTOUCHED & 0xff, sizeof(got));
	got_stray = unpack(row, copy + offset, got);
	free(copy);

	for (u32 x = 0; x < ARRAY_SIZE(got); x++) {
		u16 right = x < count ? want[x] : UNTOUCHED;

		if (got[x] != right)
			return wrong("width %u, shift %u: sample %u is %#x, not %#x",
				     row->width, row->shift, x, got[x], right);
	}
	return got_stray == stray || wrong("width %u, shift %u: stray bits are %s", row->width,
					   row->shift, stray ? "missed" : "made up");
}

static bool vector_holds(const struct vector *vector)
{
	const struct row *row = &vector->row;
	u32 size = (strlen(vector->bytes) + 1) / 3;
	u8 bytes[8];

	if (size != bytes_read(row) || size > sizeof(bytes))
		return wrong("the vector has %u bytes, and the row %u", size, bytes_read(row));
	for (u32 i = 0; i < size; i++)
		bytes[i] = strtoul(vector->bytes + 3 * i, NULL, 16);
	return unpacks_to(row, bytes, samples[row->depth], vector->stray);
}

/* Random samples, first clean and then with each unused bit set in turn. */
static bool row_follows_model(const struct row *row)
{
	u8 bytes[2 * MAX_WIDTH + 8] = { 0 };
	bool used[8 * sizeof(bytes)] = { false };
	u16 want[MAX_WIDTH + 8];

	for (u32 x = 0; x < samples_written(row); x++) {
		want[x] = random_between(0, (1U << row->depth) - 1);
		for (u32 bit = 0; bit < row->depth; bit++) {
			u32 at = place(row, x, bit);

			bytes[at / 8] |= (want[x] >> bit & 1) << at % 8;
			used[at] = true;
		}
	}
	if (!unpacks_to(row, bytes, want, false))
		return false;

	for (u32 at = 0; at < 8 * bytes_read(row); at++) {
		if (used[at])
			continue;
		bytes[at / 8] ^= 1 << at % 8;
		if (!unpacks_to(row, bytes, want, true))
			return false;
		bytes[at / 8] ^= 1 << at % 8;
	}
	return true;
}

static bool follows_model(enum packing packing, u32 depth)
{
	u32 max_shift = packing == LE16 || packing == BE16 ? 16 - depth : 0;

	for (u32 shift = 0; shift <= max_shift; shift++) {
		for (u32 width = 0; width <= MAX_WIDTH; width++) {
			struct row row = { packing, depth, width, shift };

			if (!row_follows_model(&row))
				return false;
		}
	}
	return true;
}

int main(void)
{
	static const u8 words[] = { 0x01, 0x80, 0x30, 0x02, 0xff, 0xff };

	seed_random(1);
	for (const struct vector *v = vectors; v < vectors + ARRAY_SIZE(vectors); v++)
		ok(vector_holds(v), "%s: %s, %u bits, width %u", v->name, names[v->row.packing],
		   v->row.depth, v->row.width);

	for (enum packing packing = LSB; packing <= BE16; packing++)
		for (u32 depth = 8; depth <= 16; depth += 2)
			if (packing != GIGE || depth == 10 || depth == 12)
				ok(follows_model(packing, depth), "%s, %u bits follows the model",
				   names[packing], depth);

	ok(bits_set_in_words(words, 2, false) == 0x8231, "the bits set in little-endian words");
	ok(bits_set_in_words(words, 2, true) == 0x3182, "the bits set in big-endian words");
	return done_testing();
}
