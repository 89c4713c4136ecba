/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a mosaic as a PNG: demosaiced, or grey if it is mono; 8 bits a value. */
#ifndef TOOLS_PICTURES_PNG_WRITER_H
#define TOOLS_PICTURES_PNG_WRITER_H

#include <stdio.h>

#include "pictures/mosaic.h"

int write_png(const struct mosaic *mosaic, FILE *file);

#endif
