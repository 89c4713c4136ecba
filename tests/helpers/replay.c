// SPDX-License-Identifier: GPL-2.0-only
/* replay < INPUT: gives one input to the fuzzers' target, without libFuzzer. */

#include "tests/fuzz/readers.c"
#include "tools/base/alloc.h"

int main(void)
{
	static u8 buffer[1 << 16];
	size_t size = fread(buffer, 1, sizeof(buffer), stdin);
	u8 *data = memcpy(zalloc(size), buffer, size);

	LLVMFuzzerTestOneInput(data, size);
	free(data);
	return 0;
}
