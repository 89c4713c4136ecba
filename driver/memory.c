// SPDX-License-Identifier: GPL-2.0-only
/*
 * The memory that each device holds, and its limit.
 *
 * A buffer that is still mapped or exported outlives its queue, and even its
 * device's binding. videobuf2-vmalloc does not say when it frees one, so the
 * ledger keeps the queue's reference to such an "orphan", and drops it when
 * it finds that to be the last one.
 */

#include <linux/dma-buf.h>
#include <linux/list.h>
#include <linux/mm.h>
#include <linux/mutex.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>
#include <linux/workqueue.h>
#include <media/videobuf2-vmalloc.h>

#include "memory.h"
#include "params.h"

/* For each device. Tiny orphans would otherwise make the ledger very long. */
#define MAX_CHARGES	256

/* For all devices. A 32-bit kernel runs out of vmalloc addresses before memory. */
#define ADDRESS_SHARE \
	(IS_ENABLED(CONFIG_64BIT) ? U64_MAX : (VMALLOC_END - VMALLOC_START) / 2)

/**
 * struct charge - one allocation in the ledger
 * @list: its place there
 * @dev: who pays for it; only ever compared
 * @size: in bytes
 * @handle: an address, or vb2's handle; NULL while being allocated
 * @cache: the cache that it is, once allocated; or NULL
 * @orphan: it is a buffer whose queue has let go of it
 */
struct charge {
	struct list_head list;
	const struct device *dev;
	u64 size;
	void *handle;
	struct vbayer_cache *cache;
	bool orphan;
};

struct vb2_mem_ops vbayer_memops __ro_after_init;

static LIST_HEAD(ledger);
/* Guards the ledger and its entries. Never held while memory is allocated. */
static DEFINE_MUTEX(ledger_lock);

static void reap_later(struct work_struct *work);
static DECLARE_DELAYED_WORK(reaper, reap_later);

static void remove_charge(struct charge *charge)
{
	list_del(&charge->list);
	kfree(charge);
}

/* Frees the orphans that nobody uses, and keeps an eye on the others. */
static void reap(void)
{
	struct charge *charge, *next;

	lockdep_assert_held(&ledger_lock);

	list_for_each_entry_safe(charge, next, &ledger, list) {
		if (!charge->orphan)
			continue;

		if (vb2_vmalloc_memops.num_users(charge->handle) > 1) {
			schedule_delayed_work(&reaper, HZ);
		} else {
			vb2_vmalloc_memops.put(charge->handle);
			remove_charge(charge);
		}
	}
}

static void reap_later(struct work_struct *work)
{
	mutex_lock(&ledger_lock);
	reap();
	mutex_unlock(&ledger_lock);
}

static u64 room_of(const struct device *dev, bool without_caches)
{
	u64 room = (u64)vbayer_params.max_memory_mb * SZ_1M;
	/* However high the cap, leave the machine an eighth of its memory. */
	s64 spare = si_mem_available() - (long)(totalram_pages() / 8);
	u64 addresses = ADDRESS_SHARE;
	unsigned int count = 0;
	struct charge *charge;

	reap();

	list_for_each_entry(charge, &ledger, list) {
		if (without_caches && charge->cache && charge->dev == dev) {
			spare += charge->size >> PAGE_SHIFT;
			continue;
		}

		/* What is being allocated may still show as available. */
		if (!charge->handle)
			spare -= charge->size >> PAGE_SHIFT;
		addresses -= min(addresses, charge->size);
		if (charge->dev == dev) {
			room -= charge->size;
			count++;
		}
	}

	if (count >= MAX_CHARGES || spare < 0)
		return 0;

	return min3(room, addresses, (u64)spare << PAGE_SHIFT);
}

u64 vbayer_memory_room(struct device *dev)
{
	u64 room;

	mutex_lock(&ledger_lock);
	room = room_of(dev, true);
	mutex_unlock(&ledger_lock);

	return room;
}

u64 vbayer_memory_held(struct device *dev)
{
	struct charge *charge;
	u64 held = 0;

	mutex_lock(&ledger_lock);
	reap();
	list_for_each_entry(charge, &ledger, list)
		if (charge->dev == dev)
			held += charge->size;
	mutex_unlock(&ledger_lock);

	return held;
}

u64 vbayer_memory_promised(struct vb2_queue *queue)
{
	u64 promised = 0;

	if (queue->memory != VB2_MEMORY_USERPTR)
		return 0;

	for (unsigned int i = 0; i < VB2_MAX_FRAME; i++) {
		const struct vb2_buffer *vb = vb2_get_buffer(queue, i);

		if (vb && !vb->planes[0].mem_priv)
			promised += vbayer_memory_pinned(vb->planes[0].min_length);
	}

	return promised;
}

static void drop_cache(struct charge *charge)
{
	mutex_lock(&charge->cache->lock);
	charge->cache->memory = NULL;
	mutex_unlock(&charge->cache->lock);

	vfree(charge->handle);
	remove_charge(charge);
}

/* Caches give way only if that helps. */
static bool make_room(const struct device *dev, u64 size)
{
	struct charge *charge, *next;

	if (size <= room_of(dev, false))
		return true;
	if (size > room_of(dev, true))
		return false;

	list_for_each_entry_safe(charge, next, &ledger, list)
		if (charge->cache && charge->dev == dev)
			drop_cache(charge);

	return true;
}

