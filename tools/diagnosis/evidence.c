// SPDX-License-Identifier: GPL-2.0-only
/* A model of what can go wrong, and a test of whether it explains a mismatch. */

#include <stdlib.h>

#include "patterns/pack.h"
#include "base/alloc.h"
#include "diagnosis/evidence.h"
#include "diagnosis/patches.h"
#include "frames/names.h"
#include "frames/unpack.h"

/* So many values do not fit by chance, however many others cannot be compared. */
#define CONVINCING	32

#define NO_ROW		UINT32_MAX

/* The first @count samples of row @y. If it is @complete, there are no more. */
struct row {
	u32 y;
	u32 count;
	bool complete;
	u16 samples[ROW_SAMPLES(VBAYER_MAX_SIZE)];
};

/**
 * struct view - the evidence as one mistake sees it
 * @evidence: the evidence
 * @mistake: the mistake
 * @read: an even and an odd row of the bytes
 * @drawn: the same of a capture's pattern
 * @packed: room for a row of a lossy pattern
 *
 * Most mistakes fail on their first few samples, so rows are read only as far
 * as they are looked at.
 */
struct view {
	const struct evidence *evidence;
	struct mistake mistake;
	struct row read[2];
	struct row drawn[2];
	u8 packed[VBAYER_MAX_STRIDE];
};

enum outcome { UNSEEN, FITS, DIFFERS };

static void read_stream(const u8 *src, u16 *dst, u32 count, u32 depth, bool big_endian)
{
	for (u32 x = 0, bit = 0; x < count; x++) {
		dst[x] = 0;
		for (u32 i = 0; i < depth; i++, bit++)
			if (src[bit / 8] >> (big_endian ? 7 - bit % 8 : bit % 8) & 1)
				dst[x] |= 1 << (big_endian ? depth - 1 - i : i);
	}
}

static void reverse_low_bits(const struct vbayer_family *family, u16 *samples, u32 count)
{
	u32 size = family->group_samples;
	u32 low = (1 << (family->depth - 8)) - 1;

	for (u32 x = 0; x < count; x += size) {
		for (u16 *a = samples + x, *b = a + size - 1; a < b; a++, b--) {
			u32 change = (*a ^ *b) & low;

			*a ^= change;
			*b ^= change;
		}
	}
}

/* Reads up to @count samples from the @size bytes at @src. Returns how many. */
static u32 read_samples(const struct mistake *mistake, const u8 *src, size_t size,
			u16 *dst, u32 count)
{
	const struct vbayer_family *family = mistake->frame.format->family;

	if (mistake->twist == TWIST_STREAM_LE || mistake->twist == TWIST_STREAM_BE) {
		count = MIN(count, (u64)size * 8 / family->depth);
		read_stream(src, dst, count, family->depth, mistake->twist == TWIST_STREAM_BE);
		return count;
	}

	count = MIN(count, size / family->group_bytes * family->group_samples);
	if (family->id >= VBAYER_RAW10 && family->id <= VBAYER_RAW16 && mistake->twist != TWIST_NONE)
		unpack_row(vbayer_format_of(VBAYER_RAW16, VBAYER_RGGB)->family, src, dst, count);
	else
		unpack_row(family, src, dst, count);

	if (mistake->twist == TWIST_LOW_BITS)
		reverse_low_bits(family, dst, count);
	for (u32 x = 0; x < count && mistake->twist == TWIST_BYTES; x++)
		dst[x] = __builtin_bswap16(dst[x]) & ((1 << family->depth) - 1);
	return count;
}

/* Where row @y starts in the bytes, or -1 if they do not reach it. */
static int64_t row_start(const struct view *view, u32 y)
{
	int64_t start = (int64_t)y * view->mistake.frame.stride + view->mistake.offset;

	return start < 0 || (u64)start >= view->evidence->size ? -1 : start;
}

/* A sample from the bytes, or -1 if they do not reach it. */
static int read_sample(struct view *view, u32 x, u32 y)
{
	const struct evidence *evidence = view->evidence;
	const struct mistake *mistake = &view->mistake;
	struct row *row = &view->read[y & 1];
	int64_t start = row_start(view, y);

	if (start < 0)
		return -1;

	if (row->y != y || (x >= row->count && !row->complete)) {
		u32 wanted = MIN(mistake->frame.width, 4 * x + 16);

		row->y = y;
		row->count = read_samples(mistake, evidence->bytes + start, evidence->size - start,
					  row->samples, wanted);
		row->complete = row->count < wanted;
	}
	return x < row->count ? row->samples[x] : -1;
}

