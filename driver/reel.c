// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pictures on their way from the output node to the sensor, and the one that stays.
 *
 * A frame is made straight from the writer's buffer. A picture is copied only if it
 * may be needed after that buffer has gone back: because it is the last so far, or
 * because the writer stops before its turn has come.
 */

#include <linux/sched.h>
#include <linux/sizes.h>
#include <linux/timekeeping.h>

#include "memory.h"
#include "reel.h"

/* A copy's pixels follow its struct. */
#define PIXELS_OFFSET	ALIGN(sizeof(struct vbayer_slide), 64)

/* That is a whole queue. Writers that come and go might leave more than are ever shown. */
#define MAX_LEFT_BEHIND	32

static struct vbayer_slide *alloc_copy(struct vbayer_reel *reel, u32 size)
{
	return vbayer_memory_alloc(reel->dev, PIXELS_OFFSET + size);
}

static void fill_copy(struct vbayer_slide *copy, const struct vbayer_scene *scene)
{
	u8 *pixels = (u8 *)copy + PIXELS_OFFSET;
	u32 size = vbayer_scene_bytes(scene);

	for (u32 done = 0; done < size; done += SZ_128K) {
		memcpy(pixels + done, scene->data + done, min_t(u32, size - done, SZ_128K));
		cond_resched();
	}

	*copy = (struct vbayer_slide){ .scene = *scene };
	copy->scene.data = pixels;
}

static void discard(struct vbayer_slide *slide)
{
	if (slide->lent) {
		slide->lent->timestamp = ktime_get_ns();
		vb2_buffer_done(slide->lent, VB2_BUF_STATE_DONE);
	} else {
		vbayer_memory_free(slide);
	}
}

static void replace_still(struct vbayer_reel *reel, struct vbayer_slide *copy)
{
	vbayer_memory_free(reel->still);
	reel->still = copy;
}

static void make_still(struct vbayer_reel *reel, struct vbayer_slide *slide)
{
	if (!slide->lent) {
		replace_still(reel, slide);
		return;
	}

	/* The slides of earlier writers are gone by now, so none will replace it again. */
	if (reel->spare)
		replace_still(reel, reel->spare);
	reel->spare = NULL;

	fill_copy(reel->still, &slide->scene);
	discard(slide);
}

static struct vbayer_slide *first_waiting(struct vbayer_reel *reel)
{
	struct vbayer_slide *slide;

	lockdep_assert_held(&reel->lock);

	spin_lock(&reel->waiting_lock);
	slide = list_first_entry_or_null(&reel->waiting, struct vbayer_slide, list);
	spin_unlock(&reel->waiting_lock);

	return slide;
}

/* Takes the first slide that waits away, if there is one. */
static void advance(struct vbayer_reel *reel)
{
	struct vbayer_slide *slide = first_waiting(reel);
	bool last;

	if (!slide)
		return;

	spin_lock(&reel->waiting_lock);
	list_del(&slide->list);
	last = !--reel->count;
	spin_unlock(&reel->waiting_lock);

	if (last)
		make_still(reel, slide);
	else
		discard(slide);
	reel->changed = true;
}

static void wind_to_end(struct vbayer_reel *reel)
{
	while (first_waiting(reel))
		advance(reel);
}

void vbayer_reel_init(struct vbayer_reel *reel, struct device *dev)
{
	reel->dev = dev;
	mutex_init(&reel->lock);
	spin_lock_init(&reel->waiting_lock);
	INIT_LIST_HEAD(&reel->waiting);
}

void vbayer_reel_clear(struct vbayer_reel *reel)
{
	mutex_lock(&reel->lock);
	wind_to_end(reel);
	if (reel->writing && !reel->spare)
		swap(reel->spare, reel->still);
	replace_still(reel, NULL);
	reel->changed = true;
	mutex_unlock(&reel->lock);
}

static bool needs_spare(struct vbayer_reel *reel, u32 size)
{
	return !reel->writing && (first_waiting(reel) || !reel->still ||
				  vbayer_scene_bytes(&reel->still->scene) != size);
}

