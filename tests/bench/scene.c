// SPDX-License-Identifier: GPL-2.0-only
/*
 * scene VIVID-CAPTURE VIVID-OUTPUT: the CPU time a frame on the way from an output node
 * to a capture node, at 1920x1080 and 30 frames a second. It runs in a guest, where
 * vivid has one HDMI input and one HDMI output, and vbayer has scene_input=1.
 */

#include <fcntl.h>
#include <linux/v4l2-dv-timings.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

#include "tests/lib/figures.h"
#include "tests/lib/writer.h"
#include "tools/base/clock.h"

#define WIDTH	1920
#define HEIGHT	1080
#define FRAMES	16
#define WARM_UP	(2 * MAX_BUFFERS)
#define ROUNDS	9

/* In vivid's menu of what an input is connected to. */
#define FIRST_OUTPUT	2

enum kind { VIVID, MOVING, STILL, BARS };

/* Each is measured against the last one above it that is VIVID or BARS. */
static struct subject {
	enum kind kind;
	const char *from;
	const char *to;
	double threads[ROUNDS];
	double all[ROUNDS];
} subjects[] = {
	{ VIVID, "BA81", "BA81", {}, {} },
	{ MOVING, "BA81", "BA81", {}, {} },
	{ VIVID, "BYR2", "BYR2", {}, {} },
	{ MOVING, "BYR2", "BYR2", {}, {} },
	{ VIVID, "BG12", "BG12", {}, {} },
	{ MOVING, "BG12", "BG12", {}, {} },
	{ MOVING, "BG12", "pBCC", {}, {} },
	{ MOVING, "RGB3", "pBCC", {}, {} },
	{ BARS, "RGB3", "BG12", {}, {} },
	{ STILL, "RGB3", "BG12", {}, {} },
};

static char **vivid;
static struct camera camera;
static struct writer writer;

static u32 fourcc(const char *text)
{
	return VBAYER_FOURCC(text[0], text[1], text[2], text[3]);
}

static void open_nodes(enum kind kind)
{
	struct v4l2_dv_timings timings = V4L2_DV_BT_CEA_1920X1080P30;

	camera = (struct camera){ .type = V4L2_BUF_TYPE_VIDEO_CAPTURE };
	camera.path = kind == VIVID ? vivid[0] : node_path("video");
	camera.fd = open(camera.path, O_RDWR);
	writer_open(&writer);
	if (kind != VIVID) {
		set_named(&camera, "Test Pattern", kind == BARS ? VBAYER_BARS : VBAYER_SCENE);
		return;
	}

	close(writer.node.fd);
	writer.node.fd = open(vivid[1], O_RDWR);
	must(!ioctl(camera.fd, VIDIOC_S_DV_TIMINGS, &timings) &&
	     !ioctl(writer.node.fd, VIDIOC_S_DV_TIMINGS, &timings));
	set_named(&camera, "HDMI 000-0 Is Connected To", FIRST_OUTPUT);
	/* It would be unfair to have vivid draw its text. */
	set_named(&camera, "OSD Text Mode", 2);
}

static void start(const struct subject *subject)
{
	struct v4l2_format f = {
		.type = V4L2_BUF_TYPE_VIDEO_CAPTURE,
		.fmt.pix = { .width = WIDTH, .height = HEIGHT, .pixelformat = fourcc(subject->to) },
	};

	open_nodes(subject->kind);
	must(!writer_set_up(&writer, IO_MMAP, MAX_BUFFERS, fourcc(subject->from), WIDTH, HEIGHT));
	for (u32 i = 0; i < MAX_BUFFERS; i++)
		memset(writer.data[i], 1 + i, writer.size);

	must(!ioctl(camera.fd, VIDIOC_S_FMT, &f) && f.fmt.pix.pixelformat == fourcc(subject->to) &&
	     f.fmt.pix.width == WIDTH && f.fmt.pix.height == HEIGHT);
	must(request_buffers(&camera, V4L2_MEMORY_MMAP, MAX_BUFFERS) == MAX_BUFFERS);
	for (u32 i = 0; i < MAX_BUFFERS; i++)
		must(!queue(&camera, V4L2_MEMORY_MMAP, i, 0, 0));
	must(!ioctl(camera.fd, VIDIOC_STREAMON, &camera.type));

	for (u32 i = 0; i < (subject->kind <= MOVING ? MAX_BUFFERS : 1); i++)
		must(!writer_send(&writer, -1));
}

