// SPDX-License-Identifier: GPL-2.0-only
/*
 * stream VIVID VBAYER: the kernel's CPU time a frame, and the timing, of two
 * capture nodes at 1920x1080 and 30 frames a second. It runs in a guest.
 */

#include <fcntl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "tests/lib/device.h"
#include "tests/lib/figures.h"
#include "tools/base/clock.h"
#include "tools/device/buffers.h"
#include "tools/device/camera.h"
#include "tools/frames/spelling.h"

#define FPS	30
#define FRAMES	20
#define BUFFERS	4
#define ROUNDS	15

/* The first frames, which draw the picture and touch each buffer, are counted apart. */
#define WARM_UP	(2 * BUFFERS)

enum figure { FRAME_MS, START_MS, STEP_US, SPREAD_US, NUM_FIGURES };

static struct subject {
	bool is_vivid;
	const char *format;
	const char *pattern;
	double figures[NUM_FIGURES][ROUNDS];
} subjects[] = {
	{ true, "BG12", "100% Colorbar", {} },
	{ true, "BG12", "Noise", {} },
	{ false, "BG12", "Eight Vertical Colour Bars", {} },
	{ false, "BG12", "Noise", {} },
	{ false, "pBAA", "Noise", {} },
	{ false, "pBCC", "Noise", {} },
	{ false, "pBEE", "Noise", {} },
	{ false, "ip3b", "Noise", {} },
	{ false, "bBA8", "Noise", {} },
	{ false, "aBA8", "Noise", {} },
	{ false, "PC1B", "Noise", {} },
	{ false, "PC2B", "Noise", {} },
};

static void configure(const struct camera *camera, const struct subject *subject)
{
	struct v4l2_querymenu item = { .id = find_control(camera->fd, "Test Pattern") };
	struct v4l2_streamparm parm = { .type = camera->type,
					.parm.capture.timeperframe = { 1, FPS } };
	u32 fourcc = format_by_name(subject->format)->fourcc;
	struct v4l2_format f = {
		.type = camera->type,
		.fmt.pix = { .width = 1920, .height = 1080, .pixelformat = fourcc },
	};

	for (; !ioctl(camera->fd, VIDIOC_QUERYMENU, &item); item.index++)
		if (!strcmp((char *)item.name, subject->pattern))
			break;
	must(!strcmp((char *)item.name, subject->pattern));
	must(!camera_set_control(camera, camera->fd, item.id, item.index));

	/* It would be unfair to have vivid draw its text. */
	if (subject->is_vivid)
		must(!camera_set_control(camera, camera->fd,
					 find_control(camera->fd, "OSD Text Mode"), 2));

	must(!ioctl(camera->fd, VIDIOC_S_FMT, &f) && f.fmt.pix.pixelformat == fourcc &&
	     f.fmt.pix.width == 1920 && f.fmt.pix.height == 1080);
	must(!ioctl(camera->fd, VIDIOC_S_PARM, &parm) &&
	     parm.parm.capture.timeperframe.denominator ==
		     FPS * parm.parm.capture.timeperframe.numerator);
}

/* Gives a frame's timestamp and its time of arrival, less its due time, in microseconds. */
static void time_frame(const struct camera *camera, double *stamped, double *arrived)
{
	struct v4l2_buffer buffer = { .memory = V4L2_MEMORY_MMAP };
	struct v4l2_plane plane = {};

	must(!buffer_ioctl(camera, VIDIOC_DQBUF, &buffer, &plane));
	*arrived = now_ns() / 1e3 - 1e6 * buffer.sequence / FPS;
	*stamped = buffer.timestamp.tv_sec * 1e6 + buffer.timestamp.tv_usec -
		   1e6 * buffer.sequence / FPS;
	must(!queue(camera, V4L2_MEMORY_MMAP, buffer.index, 0, 0));
}

static void measure(struct subject *subject, const char *path, u32 round)
{
	struct camera camera = { .path = path, .type = V4L2_BUF_TYPE_VIDEO_CAPTURE };
	double stamped[FRAMES], arrived[FRAMES], mean = 0, variance = 0, step = 0, start;
	char thread[40];

	camera.fd = open(path, O_RDWR);
	configure(&camera, subject);
	must(request_buffers(&camera, V4L2_MEMORY_MMAP, BUFFERS) == BUFFERS);
	for (u32 i = 0; i < BUFFERS; i++)
		must(!queue(&camera, V4L2_MEMORY_MMAP, i, 0, 0));
	must(!ioctl(camera.fd, VIDIOC_STREAMON, &camera.type));
	find_thread(subject->is_vivid ? "vivid-" : "vbayer.", thread, sizeof(thread));

	for (u32 i = 0; i < WARM_UP; i++)
		time_frame(&camera, stamped, arrived);
	start = cpu_ms(thread);
	for (u32 i = 0; i < FRAMES; i++)
		time_frame(&camera, stamped + i, arrived + i);
	subject->figures[FRAME_MS][round] = (cpu_ms(thread) - start) / FRAMES;
	close(camera.fd);

	for (u32 i = 0; i < FRAMES; i++) {
		mean += arrived[i] / FRAMES;
		step = i ? MAX(step, fabs(stamped[i] - stamped[i - 1])) : 0;
	}
	for (u32 i = 0; i < FRAMES; i++)
		variance += pow(arrived[i] - mean, 2) / FRAMES;

	subject->figures[START_MS][round] = start;
	subject->figures[STEP_US][round] = step;
	subject->figures[SPREAD_US][round] = sqrt(variance);
}

static double median(struct subject *subject, enum figure figure)
{
	return median_of(subject->figures[figure], ROUNDS);
}

int main(int argc, char **argv)
{
	must(argc == 3);
	for (u32 round = 0; round < ROUNDS; round++) {
		fprintf(stderr, "Round %u of %u\n", round + 1, ROUNDS);
		for (u32 i = 0; i < ARRAY_SIZE(subjects); i++)
			measure(&subjects[i], argv[subjects[i].is_vivid ? 1 : 2], round);
	}

	printf("Streaming 1920x1080 at %u frames a second, median of %u rounds of %u frames\n",
	       FPS, ROUNDS, FRAMES);
	puts("Driver  Format  Pattern  ms a frame  Times vivid  Start ms  Step off us  Spread us");
	for (struct subject *s = subjects; s < subjects + ARRAY_SIZE(subjects); s++) {
		bool noise = !strcmp(s->pattern, "Noise");

		printf("%-6s  %-6s  %-7s  %10.2f  %11.2f  %8.0f  %11.1f  %9.0f\n",
		       s->is_vivid ? "vivid" : "vbayer", s->format, noise ? "noise" : "bars",
		       median(s, FRAME_MS),
		       median(s, FRAME_MS) / median(&subjects[noise], FRAME_MS),
		       median(s, START_MS), median(s, STEP_US), median(s, SPREAD_US));
	}
	return 0;
}
