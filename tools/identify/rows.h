/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the first frame's rows, and the step to the next frame. */
#ifndef TOOLS_IDENTIFY_ROWS_H
#define TOOLS_IDENTIFY_ROWS_H

#include "identify/finding.h"
#include "identify/view.h"

/*
 * @view starts with the file's first whole row, and has no padding. Sets the
 * offset, the height and the step, or guesses and a doubt. Returns false if there
 * are too few rows of picture for a frame.
 */
bool find_rows(const struct view *view, struct finding *finding);

#endif
