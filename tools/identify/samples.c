// SPDX-License-Identifier: GPL-2.0-only
/* What the samples of a frame say. */

#include <math.h>

#include "base/alloc.h"
#include "frames/layout.h"
#include "identify/samples.h"

#define MAX_DISTANCE	16
#define MAX_PERIOD	40
#define NUM_PARTS	6
#define COLOUR_ROWS	32

/* By this much, in mean cost, may nearer neighbours of a real picture differ more than farther. */
#define SLACK		0.3f

/**
 * struct texture - mean costs, and shares
 * @across: between samples that are so far apart in a row
 * @down: likewise in a column
 * @halves: between the two halves of a row
 * @diagonal: the lower of those within the 2x2 cells, where one joins the greens
 * @other_diagonal: the higher
 * @mismatch: by how much the greens of a cell differ more than each does from its neighbour
 * @flips: how often each bit differs from that of the neighbour below
 * @still: how often none does
 * @wraps: how often they differ by nearly the whole range, beyond how often by half of it
 * @small: how often a sample is 1 to 4, and 33 to 36
 * @shading: the mean of each site of the cell, in each part of the width
 * @columns: @down[2], for each column
 */
struct texture {
	float across[MAX_DISTANCE + 1];
	float down[5];
	float halves;
	float diagonal;
	float other_diagonal;
	float mismatch;
	float flips[16];
	float still;
	float wraps;
	float small[2];
	float shading[4][NUM_PARTS];
	float *columns;
};

/* Adds the mean costs from the top left of each cell to its bottom right, and the other way. */
static void add_diagonals(const u16 *top, const u16 *bottom, u32 width, float share, float *sums)
{
	float falling = 0, rising = 0;

	for (u32 x = 0; x + 1 < width; x += 2) {
		falling += cost(top[x], bottom[x + 1]);
		rising += cost(top[x + 1], bottom[x]);
	}
	sums[0] += falling * share / (width / 2);
	sums[1] += rising * share / (width / 2);
}

static void add_shading(const u16 *row, u32 width, float share, float means[2][NUM_PARTS])
{
	u32 count = width / NUM_PARTS & ~1;

	for (u32 part = 0; part < NUM_PARTS; part++) {
		u32 sums[2] = {};

		for (u32 x = 0; x < count; x++)
			sums[x % 2] += *row++;
		for (u32 i = 0; i < 2; i++)
			means[i][part] += share * 2 * sums[i] / count;
	}
}

static void measure_texture(const struct view *view, u32 count, struct texture *texture)
{
	u16 *row = view_buffer(view), *other = view_buffer(view);
	u32 width = view->width, flips[16] = {}, depth = view->layout->family->depth;
	u32 room = width - MIN(MAX_DISTANCE, width / 2), span = MIN(room, 512);
	float diagonals[2] = {}, own[2] = {}, each = 1.f / (count * span);

	for (u32 i = 0; i < count; i++) {
		u32 y = spread(i, count, view->rows - 5) & ~1;
		u32 left = spread(i * 7 % count, count, room - span);

		view_row(view, y, row);
		view_row(view, y + 1, other);
		add_diagonals(row, other, width, 1.f / count, diagonals);
		for (u32 x = left & ~1; x < left + span; x++)
			own[x % 2] += 2 * cost(row[x], row[x + 2]) / (count * span);
		add_shading(row, width, 1.f / count, texture->shading);
		add_shading(other, width, 1.f / count, texture->shading + 2);

		y += i % 2;
		view_row(view, y + 1, other);
		view_row(view, y, row);
		texture->down[1] += mean_cost(row, other, width) / count;
		texture->halves += mean_cost(row, row + width / 2, width / 2) / count;
		for (u32 d = 1; d <= MAX_DISTANCE; d++)
			texture->across[d] += d > width / 2 ? INFINITY :
					      mean_cost(row + left, row + left + d, span) / count;

		view_row(view, y + 4, other);
		texture->down[4] += mean_cost(row, other, width) / count;
		view_row(view, y + 2, other);
		for (u32 x = 0; x < width; x++)
			texture->columns[x] += cost(row[x], other[x]) / count;
		for (u32 x = left; x < left + span; x++) {
			u32 eighths = abs(row[x] - other[x]) << view->dead >> (depth - 3);

			texture->still += each * (row[x] == other[x]);
			texture->wraps += each * ((eighths == 7) - (eighths >= 2 && eighths <= 5));
			texture->small[0] += each * (row[x] - 1U < 4);
			texture->small[1] += each * (row[x] - 33U < 4);
			for (u32 bits = row[x] ^ other[x]; bits; bits &= bits - 1)
				flips[__builtin_ctz(bits)]++;
		}
	}

	for (u32 x = 0; x < width; x++)
		texture->down[2] += texture->columns[x] / width;
	for (u32 bit = 0; bit < 16; bit++)
		texture->flips[bit] = (float)flips[bit] / (count * span);
	texture->diagonal = MIN(diagonals[0], diagonals[1]);
	texture->other_diagonal = MAX(diagonals[0], diagonals[1]);
	texture->mismatch = MIN(diagonals[0] - own[0], diagonals[1] - own[1]);
	free(row);
	free(other);
}