u64 vbayer_reel_needs(struct vbayer_reel *reel, u32 size)
{
	bool needed;

	mutex_lock(&reel->lock);
	needed = needs_spare(reel, size);
	mutex_unlock(&reel->lock);

	return needed ? PAGE_ALIGN(PIXELS_OFFSET + size) : 0;
}

int vbayer_reel_open(struct vbayer_reel *reel, u32 size)
{
	struct vbayer_slide *spare = NULL;

	/* Not under the lock, which each frame needs. Only a writer can add to the need. */
	if (vbayer_reel_needs(reel, size)) {
		spare = alloc_copy(reel, size);
		if (!spare)
			return -ENOMEM;
	}

	mutex_lock(&reel->lock);
	reel->spare = spare;
	reel->writing = true;
	mutex_unlock(&reel->lock);

	return 0;
}

void vbayer_reel_add(struct vbayer_reel *reel, struct vbayer_slide *slide)
{
	spin_lock(&reel->waiting_lock);
	list_add_tail(&slide->list, &reel->waiting);
	reel->count++;
	spin_unlock(&reel->waiting_lock);
}

void vbayer_reel_settle(struct vbayer_reel *reel)
{
	bool running;

	spin_lock(&reel->waiting_lock);
	running = reel->running;
	spin_unlock(&reel->waiting_lock);

	if (running)
		return;

	mutex_lock(&reel->lock);
	wind_to_end(reel);
	mutex_unlock(&reel->lock);
}

/* Puts a copy in place of the first slide that is lent. Returns false once none is left. */
static bool copy_first_lent(struct vbayer_reel *reel)
{
	struct vbayer_slide *slide, *copy;

	/* The writer is the caller, and all others need reel->lock to change the list. */
	while (reel->count > MAX_LEFT_BEHIND)
		advance(reel);

	list_for_each_entry(slide, &reel->waiting, list) {
		if (!slide->lent)
			continue;

		copy = alloc_copy(reel, vbayer_scene_bytes(&slide->scene));
		if (!copy)
			break;

		fill_copy(copy, &slide->scene);
		list_replace(&slide->list, &copy->list);
		discard(slide);
		return true;
	}

	/* There is always room for the last picture. */
	if (!list_entry_is_head(slide, &reel->waiting, list))
		wind_to_end(reel);

	return false;
}

void vbayer_reel_close(struct vbayer_reel *reel)
{
	mutex_lock(&reel->lock);
	while (copy_first_lent(reel)) {
		/* A frame may be due. */
		mutex_unlock(&reel->lock);
		cond_resched();
		mutex_lock(&reel->lock);
	}

	vbayer_memory_free(reel->spare);
	reel->spare = NULL;
	reel->writing = false;
	mutex_unlock(&reel->lock);
}

void vbayer_reel_set_running(struct vbayer_reel *reel, bool running)
{
	mutex_lock(&reel->lock);
	spin_lock(&reel->waiting_lock);
	reel->running = running;
	spin_unlock(&reel->waiting_lock);

	if (!running)
		wind_to_end(reel);
	reel->changed = true;
	mutex_unlock(&reel->lock);
}

const struct vbayer_scene *vbayer_reel_hold(struct vbayer_reel *reel, bool *changed)
{
	struct vbayer_slide *slide;

	mutex_lock(&reel->lock);
	reel->held = first_waiting(reel);
	*changed = reel->changed || reel->held;
	reel->changed = false;

	slide = reel->held ?: reel->still;

	return slide ? &slide->scene : NULL;
}

void vbayer_reel_release(struct vbayer_reel *reel)
{
	/* One that came while the still was being shown has yet to have its frame. */
	if (reel->held)
		advance(reel);
	mutex_unlock(&reel->lock);
}

void vbayer_reel_skip(struct vbayer_reel *reel)
{
	mutex_lock(&reel->lock);
	advance(reel);
	mutex_unlock(&reel->lock);
}
