/* SPDX-License-Identifier: GPL-2.0-only */
/* What every test program needs: TAP output and seeded random numbers. */
#ifndef TESTS_TEST_H
#define TESTS_TEST_H

#include "tools/base/types.h"

/* Prints one result, and returns @passed. */
__printf(2, 3) bool ok(bool passed, const char *name, ...);

/* Prints why a test is about to fail, and returns false. */
__printf(1, 2) bool wrong(const char *reason, ...);

void skip(const char *name, const char *reason);

/* Prints the plan, and returns the exit status. */
int done_testing(void);

/* The same numbers on every run and every machine. */
void seed_random(u64 seed);
u32 random_u32(void);
u32 random_between(u32 low, u32 high);

#endif