/* A wrong packing leaves samples more like those a group away than like their neighbours. */
static bool skips_neighbours(const struct texture *texture)
{
	for (u32 d = 3; d <= MAX_DISTANCE; d++)
		if (texture->across[d] < texture->across[2] - SLACK)
			return true;
	return false;
}

/* It also makes some places in each group rougher than others of their colour. */
static bool has_rough_places(const struct texture *texture, u32 width, u32 count)
{
	for (u32 period = 4; period <= MIN(MAX_PERIOD, width / 8); period += 2) {
		float sums[MAX_PERIOD] = {};
		u32 groups = width / period;

		for (u32 x = 0; x < groups * period; x += period)
			for (u32 i = 0; i < period; i++)
				sums[i] += texture->columns[x + i] / groups;
		for (u32 i = 2; i < period; i++)
			if (fabsf(sums[i] - sums[i - 2]) > WEAK_STEP + 8 / sqrtf(groups * count))
				return true;
	}
	return false;
}

/* Of a mosaic's colours, as much shows down a column as along a row. */
static bool has_stripes(const struct texture *texture)
{
	float across = texture->across[1] - texture->across[2];
	float down = texture->down[1] - texture->down[2];

	if (across < 0.03f && down > SLACK / 3)
		return true;
	return fabsf(texture->across[1] - texture->down[1]) >
	       fabsf(texture->across[2] - texture->down[2]) + WEAK_STEP;
}

/* Whether one site grows brighter along a row where the other grows darker, beyond @noise. */
static bool are_opposite(const float *one, const float *other, float noise)
{
	float sums = 0, gaps = 0;

	for (u32 part = 1; part < NUM_PARTS; part++) {
		float a = one[part] - one[0], b = other[part] - other[0];

		sums += (a + b) * (a + b) / NUM_PARTS;
		gaps += (a - b) * (a - b) / NUM_PARTS;
	}
	return gaps > sums + 16 * noise;
}

/* So it is with half the true stride. Either diagonal may be the greens. */
static bool has_opposite_rows(const struct texture *texture, u32 samples)
{
	float noise = 4 * exp2f(2 * texture->down[2]) * NUM_PARTS / samples;

	return are_opposite(texture->shading[0], texture->shading[3], noise) &&
	       are_opposite(texture->shading[1], texture->shading[2], noise);
}

/* In a number, no bit changes much more often than a lower one that is in use. */
static bool has_bits_out_of_order(const struct texture *texture)
{
	float most = 0, least = 1;
	u32 bit = 0;

	for (u32 i = 0; i < 16; i++)
		most = MAX(most, texture->flips[i]);
	while (texture->flips[bit] < 0.75f * most)
		bit++;
	for (; bit < 16; bit++) {
		if (texture->flips[bit] > 1.5f * least + 0.1f)
			return true;
		least = MIN(least, texture->flips[bit]);
	}
	return false;
}

/* DPCM's codes for small steps up and down are as common as each other, and mixed at random. */
static bool has_dpcm_codes(const struct texture *texture)
{
	float least = MIN(texture->small[0], texture->small[1]);

	return texture->flips[5] > 0.3f && least > 0.01f &&
	       MAX(texture->small[0], texture->small[1]) < 1.5f * least;
}

