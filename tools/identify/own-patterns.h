/* SPDX-License-Identifier: GPL-2.0-only */
/* Recognises vbayer's own patterns, which are no pictures to the statistics. */
#ifndef TOOLS_IDENTIFY_OWN_PATTERNS_H
#define TOOLS_IDENTIFY_OWN_PATTERNS_H

#include "files/source.h"
#include "identify/finding.h"

/*
 * Looks for whole frames that fill the file from @offset on, with @stride or, if that
 * is 0, with any. @hint decides among readings that fit alike. Fills in @finding if
 * it finds some.
 */
bool find_own_pattern(struct source *source, u64 offset, u32 stride,
		      const struct vbayer_frame *hint, struct finding *finding);

#endif
