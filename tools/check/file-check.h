/* SPDX-License-Identifier: GPL-2.0-only */
/* Checks a file: every frame, the length, and the order of the stamps. */
#ifndef TOOLS_CHECK_FILE_CHECK_H
#define TOOLS_CHECK_FILE_CHECK_H

#include "patterns/frame.h"
#include "base/types.h"
#include "files/input.h"

/* Checks the first @frames, or all if that is 0. Returns the exit status. */
int check_file(const char *path, const struct vbayer_frame *frame,
	       const struct placement *placement, u32 frames, bool tap);

#endif
