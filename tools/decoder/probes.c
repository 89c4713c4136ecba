// SPDX-License-Identifier: GPL-2.0-only
/* The frames that test-decoder gives to a decoder. */

#include <stdlib.h>

#include "patterns/render.h"
#include "base/alloc.h"
#include "decoder/probes.h"
#include "diagnosis/patches.h"
#include "frames/layout.h"
#include "frames/names.h"
#include "frames/unpack.h"

const char * const content_names[NUM_CONTENTS] = {
	"noise", "solid", "counter", "steps", "noise, also below the shift", "patches",
	"site-patches", "texture",
};

enum padding { TIGHT, PLUS_1, PLUS_100, ALIGNED_64 };

struct recipe {
	enum content content;
	u16 width;
	u16 height;
	enum padding padding;
};

/* 200 samples are whole groups in every format, and an even number of IPU3's. */
static const struct recipe for_samples[] = {
	{ CONTENT_NOISE, 200, 16, TIGHT },
	{ CONTENT_SOLID, 200, 4, TIGHT },
	{ CONTENT_COUNTER, 200, 328, TIGHT },	/* every value of 16 bits */
	{ CONTENT_STEPS, 200, 64, TIGHT },
	{ CONTENT_LOOSE_NOISE, 200, 16, TIGHT },
	{ CONTENT_NOISE, 200, 16, PLUS_100 },
	{ CONTENT_NOISE, 4208, 6, ALIGNED_64 },
	{ CONTENT_NOISE, 200, 12, PLUS_1 },
	{ CONTENT_NOISE, 74, 12, TIGHT },
	{ CONTENT_NOISE, 76, 12, TIGHT },
	{ CONTENT_NOISE, 101, 12, TIGHT },
	{ CONTENT_NOISE, 200, 13, TIGHT },
	{ CONTENT_NOISE, 127, 9, PLUS_1 },
	{ CONTENT_NOISE, 3, 3, TIGHT },
	{ CONTENT_NOISE, 2, 2, TIGHT },
};

static const struct recipe for_pictures[] = {
	{ CONTENT_PATCHES, 200, 96, TIGHT },
	{ CONTENT_TEXTURE, 200, 48, TIGHT },
	{ CONTENT_PATCHES, 200, 48, PLUS_100 },
	{ CONTENT_PATCHES, 104, 48, ALIGNED_64 },
	{ CONTENT_PATCHES, 74, 48, TIGHT },
	{ CONTENT_PATCHES, 190, 48, TIGHT },	/* a lost tail reaches the last patch */
	{ CONTENT_PATCHES, 101, 48, TIGHT },
	{ CONTENT_PATCHES, 104, 49, TIGHT },
	{ CONTENT_PATCHES, 101, 49, TIGHT },
};

/**
 * struct palette - the colours of the patches that are judged
 * @columns: how many there are across
 * @count: and in all
 * @ranks: for each site, each patch's place from dark to bright
 */
struct palette {
	u32 columns;
	u32 count;
	u32 *ranks[VBAYER_NUM_SITES];
};

static u32 hash(u32 a, u32 b, u32 c)
{
	u64 value = ((u64)a << 40 ^ (u64)b << 20 ^ c) + 1;

	for (u32 i = 0; i < 3; i++)
		value = (value ^ value >> 29) * 0x9e3779b97f4a7c15;
	return value >> 32;
}

/*
 * Runs of eight with a random level and a random spread, some against either
 * end of the range. They reach each code class, mode and clamp of the codecs.
 */
static u16 step_sample(u32 x, u32 y, u32 depth)
{
	int max = (1 << depth) - 1;
	u32 choice = hash(x / 8, y, 0);
	int spread = 1 << (choice >> 3) % (depth + 1);
	int level = choice % 8 == 0 ? 0 : choice % 8 == 1 ? max : (int)(hash(x / 8, y, 1) & max);
	int sample = level + hash(x, y, 2) % (2 * spread + 1) - spread;

	return MIN(MAX(sample, 0), max);
}

static u32 patches_judged(u32 size)
{
	return size < PATCH_SIZE ? 1 : howmany(size - 2 * WIDE_MARGIN, PATCH_SIZE);
}

