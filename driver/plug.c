// SPDX-License-Identifier: GPL-2.0-only
/*
 * Whether the camera is there for its users.
 *
 * Without its "registered" flag, a node answers as an unplugged device does. The
 * disconnect fault tears nothing down, because any user can set it off, and
 * because the camera must come back without root's help.
 */

#include <media/v4l2-event.h>

#include "plug.h"

void vbayer_plug_pull(struct vbayer_plug *plug)
{
	lockdep_assert_held(plug->capture->lock);

	if (plug->removed)
		return;

	plug->pulled = true;
	clear_bit(V4L2_FL_REGISTERED, &plug->capture->flags);
	v4l2_event_wake_all(plug->capture);
}

void vbayer_plug_insert(struct vbayer_plug *plug)
{
	if (!plug->pulled)
		return;

	lockdep_assert_held(plug->capture->lock);

	set_bit(V4L2_FL_REGISTERED, &plug->capture->flags);
	plug->pulled = false;
}

void vbayer_plug_remove(struct vbayer_plug *plug)
{
	plug->removed = true;
	/* The core unregisters only a node that has its flag. */
	vbayer_plug_insert(plug);
}
