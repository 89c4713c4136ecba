/* SPDX-License-Identifier: GPL-2.0-only */
/* Decides whether a decoder's output is right. */
#ifndef TOOLS_DECODER_JUDGE_H
#define TOOLS_DECODER_JUDGE_H

#include "decoder/probes.h"
#include "diagnosis/decoder-output.h"

/* If the @size bytes at @data are not right, report_note()s say where and why. */
bool judge_output(const struct probe *probe, enum output_kind kind, const u8 *data, size_t size);

#endif
