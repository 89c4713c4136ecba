// SPDX-License-Identifier: GPL-2.0-only
/* Explains a mismatch as the lost end of each row, and finds the step of the loop that lost it. */

#include <stdlib.h>

#include "base/alloc.h"
#include "base/messages.h"
#include "diagnosis/cause.h"
#include "diagnosis/patches.h"
#include "diagnosis/row-tail.h"

#define MAX_MULTIPLE	1024
/* Interpolation moves the edge of a picture's blank by up to this many columns. */
#define BLUR		3

/**
 * struct cut - where the rows of a frame stop being right
 * @width: of the frame
 * @column: the first that is lost
 * @blur: how far off that may be
 */
struct cut {
	u32 width;
	u32 column;
	u32 blur;
};

void report_partial_group(const struct vbayer_frame *frame, const char *what)
{
	const struct vbayer_family *family = frame->format->family;
	u32 group = family->group_samples;

	if (family->ragged)
		report_cause(CAUSE_ROW_TAIL,
			     "%s. A row of %u samples is no multiple of %u, and ends with the byte that holds its last bit",
			     what, frame->width, group);
	else
		report_cause(CAUSE_ROW_TAIL,
			     "%s. A row of %u samples ends in a whole group of %u, of which the first %u count",
			     what, frame->width, group, frame->width % group);
}

/* The first of the columns at the right that are the same in every row, its edges apart. */
static u32 blank_from(const struct image *image)
{
	u32 x = MAX(image->width, BLUR) - BLUR;

	while (x--)
		for (u32 y = PATCH_MARGIN; y + PATCH_MARGIN < image->height; y++)
			for (u32 c = 0; c < image->channels; c++)
				if (image_value(image, x, y, c) !=
				    image_value(image, x, PATCH_MARGIN, c))
					return x + 1;
	return 0;
}

static struct cut find_cut(const struct specimen *specimen)
{
	struct cut cut = { specimen->frame->width, specimen->frame->width, 0 };
	struct specimen same = *specimen;
	struct evidence evidence;
	struct errors errors;

	same.image.width = image_columns(&same.image, same.frame->height) ?: cut.width;
	if (same.image.width < cut.width) {
		cut.column = same.image.width;
	} else if (same.image.channels > 1 || same.any_tone) {
		cut.column = blank_from(&same.image);
		cut.blur = BLUR;
	} else {
		evidence = output_evidence(&same);
		evidence_open(&evidence, &errors);
		evidence_close(&evidence);
		cut.column = errors.wrong ? errors.left : cut.width;
	}
	return cut;
}

/* A loop that stops short of the width by mistake loses a whole step. */
static bool fits_cut(const struct cut *cut, u32 multiple)
{
	u32 column = (cut->column + cut->blur) / multiple * multiple;

	return column + cut->blur >= cut->column && column < cut->width &&
	       column + multiple >= cut->width;
}

/*
 * Each multiple that fits divides the column of the @cut. So just short of twice that
 * width, each loses another number of columns. Returns NULL if none fits.
 */
static char *find_multiples(const struct evidence *evidence, const struct cut *cut, bool *proved)
{
	u32 group = evidence->frame->format->family->group_samples, largest = 0;
	const struct specimen *again = NULL;
	bool fits[MAX_MULTIPLE + 1] = {};
	struct cut second = *cut;
	char *text = NULL;

	for (u32 m = 2; m <= MAX_MULTIPLE; m++) {
		u32 unit = m % group ? m : m / group;

		/* Through a blur, too many would fit but for this. */
		fits[m] = fits_cut(cut, m) && (!cut->blur || !(unit & (unit - 1)));
		if (fits[m])
			largest = m;
	}

	if (largest)
		again = ask_again(evidence->specimen, ASK_WIDTH,
				  2 * ((cut->column + cut->blur) / largest * largest) - 2);
	if (again)
		second = find_cut(again);

	for (u32 m = 2; m <= largest; m++)
		if (fits[m] && fits_cut(&second, m))
			append(&text, "%s%u", text ? " or " : "", m);
	*proved = again && text;
	return text;
}

