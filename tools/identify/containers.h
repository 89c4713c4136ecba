/* SPDX-License-Identifier: GPL-2.0-only */
/* Files that say what they are. */
#ifndef TOOLS_IDENTIFY_CONTAINERS_H
#define TOOLS_IDENTIFY_CONTAINERS_H

#include "files/source.h"
#include "identify/finding.h"

/* Such as "a PNG picture", or NULL. */
const char *name_container(struct source *source);

/* Raspberry Pi's BRCM block, alone or after a JPEG. Fills in @finding if there is one. */
bool find_brcm_block(struct source *source, struct finding *finding);

#endif
