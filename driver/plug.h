/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether the camera is there for its users. */
#ifndef VBAYER_PLUG_H
#define VBAYER_PLUG_H

#include <media/media-devnode.h>
#include <media/v4l2-dev.h>

/**
 * struct vbayer_plug - the camera's presence; the capture queue's lock guards it
 * @capture: the capture node
 * @sensor: the sub-device's node, or NULL
 * @media: the media node, or NULL
 * @pulled: a disconnect fault lasts
 * @removed: the driver is being unbound from the device
 */
struct vbayer_plug {
	struct video_device *capture;
	struct video_device *sensor;
	struct media_devnode *media;
	bool pulled;
	bool removed;
};

void vbayer_plug_add_media(struct vbayer_plug *plug, struct media_devnode *media);

/* The start and the end of the disconnect fault. */
void vbayer_plug_pull(struct vbayer_plug *plug);
void vbayer_plug_insert(struct vbayer_plug *plug);

/* Call it before any node is unregistered. */
void vbayer_plug_remove(struct vbayer_plug *plug);

/* video_ioctl2(), except that no call goes on waiting for a camera that is gone. */
long vbayer_plug_ioctl(const struct vbayer_plug *plug, struct file *file,
		       unsigned int cmd, unsigned long arg);

/* What a call with the result @ret returns. To vb2, an unbind is any stream's end. */
static inline long vbayer_plug_result(const struct vbayer_plug *plug, long ret)
{
	return ret < 0 && READ_ONCE(plug->removed) ? -ENODEV : ret;
}

static inline bool vbayer_plug_is_out(const struct vbayer_plug *plug)
{
	return plug->pulled || plug->removed;
}

#endif
