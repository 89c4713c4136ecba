// SPDX-License-Identifier: GPL-2.0-only
/* Names the mistake behind a mismatch: by a model of it, or by where the errors lie. */

#include <stdlib.h>

#include "base/alloc.h"
#include "base/report.h"
#include "diagnosis/cause.h"
#include "diagnosis/diagnose.h"
#include "diagnosis/evidence.h"
#include "diagnosis/known-mistakes.h"
#include "diagnosis/miswiring.h"
#include "diagnosis/row-tail.h"
#include "diagnosis/tone.h"
#include "frames/layout.h"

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

/* This and a row's tail say nothing of the wrong values, so they come after those that do. */
static bool name_blank_end(const struct vbayer_frame *frame, const struct errors *errors)
{
	if (!errors->blank_end || errors->top <= errors->first_row ||
	    errors->wrong < MAX(frame->width / 2, 2))
		return false;

	report_cause(CAUSE_TRUNCATED,
		     "the frame is right up to row %u, and blank from there on. Go on to the end of row %u",
		     errors->top, frame->height - 1);
	return true;
}

static bool name_blank_capture(struct evidence *evidence)
{
	const struct vbayer_frame *frame = evidence->frame;
	int value = value_found(evidence, 0, 0), first = value_expected(evidence, 0, 0);
	bool varied = false;

	for (u32 y = 0; y < frame->height && value_found(evidence, 0, y) >= 0; y++) {
		for (u32 x = 0; x < frame->width && value_found(evidence, x, y) >= 0; x++) {
			if (value_found(evidence, x, y) != value)
				return false;
			varied |= value_expected(evidence, x, y) != first;
		}
	}

	/* A solid grey is constant when it is right too. */
	if (!varied && value)
		return false;
	report_cause(CAUSE_BLANK,
		     "every sample is %d. See whether anything was written to the frame", value);
	return true;
}

/* Any constant byte is a blank, though it may unpack to several values. */
static bool name_filled_capture(const struct evidence *evidence)
{
	size_t size = MIN(evidence->size, frame_bytes(evidence->frame));

	if (size < 16 || memcmp(evidence->bytes, evidence->bytes + 1, size - 1))
		return false;
	report_cause(CAUSE_BLANK,
		     "every byte is 0x%02x. See whether anything was written to the frame",
		     *evidence->bytes);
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

/* A mistake of place, under a curve that hides the values. */
static bool name_toned_mistake(struct evidence *evidence)
{
	const struct specimen *specimen = evidence->specimen;
	bool named;

	if (!specimen || (specimen->tone_known && !specimen->any_tone))
		return false;

	/* What rises as it is would rise under many a mistake too. */
	evidence->toned = true;
	named = !allows(evidence, &evidence->none) && name_place_mistake(evidence);
	evidence->toned = false;
	if (named && !specimen->any_tone)
		report_note("besides, the values are not the samples, though they rise with them");
	return named;
}

static bool name_cause(struct evidence *evidence, const struct errors *errors)
{
	const struct specimen *specimen = evidence->specimen;
	bool picture = is_picture(evidence), named;

	if (specimen ? name_blank(specimen) :
		       name_pattern(evidence) || name_blank_capture(evidence))
		return true;

	/* A gain of a half is a shift too. That is likelier for samples, and not for a picture. */
	named = name_value_mistake(evidence) || (picture && name_tone(specimen)) ||
		name_place_mistake(evidence);
	if (named && picture)
		return true;

	return name_miswiring(evidence, named) || named ||
	       (specimen ? name_tone(specimen) : name_filled_capture(evidence)) ||
	       name_row_tail(evidence, errors) || name_blank_end(evidence->frame, errors) ||
	       name_toned_mistake(evidence);
}

/* Reports a cause, unless no value is wrong. */
static void diagnose(struct evidence *evidence, struct errors *errors)
{
	evidence_open(evidence, errors);
	if (errors->wrong && !name_cause(evidence, errors))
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
	u32 groups = round_up(frame->width, family->group_samples);
	struct image wide = *image;
	struct errors errors;

	wide.width = image_columns(image, frame->height);
	if (!wide.width || wide.width == frame->width)
		return false;

	evidence->image = &wide;
	evidence_open(evidence, &errors);
	evidence_close(evidence);
	evidence->image = image;
	if (errors.wrong || errors.seen < 4)
		return false;

	if (wide.width == frame->width - frame->width % family->group_samples)
		report_lost_group(evidence, "left out",
				  "the last, partial group of each row is left out");
	else if (wide.width == groups)
		report_partial_group(frame, "the samples past the width are written too");
	else if (wide.width < frame->width && 2 * wide.width >= frame->width)
		report_narrow_rows(evidence, wide.width);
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

void diagnose_output(const struct specimen *specimen)
{
	const struct vbayer_frame *frame = specimen->frame;
	const struct image *image = &specimen->image;
	struct evidence evidence = output_evidence(specimen);
	u64 wanted = (u64)frame->width * frame->height * image->pixel_bytes;
	struct errors errors;

	if (name_width(&evidence, image))
		return;

	diagnose(&evidence, &errors);
	if (errors.wrong ||
	    (is_picture(&evidence) && image->size == wanted && name_row_tail(&evidence, &errors)))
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