/* Low bits that seldom change are 0. If not, they are a sample's top bits, out of place. */
static bool has_smooth_low_bits(const struct view *scaled)
{
	u32 set = 0, flips = 0, full = (1 << scaled->layout->family->depth) - 1;
	struct view view = *scaled;
	u16 *row;

	/* In words, they may repeat the top bits. */
	if (!view.dead || is_words(view.layout->family))
		return false;

	view.dead = 0;
	row = view_buffer(&view);
	for (u32 i = 0; i < MIN_LINES; i++) {
		view_row(&view, spread(i, MIN_LINES, view.rows), row);
		for (u32 x = 2; x < view.width; x++) {
			set += row[x] & 3 && row[x] < full;
			flips += !!((row[x] ^ row[x - 2]) & 3);
		}
	}
	free(row);
	return set > view.width / 2 && set > 3 * flips;
}

/* The low bits that are stored apart from their sample's top byte. */
static u32 bits_apart(const struct vbayer_family *family)
{
	switch (family->id) {
	case VBAYER_MIPI10:
	case VBAYER_MIPI12:
	case VBAYER_MIPI14:
	case VBAYER_GIGE:
		return family->depth - 8;
	default:
		return is_words(family) && family->depth == 16 ? 8 : 0;
	}
}

/* Whether the picture is smoother if each sample takes its low bits from another, or on top. */
static bool low_bits_stray(const struct view *scaled, u32 count)
{
	static const struct {
		int swap, move;
	} decoys[] = {
		{ 1, 0 }, { 2, 0 }, { 3, 0 }, { 0, 1 }, { 0, -1 }, { 0, 2 }, { 0, -2 }, { 0, 4 },
		{ 0, -4 }, { 3, 4 }, { 3, -4 },
	};
	u32 apart = bits_apart(scaled->layout->family), low = (1 << apart) - 1;
	double gains[ARRAY_SIZE(decoys) + 1] = {}, squares[ARRAY_SIZE(decoys) + 1] = {};
	struct view view = *scaled;
	u16 *row, *next;

	if (!low)
		return false;

	view.dead = 0;
	view.width &= ~3;
	count = MIN(view.rows - 2, 1 + count * count * 32 / view.width);
	row = view_buffer(&view);
	next = view_buffer(&view);
	for (u32 i = 0; i < count; i++) {
		view_row(&view, spread(i, count, view.rows - 2), row);
		view_row(&view, spread(i, count, view.rows - 2) + 2, next);
		for (u32 x = 4; x < view.width - 4; x++) {
			float own = cost(row[x], next[x]), on_top;
			int high = (row[x] & ~low) - (next[x] & ~low);

			for (u32 j = 0; j < ARRAY_SIZE(decoys); j++) {
				u32 from = (x ^ decoys[j].swap) + decoys[j].move;
				float gain = own - cost(high + (row[from] & low), next[from] & low);

				gains[j] += gain;
				squares[j] += gain * gain;
			}

			on_top = cost(high / (1 << apart), 0) -
				 cost(high / (1 << apart) + 256 * (int)(row[x] & low),
				      256 * (next[x] & low));
			gains[ARRAY_SIZE(decoys)] += on_top;
			squares[ARRAY_SIZE(decoys)] += on_top * on_top;
		}
	}
	free(row);
	free(next);

	for (u32 j = 0; j < ARRAY_SIZE(gains); j++)
		if (gains[j] > 4 * sqrt(squares[j]))
			return true;
	return false;
}

enum look judge_samples(const struct view *view, u32 count)
{
	const struct vbayer_family *family = view->layout->family;
	struct texture texture = { .columns = zalloc(view->width * sizeof(float)) };
	enum look look = LOOKS_REAL;
	float across, down, allowed;

	count = MIN(count, view->rows - 5);
	measure_texture(view, count, &texture);
	across = texture.across[2];
	down = texture.down[2];

	/* Without any shapes in it, far less noise is too much. */
	allowed = family->depth - view->dead - RANDOM_SAVING;
	allowed -= texture.across[MAX_DISTANCE] < across + 0.1f ? 2 * STRONG_STEP : WEAK_STEP;

