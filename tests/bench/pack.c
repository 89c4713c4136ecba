// SPDX-License-Identifier: GPL-2.0-only
/* Packing a 3840x2160 frame, against a memcpy() of the packed frame. */

#include <stdio.h>

#include "patterns/render.h"
#include "tools/base/alloc.h"
#include "tools/base/clock.h"
#include "tools/frames/layout.h"
#include "tools/frames/spelling.h"

#define WIDTH	3840
#define HEIGHT	2160
#define ROUNDS	40

/* One frame may stay in a large processor cache. So many, used in turn, do not. */
#define MANY	16

static struct buffers {
	u16 samples[WIDTH * HEIGHT];
	u8 packed[2 * WIDTH * HEIGHT];
	u8 copy[2 * WIDTH * HEIGHT];
} *ring;

static u64 time_packing(const struct vbayer_frame *frame, struct buffers *buffers)
{
	u64 start = now_ns();

	for (u32 y = 0; y < HEIGHT; y++)
		vbayer_pack_row(frame, buffers->samples + y * WIDTH,
				buffers->packed + y * frame->stride);
	return now_ns() - start;
}

static u64 time_copying(const struct vbayer_frame *frame, struct buffers *buffers)
{
	u64 start = now_ns();

	memcpy(buffers->copy, buffers->packed, frame_bytes(frame));
	asm volatile("" : : "r"(buffers) : "memory");
	return now_ns() - start;
}

/* Returns the nanoseconds that packing takes for a byte of the frame. */
static double compare(const struct vbayer_frame *frame, u32 count)
{
	u64 packing = UINT64_MAX, copying = UINT64_MAX;

	for (u32 i = 0; i < ROUNDS; i++) {
		u64 packed = time_packing(frame, ring + i % count);
		u64 copied = time_copying(frame, ring + (i + count / 2) % count);

		packing = MIN(packing, packed);
		copying = MIN(copying, copied);
	}
	printf("  %9.2f  %5.2f", copying / 1e6, (double)packing / copying);
	return (double)packing / frame_bytes(frame);
}

static void measure(const struct vbayer_format *format)
{
	struct vbayer_frame frame = {
		.format = format,
		.width = WIDTH,
		.height = HEIGHT,
		.stride = vbayer_stride(format, WIDTH, 0),
		.picture.pattern = VBAYER_NOISE,
	};
	/* Those of the first format. */
	static double yardsticks[2];

	for (u32 y = 0; y < HEIGHT; y++)
		vbayer_row_samples(&frame, y, ring->samples + y * WIDTH);
	for (u32 i = 1; i < MANY; i++)
		ring[i] = ring[0];

	printf("%-26s", format->name);
	for (u32 i = 0; i < 2; i++) {
		double cost = compare(&frame, i ? MANY : 1);

		yardsticks[i] = yardsticks[i] ?: cost;
		printf("  %5.2f", cost / yardsticks[i]);
	}
	putchar('\n');
}

int main(void)
{
	static const char * const names[] = {
		"pBAA", "BA81", "BG10", "pBCC", "pBEE", "ip3b", "Y012", "Y16_BE", "Y10B",
		"CR10", "CR12", "CR14",
	};

	ring = zalloc(MANY * sizeof(*ring));

	printf("Packing %ux%u, best of %u, as times a memcpy() of the packed frame,\n", WIDTH,
	       HEIGHT, ROUNDS);
	puts("and a byte's cost as times that of 10P");
	printf("%51s  %6u frames in turn\n", "One frame", MANY);
	printf("%-26s  memcpy ms  Times    10P  memcpy ms  Times    10P\n", "Layout");

	for (u32 i = 0; i < ARRAY_SIZE(names); i++)
		measure(format_by_name(names[i]));

	for (u32 id = VBAYER_LSB; id <= VBAYER_GIGE; id++)
		for (u32 depth = 10; depth <= 14 && !packing_problem(id, depth, 0); depth += 2)
			measure(layout_packed(layout_unpacked(vbayer_formats, depth), id, 0));
	return 0;
}
