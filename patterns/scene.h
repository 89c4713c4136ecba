/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* The user's own scene: a picture that takes the place of the colour chart. */
#ifndef VBAYER_SCENE_H
#define VBAYER_SCENE_H

#include "row.h"

#define VBAYER_RGB24	VBAYER_FOURCC('R', 'G', 'B', '3')
#define VBAYER_BGR24	VBAYER_FOURCC('B', 'G', 'R', '3')

/**
 * struct vbayer_scene - a picture in memory
 * @raw: the format of its samples, an unpacked one; NULL for sRGB, a byte a colour
 * @bgr: in sRGB, blue comes first
 * @width: vbayer_scene_min_size() to VBAYER_MAX_SIZE
 * @height: likewise
 * @padding: bytes after each row, at most 3
 * @data: its rows, at any address. Whatever the bytes are, and even if they
 *	change while they are read, the samples that come of them are in range.
 */
struct vbayer_scene {
	const struct vbayer_format *raw;
	bool bgr;
	u32 width;
	u32 height;
	u32 padding;
	const u8 *data;
};

/* Each fourcc that a scene can have, in turn; 0 after the last. */
u32 vbayer_scene_fourcc_at(u32 index);

/* Returns false, and changes nothing, if no scene has @fourcc. */
bool vbayer_scene_set_fourcc(struct vbayer_scene *scene, u32 fourcc);

static inline u32 vbayer_scene_fourcc(const struct vbayer_scene *scene)
{
	return scene->raw ? scene->raw->fourcc : scene->bgr ? VBAYER_BGR24 : VBAYER_RGB24;
}

static inline bool vbayer_scene_is_mosaic(const struct vbayer_scene *scene)
{
	return scene->raw && scene->raw->group == VBAYER_BAYER;
}

/* A mosaic needs a site of each colour. */
static inline u32 vbayer_scene_min_size(const struct vbayer_scene *scene)
{
	return vbayer_scene_is_mosaic(scene) ? 2 : 1;
}

static inline u32 vbayer_scene_pixel_bytes(const struct vbayer_scene *scene)
{
	return scene->raw ? scene->raw->family->group_bytes : 3;
}

static inline u32 vbayer_scene_stride(const struct vbayer_scene *scene)
{
	return scene->width * vbayer_scene_pixel_bytes(scene) + scene->padding;
}

/* Below 2^30. */
static inline u32 vbayer_scene_bytes(const struct vbayer_scene *scene)
{
	return vbayer_scene_stride(scene) * scene->height;
}

/* Writes the row->width samples that the sensor makes of @scene. */
void vbayer_scene_draw(const struct vbayer_scene *scene, const struct vbayer_row *row, u16 *out);

/*
 * A short cut past the samples: if @row in @family has the very bytes of a row of @scene,
 * copies them to @dst, and those of the rows below if it can, up to @most in all and
 * without padding. Returns how many.
 */
u32 vbayer_scene_copy(const struct vbayer_scene *scene, const struct vbayer_row *row,
		      const struct vbayer_family *family, u32 most, u8 *dst);

#endif
