// SPDX-License-Identifier: GPL-2.0-only
/*
 * Seeded frames of every format, size and stride: their samples against the
 * manual's formulas, which stand here a second time, and their bytes against
 * the unpackers.
 */

#include <stdlib.h>

#include "patterns/render.h"
#include "tests/lib/test.h"
#include "tools/check/verify.h"
#include "tools/frames/layout.h"
#include "tools/frames/names.h"

#define ROUNDS	40

static u32 pn9_bit(u64 n)
{
	static u8 bits[511];

	if (!bits[0])
		for (u32 i = 0; i < sizeof(bits); i++)
			bits[i] = i < 9 ? 1 : bits[i - 9] ^ bits[i - 4];
	return bits[n % sizeof(bits)];
}

/* The scene's light, as a frame of 50x34 shows it: a square is a 2x2 cell there. */
static u32 light(u32 column, u32 row, u32 site)
{
	const struct vbayer_frame chart = {
		.format = vbayer_format_of(VBAYER_RAW16, VBAYER_RGGB), .width = 50, .height = 34,
		.picture = { .pattern = VBAYER_SCENE, .exposure = 1024, .gain = 256 },
	};
	u16 samples[50];

	vbayer_row_samples(&chart, 2 * row + site / 2, samples);
	return samples[2 * column + site % 2] - 4096;
}

static u64 site_formula(const struct vbayer_frame *frame, u64 x, u64 y, u32 site)
{
	static const char * const bars[] = { "RGB", "RG", "GB", "G", "RB", "R", "B", "" };
	const struct vbayer_picture *picture = &frame->picture;
	u64 w = frame->width, h = frame->height, d = frame->format->family->depth;
	u64 max = (1 << d) - 1, band = MAX(MIN(h / 4, 16), 1), cells = MIN(w / 2, 32), bar, v = 0;

	if (picture->stamp && (y < band || y >= h - band))
		return frame->sequence >> (cells - 1 - x / 2 * 2 * cells / w) & 1 ? max : 0;

	x = picture->hflip ? w - 1 - x : x;
	y = picture->vflip ? h - 1 - y : y;
	bar = strchr(bars[x / 2 * 2 * 8 / w], *site_name(site)) ? max : 0;

	switch (picture->pattern) {
	case VBAYER_SCENE:
		v = (u64)light(x / 2 * 2 * 25 / w, y / 2 * 2 * 17 / h, site) * picture->exposure *
		    picture->gain / (1024 * 256);
		return MIN(4096 + v, 65535) >> (16 - d);
	case VBAYER_SOLID:
		return picture->solid[site] >> (16 - d);
	case VBAYER_BARS:
		return bar;
	case VBAYER_FADE:
		return (bar * (h - 1 - y) + (max + 1) / 2 * y) / (h - 1);
	case VBAYER_PN9:
		for (u32 i = 0; i < d; i++)
			v |= pn9_bit((y * w + x) * d + i) << i;
		return v;
	case VBAYER_COUNTER:
		return (y * w + x) % (max + 1);
	case VBAYER_NOISE:
		v = (u32)(y * 65536 + x + 0x9e3779b9);
		v = (u32)((v ^ v >> 16) * 0x85ebca6b);
		v = (u32)((v ^ v >> 13) * 0xc2b2ae35);
		return v >> (32 - d);
	default:
		return x * max / (w - 1);
	}
}

static u64 formula(const struct vbayer_frame *frame, u64 x, u64 y)
{
	if (frame->format->group != VBAYER_MONO)
		return site_formula(frame, x, y, vbayer_site_at(frame->format->order, x, y));

	return (2 * site_formula(frame, x, y, VBAYER_R) + 4 * site_formula(frame, x, y, VBAYER_GR) +
		site_formula(frame, x, y, VBAYER_B)) / 7;
}

static struct vbayer_picture random_picture(void)
{
	return (struct vbayer_picture){
		.pattern = random_between(0, VBAYER_NUM_PATTERNS - 1),
		.hflip = random_between(0, 1),
		.vflip = random_between(0, 1),
		.stamp = !random_between(0, 3),
		.solid = { random_u32(), random_u32(), random_u32(), random_u32() },
		.exposure = random_between(1, random_between(0, 1) ? 2000 : VBAYER_MAX_EXPOSURE),
		.gain = random_between(VBAYER_MIN_GAIN,
				       random_between(0, 1) ? 300 : VBAYER_MAX_GAIN),
	};
}

static struct vbayer_frame random_frame(const struct vbayer_format *format, u32 limit)
{
	struct vbayer_frame frame = {
		.format = format,
		.width = random_between(2, limit),
		.height = random_between(2, limit),
		.picture = random_picture(),
		.sequence = random_u32(),
	};

	frame.stride = vbayer_stride(format, frame.width, random_between(0, 3 * frame.width));
	return frame;
}

static bool row_follows_formula(const struct vbayer_frame *frame, u32 y)
{
	u16 *samples = malloc(frame->width * sizeof(*samples));
	u32 x = 0;

	vbayer_row_samples(frame, y, samples);
	while (x < frame->width && samples[x] == formula(frame, x, y))
		x++;
	free(samples);
	return x == frame->width || wrong("%s: x %u, y %u", describe_frame(frame), x, y);
}

