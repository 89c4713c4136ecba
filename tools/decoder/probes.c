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

enum content { NOISE, SOLID, COUNTER, STEPS, SITE_PATCHES, PATCHES };

static const char * const content_names[] = {
	"noise", "solid", "counter", "steps", "site-patches", "patches"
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
	{ NOISE, 200, 16, TIGHT },
	{ SOLID, 200, 4, TIGHT },
	{ COUNTER, 200, 328, TIGHT },	/* every value of 16 bits */
	{ STEPS, 200, 64, TIGHT },
	{ NOISE, 200, 16, PLUS_100 },
	{ NOISE, 4208, 6, ALIGNED_64 },
	{ NOISE, 200, 12, PLUS_1 },
	{ NOISE, 74, 12, TIGHT },
	{ NOISE, 76, 12, TIGHT },
	{ NOISE, 101, 12, TIGHT },
	{ NOISE, 200, 13, TIGHT },
	{ NOISE, 127, 9, PLUS_1 },
	{ NOISE, 3, 3, TIGHT },
	{ NOISE, 2, 2, TIGHT },
};

static const struct recipe for_pictures[] = {
	{ SITE_PATCHES, 200, 72, TIGHT },
	{ PATCHES, 200, 96, TIGHT },
	{ PATCHES, 200, 48, PLUS_100 },
	{ PATCHES, 104, 48, ALIGNED_64 },
	{ PATCHES, 74, 48, TIGHT },
	{ PATCHES, 101, 49, TIGHT },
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

/* With @sites the greens differ a little: only that tells GRBG from GBRG when both are wrong. */
static u16 patch_sample(u32 x, u32 y, const struct vbayer_format *format, bool sites)
{
	enum vbayer_site site = vbayer_site_at(format->order, x, y);
	u32 depth = format->family->depth;
	u32 value = hash(x / PATCH_SIZE, y / PATCH_SIZE, channel_at(format, x, y)) >> (32 - depth);

	sites &= format->group != VBAYER_MONO;
	return sites && site == VBAYER_GB ? value ^ 1 << (depth - 4) : value;
}

static void draw_row(struct vbayer_frame *frame, enum content content, u32 y, u16 *row)
{
	static const enum vbayer_pattern patterns[] = {
		[NOISE] = VBAYER_NOISE, [SOLID] = VBAYER_SOLID, [COUNTER] = VBAYER_COUNTER,
	};

	if (content < ARRAY_SIZE(patterns)) {
		frame->picture.pattern = patterns[content];
		vbayer_row_samples(frame, y, row);
		return;
	}

	for (u32 x = 0; x < frame->width; x++)
		row[x] = content == STEPS ? step_sample(x, y, frame->format->family->depth) :
			 patch_sample(x, y, frame->format, content == SITE_PATCHES);
}

static void draw(struct probe *probe, enum content content)
{
	struct vbayer_frame *frame = &probe->frame;
	const struct vbayer_family *family = frame->format->family;

	probe->content = content_names[content];
	probe->bytes = zalloc(frame_bytes(frame));
	probe->samples = zalloc(ROW_SAMPLES(frame->width * frame->height) * sizeof(u16));

	for (u32 y = 0; y < frame->height; y++) {
		u16 *row = probe->samples + y * frame->width;
		u8 *bytes = probe->bytes + y * frame->stride;

		draw_row(frame, content, y, row);
		vbayer_pack_row(frame, row, bytes);
		if (family->lossy)
			unpack_row(family, bytes, row, frame->width);
	}
}

static struct vbayer_frame lay_out(const struct recipe *recipe, const struct probe_limits *limits,
				   const struct vbayer_format *format)
{
	struct vbayer_frame frame = {
		.format = format,
		.width = limits->width ?: round_up(recipe->width, limits->width_multiple),
		.height = limits->height ?: round_up(recipe->height, limits->height_multiple),
		.picture = vbayer_default_picture,
	};
	u32 row = vbayer_row_bytes(format, frame.width);
	const u32 strides[] = {
		[PLUS_1] = row + 1, [PLUS_100] = row + 100, [ALIGNED_64] = round_up(row, 64),
	};

	frame.stride = vbayer_stride(format, frame.width,
				     limits->padded ? strides[recipe->padding] : 0);
	return frame;
}

bool probe_next(struct probe *probe, u32 *cursor, const struct probe_limits *limits,
		const struct vbayer_format *format)
{
	bool pictures = limits->pictures;
	const struct recipe *recipes = pictures ? for_pictures : for_samples;
	u32 count = pictures ? ARRAY_SIZE(for_pictures) : ARRAY_SIZE(for_samples);

	while (*cursor < count) {
		const struct recipe *recipe = &recipes[(*cursor)++];
		bool repeat = false;

		/* The limits may make two recipes one. */
		probe->frame = lay_out(recipe, limits, format);
		for (const struct recipe *earlier = recipes; earlier < recipe; earlier++) {
			struct vbayer_frame other = lay_out(earlier, limits, format);

			repeat |= earlier->content == recipe->content &&
				  other.width == probe->frame.width &&
				  other.height == probe->frame.height &&
				  other.stride == probe->frame.stride;
		}

		if (!repeat) {
			draw(probe, recipe->content);
			return true;
		}
	}
	return false;
}

void probe_free(struct probe *probe)
{
	free(probe->bytes);
	free(probe->samples);
}
