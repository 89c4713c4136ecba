/* SPDX-License-Identifier: GPL-2.0-only */
/* The types of file that a mosaic can be written as. */
#ifndef TOOLS_PICTURES_WRITERS_H
#define TOOLS_PICTURES_WRITERS_H

#include "pictures/mosaic.h"

enum file_type {
	FILE_U16,
	FILE_PGM,
	FILE_PPM,
	FILE_PNG,
	FILE_DNG,
	NUM_FILE_TYPES
};

/* Each is also the ending of a file's name. */
extern const char * const file_type_names[NUM_FILE_TYPES];

/*
 * Writes the file whole or not at all. A @preview is made fit to look at, which changes the
 * samples unless it is a DNG. Returns 0, or STATUS_ERROR after a message.
 */
int write_picture(struct mosaic *mosaic, enum file_type type, bool preview, const char *path);

#endif
