/* SPDX-License-Identifier: GPL-2.0-only */
/* Memory for a whole frame. */
#ifndef TOOLS_BASE_HUGE_PAGES_H
#define TOOLS_BASE_HUGE_PAGES_H

#include "base/types.h"

/*
 * As zalloc(), but not cleared, and in huge pages if the kernel has them. It is for what
 * will be filled at once: faulting in a frame's small pages costs more than unpacking it.
 */
void *alloc_huge(size_t size);

#endif
