/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's names for types and small macros, outside the kernel. */
#ifndef TOOLS_BASE_TYPES_H
#define TOOLS_BASE_TYPES_H

#include <inttypes.h>
#include <sys/param.h>

#include "patterns/types.h"

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))
#endif

#ifndef __printf
#define __printf(string, first) __attribute__((__format__(printf, string, first)))
#endif

static inline u32 round_up(u32 value, u32 unit)
{
	return (value + unit - 1) / unit * unit;
}

#endif
