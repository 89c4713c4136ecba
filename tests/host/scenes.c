// SPDX-License-Identifier: GPL-2.0-only
/* Seeded scenes of every kind, in every format, against a second copy of the manual's formulas. */

#include <math.h>
#include <stdlib.h>

#include "patterns/render.h"
#include "tests/lib/test.h"
#include "tools/check/verify.h"
#include "tools/frames/layout.h"
#include "tools/frames/names.h"

static u64 light(u32 value)
{
	static u16 known[256];
	double v = value / 255.0;

	if (!known[value])
		known[value] = lround(61439 * (v <= 0.04045 ? v / 12.92 :
							      pow((v + 0.055) / 1.055, 2.4)));
	return known[value];
}

/* The scene's column or row for the frame's @at. In a mosaic, that of parity @parity. */
static u64 nearest(u64 at, u64 size, u64 scene_size, bool mosaic, u64 parity)
{
	u64 cells = (size + 1) / 2;

	if (!mosaic)
		return size == scene_size ? at : at / 2 * scene_size / cells;
	if (size != scene_size)
		return at / 2 * (scene_size / 2) / cells * 2 + parity;
	return at % 2 == parity ? at : at % 2 || at == size - 1 ? at - 1 : at + 1;
}

static u64 site_formula(const struct vbayer_frame *frame, u64 x, u64 y, u32 site)
{
	const struct vbayer_scene *scene = frame->scene;
	const struct vbayer_picture *picture = &frame->picture;
	bool mosaic = scene->raw && scene->raw->group != VBAYER_MONO;
	u64 d = frame->format->family->depth, place = 0, from, v;
	u64 bytes = !scene->raw ? 3 : scene->raw->family->depth > 8 ? 2 : 1;
	const u8 *pixel = scene->data;

	while (mosaic && vbayer_site_at(scene->raw->order, place % 2, place / 2) != site)
		place++;

	x = picture->hflip ? frame->width - 1 - x : x;
	y = picture->vflip ? frame->height - 1 - y : y;
	pixel += nearest(y, frame->height, scene->height, mosaic, place / 2) *
		 (scene->width * bytes + scene->padding);
	pixel += nearest(x, frame->width, scene->width, mosaic, place % 2) * bytes;

	if (!scene->raw) {
		const char *colours = scene->bgr ? "BGR" : "RGB";

		v = light(pixel[strchr(colours, *site_name(site)) - colours]);
		v = v * picture->exposure * picture->gain / 262144;
		return MIN(4096 + v, 65535) >> (16 - d);
	}

	from = scene->raw->family->depth;
	v = from == 8 ? pixel[0] : pixel[0] + 256 * pixel[1];
	return v % (1 << from) * (1 << d) / (1 << from);
}

static u64 formula(const struct vbayer_frame *frame, u64 x, u64 y)
{
	if (frame->format->group != VBAYER_MONO)
		return site_formula(frame, x, y, vbayer_site_at(frame->format->order, x, y));

	return (2 * site_formula(frame, x, y, VBAYER_R) + 4 * site_formula(frame, x, y, VBAYER_GR) +
		site_formula(frame, x, y, VBAYER_B)) / 7;
}

static bool follows_formula(const struct vbayer_frame *frame)
{
	u16 *samples = malloc(frame->width * sizeof(*samples));
	u32 band = frame->picture.stamp ? vbayer_stamp_rows(frame->height) : 0;
	bool right = true;

	for (u32 y = band; y < frame->height - band && right; y++) {
		vbayer_row_samples(frame, y, samples);
		for (u32 x = 0; x < frame->width && right; x++)
			right = samples[x] == formula(frame, x, y) || wrong("x %u, y %u", x, y);
	}
	free(samples);
	return right;
}

/* The renderer has short cuts that the verifier has not. Each gets two pictures at one address. */
static bool renders_right(const struct vbayer_frame *frame, u8 *pixels)
{
	u32 slots = vbayer_max_keys(frame);
	void *memory = malloc(vbayer_renderer_size(frame, slots));
	u8 *data = malloc(frame_bytes(frame) + 1);
	struct vbayer_renderer renderer;
	bool right = true;

	vbayer_renderer_init(&renderer, frame, slots, memory);
	for (u32 i = 0; i < 2 && right; i++) {
		struct verifier *verifier = verifier_new();

		for (u32 at = 0; at < vbayer_scene_bytes(frame->scene); at++)
			pixels[at] = random_u32();
		vbayer_renderer_set_scene(&renderer, frame->scene);

		for (u32 y = 0, count; y < frame->height; y += count) {
			count = random_between(1, frame->height - y);
			vbayer_renderer_draw(&renderer, y, count, data + 1 + y * frame->stride);
		}
		for (u32 y = 0; y < frame->height; y++) {
			const u8 *kept;

			vbayer_renderer_rows(&renderer, y, 1, &kept);
			right &= !memcmp(data + 1 + y * frame->stride, kept, frame->stride);
		}
		right &= frame_matches(verifier, frame, data + 1, frame_bytes(frame));
		verifier_free(verifier);
	}

	free(data);
	free(memory);
	return right;
}

