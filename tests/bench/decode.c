// SPDX-License-Identifier: GPL-2.0-only
/* vbayer decode and identify against FFmpeg and md5sum, on files in the current directory. */

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "patterns/pack.h"
#include "tests/lib/device.h"
#include "tests/lib/measure.h"
#include "tests/lib/photo.h"

#define WIDTH	4056
#define HEIGHT	3040
#define SIZE	"4056x3040"

#define ROUNDS		3
#define SHORT_ROUNDS	15

#define RUN(rounds, ...)	measure((char *[]){ __VA_ARGS__, NULL }, rounds)
#define DECODE(rounds, ...) \
	RUN(rounds, "vbayer", "decode", "packed.raw", "-f", "pRCC", "-s", SIZE, __VA_ARGS__)

/* FFmpeg has no 12-bit format, so it gets the same samples at the top of 16-bit words. */
static void write_inputs(u32 brightest)
{
	const struct vbayer_format *format = vbayer_format_of(VBAYER_MIPI12, VBAYER_RGGB);
	FILE *packed = fopen("packed.raw", "wb"), *words = fopen("words.raw", "wb");
	struct mosaic photo = make_photo(WIDTH, HEIGHT, brightest);
	u8 bytes[2 * WIDTH];

	must(packed && words);
	for (u32 y = 0; y < HEIGHT; y++) {
		const u16 *row = photo.samples + y * WIDTH;

		vbayer_pack(format->family, bytes, row, WIDTH);
		must(fwrite(bytes, vbayer_row_bytes(format, WIDTH), 1, packed));
		for (u32 x = 0; x < WIDTH; x++)
			vbayer_put_le(bytes + 2 * x, row[x] << 4, 2);
		must(fwrite(bytes, sizeof(bytes), 1, words));
	}
	must(!fclose(packed) && !fclose(words));
	free(photo.samples);

	/* So that no later fsync() waits for these. */
	sync();
}

static double size_of(const char *path)
{
	struct stat status;

	must(!stat(path, &status));
	return status.st_size;
}

static void print_row(const char *job, const char *rival, struct cost ours, struct cost theirs)
{
	printf("%-19s  %-7s  %7.3f  %10.2f  %9.2f  %8.0f", job, rival, ours.seconds,
	       ours.seconds / theirs.seconds, ours.cpu / theirs.cpu, ours.mib);
}

/* Returns what FFmpeg takes. */
static struct cost compare_png(const char *job, u32 brightest)
{
	struct cost theirs;

	write_inputs(brightest);
	theirs = RUN(ROUNDS, "ffmpeg", "-v", "error", "-nostdin", "-y", "-f", "rawvideo",
		     "-pix_fmt", "bayer_rggb16le", "-s", SIZE, "-i", "words.raw",
		     "-pix_fmt", "rgb24", "theirs.png");
	sync();
	print_row(job, "FFmpeg", DECODE(ROUNDS, "-o", "ours.png"), theirs);
	printf("  %10.3f\n", size_of("ours.png") / size_of("theirs.png"));
	return theirs;
}

int main(void)
{
	static const char * const files[] = {
		"packed.raw", "words.raw", "ours.png", "theirs.png", "ours.u16"
	};
	struct cost ffmpeg, md5sum, ours;

	setlinebuf(stdout);
	printf("A " SIZE " pRCC frame with shot noise, best of %u or %u\n", ROUNDS, SHORT_ROUNDS);
	puts("Job                  Against  Seconds  Time ratio  CPU ratio  Peak MiB  Size ratio");
	compare_png("PNG of a dark frame", 150);
	ffmpeg = compare_png("PNG", 3000);

	ours = DECODE(SHORT_ROUNDS, "-o", "ours.u16");
	md5sum = RUN(SHORT_ROUNDS, "md5sum", "ours.u16");
	print_row("u16, synced to disk", "md5sum", ours, md5sum);
	putchar('\n');
	print_row("u16, to /dev/null", "md5sum", DECODE(SHORT_ROUNDS, "-o", "-"), md5sum);
	putchar('\n');

	ours = measure_any((char *[]){ "vbayer", "identify", "packed.raw", NULL }, ROUNDS);
	must(ours.status == 0 || ours.status == 1);
	print_row(ours.status ? "identify, NOT SURE" : "identify", "FFmpeg", ours, ffmpeg);
	putchar('\n');

	for (u32 i = 0; i < ARRAY_SIZE(files); i++)
		unlink(files[i]);
	return 0;
}
