/* SPDX-License-Identifier: GPL-2.0-only */
/* Memory and growing strings. */
#ifndef TOOLS_BASE_ALLOC_H
#define TOOLS_BASE_ALLOC_H

#include "base/types.h"

/* These exit with STATUS_ERROR if there is no memory. zalloc() clears it. */
void *zalloc(size_t size);
void *resize(void *memory, size_t size);

/* Adds to the string in *@text, which starts as NULL. The caller frees it. */
__printf(2, 3) void append(char **text, const char *format, ...);

#endif
