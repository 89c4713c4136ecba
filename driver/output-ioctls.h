/* SPDX-License-Identifier: GPL-2.0-only */
/* The output node's ioctls. */
#ifndef VBAYER_OUTPUT_IOCTLS_H
#define VBAYER_OUTPUT_IOCTLS_H

#include <media/v4l2-ioctl.h>

#include "patterns/scene.h"

/* For a node whose driver data is a struct vbayer_output_queue. */
extern const struct v4l2_ioctl_ops vbayer_output_ioctl_ops;

/* Makes @pix the nearest format that a scene can have, and returns such a scene without data. */
struct vbayer_scene vbayer_output_fit(struct v4l2_pix_format *pix);

#endif
