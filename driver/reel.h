/* SPDX-License-Identifier: GPL-2.0-only */
/* The pictures on their way from the output node to the sensor, and the one that stays. */
#ifndef VBAYER_REEL_H
#define VBAYER_REEL_H

#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <media/videobuf2-core.h>

#include "patterns/scene.h"

/**
 * struct vbayer_slide - one whole picture
 * @list: its place among those that wait
 * @scene: the picture
 * @lent: the writer's buffer that holds it, or NULL if it is the reel's own copy
 */
struct vbayer_slide {
	struct list_head list;
	struct vbayer_scene scene;
	struct vb2_buffer *lent;
};

/**
 * struct vbayer_reel - the scene, which is the first slide that waits, or else @still
 * @dev: pays for the copies
 * @lock: held while a slide is read or taken away; guards the next five members
 * @still: a copy of the last slide, or NULL for the colour chart. It is out of date
 *	while others wait.
 * @spare: will be the next @still, if this one does not suit the writer's pictures
 * @held: the waiting slide that a frame is being made of, or NULL
 * @writing: a writer streams. Then @spare, or else @still, has room for its pictures.
 * @changed: the scene is not the one that vbayer_reel_hold() gave last
 * @waiting_lock: guards the rest, so that a writer need not wait for a frame
 * @waiting: the slides that no frame has shown, oldest first
 * @count: how many those are
 * @running: a stream takes one for each frame; otherwise none waits
 */
struct vbayer_reel {
	struct device *dev;

	struct mutex lock; /* guards up to waiting_lock */
	struct vbayer_slide *still;
	struct vbayer_slide *spare;
	struct vbayer_slide *held;
	bool writing;
	bool changed;

	spinlock_t waiting_lock; /* guards what follows */
	struct list_head waiting;
	unsigned int count;
	bool running;
};

void vbayer_reel_init(struct vbayer_reel *reel, struct device *dev);

/*
 * Brings the colour chart back. With no writer, the reel then holds no memory. Not to be
 * called while the writer's side is.
 */
void vbayer_reel_clear(struct vbayer_reel *reel);

/*
 * The writer's side; its queue's lock serialises these. All its pictures have @size bytes.
 * vbayer_reel_open() takes the memory that vbayer_reel_needs() has told of, so that nothing
 * can fail later. Each buffer goes back to vb2 once it is shown, or on vbayer_reel_close().
 * vbayer_reel_settle() follows vbayer_reel_add(): with no stream, it makes that the scene.
 */
u64 vbayer_reel_needs(struct vbayer_reel *reel, u32 size);
int vbayer_reel_open(struct vbayer_reel *reel, u32 size);
void vbayer_reel_add(struct vbayer_reel *reel, struct vbayer_slide *slide);
void vbayer_reel_settle(struct vbayer_reel *reel);
void vbayer_reel_close(struct vbayer_reel *reel);

/* The sensor's side. When it stops @running, the last picture becomes the scene at once. */
void vbayer_reel_set_running(struct vbayer_reel *reel, bool running);

/*
 * Gives a frame its scene, or NULL for the chart, and says whether that has *@changed.
 * It lasts until vbayer_reel_release(), which moves on to the next one.
 */
const struct vbayer_scene *vbayer_reel_hold(struct vbayer_reel *reel, bool *changed);
void vbayer_reel_release(struct vbayer_reel *reel);

/* Moves on for a frame that nobody gets. */
void vbayer_reel_skip(struct vbayer_reel *reel);

#endif