	if (MIN(across, down) > allowed)
		look = LOOKS_NOISE;
	else if (texture.across[4] < across - SLACK && texture.down[4] < down - SLACK)
		look = LOOKS_QUAD;
	else if (texture.still > 0.95f)
		look = LOOKS_DRAWN;
	else if (skips_neighbours(&texture) || has_rough_places(&texture, view->width, count))
		look = LOOKS_GARBLED;
	else if (texture.wraps > 0.0003f || (family->id == VBAYER_RAW8 && has_dpcm_codes(&texture)))
		look = LOOKS_GARBLED;
	else if (family->depth == 8 && texture.diagonal < texture.other_diagonal / 16 &&
		 fabsf(texture.still - 0.5f) < 0.25f)
		look = LOOKS_GARBLED;	/* halves of words, at an odd stride */
	else if (!family->lossy &&
		 (has_bits_out_of_order(&texture) || has_smooth_low_bits(view) ||
		  low_bits_stray(view, count)))
		look = LOOKS_GARBLED;
	else if (texture.down[4] < down - SLACK || down > across + STRONG_STEP ||
		 has_stripes(&texture) || has_opposite_rows(&texture, count * view->width) ||
		 texture.mismatch > STRONG_STEP + MAX(down - across, 0))
		look = LOOKS_SHEARED;
	else if (view_row_bytes(view) == view->stride &&
		 texture.halves < MIN(texture.down[1], down))
		look = LOOKS_SHEARED;	/* two rows in one */

	free(texture.columns);
	return look;
}

static bool same_bytes(const struct vbayer_family *a, const struct vbayer_family *b)
{
	/* Y10BPACK's rows are whole groups, so they may be longer than the bit string's. */
	return a->id == b->id && a->depth == b->depth && a->shift == b->shift &&
	       a->ragged == b->ragged;
}

const struct vbayer_format *with_colours(const struct vbayer_format *layout,
					 const struct vbayer_format *like)
{
	const struct vbayer_family *family = layout->family;
	const struct vbayer_format *other;
	enum vbayer_group group = like->group == VBAYER_MONO ? VBAYER_MONO : VBAYER_BAYER;
	u32 cursor = 0;

	/* Where the bytes have a fourcc, that is the name that people know. */
	for (u32 i = 0; i < VBAYER_NUM_FORMATS; i++) {
		other = vbayer_format_in_order(&vbayer_formats[i], like->order);
		if (same_bytes(other->family, family) && other->group == group &&
		    other->family->loose == family->loose)
			return other;
	}

	while ((other = layout_next(layout_unpacked(like, 8), &cursor)))
		if (same_bytes(other->family, family))
			return other;
	return layout;
}

void find_colours(const struct view *view, struct finding *finding)
{
	u16 *top = view_buffer(view), *bottom = view_buffer(view);
	float diagonals[2] = {}, next = 0, alike = 0, gap, colour;
	const struct vbayer_format *like;

	for (u32 i = 0; i < COLOUR_ROWS; i++) {
		u32 y = spread(i, COLOUR_ROWS, view->rows - 1) & ~1, count = view->width - 2;

		view_row(view, y, top);
		view_row(view, y + 1, bottom);
		add_diagonals(top, bottom, view->width, 1.f / COLOUR_ROWS, diagonals);
		next += mean_cost(top, top + 1, count) + mean_cost(bottom, bottom + 1, count);
		alike += mean_cost(top, top + 2, count) + mean_cost(bottom, bottom + 2, count);
	}
	free(top);
	free(bottom);

	/* Without a filter, the next sample is at least as like as the one after it. */
	colour = (next - alike) / (2 * COLOUR_ROWS);
	gap = diagonals[0] - diagonals[1];
	if (colour < 0.05f && fabsf(gap) < SLACK) {
		like = vbayer_format_by_fourcc(VBAYER_FOURCC('G', 'R', 'E', 'Y'));
		finding->colours_clear = colour < -SLACK;
	} else {
		like = vbayer_format_of(VBAYER_RAW8, gap > 0 ? VBAYER_RGGB : VBAYER_GRBG);
		finding->colours_clear = fabsf(gap) > SLACK / 2;
	}
	finding->frame.format = with_colours(view->layout, like);
}

