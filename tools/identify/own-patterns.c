// SPDX-License-Identifier: GPL-2.0-only
/*
 * Recognises vbayer's own patterns. It tries each stride that divides the length,
 * with each layout and each width that the padding allows. Cheap tests of one row
 * weed these out, and what is left is compared with the pattern's definition.
 */

#include <stdlib.h>

#include "patterns/pack.h"
#include "base/alloc.h"
#include "frames/layout.h"
#include "frames/unpack.h"
#include "identify/own-patterns.h"
#include "identify/samples.h"
#include "identify/view.h"

#define MAX_SAMPLES	ROW_SAMPLES(VBAYER_MAX_SIZE)
#define MAX_STAMP_ROWS	16
#define MAX_HEIGHTS	64

/* The samples at a pattern's origin that are the same at any size. */
#define CORNER		8

/* Rows that are compared, once one has matched. */
#define PROOF_ROWS	24

/* Samples that may be drawn in all, so that a blank or a hostile file ends the search. */
#define BUDGET		(48 << 20)

#define BUSY_PATTERNS	(1 << VBAYER_NOISE | 1 << VBAYER_PN9 | 1 << VBAYER_COUNTER)
#define SAME_ROW_PATTERNS (1 << VBAYER_SOLID | 1 << VBAYER_BARS | 1 << VBAYER_RAMP)
#define PLAIN_PATTERNS	(1 << VBAYER_SCENE | 1 << VBAYER_SOLID | 1 << VBAYER_BARS | \
			 1 << VBAYER_FADE)

/**
 * struct search - the state of one
 * @source: the file, from the first frame on
 * @hint: what the user said
 * @frame: the reading that is being tried
 * @rows: of its stride, in the whole file
 * @stamp_rows: at the top of the file, or 0
 * @plain: the patterns, other than the busy ones, that rows of this stride may show
 * @heights: that a frame may have, the greatest first
 * @num_heights: how many
 * @least: the least width and height
 * @budget: what is left of BUDGET
 * @best: the best reading that fits; its format is NULL while there is none
 * @other_width: that of another which fits
 * @other_stride: another fits that has other rows
 * @corners: for each depth, the first samples of noise, PN9 and the counter
 * @first: the first row that is no stamp
 * @last: the file's last row
 * @bytes: any row
 * @packed: what it should be
 * @samples: a row's samples
 */
struct search {
	struct source *source;
	const struct vbayer_frame *hint;
	struct vbayer_frame frame;
	u64 rows;
	u32 stamp_rows;
	u32 plain;
	u32 heights[MAX_HEIGHTS];
	u32 num_heights;
	u32 least;
	int64_t budget;
	struct vbayer_frame best;
	u32 other_width;
	bool other_stride;
	u16 corners[17][VBAYER_NUM_PATTERNS][CORNER];
	u8 first[VBAYER_MAX_STRIDE];
	u8 last[VBAYER_MAX_STRIDE];
	u8 bytes[VBAYER_MAX_STRIDE];
	u8 packed[VBAYER_MAX_STRIDE];
	u16 samples[MAX_SAMPLES];
};

static const u8 *read_row(struct search *search, u64 y)
{
	source_read(search->source, y * search->frame.stride, search->bytes, search->frame.stride);
	return search->bytes;
}

static bool row_is(struct search *search, const struct vbayer_frame *frame, u32 y, const u8 *row)
{
	search->budget -= frame->width + 64;
	vbayer_row_samples(frame, y, search->samples);
	vbayer_pack(frame->format->family, search->packed, search->samples, frame->width);
	return !memcmp(search->packed, row, vbayer_row_bytes(frame->format, frame->width));
}

static bool rows_are(struct search *search, const struct vbayer_frame *frame, u32 skipped)
{
	u32 range = frame->height - 2 * skipped, count = MIN(PROOF_ROWS, range);

	/* From the middle out, since the scene's first rows are all background. */
	for (u32 i = 0; i < count; i++) {
		u32 y = skipped + spread((i + count / 3) % count, count, range);

		y -= count < range && y > skipped && (y ^ i) & 1;
		if (!row_is(search, frame, y, read_row(search, y)))
			return false;
	}
	return true;
}

