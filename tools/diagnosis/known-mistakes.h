/* SPDX-License-Identifier: GPL-2.0-only */
/* The mistakes that are known from bug reports, and the words for each. */
#ifndef TOOLS_DIAGNOSIS_KNOWN_MISTAKES_H
#define TOOLS_DIAGNOSIS_KNOWN_MISTAKES_H

#include "diagnosis/evidence.h"

/* Reports the first known mistake that explains @evidence, if one does. */
bool name_mistake(struct evidence *evidence);

#endif
