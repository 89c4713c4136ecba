/* SPDX-License-Identifier: GPL-2.0-only */
/* Gives a user's decoder each probe, and keeps the one that fails. */
#ifndef TOOLS_DECODER_TRIAL_H
#define TOOLS_DECODER_TRIAL_H

#include "decoder/runner.h"

/**
 * struct decoder - a user's decoder
 * @command: the program and its arguments, ending in NULL
 * @kind: what it writes
 * @any_tone: it may apply a rising curve to each channel
 * @timeout_ms: for one run
 * @limits: what it takes
 */
struct decoder {
	char **command;
	enum output_kind kind;
	bool any_tone;
	u32 timeout_ms;
	struct probe_limits limits;
};

/* Whether @key, such as "{stride}", is in one of its arguments. */
bool command_has(const struct decoder *decoder, const char *key);

/* Tries it on @count @formats. Returns the exit status. */
int test_decoder(const struct decoder *decoder, const struct vbayer_format * const *formats,
		 u32 count, bool tap);

#endif
