// SPDX-License-Identifier: GPL-2.0-only
/* Packing a 3840x2160 frame, against a memcpy() of the packed frame. */

#include <stdio.h>

#include "patterns/render.h"
#include "tools/base/alloc.h"
#include "tools/base/clock.h"
#include "tools/frames/layout.h"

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

static void compare(const struct vbayer_frame *frame, u32 count)
{
	u64 packing = UINT64_MAX, copying = UINT64_MAX;

	for (u32 i = 0; i < ROUNDS; i++) {
		u64 packed = time_packing(frame, ring + i % count);
		u64 copied = time_copying(frame, ring + (i + count / 2) % count);

		packing = MIN(packing, packed);
		copying = MIN(copying, copied);
	}
	printf("  %9.2f  %5.2f", copying / 1e6, (double)packing / copying);
}

int main(void)
{
	ring = zalloc(MANY * sizeof(*ring));

	printf("Packing %ux%u, best of %u, as times a memcpy() of the packed frame\n", WIDTH,
	       HEIGHT, ROUNDS);
	printf("                     One frame  %u frames in turn\n", MANY);
	puts("Family        memcpy ms  Times  memcpy ms  Times");

	for (u32 id = 0; id <= VBAYER_IPU3; id++) {
		struct vbayer_frame frame = {
			.format = vbayer_format_of(id, VBAYER_BGGR),
			.width = WIDTH,
			.height = HEIGHT,
			.picture.pattern = VBAYER_NOISE,
		};

		frame.stride = vbayer_stride(frame.format, WIDTH, 0);
		for (u32 y = 0; y < HEIGHT; y++)
			vbayer_row_samples(&frame, y, ring->samples + y * WIDTH);
		for (u32 i = 1; i < MANY; i++)
			ring[i] = ring[0];

		printf("%-12s", frame.format->name);
		compare(&frame, 1);
		compare(&frame, MANY);
		putchar('\n');
	}
	return 0;
}
