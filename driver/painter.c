// SPDX-License-Identifier: GPL-2.0-only
/* Writes frames into buffers, from rows that it keeps. */

#include <linux/dma-buf.h>
#include <linux/kthread.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "compat.h"
#include "painter.h"

MODULE_IMPORT_NS(VBAYER_DMA_BUF_NAMESPACE);

int vbayer_painter_init(struct vbayer_painter *painter,
			const struct vbayer_frame *layout, struct vbayer_reel *reel)
{
	painter->reel = reel;
	mutex_init(&painter->cache.lock);
	painter->cache.memory = NULL;
	painter->wanted = 0;
	painter->in_use = NULL;
	painter->renderer.frame = *layout;
	painter->minimum = kvmalloc(vbayer_renderer_size(layout, VBAYER_MIN_SLOTS),
				    GFP_KERNEL);

	return painter->minimum ? 0 : -ENOMEM;
}

void vbayer_painter_cleanup(struct vbayer_painter *painter)
{
	vbayer_cache_free(&painter->cache);
	mutex_destroy(&painter->cache.lock);
	kvfree(painter->minimum);
}

/* Takes the cache's lock. Without it the cache may go, even within a frame. */
static void lock_renderer(struct vbayer_painter *painter)
{
	const struct vbayer_frame frame = painter->renderer.frame;
	void *memory;

	mutex_lock(&painter->cache.lock);
	memory = painter->cache.memory ?: painter->minimum;
	if (memory == painter->in_use)
		return;

	painter->in_use = memory;
	vbayer_renderer_init(&painter->renderer, &frame,
			     painter->cache.memory ? painter->wanted : VBAYER_MIN_SLOTS,
			     memory);
}

/* A cache that has given way is not asked for again until the pattern needs another. */
static void fit_cache(struct vbayer_painter *painter, struct device *dev)
{
	const struct vbayer_frame *frame = &painter->renderer.frame;
	u32 slots = vbayer_max_keys(frame);

	if (slots == painter->wanted)
		return;

	painter->wanted = slots;
	painter->in_use = NULL;
	vbayer_cache_free(&painter->cache);
	vbayer_cache_alloc(&painter->cache, dev, vbayer_renderer_size(frame, slots));
}

/* Copies the rows from @y up to @end. */
static void copy_band(struct vbayer_renderer *renderer, u8 *dst, u32 y, u32 end)
{
	u32 stride = renderer->frame.stride;

	while (y < end) {
		const u8 *rows;
		u32 count = vbayer_renderer_rows(renderer, y, end - y, &rows);

		memcpy(dst + y * stride, rows, count * stride);
		y += count;
	}
}

/* The rows of a @moving scene are not worth keeping. */
static int write_rows(struct vbayer_painter *painter, u8 *dst, bool moving)
{
	u32 stride = painter->renderer.frame.stride;
	u32 band = DIV_ROUND_UP(SZ_128K, stride);
	u32 height = painter->renderer.frame.height;

	for (u32 y = 0; y < height; y += band) {
		if (y) {
			cond_resched();
			if (kthread_freezable_should_stop(NULL))
				return -ECANCELED;
		}

		lock_renderer(painter);
		if (moving)
			vbayer_renderer_draw(&painter->renderer, y, min(band, height - y),
					     dst + y * stride);
		else
			copy_band(&painter->renderer, dst, y, min(y + band, height));
		mutex_unlock(&painter->cache.lock);
	}

	return 0;
}

/*
 * The thread may freeze while it holds the reel. By then the writers, which are all
 * user tasks, are frozen, and nothing else wants it.
 */
static int write_frame(struct vbayer_painter *painter, struct device *dev, u8 *dst)
{
	const struct vbayer_scene *scene = NULL;
	bool changed = false, moving;
	int ret;

	if (painter->reel)
		scene = vbayer_reel_hold(painter->reel, &changed);
	if (changed) {
		lock_renderer(painter);
		vbayer_renderer_set_scene(&painter->renderer, scene);
		mutex_unlock(&painter->cache.lock);
	}

	/* A scene that has just changed will most likely do so again. */
	moving = changed && vbayer_shows_scene(&painter->renderer.frame);
	if (!moving)
		fit_cache(painter, dev);
	ret = write_rows(painter, dst, moving);

	if (painter->reel)
		vbayer_reel_release(painter->reel);

	return ret;
}

int vbayer_paint(struct vbayer_painter *painter, struct vb2_buffer *vb,
		 const struct vbayer_picture *picture, u32 sequence,
		 bool flip_bit)
{
	const struct vbayer_frame *frame = &painter->renderer.frame;
	struct dma_buf *imported = NULL;
	u8 *dst = vb2_plane_vaddr(vb, 0);
	int ret;

	lock_renderer(painter);
	vbayer_renderer_next(&painter->renderer, picture, sequence);
	mutex_unlock(&painter->cache.lock);

	if (vb->memory == VB2_MEMORY_DMABUF) {
		imported = vb->planes[0].dbuf;
		/* It may wait for a fence; kthread_stop() interrupts that. */
		ret = dma_buf_begin_cpu_access(imported, DMA_TO_DEVICE);
		if (ret)
			return ret;
	}

	ret = write_frame(painter, vb->vb2_queue->dev, dst);
	if (flip_bit)
		dst[frame->height / 2 * frame->stride] ^= 1;

	if (imported)
		ret = dma_buf_end_cpu_access(imported, DMA_TO_DEVICE) ?: ret;

	return ret;
}