/* Books whole pages for an allocation. settle() must follow. */
static struct charge *reserve(struct device *dev, u64 size)
{
	struct charge *charge = kzalloc(sizeof(*charge), GFP_KERNEL);

	if (!charge)
		return NULL;

	charge->dev = dev;
	charge->size = round_up(size, PAGE_SIZE);

	mutex_lock(&ledger_lock);
	if (make_room(dev, charge->size)) {
		list_add(&charge->list, &ledger);
	} else {
		kfree(charge);
		charge = NULL;
	}
	mutex_unlock(&ledger_lock);

	return charge;
}

/* Records how the allocation went, and passes its result on. */
static void *settle(struct charge *charge, void *handle)
{
	mutex_lock(&ledger_lock);
	if (IS_ERR_OR_NULL(handle))
		remove_charge(charge);
	else
		charge->handle = handle;
	mutex_unlock(&ledger_lock);

	return handle;
}

static struct charge *find_charge(const void *handle)
{
	struct charge *charge;

	list_for_each_entry(charge, &ledger, list)
		if (charge->handle == handle)
			return charge;

	return NULL;
}

/* Call it before freeing @handle, whose address may then be used again. */
static void refund(const void *handle)
{
	struct charge *charge;

	mutex_lock(&ledger_lock);
	charge = find_charge(handle);
	if (!WARN_ON(!charge))
		remove_charge(charge);
	mutex_unlock(&ledger_lock);
}

void *vbayer_memory_alloc(struct device *dev, size_t size)
{
	struct charge *charge = reserve(dev, size);

	if (!charge)
		return NULL;

	return settle(charge, __vmalloc(size, GFP_KERNEL | __GFP_NOWARN));
}

void vbayer_memory_free(void *memory)
{
	if (!memory)
		return;

	refund(memory);
	vfree(memory);
}

void vbayer_cache_alloc(struct vbayer_cache *cache, struct device *dev, size_t size)
{
	void *memory = vbayer_memory_alloc(dev, size);

	if (!memory)
		return;

	mutex_lock(&ledger_lock);
	cache->memory = memory;
	find_charge(memory)->cache = cache;
	mutex_unlock(&ledger_lock);
}

void vbayer_cache_free(struct vbayer_cache *cache)
{
	mutex_lock(&ledger_lock);
	if (cache->memory)
		drop_cache(find_charge(cache->memory));
	mutex_unlock(&ledger_lock);
}

/* When this fails, vb2 grants the buffers that it has got so far. */
static void *vbayer_buffer_alloc(struct vb2_buffer *vb, struct device *dev,
				 unsigned long size)
{
	struct charge *charge = reserve(dev, size);

	if (!charge)
		return ERR_PTR(-ENOMEM);

	return settle(charge, vb2_vmalloc_memops.alloc(vb, dev, size));
}

static void vbayer_buffer_put(void *handle)
{
	struct charge *charge;

	mutex_lock(&ledger_lock);
	charge = find_charge(handle);
	if (!WARN_ON(!charge))
		charge->orphan = true;
	reap();
	mutex_unlock(&ledger_lock);
}

/* The pages are the caller's, but nothing else limits how many it pins. */
static void *vbayer_get_userptr(struct vb2_buffer *vb, struct device *dev,
				unsigned long address, unsigned long size)
{
	struct charge *charge;

	if (!access_ok((void __user *)address, size))
		return ERR_PTR(-EFAULT);

	charge = reserve(dev, (u64)offset_in_page(address) + size);
	if (!charge)
		return ERR_PTR(-ENOMEM);

	return settle(charge,
		      vb2_vmalloc_memops.get_userptr(vb, dev, address, size));
}

static void vbayer_put_userptr(void *handle)
{
	refund(handle);
	vb2_vmalloc_memops.put_userptr(handle);
}

/*
 * When this fails, vb2 may keep its reference to @dbuf for ever (Linux 6.12 does).
 * So a buffer that is shorter than it claims gets as far as buf_prepare().
 */
static void *vbayer_attach_dmabuf(struct vb2_buffer *vb, struct device *dev,
				  struct dma_buf *dbuf, unsigned long size)
{
	return vb2_vmalloc_memops.attach_dmabuf(vb, dev, dbuf,
						min_t(size_t, size, dbuf->size));
}

bool vbayer_memory_holds(struct vb2_buffer *vb, u32 size)
{
	const struct dma_buf *imported = vb->planes[0].dbuf;

	if (vb2_plane_size(vb, 0) < size || !vb2_plane_vaddr(vb, 0))
		return false;

	/* memcpy() cannot reach I/O memory. */
	return vb->memory != VB2_MEMORY_DMABUF ||
	       (imported->size >= vb2_plane_size(vb, 0) && !imported->vmap_ptr.is_iomem);
}

void __init vbayer_memory_init(void)
{
	vbayer_memops = vb2_vmalloc_memops;
	vbayer_memops.alloc = vbayer_buffer_alloc;
	vbayer_memops.put = vbayer_buffer_put;
	vbayer_memops.get_userptr = vbayer_get_userptr;
	vbayer_memops.put_userptr = vbayer_put_userptr;
	vbayer_memops.attach_dmabuf = vbayer_attach_dmabuf;
}

/* Only orphans are left. Their last user frees them without this module. */
void vbayer_memory_exit(void)
{
	struct charge *charge, *next;

	cancel_delayed_work_sync(&reaper);

	list_for_each_entry_safe(charge, next, &ledger, list) {
		vb2_vmalloc_memops.put(charge->handle);
		remove_charge(charge);
	}
}
