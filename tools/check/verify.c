// SPDX-License-Identifier: GPL-2.0-only
/* Checks frames in memory against their description. */

#include <stdlib.h>

#include "patterns/render.h"
#include "base/alloc.h"
#include "base/messages.h"
#include "base/report.h"
#include "check/verify.h"
#include "diagnosis/diagnose.h"
#include "frames/layout.h"
#include "frames/names.h"
#include "frames/unpack.h"

#define MAX_SAMPLES	ROW_SAMPLES(VBAYER_MAX_SIZE)

/**
 * struct verifier - the rows proved right, and room to prove another
 * @frame: what the rows belong to
 * @proved: the bytes of the row with each key, or NULL
 * @samples: a row of the pattern, with zeros to the end of its last group
 * @packed: the same row from the packers
 * @expected: what @packed should decode to, when a mismatch is described
 * @found: the samples of the row under test
 * @cleared: that row, without the bits that a reader ignores
 */
struct verifier {
	struct vbayer_frame frame;
	u8 *proved[VBAYER_STAMP_KEYS + VBAYER_MAX_SIZE];
	u16 samples[MAX_SAMPLES];
	u8 packed[VBAYER_MAX_STRIDE];
	u16 expected[MAX_SAMPLES];
	u16 found[MAX_SAMPLES];
	u8 cleared[VBAYER_MAX_STRIDE];
};

struct verifier *verifier_new(void)
{
	return zalloc(sizeof(struct verifier));
}

static void forget_rows(struct verifier *verifier, u32 keys)
{
	for (u32 key = 0; key < keys; key++) {
		free(verifier->proved[key]);
		verifier->proved[key] = NULL;
	}
}

void verifier_free(struct verifier *verifier)
{
	if (verifier)
		forget_rows(verifier, vbayer_max_keys(&verifier->frame));
	free(verifier);
}

static void aim(struct verifier *verifier, const struct vbayer_frame *frame)
{
	struct vbayer_frame *old = &verifier->frame;

	/* Pictures that differ only in a struct's holes cost time, and no more. */
	if (old->format != frame->format || old->stride != frame->stride ||
	    old->width != frame->width || old->height != frame->height ||
	    old->scene != frame->scene ||
	    memcmp(&old->picture, &frame->picture, sizeof(old->picture)))
		forget_rows(verifier, vbayer_max_keys(old));
	else if (old->sequence != frame->sequence)
		forget_rows(verifier, VBAYER_STAMP_KEYS);

	memcpy(old, frame, sizeof(*old));
}

static void make_row(struct verifier *verifier, u32 y)
{
	const struct vbayer_frame *frame = &verifier->frame;

	vbayer_row_samples(frame, y, verifier->samples);
	for (u32 x = frame->width; x < stored_samples(frame->format->family, frame->width); x++)
		verifier->samples[x] = 0;
	vbayer_pack_row(frame, verifier->samples, verifier->packed);
}

/* Trusts nothing to the packers, since the driver has the same ones. */
static bool row_reads_right(struct verifier *verifier, const u8 *row)
{
	const struct vbayer_frame *frame = &verifier->frame;
	const struct vbayer_family *family = frame->format->family;
	u32 count = stored_samples(family, frame->width);

	for (u32 i = vbayer_row_bytes(frame->format, frame->width); i < frame->stride; i++)
		if (row[i] != VBAYER_PADDING)
			return false;

	unpack_row(family, row, verifier->found, frame->width);
	if (!family->lossy)
		return !memcmp(verifier->found, verifier->samples, count * sizeof(u16)) &&
		       !has_stray_bits(family, row, frame->width);

	for (u32 x = 0; x < count; x++)
		if (!within_bound(family, verifier->samples[x], verifier->found[x]))
			return false;
	return true;
}

/* The @size bytes of @row, or a copy in which the bits that a reader ignores are zero. */
static const u8 *clear_loose_bits(struct verifier *verifier, const u8 *row, u32 size)
{
	const struct vbayer_frame *frame = &verifier->frame;
	const struct vbayer_family *family = frame->format->family;

	if (!family->loose)
		return row;

	/* A shift is at most 8, so they are all in a word's low byte. */
	memmove(verifier->cleared, row, size);
	for (u32 i = family->id == VBAYER_BE16; i < MIN(size, 2 * frame->width); i += 2)
		verifier->cleared[i] &= 0xff << family->shift;
	return verifier->cleared;
}

bool row_matches(struct verifier *verifier, const struct vbayer_frame *frame,
		 u32 y, const u8 *row)
{
	u8 **proved = &verifier->proved[vbayer_row_key(frame, y)];

	aim(verifier, frame);
	row = clear_loose_bits(verifier, row, frame->stride);
	if (*proved)
		return !memcmp(*proved, row, frame->stride);

	make_row(verifier, y);
	if (memcmp(verifier->packed, row, frame->stride) || !row_reads_right(verifier, row))
		return false;

	*proved = memcpy(resize(NULL, frame->stride), row, frame->stride);
	return true;
}

bool frame_matches(struct verifier *verifier, const struct vbayer_frame *frame,
		   const u8 *data, size_t size)
{
	if (size != frame_bytes(frame))
		return false;

	for (u32 y = 0; y < frame->height; y++)
		if (!row_matches(verifier, frame, y, data + y * frame->stride))
			return false;
	return true;
}