/* The writer keeps its queue full, as one that plays a file does. */
static void pass_frames(enum kind kind, u32 count)
{
	struct pollfd room = { .fd = writer.node.fd, .events = POLLOUT };

	while (count--) {
		struct v4l2_buffer buffer = { .memory = V4L2_MEMORY_MMAP };

		must(!buffer_ioctl(&camera, VIDIOC_DQBUF, &buffer, &(struct v4l2_plane){}));
		must(!queue(&camera, V4L2_MEMORY_MMAP, buffer.index, 0, 0));
		while (kind <= MOVING && poll(&room, 1, 0) == 1)
			must(!writer_send(&writer, -1));
	}
}

static double own_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
	return timespec_ns(&time) / 1e6;
}

/* vivid shows noise, at another cost, if it does not loop. */
static void check_loop(void)
{
	u8 *frame = mmap(NULL, writer.size, PROT_READ, MAP_SHARED, camera.fd, 0);
	int value;

	must(frame != MAP_FAILED && !ioctl(camera.fd, VIDIOC_STREAMOFF, &camera.type));
	value = only_value(frame, writer.size);
	must(value >= 1 && value <= MAX_BUFFERS);
	munmap(frame, writer.size);
}

static void measure(struct subject *subject, u32 round)
{
	bool is_vivid = subject->kind == VIVID;
	char reading[40], writing[40];
	double threads, own;

	start(subject);
	find_thread(is_vivid ? "vivid-000-vid-c" : "vbayer.", reading, sizeof(reading));
	if (is_vivid)
		find_thread("vivid-000-vid-o", writing, sizeof(writing));
	pass_frames(subject->kind, WARM_UP);

	threads = cpu_ms(reading) + (is_vivid ? cpu_ms(writing) : 0);
	own = own_ms();
	pass_frames(subject->kind, FRAMES);
	own = own_ms() - own;
	threads = cpu_ms(reading) + (is_vivid ? cpu_ms(writing) : 0) - threads;

	subject->threads[round] = threads / FRAMES;
	subject->all[round] = (threads + own) / FRAMES;
	if (is_vivid)
		check_loop();
	close(camera.fd);
	writer_close(&writer);
}

int main(int argc, char **argv)
{
	static const char * const names[] = {
		"vivid's loop", "moving scene", "still scene", "bars",
	};
	struct subject *end = subjects + ARRAY_SIZE(subjects), *base = subjects;

	must(argc == 3);
	vivid = argv + 1;
	for (u32 round = 0; round < ROUNDS; round++) {
		fprintf(stderr, "Round %u of %u\n", round + 1, ROUNDS);
		for (struct subject *s = subjects; s < end; s++)
			measure(s, round);
	}

	printf("From output to capture at %ux%u, median of %u rounds of %u frames\n", WIDTH, HEIGHT,
	       ROUNDS, FRAMES);
	puts("What          From  To    Threads, ms  Ratio  With the calls, ms  Ratio");
	for (struct subject *s = subjects; s < end; s++) {
		double threads = median_of(s->threads, ROUNDS), all = median_of(s->all, ROUNDS);

		if (s->kind == VIVID || s->kind == BARS)
			base = s;
		printf("%-12s  %-4s  %-4s  %11.2f  %5.2f  %18.2f  %5.2f\n", names[s->kind],
		       s->kind == BARS ? "" : s->from, s->to, threads,
		       threads / median_of(base->threads, ROUNDS), all,
		       all / median_of(base->all, ROUNDS));
	}
	return 0;
}