static int drawn_sample(struct view *view, u32 x, u32 y)
{
	const struct vbayer_frame *frame = &view->mistake.frame;
	const struct vbayer_family *family = frame->format->family;
	struct row *row = &view->drawn[y & 1];

	if (row->y != y) {
		row->y = y;
		vbayer_row_samples(frame, y, row->samples);
		if (family->lossy) {
			vbayer_pack(family, view->packed, row->samples, frame->width);
			unpack_row(family, view->packed, row->samples, frame->width);
		}
	}
	return row->samples[x];
}

static void aim(struct view *view, const struct mistake *mistake)
{
	const struct vbayer_frame *old = &view->mistake.frame;
	bool redraw = old->format != mistake->frame.format ||
		      memcmp(&old->picture, &mistake->frame.picture, sizeof(old->picture));

	for (u32 i = 0; i < 2; i++) {
		view->read[i].y = NO_ROW;
		if (redraw)
			view->drawn[i].y = NO_ROW;
	}
	memcpy(&view->mistake, mistake, sizeof(*mistake));
}

/* Moves (*@x, *@y) to where its sample came from. Returns false if that is outside. */
static bool trace_back(const struct mistake *mistake, u32 *x, u32 *y)
{
	const struct vbayer_frame *frame = &mistake->frame;
	u32 swap = mistake->cell[vbayer_site_at(frame->format->order, *x, *y)];

	*x = (mistake->hmirror ? frame->width - 1 - *x : *x ^ (swap & 1)) + mistake->dx;
	*y = (mistake->vmirror ? frame->height - 1 - *y : *y ^ swap >> 1) + mistake->dy;
	return *x < frame->width && *y < frame->height;
}

/* What the mistake predicts for the sample at (@x, @y), or -1. */
static int predict(struct view *view, u32 x, u32 y)
{
	int sample = view->evidence->image ? read_sample(view, x, y) : drawn_sample(view, x, y);

	return sample < 0 ? -1 : scale_sample(&view->mistake.scale, sample);
}

/*
 * Algorithms differ in what they make of the mosaic that a mistake leaves, but
 * they keep each site's own colour, or for green take some from its neighbours.
 * So that is all that is compared of a demosaiced pixel.
 */
static enum outcome compare_pixel(struct view *view, u32 x, u32 y, u32 from_x, u32 from_y)
{
	const struct mistake *mistake = &view->mistake;
	const struct vbayer_frame *frame = &mistake->frame;
	const struct image *image = view->evidence->image;
	u32 channel = channel_at(frame->format, from_x, from_y);
	int slack = image_tolerance(image, &mistake->scale) / 2;
	int found = image_value(image, x, y, channel);
	int low, high;

	if (MIN(x, from_x) < PATCH_MARGIN || MAX(x, from_x) + PATCH_MARGIN >= frame->width ||
	    MIN(y, from_y) < PATCH_MARGIN || MAX(y, from_y) + PATCH_MARGIN >= frame->height)
		return UNSEEN;

	/* Only a shift needs the edges of the patches to show. */
	if (!mistake->dx && !mistake->dy &&
	    !(is_inside_patch(from_x, frame->width) && is_inside_patch(from_y, frame->height)))
		return UNSEEN;

	low = predict(view, from_x, from_y);
	high = low;
	for (u32 i = 0; i < 4 && channel == 1 && abs(found - low) > slack; i++) {
		int near = predict(view, from_x - 1 + i % 2 * 2, from_y - 1 + i / 2 * 2);

		low = MIN(low, near);
		high = MAX(high, near);
	}

	if (low < 0 || found < 0)
		return UNSEEN;
	return found >= low - slack && found <= high + slack ? FITS : DIFFERS;
}

static int found_sample(struct view *view, u32 x, u32 y)
{
	const struct image *image = view->evidence->image;

	return image ? image_value(image, x, y, 0) : read_sample(view, x, y);
}

static enum outcome compare(struct view *view, u32 x, u32 y)
{
	u32 from_x = x, from_y = y;
	int expected, found;

	if (!trace_back(&view->mistake, &from_x, &from_y))
		return UNSEEN;
	if (is_picture(view->evidence))
		return compare_pixel(view, x, y, from_x, from_y);

	found = found_sample(view, x, y);
	expected = found < 0 ? -1 : predict(view, from_x, from_y);
	return expected < 0 ? UNSEEN : expected == found ? FITS : DIFFERS;
}

