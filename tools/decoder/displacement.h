/* SPDX-License-Identifier: GPL-2.0-only */
/* The faults of a demosaiced picture that flat patches cannot show. */
#ifndef TOOLS_DECODER_DISPLACEMENT_H
#define TOOLS_DECODER_DISPLACEMENT_H

#include "diagnosis/specimen.h"

/*
 * Whether the picture of CONTENT_TEXTURE has its greens swapped, or has moved by whole
 * cells. If so, it may @report the cause; and else a move that is small enough to pass.
 */
bool is_displaced(const struct specimen *specimen, bool report);

#endif