static bool follows_formula(enum vbayer_pattern pattern)
{
	for (u32 i = 0; i < 3 * VBAYER_NUM_FORMATS; i++) {
		const struct vbayer_format *format = &vbayer_formats[i % VBAYER_NUM_FORMATS];
		struct vbayer_frame frame = random_frame(format, i % 13 ? 90 : VBAYER_MAX_SIZE);

		/* The largest numbers that the formulas meet. */
		if (format->fourcc == VBAYER_FOURCC('R', 'G', '1', '6')) {
			frame.width = VBAYER_MAX_SIZE;
			frame.height = VBAYER_MAX_SIZE;
		}
		frame.picture.pattern = pattern;
		if (!row_follows_formula(&frame, 0) ||
		    !row_follows_formula(&frame, frame.height - 1) ||
		    !row_follows_formula(&frame, random_between(0, frame.height - 1)))
			return false;
	}
	return true;
}

static bool is_ignored(const struct vbayer_frame *frame, u32 bit)
{
	const struct vbayer_family *family = frame->format->family;

	bit %= 8 * frame->stride;
	return !layout_has_fourcc(frame->format) && bit < 16 * frame->width &&
	       (bit % 16 ^ (family->id == VBAYER_BE16 ? 8 : 0)) < family->shift;
}

/* Every buffer has its exact size, so that a sanitizer sees a byte too many. */
static bool renders_right(struct verifier *verifier, struct vbayer_frame frame)
{
	u32 slots = random_between(VBAYER_MIN_SLOTS, vbayer_max_keys(&frame));
	void *memory = malloc(vbayer_renderer_size(&frame, slots));
	u16 *samples = malloc(frame.width * sizeof(*samples));
	u8 *data = malloc(frame_bytes(&frame));
	struct vbayer_renderer renderer;
	bool right = true;

	vbayer_renderer_init(&renderer, &frame, slots, memory);
	for (u32 i = 0; i < 3 && right; i++) {
		u32 bit = random_between(0, 8 * frame_bytes(&frame) - 1);

		/* The kept rows must follow a new number, and then a new picture. */
		frame.sequence++;
		if (i == 2)
			frame.picture = random_picture();
		vbayer_renderer_next(&renderer, &frame.picture, frame.sequence);

		for (u32 y = 0; y < frame.height; y++) {
			vbayer_row_samples(&frame, y, samples);
			vbayer_pack_row(&frame, samples, data + y * frame.stride);
		}

		for (u32 y = 0, count; y < frame.height && right; y += count) {
			u32 most = random_between(1, frame.height);
			const u8 *rows;

			count = vbayer_renderer_rows(&renderer, y, most, &rows);
			right = count && count <= MIN(most, frame.height - y) &&
				!memcmp(data + y * frame.stride, rows, count * frame.stride);
		}

		right &= frame_matches(verifier, &frame, data, frame_bytes(&frame));
		data[bit / 8] ^= 1 << bit % 8;
		right &= frame_matches(verifier, &frame, data, frame_bytes(&frame)) ==
			 is_ignored(&frame, bit);
	}

	free(data);
	free(samples);
	free(memory);
	return right || wrong("%s, in %u slots", describe_frame(&frame), slots);
}

static bool round_trips(struct verifier *verifier, const struct vbayer_format *format, u32 rounds)
{
	for (u32 round = 0; round < rounds; round++)
		if (!renders_right(verifier, random_frame(format, 2 + 3 * round)))
			return false;
	return true;
}

static bool packing_round_trips(struct verifier *verifier, enum vbayer_family_id id)
{
	for (u32 depth = 8; depth <= 16; depth += 2) {
		for (u32 shift = 0; !packing_problem(id, depth, shift); shift++) {
			const struct vbayer_format *like =
				&vbayer_formats[random_between(0, VBAYER_NUM_FORMATS - 1)];

			like = layout_packed(layout_unpacked(like, depth), id, shift);
			if (!round_trips(verifier, like, id <= VBAYER_BE16 ? ROUNDS / 4 : ROUNDS))
				return false;
		}
	}
	return true;
}

static void test_chart(void)
{
	ok(light(0, 0, VBAYER_R) == 1024 && light(4, 5, VBAYER_B) == 1024 &&
	   light(24, 16, VBAYER_GB) == 1024, "the scene's background is 1024");
	ok(light(1, 1, VBAYER_R) == 10533 && light(3, 3, VBAYER_GR) == 5184 &&
	   light(2, 2, VBAYER_GB) == 5184 && light(3, 1, VBAYER_B) == 3552,
	   "its first patch is dark skin");
	ok(light(9, 9, VBAYER_R) == 26338 && light(1, 13, VBAYER_B) == 54553 &&
	   light(23, 15, VBAYER_GR) == 2110, "red, white and black are in their places");
}

int main(void)
{
	struct verifier *verifier = verifier_new();

	test_chart();
	for (u32 i = 0; i < VBAYER_NUM_PATTERNS; i++)
		ok(follows_formula(i), "%s follows its formula", vbayer_pattern_name(i));

	for (u32 i = 0; i < VBAYER_NUM_FORMATS; i++)
		ok(round_trips(verifier, &vbayer_formats[i], ROUNDS),
		   "%s: frames unpack to their samples, and a flipped bit shows",
		   vbayer_formats[i].name);
	for (u32 id = VBAYER_LE16; id < VBAYER_NUM_FAMILIES; id++)
		ok(packing_round_trips(verifier, id), "%s: so do they at each depth and shift",
		   id == VBAYER_LE16 ? "--shift" : packing_names[id - VBAYER_BE16]);

	verifier_free(verifier);
	return done_testing();
}
