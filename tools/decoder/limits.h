/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the sizes and strides that a failing decoder does take. */
#ifndef TOOLS_DECODER_LIMITS_H
#define TOOLS_DECODER_LIMITS_H

#include "decoder/runner.h"

/*
 * Looks for limits beyond the @given ones, under which the decoder passes every probe
 * though it has @failed one, and notes their options. Returns 0 or STATUS_ERROR.
 */
int note_limits(struct runner *runner, const struct probe_limits *given,
		const struct probe *failed);

#endif