static void report_cut(const struct cut *cut, const char *fate, const char *multiples)
{
	u32 lost = cut->width - cut->column;
	char *text = NULL;

	if (cut->blur)
		append(&text, "the last columns of each row are %s, from about x %u", fate,
		       cut->column);
	else
		append(&text, "the last %u column%s of each row %s %s", lost, plural(lost),
		       lost == 1 ? "is" : "are", fate);
	if (multiples)
		append(&text, ", as by a loop that assumes a multiple of %s samples", multiples);
	report_cause(CAUSE_ROW_TAIL, "%s. Go on to the end of the row", text);
	free(text);
}

void report_narrow_rows(const struct evidence *evidence, u32 kept)
{
	const struct cut cut = { evidence->frame->width, kept, 0 };
	bool proved;
	char *multiples = find_multiples(evidence, &cut, &proved);

	report_cut(&cut, "left out", multiples);
	free(multiples);
}

void report_lost_group(const struct evidence *evidence, const char *fate, const char *what)
{
	const struct vbayer_frame *frame = evidence->frame;
	u32 group = frame->format->family->group_samples;
	const struct cut cut = { frame->width, frame->width - frame->width % group, 0 };
	bool proved;
	char *multiples = find_multiples(evidence, &cut, &proved);

	if (proved && strtoul(multiples, NULL, 10) > group)
		report_cut(&cut, fate, multiples);
	else
		report_partial_group(frame, what);
	free(multiples);
}

static bool is_blank_from(struct evidence *evidence, const struct errors *errors)
{
	for (u32 y = errors->top; y <= errors->bottom; y++)
		for (u32 x = errors->left; x < evidence->frame->width; x++)
			if (value_found(evidence, x, y) !=
			    value_found(evidence, errors->left, errors->top))
				return false;
	return true;
}

/* Where only interpolated values are wrong, @errors has none, and a second width must tell. */
static bool name_blank_tail(struct evidence *evidence, const struct errors *errors)
{
	struct cut cut = find_cut(evidence->specimen);
	bool proved, named;
	char *multiples;

	if (cut.column + PATCH_MARGIN >= cut.width || 2 * (cut.column + BLUR) < cut.width ||
	    (errors->wrong && errors->left + 2 * BLUR < cut.column))
		return false;

	multiples = find_multiples(evidence, &cut, &proved);
	named = errors->wrong || proved;
	if (named)
		report_cut(&cut, "blank", multiples);
	free(multiples);
	return named;
}

bool name_row_tail(struct evidence *evidence, const struct errors *errors)
{
	const struct vbayer_frame *frame = evidence->frame;
	u32 whole = frame->width - frame->width % frame->format->family->group_samples;
	struct cut cut = { frame->width, errors->left, 0 };
	bool blank, proved, named;
	char *multiples;

	/* Under a curve, the right values count among the @errors too. */
	if (evidence->specimen && evidence->specimen->any_tone)
		return name_blank_tail(evidence, &(struct errors){});
	if (is_picture(evidence))
		return name_blank_tail(evidence, errors);
	if (errors->rows < 2 || 4 * errors->rows < frame->height || 2 * cut.column < cut.width)
		return false;

	if (errors->left >= whole) {
		report_lost_group(evidence, "wrong",
				  "only the last, partial group of each row is wrong");
		return true;
	}

	blank = is_blank_from(evidence, errors);
	if (!blank && 2 * errors->wrong <= (u64)errors->rows * (cut.width - cut.column))
		return false;

	/* Other wrong values are a lost tail only if it moves with the width as one does. */
	multiples = find_multiples(evidence, &cut, &proved);
	named = blank || proved;
	if (named)
		report_cut(&cut, blank ? "blank" : "wrong", multiples);
	free(multiples);
	return named;
}
