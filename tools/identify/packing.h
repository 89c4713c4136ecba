/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the packing, once the stride is known. */
#ifndef TOOLS_IDENTIFY_PACKING_H
#define TOOLS_IDENTIFY_PACKING_H

#include "identify/finding.h"
#include "identify/view.h"

#define MAX_RIVALS	5

/**
 * struct reading - a packing that may be the right one
 * @band: columns well within the picture, which start with a pack group
 * @price: the bits that a byte of the file takes, if it is compressed as so packed
 */
struct reading {
	struct view band;
	float price;
};

/*
 * Ranks the packings on the first @rows of the file. Words count as 16 bits deep.
 * Fills @readings with the best and those close to it, and returns how many.
 */
u32 rank_packings(struct source *source, u32 stride, u32 rows, u32 period,
		  struct reading readings[MAX_RIVALS]);

/*
 * For a finding of plain bytes: makes it A-law or PiSP's mode 2 if the data show that, and
 * lists the curves that they leave open. A curve gives some bytes a wider range of light
 * than their neighbours, so those occur more often. @hint may be NULL.
 */
void find_companding(const struct view *view, const struct vbayer_format *hint,
		     struct finding *finding);

#endif
