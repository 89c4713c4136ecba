/* SPDX-License-Identifier: GPL-2.0-only */
/* What to say of a name that is not one format. */
#ifndef TOOLS_FRAMES_SUGGESTIONS_H
#define TOOLS_FRAMES_SUGGESTIONS_H

#include "patterns/formats.h"

/* Says which formats @typed could mean. @bare is @typed without a known prefix. */
void refuse_name(const char *typed, const char *bare);

/* The same for a number that is no fourcc of ours. */
void refuse_number(const char *typed, u32 number);

#endif
