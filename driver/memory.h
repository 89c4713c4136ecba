/* SPDX-License-Identifier: GPL-2.0-only */
/* The memory that each device holds, and its limit. */
#ifndef VBAYER_MEMORY_H
#define VBAYER_MEMORY_H

#include <media/videobuf2-core.h>

/* videobuf2-vmalloc, with MMAP and USERPTR buffers charged to the queue's dev. */
extern struct vb2_mem_ops vbayer_memops;

void vbayer_memory_init(void);
void vbayer_memory_exit(void);

/* How many more bytes @dev may hold, if its caches give way. */
u64 vbayer_memory_room(struct device *dev);

/* How many it holds. */
u64 vbayer_memory_held(struct device *dev);

/* The most that a USERPTR buffer of @size bytes pins, wherever it starts. */
static inline u64 vbayer_memory_pinned(u64 size)
{
	return round_up(size, PAGE_SIZE) + PAGE_SIZE;
}

/* What @queue's buffers are still to be charged: USERPTR ones pay when queued. */
u64 vbayer_memory_promised(struct vb2_queue *queue);

/* For buf_prepare(): can the CPU reach @size bytes of @vb? */
bool vbayer_memory_holds(struct vb2_buffer *vb, u32 size);

/* Memory that @dev keeps until it frees it; NULL if there is no room. */
void *vbayer_memory_alloc(struct device *dev, size_t size);
void vbayer_memory_free(void *memory);

/**
 * struct vbayer_cache - memory that its device takes back when a buffer needs it
 * @lock: hold it while using @memory, briefly, and call nothing in this header
 * @memory: NULL if there was no room, or once it has been taken back
 */
struct vbayer_cache {
	struct mutex lock; /* guards memory */
	void *memory;
};

/* Fills an empty @cache if @dev has room for @size bytes. */
void vbayer_cache_alloc(struct vbayer_cache *cache, struct device *dev, size_t size);
void vbayer_cache_free(struct vbayer_cache *cache);

#endif
