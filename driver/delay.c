// SPDX-License-Identifier: GPL-2.0-only
/* The frames that a sensor takes to apply a new exposure or gain. */

#include <linux/minmax.h>

#include "delay.h"

static u16 pass(u16 *history, u16 value, unsigned int steps, unsigned int frames)
{
	for (unsigned int i = VBAYER_MAX_DELAY; i--;)
		history[i] = i < steps ? value : history[i - steps];

	/* The first frame of a delay is the wait for the next frame's start. */
	return history[frames - 1];
}

void vbayer_delay_apply(struct vbayer_delay *delay, u64 frame,
			struct vbayer_picture *picture)
{
	/* Frames that were skipped count, as they do in the sequence numbers. */
	unsigned int steps = frame ? min_t(u64, frame - delay->frame, VBAYER_MAX_DELAY) :
				     VBAYER_MAX_DELAY;

	delay->frame = frame;
	picture->exposure = pass(delay->exposure, picture->exposure, steps,
				 vbayer_params.exposure_delay);
	picture->gain = pass(delay->gain, picture->gain, steps,
			     vbayer_params.gain_delay);
}
