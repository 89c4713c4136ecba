// SPDX-License-Identifier: GPL-2.0-only
/* Reads what a user's decoder wrote. */

#include <ctype.h>

#include "diagnosis/decoder-output.h"

const char * const output_kind_names[NUM_OUTPUT_KINDS] = {
	"u16", "u16-msb", "u8", "pgm", "rgb24", "bgr24", "rgb48", "ppm"
};

/* Reads a field of a Netpbm header, and the one blank that ends it. */
static bool header_field(const u8 **at, const u8 *end, u32 *value)
{
	const u8 *c = *at;

	for (bool comment = false; c < end && (comment || isspace(*c) || *c == '#'); c++)
		comment = *c == '#' || (comment && *c != '\n' && *c != '\r');

	for (*value = 0; c < end && isdigit(*c) && *value <= 0xffff; c++)
		*value = *value * 10 + *c - '0';
	if (c == end || !isspace(*c) || !*value || *value > 0xffff)
		return false;

	*at = c + 1;
	return true;
}

static const char *read_header(struct image *image)
{
	const u8 *at = image->data, *end = at + image->size;

	if (image->size < 2 || memcmp(at, image->channels == 1 ? "P5" : "P6", 2))
		return image->channels == 1 ? "it does not start with P5, as a binary PGM does" :
					      "it does not start with P6, as a binary PPM does";

	at += 2;
	if (!header_field(&at, end, &image->width) || !header_field(&at, end, &image->height) ||
	    !header_field(&at, end, &image->max))
		return "its header lacks a width, a height and a maximum from 1 to 65535";
	if (image->max < 255)
		return "its header gives a maximum below 255";

	image->header = at - image->data;
	image->data = at;
	image->size = end - at;
	image->bytes = image->max > 255 ? 2 : 1;
	image->big_endian = true;
	return NULL;
}

static void list_scales(struct image *image, enum output_kind kind, u32 depth)
{
	struct scales *scales = &image->scales;
	bool scaled = kind != KIND_U16 && (kind != KIND_PGM || image->max >> depth);

	for (u32 rounding = 0; scaled && rounding < NUM_ROUNDINGS; rounding++)
		scales->list[scales->count++] = (struct scale){
			.bits = depth, .max = image->max, .rounding = rounding
		};

	/* Programs that work on 16-bit words often leave the samples' own range. */
	if (kind == KIND_U16 || kind == KIND_PGM || kind == KIND_RGB48)
		scales->list[scales->count++] = SCALE_AS_IS;
}

const char *image_read(struct image *image, enum output_kind kind,
		       const struct vbayer_frame *frame, const u8 *data, size_t size)
{
	bool narrow = kind == KIND_U8 || kind == KIND_RGB24 || kind == KIND_BGR24;
	const char *problem = NULL;

	*image = (struct image){
		.data = data,
		.size = size,
		.width = frame->width,
		.height = frame->height,
		.channels = is_demosaiced(kind) ? 3 : 1,
		.bytes = narrow ? 1 : 2,
		.blue_first = kind == KIND_BGR24,
		.max = narrow ? 0xff : 0xffff,
	};

	if (kind == KIND_PGM || kind == KIND_PPM)
		problem = read_header(image);
	if (!problem)
		list_scales(image, kind, frame->format->family->depth);
	return problem;
}

u64 image_bytes(const struct image *image)
{
	return (u64)image->width * image->height * image->channels * image->bytes;
}

u64 image_offset(const struct image *image, u32 x, u32 y, u32 channel)
{
	u64 pixel = (u64)y * image->width + x;

	return (pixel * image->channels + (image->blue_first ? 2 - channel : channel)) *
	       image->bytes;
}

int image_value(const struct image *image, u32 x, u32 y, u32 channel)
{
	u64 offset = image_offset(image, x, y, channel);
	const u8 *value;

	if (x >= image->width || offset + image->bytes > image->size)
		return -1;

	value = image->data + offset;
	if (image->bytes == 1)
		return value[0];
	return image->big_endian ? value[0] << 8 | value[1] : value[1] << 8 | value[0];
}

u32 image_tolerance(const struct image *image, const struct scale *scale)
{
	return image->channels == 1 ? 0 : MAX(2, (scale->max + 1) >> scale->bits);
}