/* No two sites rank the patches alike, so no curve can make one colour of another. */
static void mix_palette(struct palette *palette, const struct vbayer_frame *frame)
{
	u32 draws = 0;

	palette->columns = patches_judged(frame->width);
	palette->count = palette->columns * patches_judged(frame->height);
	for (u32 site = 0; site < VBAYER_NUM_SITES; site++) {
		size_t size = palette->count * sizeof(u32);
		u32 *ranks = zalloc(size);
		bool repeat;

		do {
			for (u32 i = 0; i < palette->count; i++) {
				u32 other = hash(draws++, site, 3) % (i + 1);

				ranks[i] = ranks[other];
				ranks[other] = i;
			}
			repeat = false;
			for (u32 earlier = 0; earlier < site && palette->count > 2; earlier++)
				repeat |= !memcmp(ranks, palette->ranks[earlier], size);
		} while (repeat);
		palette->ranks[site] = ranks;
	}
}

/*
 * Each colour covers the range, and more closely where it is dark, so that a strong gain
 * leaves some of it unclipped. Green reaches full scale, which programs that scale a
 * frame by its brightest sample then find.
 */
static u16 patch_sample(const struct palette *palette, u32 x, u32 y, enum vbayer_site site)
{
	u32 column = x / PATCH_SIZE, row = y / PATCH_SIZE, index = row * palette->columns + column;
	u32 random = hash(column, row, 4 + site) >> 16;
	u64 place;

	if (column >= palette->columns || index >= palette->count)
		return random;
	if (palette->count < 4)
		return (site + index) % 4 * 0x4000 + 0x1000 + random / 8;
	if (site == VBAYER_GR && palette->ranks[site][index] == palette->count - 1)
		return 0xffff;

	place = (((u64)palette->ranks[site][index] << 16) + 0x4000 + random / 2) / palette->count;
	return place * (0x10000 + 3 * place) >> 18;
}

/* At 16 bits. */
static u16 picture_sample(const struct probe *probe, const struct palette *palette, u32 x, u32 y)
{
	const struct vbayer_format *format = probe->frame.format;
	enum vbayer_site site = vbayer_site_at(format->order, x, y);
	bool green = channel_at(format, x, y) == 1;

	if (probe->content == CONTENT_TEXTURE)
		return green ? 0x2000 + (hash(x, y, 8) >> 18) : 0x4000;

	/* LibRaw's DHT spoils each colour's darkest value, so that is where it is not judged. */
	if (x + 2 >= probe->frame.width && y + 2 >= probe->frame.height)
		return 1 << (16 - format->family->depth);
	if (green && (probe->content == CONTENT_PATCHES || format->group == VBAYER_MONO))
		site = VBAYER_GR;
	return patch_sample(palette, x, y, site);
}

static void draw_row(struct probe *probe, const struct palette *palette, u32 y, u16 *row)
{
	struct vbayer_frame *frame = &probe->frame;
	u32 depth = frame->format->family->depth;

	if (probe->content >= CONTENT_PATCHES) {
		for (u32 x = 0; x < frame->width; x++)
			row[x] = picture_sample(probe, palette, x, y) >> (16 - depth);
	} else if (probe->content == CONTENT_STEPS) {
		for (u32 x = 0; x < frame->width; x++)
			row[x] = step_sample(x, y, depth);
	} else {
		frame->picture.pattern = probe->content == CONTENT_SOLID ? VBAYER_SOLID :
					 probe->content == CONTENT_COUNTER ? VBAYER_COUNTER :
									     VBAYER_NOISE;
		vbayer_row_samples(frame, y, row);
	}
}

static void draw(struct probe *probe)
{
	struct vbayer_frame *frame = &probe->frame;
	const struct vbayer_family *family = frame->format->family;
	struct palette palette = {};

	probe->bytes = zalloc(frame_bytes(frame));
	probe->samples = zalloc(ROW_SAMPLES(frame->width * frame->height) * sizeof(u16));
	if (probe->content >= CONTENT_PATCHES)
		mix_palette(&palette, frame);

	for (u32 y = 0; y < frame->height; y++) {
		u16 *row = probe->samples + y * frame->width;
		u8 *bytes = probe->bytes + y * frame->stride;

		draw_row(probe, &palette, y, row);
		vbayer_pack_row(frame, row, bytes);
		if (family->lossy)
			unpack_row(family, bytes, row, frame->width);
		for (u32 x = 0; x < frame->width && probe->content == CONTENT_LOOSE_NOISE; x++)
			bytes[2 * x + (family->id == VBAYER_BE16)] |=
				hash(x, y, 9) >> (32 - family->shift);
	}

	for (u32 site = 0; site < VBAYER_NUM_SITES; site++)
		free(palette.ranks[site]);
}

