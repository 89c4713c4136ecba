// SPDX-License-Identifier: GPL-2.0-only
/* wait_for_buffers, in real time. Nothing here depends on the machine's speed. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/lib/device.h"
#include "tools/base/clock.h"

#define WAIT	"Wait for Buffers"

static struct camera camera;

/* The number of the third frame, for a reader that sleeps a second after each. */
static u32 sleepy_reader(void)
{
	struct shot shot;

	start_bare(&camera, 30);
	for (u32 i = 0; i < 3; i++) {
		sleep(!!i);
		shot = take_frame(&camera);
		/* A timestamp is cut to microseconds. */
		must(shot.start_ns <= now_ns());
		must(shot.sequence != i || !i || shot.start_ns + 1000 > shot.queued_ns);
	}
	stop_bare(&camera);
	return shot.sequence;
}

static bool keeps_apart(u32 fps, u32 frames)
{
	struct shot last, shot;
	bool right = true;

	start_bare(&camera, fps);
	last = take_frame(&camera);
	for (u32 i = 1; i < frames; i++, last = shot) {
		shot = take_frame(&camera);
		right &= shot.sequence == i &&
			 shot.start_ns - last.start_ns + 1000 > NS_PER_SECOND / fps;
	}
	stop_bare(&camera);
	return right;
}

/* The waiting frame is overdue, so the thread wants the buffer at once. */
static bool queues_unfinished(void)
{
	u32 done = 0;

	start_bare(&camera, 1000);
	for (u32 i = 0; i < 200; i++) {
		struct pollfd poller = { .fd = camera.fd, .events = POLLIN };
		struct v4l2_buffer buffer = { .memory = V4L2_MEMORY_MMAP };
		struct v4l2_plane plane = {};

		usleep(2000);
		must(!buffer_ioctl(&camera, VIDIOC_QBUF, &buffer, &plane));
		done += !(buffer.flags & V4L2_BUF_FLAG_QUEUED);
		must(poll(&poller, 1, PATIENCE_MS) == 1 && !dequeue(&camera, V4L2_MEMORY_MMAP));
	}
	stop_bare(&camera);
	return !done || wrong("%u of 200 came back as done", done);
}

static bool drops_on_demand(void)
{
	bool right = true;

	set_named(&camera, "Drop Every Nth Frame", 3);
	start_bare(&camera, 1000);
	for (u32 i = 0; i < 8; i++)
		right &= take_frame(&camera).sequence == i + i / 2;
	stop_bare(&camera);
	set_named(&camera, "Drop Every Nth Frame", 0);
	return right;
}

static bool goes_on_when_cleared(void)
{
	struct v4l2_event_subscription sync = { .type = V4L2_EVENT_FRAME_SYNC };
	struct v4l2_event event;
	bool right;

	must(!ioctl(camera.fd, VIDIOC_SUBSCRIBE_EVENT, &sync));
	start_bare(&camera, 30);
	usleep(200000);
	right = error_of(camera.fd, VIDIOC_DQEVENT, &event) == ENOENT;

	set_named(&camera, WAIT, 0);
	must(!fcntl(camera.fd, F_SETFL, 0));
	right &= !ioctl(camera.fd, VIDIOC_DQEVENT, &event);
	stop_bare(&camera);
	return right;
}

static bool fails_while_waiting(void)
{
	bool failed;

	set_named(&camera, WAIT, 1);
	start_bare(&camera, 30);
	usleep(100000);
	set_named(&camera, "Inject Queue Error", 1);
	failed = dequeue(&camera, V4L2_MEMORY_MMAP) == EIO;
	stop_bare(&camera);
	set_named(&camera, WAIT, 0);
	return failed;
}

int main(void)
{
	alarm(PATIENCE_MS / 1000);
	open_camera(&camera);
	ok(sleepy_reader() > 50, "a reader that sleeps a second between frames gets gaps");

	set_named(&camera, WAIT, 1);
	ok(sleepy_reader() == 2, "with wait_for_buffers it gets none, and true timestamps");
	ok(keeps_apart(30, 6) && keeps_apart(1000, 200), "frames are at least an interval apart");
	ok(queues_unfinished(), "QBUF reports its buffer as queued, though a frame waits for it");
	ok(drops_on_demand(), "drop_every_nth_frame still drops");
	ok(goes_on_when_cleared(), "no frame begins without a buffer until the control is cleared");
	ok(fails_while_waiting(), "a fatal fault ends the wait");
	return done_testing();
}
