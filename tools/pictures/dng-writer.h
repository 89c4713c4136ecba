/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes a mosaic as a DNG: its samples as they are, with tags that say how to show them. */
#ifndef TOOLS_PICTURES_DNG_WRITER_H
#define TOOLS_PICTURES_DNG_WRITER_H

#include <stdio.h>

#include "pictures/levels.h"

int write_dng(const struct mosaic *mosaic, const struct levels *levels, FILE *file);

#endif
