/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds a frame's black level, white balance and brightness, and applies them. */
#ifndef TOOLS_PICTURES_LEVELS_H
#define TOOLS_PICTURES_LEVELS_H

#include "pictures/mosaic.h"

/**
 * struct levels - how samples become light
 * @black: the sample for no light
 * @gains: for red, green and blue, above @black; the least is 1
 * @clip: where the sensor clips, above @black; at least 1
 * @white: what is shown as white, above @black and after @gains; at least 1
 */
struct levels {
	double black;
	double gains[3];
	double clip;
	double white;
};

/* The levels that change nothing. */
struct levels plain_levels(const struct mosaic *mosaic);

/* A guess from the frame alone. It is for looking at, not for measuring. */
struct levels find_levels(const struct mosaic *mosaic);

/* Turns the samples into sRGB values of the same depth. */
void apply_levels(struct mosaic *mosaic, const struct levels *levels);

#endif
