// SPDX-License-Identifier: GPL-2.0-only
/* Memory for a whole frame. */

#include <stdlib.h>
#include <sys/mman.h>

#include "base/alloc.h"
#include "base/huge-pages.h"

/* Their size wherever small pages have 4 KiB. */
#define HUGE_PAGE_BYTES	(2 * 1024 * 1024)

void *alloc_huge(size_t size)
{
	size_t whole = roundup(size, HUGE_PAGE_BYTES);
	void *memory;

	if (size < HUGE_PAGE_BYTES || posix_memalign(&memory, HUGE_PAGE_BYTES, whole))
		return zalloc(size);

	/* Only a hint, so a refusal does not matter. */
	madvise(memory, whole, MADV_HUGEPAGE);
	return memory;
}