/* The scene's patches must start at just the right rows, or the height is a little off. */
static bool edges_are(struct search *search, const struct vbayer_frame *frame, u32 skipped)
{
	for (u32 y = skipped + 2; frame->picture.pattern == VBAYER_SCENE &&
	     y < frame->height - skipped; y++)
		if (vbayer_row_key(frame, y) != vbayer_row_key(frame, y - 2) &&
		    (!row_is(search, frame, y, read_row(search, y)) ||
		     !row_is(search, frame, y - 2, read_row(search, y - 2))))
			return false;
	return row_is(search, frame, frame->height - 1 - skipped,
		      read_row(search, frame->height - 1 - skipped));
}

static bool is_usual_shape(u32 width, u64 height)
{
	return 3 * width == 4 * height || 9 * width == 16 * height || 2 * width == 3 * height ||
	       10 * width == 16 * height || 4 * width == 5 * height;
}

/* Among readings that give the same bytes, the higher is the likelier. */
static u32 likelihood(const struct search *search, const struct vbayer_frame *frame)
{
	const struct vbayer_frame *hint = search->hint;

	return 256 * (frame->width == hint->width) + 128 * (frame->height == hint->height) +
	       64 * (frame->format == hint->format) +
	       32 * is_usual_shape(frame->width, frame->height) + __builtin_ctz(frame->width);
}

static void keep(struct search *search, const struct vbayer_frame *frame)
{
	struct vbayer_frame *best = &search->best;
	bool better = !best->format || likelihood(search, frame) > likelihood(search, best);

	if (best->format && (best->stride != frame->stride ||
			     samples_in(best->format->family, VBAYER_MAX_STRIDE) !=
			     samples_in(frame->format->family, VBAYER_MAX_STRIDE)))
		search->other_stride = true;
	else if (best->format && best->width != frame->width)
		search->other_width = better ? best->width : frame->width;
	if (better)
		*best = *frame;
}

/* The later frames, from the last one back. */
static bool frames_are(struct search *search, const struct vbayer_frame *frame, u32 skipped)
{
	u64 frames = search->rows / frame->height;
	u32 count = MIN(frames - 1, PROOF_ROWS), range = frame->height - 2 * skipped;

	for (u32 i = 0; i < count; i++) {
		u64 first = (frames - 1 - (frames - 1) * i / count) * frame->height;
		u32 y = skipped + spread((i + count / 3) % count, count, range);

		if (!row_is(search, frame, skipped, read_row(search, first + skipped)) ||
		    !row_is(search, frame, y, read_row(search, first + y)))
			return false;
	}
	return true;
}

static bool try_height(struct search *search, struct vbayer_frame *frame, u32 height)
{
	u32 skipped = search->stamp_rows;

	frame->height = height;
	if (!rows_are(search, frame, skipped) || !frames_are(search, frame, skipped) ||
	    !edges_are(search, frame, skipped))
		return false;

	keep(search, frame);
	return true;
}

/* Where all rows are alike, the frame is taken to be as high as it can be. */
static bool try_heights(struct search *search, struct vbayer_frame *frame)
{
	for (u32 i = 0; i < search->num_heights && search->budget > 0; i++)
		if (try_height(search, frame, search->heights[i]))
			return true;
	return false;
}

/* Whether a row says anything before the height is known. */
static bool first_row_may_be(struct search *search, struct vbayer_frame *frame)
{
	enum vbayer_pattern pattern = frame->picture.pattern;

	if (frame->picture.vflip && (search->stamp_rows || BUSY_PATTERNS >> pattern & 1))
		return true;
	if (search->stamp_rows && (pattern == VBAYER_SCENE || pattern == VBAYER_FADE))
		return true;

	frame->height = VBAYER_MAX_SIZE;
	return row_is(search, frame, search->stamp_rows, search->first);
}

static void try_pattern(struct search *search, enum vbayer_pattern pattern)
{
	bool colours = PLAIN_PATTERNS >> pattern & 1 && search->frame.format->group != VBAYER_MONO;
	bool same_rows = SAME_ROW_PATTERNS >> pattern & 1;
	struct vbayer_frame frame = search->frame;

	frame.picture = vbayer_default_picture;
	frame.picture.pattern = pattern;
	for (u32 flips = 0; flips < (pattern == VBAYER_SOLID ? 1 : same_rows ? 2 : 4); flips++) {
		frame.picture.hflip = flips & 1;
		frame.picture.vflip = flips & 2;
		for (u32 order = 0; order < (colours ? VBAYER_NUM_ORDERS : 1); order++) {
			if (colours)
				frame.format = layout_in_order(search->frame.format, order);
			if (search->budget > 0 && first_row_may_be(search, &frame) &&
			    try_heights(search, &frame))
				return;
		}
	}
}

