// SPDX-License-Identifier: GPL-2.0-only
/* A program goes on after a fault without closing the node, also under read(). */

#include <errno.h>
#include <fcntl.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/lib/device.h"
#include "tools/check/verify.h"

#define SIZE	(16 * 8)

static struct camera camera;
static struct vbayer_frame frame;

static bool fails_prepared_buffer(void)
{
	struct v4l2_buffer buffer = { .memory = V4L2_MEMORY_MMAP };
	struct v4l2_plane plane = {};
	bool right;

	start_bare(&camera, 1000);
	must(!buffer_ioctl(&camera, VIDIOC_PREPARE_BUF, &buffer, &plane));
	set_named(&camera, "Inject QBUF Error", 1);
	right = queue(&camera, V4L2_MEMORY_MMAP, 0, 0, 0) == EIO &&
		!queue(&camera, V4L2_MEMORY_MMAP, 0, 0, 0);
	stop_bare(&camera);
	set_named(&camera, "Inject QBUF Error", 0);
	return right;
}

/* Returns the errno, or 0 for an exact frame. */
static int read_frame(void)
{
	u8 data[SIZE];
	ssize_t size = read(camera.fd, data, SIZE);

	if (size < 0)
		return errno;
	if (size == SIZE && frame_matches(verifier_new(), &frame, data, SIZE))
		return 0;

	wrong("read() gave %zd bytes that are not the frame", size);
	return -1;
}

static bool recovers_from_queue_error(void)
{
	int error;

	set_named(&camera, "Inject Queue Error", 1);
	do
		error = read_frame();
	while (!error);
	return error == EIO && read_frame() == EIO &&
	       !ioctl(camera.fd, VIDIOC_STREAMOFF, &camera.type) && !read_frame();
}

int main(void)
{
	alarm(PATIENCE_MS / 1000);
	open_camera(&camera);
	must(!fcntl(camera.fd, F_SETFL, 0));
	ok(fails_prepared_buffer(), "the QBUF fault hits a prepared buffer, once");

	frame = set_up(&camera, VBAYER_RAW8, 16, 8, VBAYER_NOISE);
	for (u32 i = 0; i < 2; i++) {
		set_named(&camera, "Inject QBUF Error", 1);
		ok(read_frame() == EIO && !read_frame() && !read_frame(),
		   "it fails %s read(), and the next gives a frame", i ? "a later" : "the first");
	}

	ok(error_of(camera.fd, VIDIOC_STREAMOFF, &camera.type) == EBUSY,
	   "STREAMOFF does not end a sound stream of read()");
	ok(recovers_from_queue_error(), "but it ends one that has a queue error");
	return done_testing();
}
