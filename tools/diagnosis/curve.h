/* SPDX-License-Identifier: GPL-2.0-only */
/* Whether values follow their samples along some rising curve, such as a gain or a gamma. */
#ifndef TOOLS_DIAGNOSIS_CURVE_H
#define TOOLS_DIAGNOSIS_CURVE_H

#include "base/types.h"

/* The bits of a sample that tell a picture's levels apart. */
#define CURVE_COARSE_BITS	8

/**
 * struct curve - the values that were found for each level of the samples
 * @bits: in a level
 * @loose: the values were interpolated, so they may be a little off
 * @high: for each level, the highest value plus 1; 0 if there is none
 * @low: and the lowest
 */
struct curve {
	u32 bits;
	bool loose;
	u32 *high;
	u16 *low;
};

/**
 * struct curve_shape - what a curve amounts to
 * @rises: no value is clearly below that of a lower level, or far from another of its own
 * @sample: else the two samples at fault, the lower first
 * @value: and their values
 * @inputs: how many different samples there were, by their CURVE_COARSE_BITS
 * @steps: how many different values came of those
 * @flat: the samples range from dark to bright, and yet the values hardly do
 */
struct curve_shape {
	bool rises;
	u32 sample[2];
	u32 value[2];
	u32 inputs;
	u32 steps;
	bool flat;
};

void curve_open(struct curve *curve, u32 bits, bool loose);
void curve_clear(struct curve *curve);
void curve_close(struct curve *curve);

/* @sample has @depth bits, which are at least the curve's. */
void curve_add(struct curve *curve, u32 sample, u32 depth, u16 value);

struct curve_shape curve_shape(const struct curve *curve, u32 depth);

#endif
