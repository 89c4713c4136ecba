/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a mosaic uncompressed: as bare words, as a PGM, or demosaiced as a PPM. */
#ifndef TOOLS_PICTURES_PLAIN_WRITER_H
#define TOOLS_PICTURES_PLAIN_WRITER_H

#include <stdio.h>

#include "pictures/mosaic.h"

int write_u16(const struct mosaic *mosaic, FILE *file);
int write_pgm(const struct mosaic *mosaic, FILE *file);
int write_ppm(const struct mosaic *mosaic, FILE *file);

#endif
