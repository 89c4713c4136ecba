/* SPDX-License-Identifier: GPL-2.0-only */
/* The names that other programs have for a layout. */
#ifndef TOOLS_FRAMES_FOREIGN_NAMES_H
#define TOOLS_FRAMES_FOREIGN_NAMES_H

#include "patterns/formats.h"

/**
 * struct name_parts - what a name has said
 * @like: a format with its order, or a mono one if it has none
 * @depth: its number, or 0
 */
struct name_parts {
	const struct vbayer_format *like;
	u32 depth;
};

/*
 * Whether @name is @form, in any case. There 'o' stands for an order (RGGB), 'g'
 * for its first row (RG), 'd' for a depth, and '*' for any text. The rest of a
 * form is in capitals.
 */
bool name_has_form(const char *name, const char *form, struct name_parts *parts);

/* NULL if @name is none of FFmpeg's, GStreamer's, GenICam's or libcamera's. */
const struct vbayer_format *layout_by_foreign_name(const char *name);

#endif
