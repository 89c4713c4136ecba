// SPDX-License-Identifier: GPL-2.0-only
/* Names the mistake behind a mismatch: by a model of it, or by where the errors lie. */

#include <stdlib.h>

#include "base/alloc.h"
#include "diagnosis/cause.h"
#include "diagnosis/diagnose.h"
#include "diagnosis/evidence.h"
#include "diagnosis/known-mistakes.h"
#include "frames/layout.h"

static void report_tail(const struct vbayer_frame *frame, const char *what)
{
	u32 group = frame->format->family->group_samples;

	report_cause(CAUSE_ROW_TAIL,
		     "%s. A row of %u samples ends in a whole group of %u, of which the first %u count",
		     what, frame->width, group, frame->width % group);
}

static void report_unknown(const struct vbayer_frame *frame, const struct errors *errors)
{
	u32 group = frame->format->family->group_samples;
	char *text = NULL;

	append(&text, "no known mistake explains it. The errors lie in x %u to %u, y %u to %u",
	       errors->left, errors->right, errors->top, errors->bottom);
	for (u32 i = 0, count = 0; i < group && group > 1; i++)
		if (errors->columns >> i & 1)
			append(&text, "%s %u", count++ ? "," : "; in each pack group, in columns",
			       i);
	if (errors->bits)
		append(&text, "; in the bits 0x%04x", errors->bits);

	report_cause(CAUSE_UNKNOWN, "%s", text);
	free(text);
}

/* These two say nothing of the wrong values, so they come after those that do. */
static bool name_place(const struct vbayer_frame *frame, const struct errors *errors)
{
	u32 whole = frame->width - frame->width % frame->format->family->group_samples;

	if (errors->left >= whole && errors->rows > 1 && 4 * errors->rows >= frame->height)
		report_tail(frame, "only the last, partial group of each row is wrong");
	else if (errors->blank_end && errors->top > errors->first_row &&
		 errors->wrong >= MAX(frame->width / 2, 2))
		report_cause(CAUSE_TRUNCATED,
			     "the frame is right up to row %u, and blank from there on. Go on to the end of row %u",
			     errors->top, frame->height - 1);
	else
		return false;
	return true;
}

/* A capture of another pattern is no bug, but it is the commonest mismatch. */
static bool name_pattern(struct evidence *evidence)
{
	struct mistake other = evidence->none;

	for (u32 pattern = 0; pattern < VBAYER_NUM_PATTERNS; pattern++) {
		other.frame.picture.pattern = pattern;
		if (explains(evidence, &other)) {
			report_cause(CAUSE_UNKNOWN, "the frame shows another pattern. Give -p %s",
				     vbayer_pattern_name(pattern));
			return true;
		}
	}
	return false;
}

/* Reports a cause, unless no value is wrong. */
static void diagnose(struct evidence *evidence, struct errors *errors)
{
	evidence_open(evidence, errors);
	if (errors->wrong && !(!evidence->image && name_pattern(evidence)) &&
	    !name_mistake(evidence) && !name_place(evidence->frame, errors))
		report_unknown(evidence->frame, errors);
	evidence_close(evidence);
}

void diagnose_capture(const struct vbayer_frame *frame, const u8 *data, size_t size)
{
	struct evidence evidence = { .frame = frame, .bytes = data, .size = size };
	struct errors errors;

	diagnose(&evidence, &errors);
	if (errors.wrong)
		return;

	if (size < frame_bytes(frame))
		report_cause(CAUSE_TRUNCATED,
			     "the frame ends after %zu of its %u bytes. Capture it again, and keep all of bytesused",
			     size, frame_bytes(frame));
	else
		report_cause(CAUSE_UNKNOWN,
			     "every sample is right. The errors lie in unused bits, in the padding, or after the frame");
}

/* For an output of the right number of rows, but of another width. */
static bool name_width(struct evidence *evidence, const struct image *image)
{
	const struct vbayer_frame *frame = evidence->frame;
	const struct vbayer_family *family = frame->format->family;
	u64 column = (u64)frame->height * image->channels * image->bytes;
	u32 groups = round_up(frame->width, family->group_samples);
	struct image wide = *image;
	struct errors errors;

	if (!image->size || image->size % column || image->size / column == frame->width)
		return false;

	wide.width = image->size / column;
	evidence->image = &wide;
	evidence_open(evidence, &errors);
	evidence_close(evidence);
	evidence->image = image;
	if (errors.wrong || !errors.seen)
		return false;

	if (wide.width == frame->width - frame->width % family->group_samples)
		report_tail(frame, "the last, partial group of each row is left out");
	else if (wide.width == groups)
		report_tail(frame, "the samples past the width are written too");
	else if (wide.width > frame->width &&
		 wide.width <= howmany(frame->stride * family->group_samples, family->group_bytes))
		report_cause(CAUSE_STRIDE,
			     "the padding is read as pixels: the output's rows have %u, not %u. The stride of %u fits the input, but skip what follows a row",
			     wide.width, frame->width, frame->stride);
	else
		report_cause(CAUSE_UNKNOWN, "the values are right, but in rows of %u, not of %u",
			     wide.width, frame->width);
	return true;
}

void diagnose_output(const struct vbayer_frame *frame, const u8 *input, const struct image *image)
{
	struct evidence evidence = {
		.frame = frame,
		.bytes = input,
		.size = frame_bytes(frame),
		.image = image,
	};
	u64 wanted = (u64)frame->width * frame->height * image->channels * image->bytes;
	struct errors errors;

	if (name_width(&evidence, image))
		return;

	diagnose(&evidence, &errors);
	if (errors.wrong)
		return;

	if (!image->size)
		report_cause(CAUSE_TRUNCATED,
			     "the output is empty. Write to {out}, or without it to standard output");
	else if (image->size < wanted)
		report_cause(CAUSE_TRUNCATED,
			     "the output ends early. Write all %u rows, and flush them",
			     frame->height);
	else if (image->size > wanted || image->channels == 1)
		report_cause(CAUSE_UNKNOWN,
			     "the values are right, but more follows them or the header is wrong");
	else
		report_cause(CAUSE_UNKNOWN,
			     "each site's own colour is right. The errors lie in the interpolated ones");
}
