/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes a decoder through the probes of one format. */
#ifndef TOOLS_DECODER_EXAMINE_H
#define TOOLS_DECODER_EXAMINE_H

#include "decoder/runner.h"

/* Reports one result, unless it returns STATUS_ERROR. */
int examine(struct runner *runner, const struct vbayer_format *format);

#endif