u32 least_width(const struct probe_limits *limits)
{
	u32 least = limits->pictures ? MIN_TONE_FRAME : VBAYER_MIN_SIZE;

	return limits->width ?: round_up(MAX(least, limits->min_width), limits->width_multiple);
}

static u32 fit_size(u32 wanted, u32 least, u32 multiple)
{
	return MIN(round_up(MAX(wanted, least), multiple), VBAYER_MAX_SIZE / multiple * multiple);
}

static u32 fit_stride(const struct vbayer_frame *frame, enum padding padding,
		      const struct probe_limits *limits)
{
	u32 row = vbayer_row_bytes(frame->format, frame->width);
	u32 multiple = limits->stride_multiple ?: 1;
	/* Under a multiple too, padding has to be more than the decoder could work out. */
	const u32 strides[] = {
		[PLUS_1] = row + 1,
		[PLUS_100] = MAX(row + 100, round_up(row, multiple) + 1),
		[ALIGNED_64] = round_up(row, 64),
	};

	return limits->stride ?: vbayer_aligned_stride(frame->format, frame->width,
						       limits->padded ? strides[padding] : 0,
						       multiple);
}

static struct vbayer_frame lay_out(const struct recipe *recipe, const struct probe_limits *limits,
				   const struct vbayer_format *format)
{
	struct vbayer_frame frame = { .format = format, .picture = vbayer_default_picture };

	frame.width = limits->width ?:
		      fit_size(recipe->width, limits->min_width, limits->width_multiple);
	frame.height = limits->height ?:
		       fit_size(recipe->height, limits->min_height, limits->height_multiple);
	while (limits->stride && frame.width > least_width(limits) &&
	       vbayer_row_bytes(format, frame.width) > limits->stride)
		frame.width -= limits->width_multiple;

	frame.stride = fit_stride(&frame, recipe->padding, limits);
	return frame;
}

static bool make(struct probe *probe, const struct recipe *recipe,
		 const struct probe_limits *limits, const struct vbayer_format *format)
{
	probe->frame = lay_out(recipe, limits, format);
	probe->content = recipe->content;
	if (probe->frame.stride < vbayer_row_bytes(format, probe->frame.width))
		return false;

	draw(probe);
	return true;
}

static const struct recipe *recipes_for(const struct probe_limits *limits)
{
	return limits->pictures ? for_pictures : for_samples;
}

bool probe_make(struct probe *probe, u32 recipe, const struct probe_limits *limits,
		const struct vbayer_format *format)
{
	probe->recipe = recipe;
	return make(probe, &recipes_for(limits)[recipe], limits, format);
}

bool probe_like(struct probe *probe, const struct probe *like, const struct probe_limits *limits,
		enum content content, u32 width)
{
	struct recipe recipe = recipes_for(limits)[like->recipe];

	recipe.content = content;
	if (width) {
		recipe.width = width / limits->width_multiple * limits->width_multiple;
		if (limits->width || width > VBAYER_MAX_SIZE)
			return false;
	}
	probe->recipe = like->recipe;
	return make(probe, &recipe, limits, like->frame.format);
}

bool probe_next(struct probe *probe, u32 *cursor, const struct probe_limits *limits,
		const struct vbayer_format *format)
{
	u32 count = limits->pictures ? ARRAY_SIZE(for_pictures) : ARRAY_SIZE(for_samples);
	const struct recipe *recipes = recipes_for(limits);

	while (*cursor < count) {
		const struct recipe *recipe = &recipes[(*cursor)++];
		struct vbayer_frame frame = lay_out(recipe, limits, format);
		bool skip = recipe->content == CONTENT_LOOSE_NOISE && !format->family->loose;

		/* The limits may make two recipes one. */
		for (const struct recipe *earlier = recipes; earlier < recipe; earlier++) {
			struct vbayer_frame other = lay_out(earlier, limits, format);

			skip |= earlier->content == recipe->content &&
				same_geometry(&other, &frame);
		}

		if (!skip && probe_make(probe, recipe - recipes, limits, format))
			return true;
	}
	return false;
}

void probe_free(struct probe *probe)
{
	free(probe->bytes);
	free(probe->samples);
	probe->bytes = NULL;
	probe->samples = NULL;
}
