/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Checks frames in memory against their description: every sample through the
 * unpackers (a lossy one to its codec's bound), the unused bits, the samples
 * past the width, the padding, and then every byte against the packers.
 */
#ifndef TOOLS_CHECK_VERIFY_H
#define TOOLS_CHECK_VERIFY_H

#include "patterns/frame.h"
#include "base/types.h"

/*
 * A verifier keeps the rows that it has proved right, at most a frame of them,
 * so a row that comes again costs a memcmp(). Each call may bring another
 * description; a new sequence number costs only the stamp's two rows. A
 * scene is known by its address, so its bytes must not change.
 */
struct verifier;

struct verifier *verifier_new(void);
void verifier_free(struct verifier *verifier);

/* Whether the frame->stride bytes at @row are row @y. Prints nothing. */
bool row_matches(struct verifier *verifier, const struct vbayer_frame *frame,
		 u32 y, const u8 *row);

/* Whether the @size bytes at @data are the frame, no more and no less. Prints nothing. */
bool frame_matches(struct verifier *verifier, const struct vbayer_frame *frame,
		   const u8 *data, size_t size);

/*
 * For a frame that does not match: report_note()s that call it "frame @number"
 * and give its first wrong sample, with x, y, colour site, byte offset, and the
 * expected and the found value. They say "short" or "long" if @size is wrong,
 * and "one flipped bit" if that is all the difference.
 */
void describe_mismatch(struct verifier *verifier, const struct vbayer_frame *frame,
		       const u8 *data, size_t size, u64 number);

/*
 * frame_matches(), and if it does not, describe_mismatch() and the diagnosis.
 * The caller gives the result to report_result().
 */
bool verify_frame(struct verifier *verifier, const struct vbayer_frame *frame,
		  const u8 *data, size_t size, u64 number);

#endif
