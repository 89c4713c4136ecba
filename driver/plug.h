/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the camera is there for its users. */
#ifndef VBAYER_PLUG_H
#define VBAYER_PLUG_H

#include <media/v4l2-dev.h>

/**
 * struct vbayer_plug - the camera's presence; the capture queue's lock guards it
 * @capture: the capture node
 * @pulled: a disconnect fault lasts
 * @removed: the driver is being unbound from the device
 */
struct vbayer_plug {
	struct video_device *capture;
	bool pulled;
	bool removed;
};

/* The start and the end of the disconnect fault. */
void vbayer_plug_pull(struct vbayer_plug *plug);
void vbayer_plug_insert(struct vbayer_plug *plug);

/* Call it before any node is unregistered. */
void vbayer_plug_remove(struct vbayer_plug *plug);

static inline bool vbayer_plug_is_out(const struct vbayer_plug *plug)
{
	return plug->pulled || plug->removed;
}

#endif
