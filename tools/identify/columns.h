/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds where each row starts and ends. */
#ifndef TOOLS_IDENTIFY_COLUMNS_H
#define TOOLS_IDENTIFY_COLUMNS_H

#include "identify/finding.h"
#include "identify/view.h"

/**
 * struct seam - where one row gives way to the next
 * @start: the byte at which the first whole row of the file starts
 * @step: how clearly the samples change there, in mean cost
 * @natural: there the file starts, or its last row does
 */
struct seam {
	u32 start;
	float step;
	bool natural;
};

/* Returns false if there is no telling; @seam is then a guess. */
bool find_seam(const struct view *band, struct seam *seam);

/* For rows that may be of headers too: about how many of the view's columns are picture. */
u32 rough_width(const struct view *view);

/* For the rows of a frame, up to the stride: sets the width, or a guess and a doubt. */
void find_width(const struct view *view, const struct seam *seam, struct finding *finding);

/* Whether there may be padding among the columns, or two rows in one. A quick look. */
bool has_odd_columns(const struct view *view);

#endif