/* Which byte of @row spoils sample @x: they go into ours one by one until it shows. */
static u32 blame_byte(struct verifier *verifier, const u8 *row, u32 x)
{
	const struct vbayer_family *family = verifier->frame.format->family;
	u32 first = x / family->group_samples * family->group_bytes;
	u32 last = MIN(first + family->group_bytes,
		       vbayer_row_bytes(verifier->frame.format, verifier->frame.width)) - 1;

	for (u32 i = first; i < last; i++) {
		verifier->packed[i] = row[i];
		unpack_row(family, verifier->packed, verifier->found, x + 1);
		if (verifier->found[x] != verifier->expected[x])
			return i;
	}
	return last;
}

static void describe_sample(struct verifier *verifier, const u8 *row, u32 x, u32 y, u64 number)
{
	const struct vbayer_frame *frame = &verifier->frame;
	const struct vbayer_family *family = frame->format->family;
	u32 expected = verifier->expected[x];
	u32 found = verifier->found[x];

	report_note("frame %" PRIu64
		    ", x %u, y %u, site %s%s, byte offset %u: expected %u (0x%x), found %u (0x%x)",
		    number, x, y, site_name_at(frame->format, x, y),
		    x < frame->width ? "" : " (past the width)",
		    y * frame->stride + blame_byte(verifier, row, x), expected, expected, found,
		    found);

	if (family->lossy)
		report_note("that is %s the codec's error bound of %u; the pattern has %u there",
			    within_bound(family, verifier->samples[x], found) ? "within" : "beyond",
			    error_bound(family), verifier->samples[x]);
}

/* For a row whose samples are right, or that ends after @size bytes. */
static void describe_byte(struct verifier *verifier, const u8 *row, u32 size, u32 y, u64 number)
{
	const struct vbayer_frame *frame = &verifier->frame;
	const struct vbayer_family *family = frame->format->family;
	const char *what = size < frame->stride ? "a cut row" :
			   family->lossy ? "another code for the same value" : "unused bits";
	u32 i = 0, x;

	while (i < size && row[i] == verifier->packed[i])
		i++;
	if (i == size) {
		report_note("frame %" PRIu64
			    ", y %u: vbayer's packer and unpacker disagree; please report this",
			    number, y);
		return;
	}

	x = i * family->group_samples / family->group_bytes;
	if (i >= vbayer_row_bytes(frame->format, frame->width))
		report_note("frame %" PRIu64
			    ", y %u, padding, byte offset %u: expected 0x%02x, found 0x%02x",
			    number, y, y * frame->stride + i, VBAYER_PADDING, row[i]);
	else
		report_note("frame %" PRIu64
			    ", x %u, y %u, site %s, byte offset %u (%s): expected %#x, found %#x",
			    number, x, y, site_name_at(frame->format, x, y),
			    y * frame->stride + i, what, verifier->packed[i], row[i]);
}

static void describe_row(struct verifier *verifier, const u8 *row, u32 size, u32 y, u64 number)
{
	const struct vbayer_frame *frame = &verifier->frame;
	const struct vbayer_family *family = frame->format->family;

	if (size >= vbayer_row_bytes(frame->format, frame->width)) {
		if (family->lossy)
			unpack_row(family, verifier->packed, verifier->expected, frame->width);
		else
			memcpy(verifier->expected, verifier->samples, sizeof(verifier->samples));
		unpack_row(family, row, verifier->found, frame->width);

		for (u32 x = 0; x < stored_samples(family, frame->width); x++) {
			if (verifier->found[x] != verifier->expected[x]) {
				describe_sample(verifier, row, x, y, number);
				return;
			}
		}
	}
	describe_byte(verifier, row, size, y, number);
}

void describe_mismatch(struct verifier *verifier, const struct vbayer_frame *frame,
		       const u8 *data, size_t size, u64 number)
{
	u64 bits = 0;
	u32 rows = 0;

	if (size != frame_bytes(frame))
		report_note("frame %" PRIu64 " is %s: expected %u bytes, found %zu", number,
			    size < frame_bytes(frame) ? "short" : "long", frame_bytes(frame), size);

	aim(verifier, frame);
	for (u32 y = 0; y < frame->height && y * frame->stride < size; y++) {
		u32 held = MIN(frame->stride, size - y * frame->stride);
		const u8 *row = clear_loose_bits(verifier, data + y * frame->stride, held);

		if (held == frame->stride && row_matches(verifier, frame, y, row))
			continue;

		make_row(verifier, y);
		if (held < frame->stride && !memcmp(row, verifier->packed, held))
			break;
		for (u32 i = 0; i < held; i++)
			bits += __builtin_popcount(row[i] ^ verifier->packed[i]);
		if (!rows++)
			describe_row(verifier, row, held, y, number);
	}

	if (bits == 1 && size == frame_bytes(frame))
		report_note("frame %" PRIu64 " has one flipped bit, and is right otherwise",
			    number);
	else if (bits)
		report_note("frame %" PRIu64 " differs in %" PRIu64 " bit%s, in %u of its %u rows",
			    number, bits, plural(bits), rows, frame->height);
}

bool verify_frame(struct verifier *verifier, const struct vbayer_frame *frame,
		  const u8 *data, size_t size, u64 number)
{
	if (frame_matches(verifier, frame, data, size))
		return true;

	describe_mismatch(verifier, frame, data, size, number);
	diagnose_capture(frame, data, size);
	return false;
}
