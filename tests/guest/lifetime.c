// SPDX-License-Identifier: GPL-2.0-only
/* The device goes away under its users, and its users die under it. */

#include <errno.h>
#include <fcntl.h>
#include <linux/media.h>
#include <linux/v4l2-subdev.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/lib/device.h"
#include "tools/check/verify.h"
#include "tools/device/buffers.h"
#include "tools/device/camera.h"
#include "tools/frames/layout.h"

#define DRIVER	"/sys/bus/platform/drivers/vbayer/"

static struct camera camera;
static struct vbayer_frame frame;
static struct capture capture;
static struct shot shot;

static void start(enum io_method io)
{
	open_camera(&camera);
	frame = set_up(&camera, VBAYER_MIPI10, 64, 48, VBAYER_NOISE);
	must(!capture_start(&capture, &camera, io, frame_bytes(&frame)));
	must(capture_next(&capture, &shot, PATIENCE_MS) > 0);
}

static void finish(void)
{
	capture_stop(&capture);
	camera_close(&camera);
}

static void driver_do(const char *file)
{
	must(!write_text(file, "vbayer.0"));
}

static bool exits_well(pid_t child)
{
	int status;

	return waitpid(child, &status, 0) == child && !status;
}

/* The old files are closed only once there is a new device. */
static bool unbinds_while_streaming(enum io_method io)
{
	struct v4l2_control control = { .id = V4L2_CID_HFLIP };
	struct media_device_info info;
	int media = -1;
	bool right;

	start(io);
	if (camera.has_graph)
		media = open(node_path("media"), O_RDWR);

	driver_do(DRIVER "unbind");
	right = dequeue(&camera, V4L2_MEMORY_MMAP) == ENODEV &&
		error_of(camera.sensor_fd, VIDIOC_G_CTRL, &control) == ENODEV &&
		error_of(media, MEDIA_IOC_DEVICE_INFO, &info);
	driver_do(DRIVER "bind");

	/* Its buffer is still mapped, or exported. */
	right &= frame_matches(verifier_new(), &frame, shot.data, shot.size);
	close(media);
	finish();
	return right;
}

/* With a child that waits in DQBUF for a frame that never comes. */
static bool wakes_dequeuer(bool by_fault)
{
	pid_t child;
	bool woken;

	start(IO_MMAP);
	must(!ioctl(camera.fd, VIDIOC_STREAMOFF, &camera.type));
	must(!ioctl(camera.fd, VIDIOC_STREAMON, &camera.type) && !fcntl(camera.fd, F_SETFL, 0));

	child = fork();
	if (!child) {
		alarm(PATIENCE_MS / 1000);
		_exit(!dequeue(&camera, V4L2_MEMORY_MMAP));
	}
	usleep(500000);
	must(!waitpid(child, NULL, WNOHANG));

	if (by_fault)
		must(!camera_set_control(&camera, camera.fd,
					 find_control(camera.fd, "Inject Disconnect"), 1));
	else
		driver_do(DRIVER "unbind");
	woken = exits_well(child);

	/* For the fault, this unbinds a device that only looks gone. */
	if (by_fault)
		driver_do(DRIVER "unbind");
	finish();
	driver_do(DRIVER "bind");
	return woken;
}

static bool unbinds_in_first_read(void)
{
	pid_t child;
	bool woken;
	char byte;

	open_camera(&camera);
	set_up(&camera, VBAYER_RAW8, 64, 48, VBAYER_BARS);
	must(!camera_set_control(&camera, camera.fd,
				 find_control(camera.fd, "Drop Every Nth Frame"), 1));
	must(!fcntl(camera.fd, F_SETFL, 0));

	child = fork();
	if (!child) {
		alarm(PATIENCE_MS / 1000);
		_exit(read(camera.fd, &byte, 1) >= 0);
	}
	usleep(500000);

	driver_do(DRIVER "unbind");
	woken = exits_well(child);
	camera_close(&camera);
	driver_do(DRIVER "bind");
	return woken;
}

static bool keeps_owner(void)
{
	char byte;
	bool kept;

	start(IO_MMAP);
	kept = read(camera.fd, &byte, 1) < 0 && errno == EBUSY;
	close(open(camera.path, O_RDWR));
	kept &= capture_next(&capture, &shot, PATIENCE_MS) > 0;

	finish();
	return kept;
}

static void kill_streamers(void)
{
	for (u32 i = 0; i < 5 * NUM_IO_METHODS; i++) {
		pid_t child = fork();

		if (!child) {
			start(i % NUM_IO_METHODS);
			while (capture_next(&capture, &shot, PATIENCE_MS) > 0)
				;
			_exit(1);
		}
		usleep(random_between(0, 400000));
		kill(child, SIGKILL);
		waitpid(child, NULL, 0);
	}
}

int main(void)
{
	if (access(DRIVER "unbind", W_OK)) {
		skip("unbinding", "it needs root");
	} else {
		for (u32 io = 0; io < NUM_IO_METHODS; io++)
			ok(unbinds_while_streaming(io) && still_exact(),
			   "unbind and rebind while streaming by %s", io_method_names[io]);
		ok(wakes_dequeuer(false) && still_exact(), "unbind ends a wait in DQBUF");
		ok(wakes_dequeuer(true) && still_exact(), "so does the disconnect fault");
		ok(unbinds_in_first_read() && still_exact(), "unbind ends a first read()");
	}

	ok(keeps_owner() && still_exact(), "after a refused read(), a stream is still its owner's");
	kill_streamers();
	ok(still_exact(), "SIGKILL at any point of a stream");
	return done_testing();
}