/**
 * struct usage - the bits of a frame's words
 * @ever: those that are set in any
 * @always: those that are set in all
 * @repeats: for each depth and shift, a bit: the sample's top bits come again below it
 */
struct usage {
	u32 ever;
	u32 always;
	u32 repeats[17];
};

static void add_words(struct usage *usage, const u16 *words, u32 count)
{
	u16 ever = 0, always = 0xffff;

	for (u32 x = 0; x < count; x++) {
		ever |= words[x];
		always &= words[x];
	}
	usage->ever |= ever;
	usage->always &= always;

	for (u32 depth = 8; depth < 16; depth += 2) {
		for (u32 shift = 1; usage->repeats[depth] >> shift; shift++) {
			u32 low = (1 << shift) - 1, x = 0;

			while (usage->repeats[depth] >> shift & 1 && x < count &&
			       (u32)words[x] >> depth == (words[x] & low))
				x++;
			if (x < count)
				usage->repeats[depth] &= ~(1 << shift);
		}
	}
}

static bool loses_nothing(const struct usage *usage, u32 depth, u32 shift)
{
	return depth + shift <= 16 && !(usage->ever >> (depth + shift)) &&
	       (!((usage->ever ^ usage->always) & ((1 << shift) - 1)) ||
		usage->repeats[depth] >> shift & 1);
}

static const struct vbayer_format *words_of(const struct vbayer_format *like, u32 depth, u32 shift)
{
	bool big = like->family->id == VBAYER_BE16;

	like = layout_unpacked(like, depth);
	if (!big && !shift && depth > 8)
		return like;
	return with_colours(layout_packed(like, big ? VBAYER_BE16 : VBAYER_LE16, shift), like);
}

/*
 * Lower is likelier. Most cameras put the sample at one end of the word. Data that
 * are shifted by 2 bits or less are more often a deeper format that is not filled.
 */
static u32 oddness(const struct usage *usage, u32 depth, u32 shift, u32 liked_depth)
{
	bool repeats = shift && usage->repeats[depth] >> shift & 1;
	u32 odd = depth == liked_depth ? 0 : 100;

	if (repeats && usage->ever >> depth)
		return odd + (depth == 8);
	if (depth == 8 && shift != 8)
		odd += 20;
	if (shift && depth + shift < 16)
		odd += shift <= 2 || shift % 2 ? 5 : 1;
	return odd + depth + (shift && shift <= 2);
}

void find_depth(struct source *source, struct finding *finding, u32 liked_depth)
{
	const struct vbayer_frame *frame = &finding->frame;
	const struct vbayer_format *like = frame->format;
	const struct view view = {
		.source = source,
		.layout = words_of(like, 16, 0),
		.start = finding->offset,
		.stride = frame->stride,
		.width = frame->width,
	};
	struct usage usage = { .always = 0xffff };
	u32 least = UINT32_MAX, second = UINT32_MAX;
	u16 *row = view_buffer(&view);

	for (u32 depth = 8; depth < 16; depth += 2)
		usage.repeats[depth] = (2 << (16 - depth)) - 2;
	for (u32 y = 0; y < frame->height; y++) {
		view_row(&view, y, row);
		add_words(&usage, row, frame->width);
	}
	free(row);

	/* No picture is so bright all over: they are a tag, or a sign. */
	if (usage.always >> 12 == 15)
		doubt(finding, DOUBT_PACKING);

	for (u32 depth = 8; depth <= 16; depth += 2) {
		u32 odd = UINT32_MAX, best = 0;

		for (u32 shift = 0; shift <= 8; shift++) {
			if (loses_nothing(&usage, depth, shift) &&
			    oddness(&usage, depth, shift, liked_depth) <= odd) {
				odd = oddness(&usage, depth, shift, liked_depth);
				best = shift;
			}
		}
		if (odd < least) {
			finding->other_depth = least == UINT32_MAX ? NULL : frame->format;
			finding->frame.format = words_of(like, depth, best);
			second = least;
			least = odd;
		} else if (odd < second) {
			finding->other_depth = words_of(like, depth, best);
			second = odd;
		}
	}
}
