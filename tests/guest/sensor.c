// SPDX-License-Identifier: GPL-2.0-only
/* The sensor's controls, as an exposure loop uses them. */

#include <sys/ioctl.h>

#include "tests/lib/device.h"

static struct camera camera;

/* Asks for both in one call, in either order, and holds every answer to @taken. */
static bool sets_both(int vblank, int exposure, int taken, int longest, bool exposure_first)
{
	struct v4l2_ext_control list[2];
	struct v4l2_ext_controls controls = { .count = 2, .controls = list };
	struct v4l2_queryctrl query = { .id = V4L2_CID_EXPOSURE };
	struct v4l2_ext_control *answer = &list[!exposure_first];
	bool right = true;
	int now;

	for (u32 set = 0; set < 2; set++) {
		*answer = (struct v4l2_ext_control){ .id = V4L2_CID_EXPOSURE, .value = exposure };
		list[exposure_first] =
			(struct v4l2_ext_control){ .id = V4L2_CID_VBLANK, .value = vblank };
		must(!ioctl(camera.sensor_fd, set ? VIDIOC_S_EXT_CTRLS : VIDIOC_TRY_EXT_CTRLS,
			    &controls));
		if (answer->value != taken)
			right = wrong("%s_EXT_CTRLS answers %d", set ? "S" : "TRY", answer->value);
	}

	must(!ioctl(camera.sensor_fd, VIDIOC_QUERYCTRL, &query) &&
	     !camera_get_control(&camera, camera.sensor_fd, V4L2_CID_EXPOSURE, &now));
	return (right && now == taken && query.maximum == longest) ||
	       wrong("the exposure is %d, of at most %d", now, query.maximum);
}

static void test_blanking(void)
{
	int height = MIN(camera.max_height, 1080), exposure;

	set_up(&camera, VBAYER_RAW8, 640, height, VBAYER_SCENE);
	for (u32 first = 0; first < 2; first++) {
		must(!camera_set_control(&camera, camera.sensor_fd, V4L2_CID_VBLANK, 4000));
		ok(sets_both(8, 3000, height + 4, height + 4, first),
		   "a shorter frame limits the exposure that comes %s it",
		   first ? "before" : "after");
		ok(sets_both(10000, 8000, 8000, height + 9996, first), "a longer one allows it");
	}
	ok(sets_both(10000, -5, 1, height + 9996, false) &&
	   sets_both(10000, 100000, height + 9996, height + 9996, false),
	   "an exposure out of all range is clamped");

	must(!camera_set_control(&camera, camera.sensor_fd, V4L2_CID_VBLANK, 100) &&
	     !camera_get_control(&camera, camera.sensor_fd, V4L2_CID_EXPOSURE, &exposure));
	ok(exposure == height + 96, "the blanking alone cuts the exposure too");
}

int main(void)
{
	open_camera(&camera);
	if (camera.has_graph)
		test_blanking();
	else
		skip("the blanking", "the module has media_controller=0");
	return done_testing();
}
