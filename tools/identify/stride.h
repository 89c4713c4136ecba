/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the stride from the bytes, before anything is known of their packing. */
#ifndef TOOLS_IDENTIFY_STRIDE_H
#define TOOLS_IDENTIFY_STRIDE_H

#include "base/types.h"
#include "files/source.h"

#define MAX_STRIDES	12

/**
 * struct strides - what the rows may be
 * @bytes: the likeliest first
 * @count: how many; 0 if nothing repeats
 * @likeliest: the lag of the highest peak, which is one row or two; or 0
 * @faint: that peak is so low that it needs other evidence
 * @period: bytes from one sample to the next that is stored alike and has its colour
 */
struct strides {
	u32 bytes[MAX_STRIDES];
	u32 count;
	u32 likeliest;
	bool faint;
	u32 period;
};

void find_strides(struct source *source, struct strides *strides);

/* Puts @stride last, unless it is there already, is none, or there is no room. */
void add_stride(struct strides *strides, u64 stride);

#endif