/* How many rows the data reach into. The time taken follows that, not the size claimed. */
static u32 rows_held(const struct view *view)
{
	const struct vbayer_frame *frame = &view->mistake.frame;
	const struct evidence *evidence = view->evidence;
	int64_t size = (int64_t)evidence->size - view->mistake.offset;
	u64 stride = frame->stride;

	if (evidence->image) {
		size = evidence->image->size;
		stride = image_offset(evidence->image, 0, 1, evidence->image->blue_first ? 2 : 0);
	}
	return size < 0 ? 0 : MIN(howmany(size, stride), frame->height);
}

/* Whether some values fit, and none differs. */
static bool holds_everywhere(struct view *view)
{
	u32 rows = rows_held(view);
	bool seen = false;

	for (u32 i = 0; i < rows; i++) {
		/* The first wrong row is the quickest to tell. */
		u32 y = (view->evidence->top + i) % rows;

		/* Thousands of strides and offsets leave most rows out of reach. */
		if (row_start(view, y) < 0)
			continue;

		for (u32 x = 0; x < view->mistake.frame.width; x++) {
			enum outcome outcome = compare(view, x, y);

			if (outcome == DIFFERS)
				return false;
			seen |= outcome == FITS;
		}
	}
	return seen;
}

bool explains(struct evidence *evidence, const struct mistake *mistake)
{
	struct view *view = &evidence->views[0], *plain = &evidence->views[1];
	u32 rows_seen = 0, rows_explained = 0;
	u64 explained = 0, unexplained = 0;

	aim(view, mistake);
	if (rows_held(view) <= evidence->top || !holds_everywhere(view))
		return false;

	for (u32 y = 0, rows = rows_held(plain); y < rows; y++) {
		u64 before = explained;
		bool seen = false;

		for (u32 x = 0; x < evidence->frame->width; x++) {
			bool fits = compare(view, x, y) == FITS;

			seen |= fits;
			if (compare(plain, x, y) == DIFFERS) {
				explained += fits;
				unexplained += !fits;
			}
		}
		rows_seen += seen;
		rows_explained += explained > before;
	}

	/* In a pattern that repeats, a little damage could pass for a shift or a stride. */
	return explained > 1 && explained >= MIN(unexplained, CONVINCING) &&
	       4 * rows_explained >= rows_seen;
}

static void add_error(struct view *view, struct errors *errors, u32 x, u32 y)
{
	if (!errors->wrong++) {
		errors->left = x;
		errors->top = y;
		errors->rows = 1;
		errors->blank_end = true;
	} else if (y != errors->bottom) {
		errors->rows++;
	}

	errors->left = MIN(errors->left, x);
	errors->right = MAX(errors->right, x);
	errors->bottom = y;
	errors->columns |= 1 << x % view->mistake.frame.format->family->group_samples;
	if (!is_picture(view->evidence))
		errors->bits |= found_sample(view, x, y) ^ predict(view, x, y);
}

static void find_errors(struct view *view, struct errors *errors)
{
	const struct vbayer_frame *frame = &view->mistake.frame;
	int blank = -1;

	*errors = (struct errors){};
	for (u32 y = 0, rows = rows_held(view); y < rows; y++) {
		for (u32 x = 0; x < frame->width; x++) {
			enum outcome outcome = compare(view, x, y);

			if (outcome == UNSEEN)
				continue;
			if (!errors->seen++)
				errors->first_row = y;
			if (outcome == DIFFERS)
				add_error(view, errors, x, y);
			if (errors->wrong && blank < 0)
				blank = found_sample(view, x, y);
			if (errors->blank_end && found_sample(view, x, y) != blank)
				errors->blank_end = false;
		}
	}
}

void evidence_open(struct evidence *evidence, struct errors *errors)
{
	const struct image *image = evidence->image;
	struct mistake none = {
		.frame = *evidence->frame,
		/* Bits that a capture has above its depth are evidence too. */
		.twist = image ? TWIST_NONE : TWIST_WORDS,
	};

	evidence->views = zalloc(2 * sizeof(*evidence->views));
	evidence->views[0].evidence = evidence;
	evidence->views[1].evidence = evidence;

	for (u32 i = 0; i < (image ? image->scales.count : 1); i++) {
		struct errors these;

		none.scale = image ? image->scales.list[i] : SCALE_AS_IS;
		aim(&evidence->views[1], &none);
		find_errors(&evidence->views[1], &these);
		if (!i || these.wrong < errors->wrong) {
			*errors = these;
			evidence->none = none;
		}
	}
	evidence->top = errors->top;
	aim(&evidence->views[1], &evidence->none);
}

void evidence_close(struct evidence *evidence)
{
	free(evidence->views);
}
