// SPDX-License-Identifier: GPL-2.0-only
/* Each allocation of a probe, of a stream's start and of a writer, fails in turn. */

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include "tests/lib/writer.h"
#include "tools/device/camera.h"

#define DRIVER		"/sys/bus/platform/drivers/vbayer/"
#define DEBUG		"/sys/kernel/debug/"
#define FAIL_NTH	"/proc/self/fail-nth"

static int fail_nth;
static struct camera camera;
static struct writer writer;
static u32 memory;

static void arm(u32 nth)
{
	char text[12];

	must(write(fail_nth, text, snprintf(text, sizeof(text), "%u", nth)) > 0);
}

/* Returns whether the failure has happened. */
static bool disarm(void)
{
	char text[12] = "";

	must(pread(fail_nth, text, sizeof(text) - 1, 0) > 0);
	arm(0);
	return !atoi(text);
}

/* Each returns whether there was an allocation number @nth, and count what it made fail. */
static bool probe(u32 nth, u32 *failures)
{
	int fd = open(DRIVER "bind", O_WRONLY);
	bool hit;

	write_text(DRIVER "unbind", "vbayer.0");
	arm(nth);
	*failures += write(fd, "vbayer.0", 8) < 0;
	hit = disarm();
	close(fd);
	return hit;
}

static bool start(u32 nth, u32 *failures)
{
	static u8 room[4096];
	bool hit;

	arm(nth);
	*failures += request_buffers(&camera, memory, 1) != 1 ||
		     queue(&camera, memory, 0, (unsigned long)room, sizeof(room)) ||
		     ioctl(camera.fd, VIDIOC_STREAMON, &camera.type);
	hit = disarm();

	must(!ioctl(camera.fd, VIDIOC_STREAMOFF, &camera.type) &&
	     !request_buffers(&camera, memory, 0));
	return hit;
}

/* A capture runs, so the pictures are left behind. Each round starts with no scene. */
static bool write_scene(u32 nth, u32 *failures)
{
	static u8 room[4096];
	const struct camera *node = &writer.node;
	struct v4l2_buffer buffer = { .memory = memory, .bytesused = 32 * 16 };
	struct v4l2_plane plane = { .length = sizeof(room), .m.userptr = (unsigned long)room };
	bool hit;

	writer_open(&writer);
	set_named(node, "Show Chart", 1);
	must(!writer_set_up(&writer, IO_READ, 1, GREY, 32, 16));

	arm(nth);
	if (memory)
		*failures += request_buffers(node, memory, 1) != 1 ||
			     buffer_ioctl(node, VIDIOC_QBUF, &buffer, &plane) ||
			     ioctl(node->fd, VIDIOC_STREAMON, &node->type) ||
			     ioctl(node->fd, VIDIOC_STREAMOFF, &node->type);
	else
		*failures += write(node->fd, room, writer.size) < 0;
	hit = disarm();

	writer_close(&writer);
	return hit;
}

static void walk(const char *name, bool (*attempt)(u32 nth, u32 *failures))
{
	u32 nth = 1, failures = 0;

	while (attempt(nth, &failures))
		nth++;
	ok(failures, "%s: %u allocations failed in turn, and %u failed it", name, nth - 1,
	   failures);
}

int main(void)
{
	static const char * const settings[] = {
		DEBUG "failslab/verbose", DEBUG "failslab/ignore-gfp-wait",
		DEBUG "fail_page_alloc/verbose", DEBUG "fail_page_alloc/ignore-gfp-wait",
		DEBUG "fail_page_alloc/ignore-gfp-highmem", DEBUG "fail_page_alloc/min-order",
	};

	fail_nth = open(FAIL_NTH, O_RDWR);
	if (fail_nth < 0 || !getenv("VBAYER_MODULE")) {
		skip("failed allocations", "it needs a guest with fault injection");
		return done_testing();
	}
	for (u32 i = 0; i < ARRAY_SIZE(settings); i++)
		must(!write_text(settings[i], "0"));

	/* Or the failures would hit this program's own page faults. */
	must(!mlockall(MCL_CURRENT));

	walk("probe", probe);
	ok(still_exact(), "frames are exact after that");

	open_camera(&camera);
	set_up(&camera, VBAYER_RAW8, 32, 16, VBAYER_NOISE);
	for (memory = V4L2_MEMORY_MMAP; memory <= V4L2_MEMORY_USERPTR; memory++)
		walk(memory == V4L2_MEMORY_MMAP ? "an MMAP stream" : "a USERPTR stream", start);

	if (has_output_node()) {
		static const char * const names[] = {
			"write()", "an MMAP writer", "a USERPTR writer",
		};

		set_named(&camera, "Wait for Buffers", 1);
		start_bare(&camera, 30);
		for (memory = 0; memory <= V4L2_MEMORY_USERPTR; memory++)
			walk(names[memory], write_scene);
		stop_bare(&camera);
	}
	camera_close(&camera);
	ok(still_exact(), "frames are exact after that");
	return done_testing();
}
