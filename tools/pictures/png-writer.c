// SPDX-License-Identifier: GPL-2.0-only
/* Writes a mosaic as a PNG. */

#include <stdlib.h>
#ifdef HAVE_LIBPNG
#include <png.h>
#endif

#include "base/alloc.h"
#include "base/messages.h"
#include "pictures/png-writer.h"

#ifdef HAVE_LIBPNG
int write_png(const struct mosaic *mosaic, FILE *file)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = mosaic->width,
		.height = mosaic->height,
		.format = PNG_FORMAT_RGB,
	};
	u32 count = 3 * mosaic->width;
	u16 *rgb = zalloc(count * sizeof(*rgb));
	u8 *pixels = zalloc(count * mosaic->height);
	int ret = 0;

	for (u32 y = 0; y < mosaic->height; y++) {
		demosaic_row(mosaic, y, rgb);
		for (u32 i = 0; i < count; i++)
			pixels[y * count + i] = rgb[i] >> (mosaic->depth - 8);
	}

	if (!png_image_write_to_stdio(&png, file, 0, pixels, 0, NULL) && !ferror(file))
		ret = fail("cannot make the PNG: %s", png.message);

	free(pixels);
	free(rgb);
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
