// SPDX-License-Identifier: GPL-2.0-only
/* The limits of the frame store. It needs a guest that counts time: scripts/guest.sh -c. */

#include <unistd.h>

#include "tests/lib/device.h"

static struct camera camera;

/* The number of the first frame that a reader gets if it queues nothing for @ms. */
static u32 first_after(u32 fps, u32 ms)
{
	u32 sequence;

	start_bare(&camera, fps);
	usleep(1000 * ms);
	sequence = take_frame(&camera).sequence;
	stop_bare(&camera);
	return sequence;
}

/* The same for the second frame. */
static u32 second_after(u32 fps, u32 ms)
{
	u32 sequence;

	start_bare(&camera, fps);
	take_frame(&camera);
	usleep(1000 * ms);
	sequence = take_frame(&camera).sequence;
	stop_bare(&camera);
	return sequence;
}

/* A reader that takes 41 ms for each frame of 1 ms is a second behind after 25. */
static bool holds_a_second(void)
{
	struct shot first, shot;
	bool exact = true;
	u32 count = 0;

	start_bare(&camera, 1000);
	first = take_frame(&camera);
	do {
		usleep(41000);
		shot = take_frame(&camera);
		exact &= shot.start_ns - first.start_ns == shot.sequence * 1000000ULL;
	} while (shot.sequence == ++count && count < 100);
	stop_bare(&camera);

	return (exact && count == 25 && shot.sequence > 1000) ||
	       wrong("frame %u has the number %u", count, shot.sequence);
}

int main(void)
{
	open_camera(&camera);
	ok(first_after(30, 48) == 0 && first_after(1000, 48) == 0,
	   "at any rate the first frame waits 48 ms for a buffer");
	ok(first_after(30, 52) > 0 && first_after(1000, 52) > 0, "but not 52 ms");
	ok(second_after(1000, 49) == 1 && second_after(61, 64) == 1,
	   "above 60 frames a second, so does every frame");
	ok(second_after(1000, 53) >= 53 && second_after(61, 69) == 5,
	   "after that the gap is as long as the stall");
	ok(second_after(60, 18) == 2, "at 60 frames a second no frame waits");
	ok(holds_a_second(), "frames come up to a second late, with their own timestamps");
	return done_testing();
}
