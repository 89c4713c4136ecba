// SPDX-License-Identifier: GPL-2.0-only
/* Writes a mosaic uncompressed. */

#include <stdlib.h>

#include "base/alloc.h"
#include "pictures/plain-writer.h"

enum plain_type { TYPE_U16, TYPE_PGM, TYPE_PPM };

static int write_plain(const struct mosaic *mosaic, enum plain_type type, FILE *file)
{
	u32 count = mosaic->width * (type == TYPE_PPM ? 3 : 1);
	u32 size = type == TYPE_U16 || mosaic->depth > 8 ? 2 : 1;
	u16 *rgb = zalloc(count * sizeof(*rgb));
	u8 *bytes = zalloc(count * size);

	if (type != TYPE_U16)
		fprintf(file, "P%c\n%u %u\n%u\n", type == TYPE_PPM ? '6' : '5',
			mosaic->width, mosaic->height, (1 << mosaic->depth) - 1);

	for (u32 y = 0; y < mosaic->height && !ferror(file); y++) {
		const u16 *values = type == TYPE_PPM ? rgb : mosaic->samples + y * mosaic->width;

		if (type == TYPE_PPM)
			demosaic_row(mosaic, y, rgb);

		/* Netpbm is big endian. */
		for (u32 i = 0; i < count * size; i++) {
			u32 place = type == TYPE_U16 ? i % size : size - 1 - i % size;

			bytes[i] = values[i / size] >> 8 * place;
		}
		fwrite(bytes, size, count, file);
	}

	free(bytes);
	free(rgb);
	return 0;
}

int write_u16(const struct mosaic *mosaic, FILE *file)
{
	return write_plain(mosaic, TYPE_U16, file);
}

int write_pgm(const struct mosaic *mosaic, FILE *file)
{
	return write_plain(mosaic, TYPE_PGM, file);
}

int write_ppm(const struct mosaic *mosaic, FILE *file)
{
	return write_plain(mosaic, TYPE_PPM, file);
}
