/* SPDX-License-Identifier: GPL-2.0-only */
/* The mistakes that are known from bug reports, and the words for each. */
#ifndef TOOLS_DIAGNOSIS_KNOWN_MISTAKES_H
#define TOOLS_DIAGNOSIS_KNOWN_MISTAKES_H

#include "diagnosis/evidence.h"

/*
 * Each reports the first known mistake that explains @evidence, if one does: among those
 * that change the values, or those that move them. The first needs evidence that is not toned.
 */
bool name_value_mistake(struct evidence *evidence);
bool name_place_mistake(struct evidence *evidence);

#endif