/* The busy patterns whose origin is at the start of @row, or at its end. */
static u32 patterns_at_corner(struct search *search, const u8 *row, bool end)
{
	const struct vbayer_family *family = search->frame.format->family;
	u32 width = search->frame.width, count = MIN(CORNER, width), found = 0;
	u32 skipped = end && family->id != VBAYER_DPCM8 ? width - count : 0;
	u32 groups = skipped / family->group_samples;
	u32 taken = end ? width - groups * family->group_samples : count;

	unpack_row(family, row + groups * family->group_bytes, search->samples, taken);
	for (u32 pattern = VBAYER_PN9; pattern <= VBAYER_NOISE; pattern++) {
		u32 i = 0;

		while (i < count && within_bound(family, search->corners[family->depth][pattern][i],
						 search->samples[end ? taken - 1 - i : i]))
			i++;
		found |= (i == count) << pattern;
	}
	return found;
}

/* The patterns that the first row's shape allows. */
static u32 patterns_by_shape(struct search *search)
{
	const struct vbayer_family *family = search->frame.format->family;
	u32 width = search->frame.width, changes = 0, rises = 0, falls = 0;
	const u16 *samples = search->samples;

	if (has_stray_bits(family, search->first, width))
		return 0;

	search->budget -= width;
	unpack_row(family, search->first, search->samples, width);
	for (u32 x = 2; x < width; x++) {
		changes += abs(samples[x] - samples[x - 2]) > (int)error_bound(family);
		rises += samples[x] > samples[x - 1] + 2 * error_bound(family);
		falls += samples[x] + 2 * error_bound(family) < samples[x - 1];
	}
	return (changes <= 32 ? PLAIN_PATTERNS : 0) | (!rises || !falls) << VBAYER_RAMP;
}

static void try_width(struct search *search)
{
	u32 patterns = search->plain ? search->plain & patterns_by_shape(search) : 0;

	if (search->stamp_rows && !has_stray_bits(search->frame.format->family, search->first,
						  search->frame.width))
		patterns |= BUSY_PATTERNS;
	for (u32 i = 0; i < 4 && !search->stamp_rows; i++)
		patterns |= patterns_at_corner(search, i & 2 ? search->last : search->first, i & 1);

	/* The busy patterns and the ramp are the same without colours. */
	if (search->frame.format->group == VBAYER_MONO &&
	    with_colours(search->frame.format, &vbayer_formats[0])->group != VBAYER_MONO)
		patterns &= PLAIN_PATTERNS;

	for (u32 pattern = 0; pattern < VBAYER_NUM_PATTERNS; pattern++)
		if (patterns >> pattern & 1)
			try_pattern(search, pattern);
}

static u32 padding_of(const u8 *row, u32 stride)
{
	u32 count = 0;

	while (count < stride && row[stride - 1 - count] == VBAYER_PADDING)
		count++;
	return count;
}

/* A stamp's rows are all alike, and have only black and white. */
static u32 count_stamp_rows(struct search *search)
{
	u32 count = 1;

	while (count <= MAX_STAMP_ROWS && count < search->rows &&
	       !memcmp(read_row(search, count), search->first, search->frame.stride))
		count++;
	return count <= MAX_STAMP_ROWS && count > 1 && 2 * count < search->rows ? count : 0;
}

static bool rows_agree(struct search *search, u64 one, u64 other)
{
	u32 stride = search->frame.stride, start = MIN(stride, 32);

	/* Most differ at once, and a huge file has many to try. */
	source_read(search->source, one * stride, search->packed, start);
	source_read(search->source, other * stride, search->bytes, start);
	if (memcmp(search->packed, search->bytes, start))
		return false;

	memcpy(search->packed, read_row(search, one), stride);
	return !memcmp(search->packed, read_row(search, other), stride);
}

/* Each frame starts as the first does, and a stamp comes again at the bottom. */
static void add_height(struct search *search, u32 height)
{
	u32 skipped = search->stamp_rows;

	if (height < search->least || search->rows % height || search->num_heights == MAX_HEIGHTS)
		return;

	for (u32 i = 1; i < 8; i += 2)
		if (!rows_agree(search, skipped, search->rows / height * i / 8 * height + skipped))
			return;
	if (!skipped || (vbayer_stamp_rows(height) == skipped && rows_agree(search, 0, height - 1)))
		search->heights[search->num_heights++] = height;
}

static void list_heights(struct search *search)
{
	search->num_heights = 0;
	add_height(search, search->hint->height);
	for (u32 height = MIN(search->rows, VBAYER_MAX_SIZE); height; height--)
		add_height(search, height);
}

