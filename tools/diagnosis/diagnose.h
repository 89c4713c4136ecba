/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Names the mistake behind a mismatch. Each known mistake is tried against the
 * data, and named only if it explains them; otherwise the cause is "unknown".
 */
#ifndef TOOLS_DIAGNOSIS_DIAGNOSE_H
#define TOOLS_DIAGNOSIS_DIAGNOSE_H

#include "patterns/frame.h"
#include "diagnosis/specimen.h"

/* For the @size bytes at @data, which should have started with @frame. */
void diagnose_capture(const struct vbayer_frame *frame, const u8 *data, size_t size);

/* For a decoder's output that is wrong. */
void diagnose_output(const struct specimen *specimen);

#endif
