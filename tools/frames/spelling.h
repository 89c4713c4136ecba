/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds a format by any of the names that people write. */
#ifndef TOOLS_FRAMES_SPELLING_H
#define TOOLS_FRAMES_SPELLING_H

#include "patterns/frame.h"
#include "base/types.h"

/*
 * Takes any spelling; another program's may give a layout without a fourcc.
 * Returns NULL after a message that says what the name could mean.
 */
const struct vbayer_format *format_by_name(const char *name);

/* Returns false, and prints nothing, if no group has that name in any case. */
bool group_by_name(const char *name, enum vbayer_group *group);

#endif
