/* SPDX-License-Identifier: GPL-2.0-only */
/* Notices when a file is read with the wrong layout. */
#ifndef TOOLS_IDENTIFY_MISREAD_H
#define TOOLS_IDENTIFY_MISREAD_H

#include "patterns/frame.h"
#include "files/input.h"

/*
 * Warns if the current frame of @input fits another layout better than that of
 * @frame, or is noise in it. The frame may be short, or missing. @stray says that
 * bits are set which the format leaves unused. Where all looks well, this reads only
 * a few rows. It may move input->data.
 */
void warn_of_misread(struct input *input, const struct vbayer_frame *frame, bool stray);

#endif
