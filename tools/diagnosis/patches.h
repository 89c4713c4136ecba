/* SPDX-License-Identifier: GPL-2.0-only */
/* Where a demosaiced picture can be judged. */
#ifndef TOOLS_DIAGNOSIS_PATCHES_H
#define TOOLS_DIAGNOSIS_PATCHES_H

#include "base/types.h"

/*
 * A demosaicing decoder gets flat patches. It is judged only this far from
 * their edges and the frame's, where algorithms do not differ.
 */
#define PATCH_SIZE	24
#define PATCH_MARGIN	6
#define MIN_PATCH_FRAME	16

/* Whether column or row @position of @size is far enough from every edge. */
static inline bool is_inside_patch(u32 position, u32 size)
{
	return position % PATCH_SIZE - PATCH_MARGIN < PATCH_SIZE - 2 * PATCH_MARGIN &&
	       position + PATCH_MARGIN < size;
}

#endif