/* The pixels are at an odd address, and end where a sanitizer sees a byte too many. */
static bool scene_is_right(const struct vbayer_format *format, u32 width, u32 height,
			   struct vbayer_scene scene)
{
	u8 *memory = malloc(vbayer_scene_bytes(&scene) + 1);
	struct vbayer_frame frame = {
		.format = format,
		.width = width,
		.height = height,
		.stride = vbayer_stride(format, width, random_between(0, 1) * 3 * width),
		.picture = {
			.pattern = VBAYER_SCENE,
			.hflip = !random_between(0, 2),
			.vflip = !random_between(0, 2),
			.stamp = !random_between(0, 4),
			.exposure = random_between(1, random_between(0, 3) ? 1100 : 65535),
			.gain = random_between(256, random_between(0, 3) ? 300 : 4096),
		},
		.scene = &scene,
	};
	bool right;

	scene.data = memory + 1;
	right = renders_right(&frame, memory + 1) && follows_formula(&frame);
	free(memory);
	return right || wrong("%s, of a scene of %ux%u", describe_frame(&frame), scene.width,
			      scene.height);
}

static bool in_every_format(struct vbayer_scene scene)
{
	u32 least = vbayer_scene_min_size(&scene);

	for (u32 i = 0; i < VBAYER_NUM_FORMATS + 100; i++) {
		const struct vbayer_format *format = &vbayer_formats[i % VBAYER_NUM_FORMATS];
		u32 width = random_between(2, i % 8 ? 12 : 150), height = random_between(2, 9);

		/* The short cuts are for a scene that is stored as the frame is. */
		if (i >= VBAYER_NUM_FORMATS && scene.raw)
			format = vbayer_format_in_order(scene.raw, random_between(0, 3));

		scene.width = random_between(0, 1) ? width : random_between(least, 3 * width);
		scene.height = random_between(0, 1) ? height : random_between(least, 3 * height);
		scene.padding = random_between(0, 3) ? 0 : random_between(1, 3);
		if (!scene_is_right(format, width, height, scene))
			return false;
	}
	return true;
}

static bool at_the_limits(u32 fourcc)
{
	static const u32 sizes[] = { 2, VBAYER_MAX_SIZE - 1, VBAYER_MAX_SIZE };
	const struct vbayer_format *format = vbayer_format_of(VBAYER_MIPI12, VBAYER_GBRG);
	struct vbayer_scene wide = { .height = 2 }, high = { .width = 2 };
	bool right = vbayer_scene_set_fourcc(&wide, fourcc) &&
		     vbayer_scene_set_fourcc(&high, fourcc);

	for (u32 i = 0; i < 9 && right; i++) {
		wide.width = sizes[i / 3];
		high.height = sizes[i / 3];
		right = scene_is_right(format, sizes[i % 3], 2, wide) &&
			(i % 2 || scene_is_right(format, 2, sizes[i % 3], high));
	}
	return right;
}

static bool has_every_light(void)
{
	u8 pixels[256][3];
	const struct vbayer_scene scene = { .width = 256, .height = 1, .data = *pixels };
	const struct vbayer_frame frame = {
		.format = vbayer_format_of(VBAYER_RAW16, VBAYER_RGGB), .width = 256, .height = 2,
		.picture = { .pattern = VBAYER_SCENE, .exposure = 1024, .gain = 256 },
		.scene = &scene,
	};

	for (u32 v = 0; v < 256; v++)
		memset(pixels[v], v, 3);
	return follows_formula(&frame) && formula(&frame, 0, 0) == 4096 &&
	       formula(&frame, 128, 0) == 17358 && formula(&frame, 255, 0) == 65535;
}

int main(void)
{
	struct vbayer_scene scene = {};
	u32 fourcc, index;

	ok(has_every_light(), "each of the 256 sRGB values has its light");
	for (index = 0; (fourcc = vbayer_scene_fourcc_at(index)); index++)
		ok(vbayer_scene_set_fourcc(&scene, fourcc) &&
		   vbayer_scene_fourcc(&scene) == fourcc && in_every_format(scene),
		   "a scene in '%s' follows the formulas in any format", fourcc_text(fourcc).text);

	ok(index == 27, "those are RGB24, BGR24 and the 25 unpacked formats");
	ok(!vbayer_scene_set_fourcc(&scene, VBAYER_FOURCC('p', 'R', 'A', 'A')) &&
	   !vbayer_scene_set_fourcc(&scene, VBAYER_FOURCC('Y', 'U', 'Y', 'V')),
	   "no other is taken");
	ok(at_the_limits(VBAYER_RGB24) && at_the_limits(VBAYER_FOURCC('R', 'G', '1', '0')),
	   "the largest and the smallest sizes scale to each other");
	return done_testing();
}