/* Whether byte @x of a row of @bytes is too far from an edge of the bars to show it. */
static bool is_inside_bar(u32 x, u32 bytes)
{
	return 8 * (x + 64) % bytes > 8 * (64 + 128);
}

/* Whether a row of @bytes is eight runs of one pack group, and not all the same. */
static bool has_bars(const u8 *row, u32 bytes)
{
	/* Any pack group of whole cells fits one of these. */
	static const u8 periods[] = { 12, 20, 28, 64 };

	for (u32 i = 0; i < ARRAY_SIZE(periods); i++) {
		u32 changes = 0;

		for (u32 x = periods[i]; x < bytes && changes <= 20 * periods[i]; x++)
			if (row[x] != row[x - periods[i]])
				changes += is_inside_bar(x, bytes) ? bytes : 1;
		if (bytes > periods[i] && !changes)
			return false;
		if (changes <= 20 * periods[i] && changes <= bytes)
			return true;
	}
	return false;
}

/* Looks at rows all over the file, which rules out nearly every wrong stride. */
static u32 patterns_by_rows(struct search *search, u32 used)
{
	u32 skipped = search->stamp_rows, stride = search->frame.stride;
	u32 range = search->heights[0] - 2 * skipped, count = MIN(PROOF_ROWS, range);
	bool same = true, margin = true;
	u32 bars = 0;

	/* That is a stamp. */
	if (!search->first[0] && !memcmp(search->first, search->first + 1, stride - 1))
		return 0;

	for (u32 i = 0; i < count; i++) {
		u32 y = spread(i, count, range);

		/* Off the even spacing, which a wrong stride might keep step with. */
		y -= MIN(y, count < range ? i * i % 7 : 0);
		same &= rows_agree(search, skipped, skipped + y) ||
			rows_agree(search, skipped + 1, skipped + y);
		read_row(search, skipped + y);

		/* The scene's margin may be narrower than a pack group. */
		margin &= search->bytes[0] == search->first[0] || search->source->length < 65536;
		bars += has_bars(search->bytes, used);
	}

	if (same)
		return SAME_ROW_PATTERNS;
	return margin << VBAYER_SCENE | (8 * bars >= 7 * count - 8) << VBAYER_FADE;
}

static void try_layouts(struct search *search, u32 padding)
{
	struct vbayer_frame *frame = &search->frame;
	u32 used = frame->stride - padding;

	list_heights(search);
	if (!search->num_heights)
		return;

	search->plain = patterns_by_rows(search, used);
	for (u32 mono = 0; mono < (search->plain ? 2 : 1); mono++) {
		const struct vbayer_format *like =
			mono ? vbayer_format_by_fourcc(VBAYER_FOURCC('G', 'R', 'E', 'Y')) :
			       vbayer_format_of(VBAYER_RAW8, VBAYER_RGGB);
		u32 cursor = 0;

		while (search->budget > 0 && (frame->format = layout_next(like, &cursor))) {
			/* A row's last bytes may happen to be those of the padding. */
			u32 most = samples_in(frame->format->family, used + MIN(padding, 4));

			for (frame->width = MIN(most, VBAYER_MAX_SIZE);
			     frame->width >= search->least &&
			     vbayer_row_bytes(frame->format, frame->width) >= used;
			     frame->width--)
				try_width(search);
		}
	}
}

static void try_stride(struct search *search, u32 stride)
{
	u32 padding, stamp_rows;

	search->frame.stride = stride;
	search->rows = search->source->length / stride;
	memcpy(search->last, read_row(search, search->rows - 1), stride);
	memcpy(search->first, read_row(search, 0), stride);
	padding = MIN(padding_of(search->first, stride), padding_of(search->last, stride));
	padding = MIN(padding, padding_of(read_row(search, search->rows / 2), stride));
	stamp_rows = count_stamp_rows(search);

	search->stamp_rows = 0;
	try_layouts(search, padding);
	if (stamp_rows && !search->best.format) {
		search->stamp_rows = stamp_rows;
		memcpy(search->first, read_row(search, stamp_rows), stride);
		try_layouts(search, padding);
	}
	if (search->best.stride == stride)
		search->best.picture.stamp = search->stamp_rows;
}

