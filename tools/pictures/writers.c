// SPDX-License-Identifier: GPL-2.0-only
/* The types of file that a mosaic can be written as. */

#include "base/messages.h"
#include "files/output.h"
#include "pictures/dng-writer.h"
#include "pictures/levels.h"
#include "pictures/plain-writer.h"
#include "pictures/png-writer.h"
#include "pictures/writers.h"

const char * const file_type_names[NUM_FILE_TYPES] = { "u16", "pgm", "ppm", "png", "dng" };

/* Each writer returns 0, or STATUS_ERROR after a message. A write error is left in @file. */
static int write_file(struct mosaic *mosaic, enum file_type type, bool preview, FILE *file)
{
	static int (* const writers[])(const struct mosaic *mosaic, FILE *file) = {
		[FILE_U16] = write_u16,
		[FILE_PGM] = write_pgm,
		[FILE_PPM] = write_ppm,
		[FILE_PNG] = write_png,
	};
	struct levels levels = preview ? find_levels(mosaic) : plain_levels(mosaic);

	/* A DNG's reader applies the levels itself. */
	if (type == FILE_DNG)
		return write_dng(mosaic, &levels, file);

	if (preview)
		apply_levels(mosaic, &levels);
	return writers[type](mosaic, file);
}

int write_picture(struct mosaic *mosaic, enum file_type type, bool preview, const char *path)
{
	struct output output;

	if (output_open(&output, path))
		return STATUS_ERROR;
	if (!write_file(mosaic, type, preview, output.file))
		return output_finish(&output);

	output_abandon(&output);
	return STATUS_ERROR;
}
