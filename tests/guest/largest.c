// SPDX-License-Identifier: GPL-2.0-only
/* The largest frames at the highest rate. It needs the default parameters. */

#include <errno.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "tests/lib/device.h"
#include "tools/device/camera.h"

int main(void)
{
	static const size_t size = 16384 * 16384;
	static const u8 zeros[64];
	struct v4l2_event_subscription sync = { .type = V4L2_EVENT_FRAME_SYNC };
	struct pollfd poller = { .events = POLLPRI };
	struct camera camera;
	u8 *data;
	int count;

	open_camera(&camera);
	poller.fd = camera.fd;

	set_up(&camera, VBAYER_RAW16, 16384, 16384, VBAYER_NOISE);
	count = request_buffers(&camera, V4L2_MEMORY_MMAP, 32);
	ok(count == 2, "32 buffers of 16384x16384 are cut to the two that fit: %d", count);
	must(request_buffers(&camera, V4L2_MEMORY_MMAP, 0) == 0);

	/* The slowest to make: seconds on any machine. */
	set_up(&camera, VBAYER_COMP1, 16384, 16384, VBAYER_NOISE);
	must(request_buffers(&camera, V4L2_MEMORY_MMAP, 1) == 1);
	must(!queue(&camera, V4L2_MEMORY_MMAP, 0, 0, 0));
	must(!ioctl(camera.fd, VIDIOC_SUBSCRIBE_EVENT, &sync));
	must(!ioctl(camera.fd, VIDIOC_STREAMON, &camera.type));
	must(poll(&poller, 1, PATIENCE_MS) == 1);

	ok(!camera_set_control(&camera, camera.sensor_fd, V4L2_CID_TEST_PATTERN, VBAYER_BARS) &&
	   dequeue(&camera, V4L2_MEMORY_MMAP) == EAGAIN, "calls are answered in mid-frame");
	must(!ioctl(camera.fd, VIDIOC_STREAMOFF, &camera.type));
	data = mmap(NULL, size, PROT_READ, MAP_SHARED, camera.fd, 0);
	must(data != MAP_FAILED);
	ok(!memcmp(data + size - sizeof(zeros), zeros, sizeof(zeros)),
	   "STREAMOFF does not wait for the frame's end");

	munmap(data, size);
	camera_close(&camera);
	ok(still_exact(), "frames are still exact");
	return done_testing();
}