static void draw_corners(struct search *search)
{
	struct vbayer_frame frame = { .width = CORNER, .height = CORNER };

	for (u32 depth = 8; depth <= 16; depth += 2) {
		frame.format = layout_unpacked(&vbayer_formats[0], depth);
		for (u32 pattern = VBAYER_PN9; pattern <= VBAYER_NOISE; pattern++) {
			frame.picture.pattern = pattern;
			vbayer_row_samples(&frame, 0, search->corners[depth][pattern]);
		}
	}
}

/* Without padding, these are the same bytes at many sizes. */
static bool is_shapeless(const struct vbayer_frame *frame)
{
	enum vbayer_pattern pattern = frame->picture.pattern;

	return pattern == VBAYER_COUNTER || pattern == VBAYER_PN9 || pattern == VBAYER_SOLID;
}

/* Whether the rows may as well be several frames of a usual shape. */
static bool may_be_several(struct search *search)
{
	struct vbayer_frame frame = search->best;
	u32 height = frame.height;

	search->frame.stride = frame.stride;
	search->rows = search->source->length / frame.stride;
	for (u32 parts = 2; !frame.picture.stamp && parts <= height / 2; parts++) {
		frame.height = height / parts;
		if (!(height % parts) && height > frame.width && 2 * frame.height >= frame.width &&
		    frame.height <= frame.width && rows_are(search, &frame, 0) &&
		    row_is(search, &frame, 0, read_row(search, frame.height)))
			return true;
	}

	/* Only the limit of the height may have divided them. */
	return SAME_ROW_PATTERNS >> frame.picture.pattern & 1 && !frame.picture.stamp &&
	       height > 4 * frame.width;
}

static void conclude(struct search *search, u64 offset, struct finding *finding)
{
	const struct vbayer_frame *best = &search->best, *hint = search->hint;
	bool hinted = best->width == hint->width && best->height == hint->height;

	*finding = (struct finding){
		.frame = *best,
		.offset = offset,
		.step = frame_bytes(best),
		.basis = BY_PATTERN,
		.colours_clear = PLAIN_PATTERNS >> best->picture.pattern & 1,
		.other_width = hinted ? 0 : search->other_width,
	};
	finding->frame.format = with_colours(best->format, best->format);
	if (!hinted && search->other_stride)
		doubt(finding, DOUBT_SHAPE);
	else if (!hinted && may_be_several(search))
		doubt(finding, DOUBT_TALL);
}

/* One byte over and over is some pattern at some size, but says nothing. */
static bool is_blank(struct search *search)
{
	u64 length = search->source->length;
	u32 count = MIN(length, 4096);

	source_read(search->source, 0, search->first, count);
	for (u32 i = 0; i <= 16; i++) {
		source_read(search->source, (length - count) / 16 * i, search->bytes, count);
		if (memcmp(search->bytes + 1, search->first, count - !!count))
			return false;
	}
	return true;
}

/*
 * Tries the strides at which rows repeat, or else the others. The former come first:
 * in a large frame of bars, wrong strides could use up the budget. Returns whether
 * the search is over.
 */
static bool try_strides(struct search *search, u32 first, u32 last, bool repeating)
{
	u64 length = search->source->length;

	for (u32 stride = first; stride <= last && search->budget > 0; stride++) {
		u64 rows = length / stride;

		search->frame.stride = stride;
		if (length % stride || rows < 2 ||
		    repeating != (rows > 4 && rows_agree(search, rows / 3, rows / 3 + 2) &&
				  rows_agree(search, rows / 3 + 1, rows / 3 + 3)))
			continue;

		try_stride(search, stride);
		if (search->best.format && !is_shapeless(&search->best))
			return true;
	}
	return false;
}

bool find_own_pattern(struct source *source, u64 offset, u32 stride,
		      const struct vbayer_frame *hint, struct finding *finding)
{
	struct source frames = source_part(source, offset, UINT64_MAX);
	struct search *search = zalloc(sizeof(*search));
	u32 last = stride ?: MIN(VBAYER_MAX_STRIDE, frames.length / 2);
	bool found;

	search->source = &frames;
	if (is_blank(search))
		last = 0;
	search->hint = hint;
	search->budget = BUDGET;

	/* The tiniest frames are all white or all black, as much of a real picture may be. */
	search->least = frames.length > 4096 ? 4 : VBAYER_MIN_SIZE;
	draw_corners(search);
	if (!try_strides(search, MAX(stride, 2), last, true))
		try_strides(search, MAX(stride, 2), last, false);

	found = search->best.format;
	if (found)
		conclude(search, offset, finding);
	source->error = frames.error;
	free(search);
	return found;
}
