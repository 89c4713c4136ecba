/* SPDX-License-Identifier: GPL-2.0-only */
/* What the benchmarks of streams share. */
#ifndef TESTS_FIGURES_H
#define TESTS_FIGURES_H

#include "tools/base/types.h"

/* Gives the file with the CPU time of the kernel thread whose name starts with @prefix. */
void find_thread(const char *prefix, char *path, size_t size);

/* The time in such a file. */
double cpu_ms(const char *path);

/* It sorts them. */
double median_of(double *values, u32 count);

#endif
