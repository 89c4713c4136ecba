/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the layout of an unknown raw file, from its bytes. */
#ifndef TOOLS_IDENTIFY_IDENTIFY_H
#define TOOLS_IDENTIFY_IDENTIFY_H

#include "files/source.h"
#include "identify/finding.h"

/*
 * @hint has the format, or NULL, and the size, or 0, that the user believes in. They
 * settle what the data leave open, and never outweigh them.
 */
void identify(struct source *source, const struct vbayer_frame *hint, struct finding *finding);

/* Whether the two read the same bits, if words are read whole. */
bool same_packing(const struct vbayer_format *a, const struct vbayer_format *b);

/* The options for decode, for a finding that has a format. To be freed. */
char *finding_options(const struct finding *finding);

#endif
