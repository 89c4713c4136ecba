/* SPDX-License-Identifier: GPL-2.0-only */
/* A frame that compresses as a real camera's does. */
#ifndef TESTS_PHOTO_H
#define TESTS_PHOTO_H

#include "tools/pictures/mosaic.h"

/*
 * Shaded shapes with shot noise, in 12 bits above a black level of 256. Green reaches up to
 * @brightest above that. The same on each call. The caller frees the samples.
 */
struct mosaic make_photo(u32 width, u32 height, u32 brightest);

#endif
