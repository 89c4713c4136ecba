/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads a PNG, a PPM or a PGM from memory. */
#ifndef TOOLS_PICTURES_READERS_H
#define TOOLS_PICTURES_READERS_H

#include "pictures/picture.h"

/* Whether @data starts as one of the three does. Eight bytes are enough to tell. */
bool starts_as_picture(const u8 *data, size_t size);

/*
 * Reads the first picture in @data, without its alpha. A small PNG can hold a huge
 * picture, at 6 bytes a pixel: so @most_pixels bounds the memory, and is at most
 * PICTURE_MAX_PIXELS.
 *
 * Returns NULL, and then the caller frees the values. Or it returns what is wrong, such
 * as "it ends early", which lasts until the next call. Then there are no values, but
 * the width and height are set if the header gave them.
 */
const char *picture_read(struct picture *picture, const u8 *data, size_t size, u32 most_pixels);

#endif
