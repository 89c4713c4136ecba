// SPDX-License-Identifier: GPL-2.0-only
/* The sensor's controls, as an exposure loop uses them. */

#include <sys/ioctl.h>
#include <sys/mman.h>

#include "tests/lib/device.h"
#include "tools/check/verify.h"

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

static void set_exposure(const struct vbayer_picture *picture)
{
	int fd = camera.sensor_fd;

	must(!camera_set_control(&camera, fd, V4L2_CID_EXPOSURE, picture->exposure) &&
	     !camera_set_control(&camera, fd, V4L2_CID_ANALOGUE_GAIN, picture->gain));
}

/* Answers the FRAME_SYNC of each frame with new values. The reader's one buffer paces it. */
static bool delays(u32 exposure_delay, u32 gain_delay, u32 drop_every)
{
	struct v4l2_event_subscription sync = { .type = V4L2_EVENT_FRAME_SYNC };
	struct vbayer_frame frame = set_up(&camera, VBAYER_RAW8, 16, 8, VBAYER_BARS);
	struct vbayer_picture set[20], start = frame.picture;
	struct verifier *verifier = verifier_new();
	struct v4l2_event event;
	bool right = true;
	u8 *data;

	set_named(&camera, "Wait for Buffers", 1);
	set_named(&camera, "Drop Every Nth Frame", drop_every);
	must(!ioctl(camera.sensor_fd, VIDIOC_SUBSCRIBE_EVENT, &sync));
	start_bare(&camera, 100);
	data = mmap(NULL, 16 * 8, PROT_READ, MAP_SHARED, camera.fd, 0);
	must(data != MAP_FAILED);

	start.pattern = VBAYER_SCENE;
	start.exposure = 100;
	set_exposure(&start);
	must(!camera_set_control(&camera, camera.sensor_fd, V4L2_CID_TEST_PATTERN, start.pattern));
	frame.picture = start;

	for (u32 n = 0; n < ARRAY_SIZE(set); n++) {
		if (drop_every && n % drop_every == drop_every - 1) {
			set[n] = set[n - 1];
			continue;
		}

		must(take_frame(&camera).sequence == n);
		do
			must(!ioctl(camera.sensor_fd, VIDIOC_DQEVENT, &event));
		while (event.u.frame_sync.frame_sequence != n);

		set[n] = start;
		set[n].exposure = 150 + 40 * (n * 3 % 7);
		set[n].gain = 300 + 60 * (n * 2 % 5);
		set_exposure(&set[n]);

		frame.picture.exposure =
			(n < exposure_delay ? start : set[n - exposure_delay]).exposure;
		frame.picture.gain = (n < gain_delay ? start : set[n - gain_delay]).gain;
		if (!frame_matches(verifier, &frame, data, 16 * 8))
			right = wrong("frame %u lacks exposure %u and gain %u", n,
				      frame.picture.exposure, frame.picture.gain);
	}

	munmap(data, 16 * 8);
	stop_bare(&camera);
	must(!ioctl(camera.sensor_fd, VIDIOC_UNSUBSCRIBE_EVENT, &sync));
	set_named(&camera, "Drop Every Nth Frame", 0);
	set_named(&camera, "Wait for Buffers", 0);
	return right;
}

int main(void)
{
	u32 exposure = parameter("exposure_delay"), gain = parameter("gain_delay");

	open_camera(&camera);
	if (camera.has_graph)
		test_blanking();
	ok(delays(exposure, gain, 0),
	   "an exposure set at frame N shows in N + %u, and a gain in N + %u", exposure, gain);
	ok(delays(exposure, gain, 5), "dropped frames count towards the delays");
	return done_testing();
}
