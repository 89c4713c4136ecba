/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/* From a frame's description to its bytes. */
#ifndef VBAYER_RENDER_H
#define VBAYER_RENDER_H

#include "frame.h"

/*
 * Packs the frame->width @samples of a row, whatever they are, and pads them
 * to frame->stride bytes.
 */
void vbayer_pack_row(const struct vbayer_frame *frame, const u16 *samples,
		     u8 *dst);

/**
 * struct vbayer_renderer - makes rows, and keeps as many as it has room for
 * @frame: what the kept rows belong to
 * @slots: how many rows it can keep; the row with key k goes to k % @slots
 * @keys: the key of the row in each slot
 * @samples: room for one row of samples
 * @rows: the slots
 *
 * Any number of slots gives the same bytes. With VBAYER_MIN_SLOTS a row that
 * repeats the one two above it is not made again, and with vbayer_max_keys()
 * no row is made twice.
 */
struct vbayer_renderer {
	struct vbayer_frame frame;
	u32 slots;
	u32 *keys;
	u16 *samples;
	u8 *rows;
};

#define VBAYER_MIN_SLOTS	2

size_t vbayer_renderer_size(const struct vbayer_frame *frame, u32 slots);

/* @memory has vbayer_renderer_size() bytes, and is aligned for a u64. */
void vbayer_renderer_init(struct vbayer_renderer *renderer,
			  const struct vbayer_frame *frame, u32 slots,
			  void *memory);

/* Goes on to another frame of the same format and geometry. */
void vbayer_renderer_next(struct vbayer_renderer *renderer,
			  const struct vbayer_picture *picture, u32 sequence);

/* Goes on to another scene, or to other bytes in the same one. */
void vbayer_renderer_set_scene(struct vbayer_renderer *renderer,
			       const struct vbayer_scene *scene);

/* Writes @count rows from @y on to @dst, and keeps none: for rows that come once. */
void vbayer_renderer_draw(struct vbayer_renderer *renderer, u32 y, u32 count, u8 *dst);

/*
 * Points @bytes at row @y, and at those after it that lie next to it, up to
 * @most in all. Returns how many. They last until the next call.
 */
u32 vbayer_renderer_rows(struct vbayer_renderer *renderer, u32 y, u32 most,
			 const u8 **bytes);

#endif
