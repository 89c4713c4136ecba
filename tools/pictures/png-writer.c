// SPDX-License-Identifier: GPL-2.0-only
/* Writes a mosaic as a PNG. */

#include <stdlib.h>
#ifdef HAVE_LIBPNG
#include <png.h>
#include <zlib.h>
#endif

#include "base/alloc.h"
#include "base/messages.h"
#include "pictures/png-writer.h"

#ifdef HAVE_LIBPNG
/* A trial takes one band of rows in so many. A band is long enough to fill zlib's window. */
#define BAND_ROWS	8
#define BANDS_A_TRIAL	48

#define CHUNK_BYTES	(256 * 1024)

/**
 * struct method - a way to compress
 * @filter: how a byte is predicted
 * @strategy: zlib's
 * @level: zlib's
 * @least_ratio: it is tried only once another has shrunk the picture that many times
 */
struct method {
	int filter;
	int strategy;
	int level;
	u32 least_ratio;
};

/*
 * What remains of a photograph after prediction is noise. Searching that for repeats, as
 * libpng's defaults do, takes ten times as long as not to, and gives a larger file.
 */
static const struct method methods[] = {
	{ PNG_FILTER_AVG, Z_HUFFMAN_ONLY, 1, 0 },	/* photographs */
	{ PNG_FILTER_PAETH, Z_RLE, 1, 0 },		/* with clipped or smooth areas */
	{ PNG_FILTER_SUB, Z_DEFAULT_STRATEGY, 1, 0 },	/* with repeats */
	{ PNG_FILTER_NONE, Z_DEFAULT_STRATEGY, 6, 0 },	/* so dark that few colours are left */
	/* Test patterns, which even a search gets through quickly. */
	{ PNG_FILTER_PAETH, Z_DEFAULT_STRATEGY, 6, 50 },
};

/**
 * struct job - a mosaic on its way into a PNG
 * @mosaic: the source
 * @count: values in a row
 * @rgb: room for a demosaiced row
 * @pixels: room for that at 8 bits
 * @file: where the PNG goes; NULL in a trial
 * @size: the bytes of the PNG so far
 */
struct job {
	const struct mosaic *mosaic;
	u32 count;
	u16 *rgb;
	u8 *pixels;
	FILE *file;
	u64 size;
};

static void on_error(png_structp png, const char *message)
{
	fail("cannot make the PNG: %s", message);
	png_longjmp(png, 1);
}

static void on_write(png_structp png, u8 *bytes, size_t count)
{
	struct job *job = png_get_io_ptr(png);

	job->size += count;
	if (job->file)
		fwrite(bytes, 1, count, job->file);
}

static void on_flush(png_structp png)
{
	(void)png;
}

/* A trial has the middle band, and those at regular steps from it. */
static bool takes_row(const struct job *job, u32 y)
{
	u32 middle = job->mosaic->height / 2 / BAND_ROWS;

	return job->file || y / BAND_ROWS % BANDS_A_TRIAL == middle % BANDS_A_TRIAL;
}

static u32 count_rows(const struct job *job)
{
	u32 rows = 0;

	for (u32 y = 0; y < job->mosaic->height; y++)
		rows += takes_row(job, y);
	return rows;
}

static const u8 *make_row(const struct job *job, u32 y)
{
	const struct mosaic *mosaic = job->mosaic;
	const u16 *values = mosaic->mono ? mosaic->samples + y * mosaic->width : job->rgb;
	u32 shift = mosaic->depth - 8, count = job->count;
	u8 *pixels = job->pixels;

	if (!mosaic->mono)
		demosaic_row(mosaic, y, job->rgb);
	for (u32 i = 0; i < count; i++)
		pixels[i] = values[i] >> shift;
	return pixels;
}

static void write_all(png_structp png, png_infop info, struct job *job, const struct method *method)
{
	const struct mosaic *mosaic = job->mosaic;

	png_set_write_fn(png, job, on_write, on_flush);
	png_set_filter(png, PNG_FILTER_TYPE_BASE, method->filter);
	png_set_compression_strategy(png, method->strategy);
	png_set_compression_level(png, method->level);
	png_set_compression_mem_level(png, MAX_MEM_LEVEL);
	png_set_compression_buffer_size(png, CHUNK_BYTES);

	png_set_IHDR(png, info, mosaic->width, count_rows(job), 8,
		     mosaic->mono ? PNG_COLOR_TYPE_GRAY : PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE,
		     PNG_COMPRESSION_TYPE_BASE, PNG_FILTER_TYPE_BASE);
	png_set_sRGB(png, info, PNG_sRGB_INTENT_PERCEPTUAL);
	png_write_info(png, info);

	for (u32 y = 0; y < mosaic->height; y++) {
		if (job->file && ferror(job->file))
			return;
		if (takes_row(job, y))
			png_write_row(png, make_row(job, y));
	}
	png_write_end(png, NULL);
}

static int encode(struct job *job, const struct method *method)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, NULL);
	png_infop info = png_create_info_struct(png);
	volatile int ret = 0;

	job->size = 0;
	if (!info)
		ret = fail("cannot make the PNG: libpng does not start");
	else if (setjmp(png_jmpbuf(png)))
		ret = STATUS_ERROR;
	else
		write_all(png, info, job, method);

	png_destroy_write_struct(&png, &info);
	return ret;
}

/* The method that does best in a trial, or NULL after a message. */
static const struct method *choose_method(struct job *job)
{
	u64 plain = (u64)job->count * count_rows(job), least = 0;
	const struct method *best = NULL;

	for (u32 i = 0; i < ARRAY_SIZE(methods); i++) {
		if (least * methods[i].least_ratio > plain)
			continue;
		if (encode(job, &methods[i]))
			return NULL;
		if (!best || job->size < least) {
			best = &methods[i];
			least = job->size;
		}
	}
	return best;
}

int write_png(const struct mosaic *mosaic, FILE *file)
{
	u32 count = mosaic->width * (mosaic->mono ? 1 : 3);
	struct job job = {
		.mosaic = mosaic,
		.count = count,
		.rgb = zalloc(count * sizeof(*job.rgb)),
		.pixels = zalloc(count),
	};
	const struct method *method = choose_method(&job);
	int ret;

	job.file = file;
	ret = method ? encode(&job, method) : STATUS_ERROR;

	free(job.pixels);
	free(job.rgb);
	return ret;
}
#else
int write_png(const struct mosaic *mosaic, FILE *file)
{
	(void)mosaic;
	(void)file;
	return fail("this vbayer was built without libpng; write a .ppm instead");
}
#endif
