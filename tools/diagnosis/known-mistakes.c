// SPDX-License-Identifier: GPL-2.0-only
/* The mistakes that are known from bug reports, and the words for each. */

#include <stdlib.h>

#include "base/alloc.h"
#include "base/messages.h"
#include "diagnosis/cause.h"
#include "diagnosis/decoder-output.h"
#include "diagnosis/known-mistakes.h"
#include "diagnosis/patches.h"
#include "diagnosis/rescaling.h"
#include "frames/layout.h"
#include "frames/names.h"

#define MAX_SHIFT	8
#define MAX_OFFSET	4096

#define name(...)	(report_cause(__VA_ARGS__), true)

/* Under any of the right scales: one mistake hides which of them is in use. */
static bool fits(struct evidence *evidence, struct mistake *mistake)
{
	const struct image *image = evidence->image;

	if (!image)
		return explains(evidence, mistake);

	for (u32 i = 0; i < image->scales.count; i++) {
		mistake->scale = image->scales.list[i];
		if (explains(evidence, mistake))
			return true;
	}
	return false;
}

/* Under any rounding. */
static bool fits_scale(struct evidence *evidence, u32 dropped, u32 bits, u32 max,
		       enum rounding *rounding)
{
	struct mistake mistake = evidence->none;

	for (*rounding = 0; *rounding < NUM_ROUNDINGS; ++*rounding) {
		mistake.scale = (struct scale){ dropped, bits, max, *rounding, false };
		if (explains(evidence, &mistake))
			return true;
	}
	return false;
}

static const struct vbayer_family *family_of(const struct evidence *evidence)
{
	return evidence->frame->format->family;
}

/* The words for a decoder, or those for a capture. */
static const char *say(const struct evidence *evidence, const char *decoder, const char *capture)
{
	return evidence->image ? decoder : capture;
}

static bool msb_aligned(struct evidence *evidence)
{
	u32 depth = family_of(evidence)->depth;
	enum rounding rounding;

	if (depth == 16)
		return false;

	if (fits_scale(evidence, 0, depth, 0xffff, &rounding))
		return name(CAUSE_MSB_ALIGNED,
			    "the samples are in the top %u of 16 bits, with %s. Shift them right by %u",
			    depth, rounding != ROUND_SHIFT ? "repeated low bits" :
			    depth == 8 ? "zero low bits (or swapped bytes)" : "zero low bits",
			    16 - depth);

	/* Of 8-bit samples nothing would be left in a byte, and a blank proves nothing. */
	if (evidence->image && (depth > 8 || evidence->image->max > 0xff) &&
	    fits_scale(evidence, 0, 16, evidence->image->max, &rounding))
		return name(CAUSE_MSB_ALIGNED,
			    "the samples are taken to fill 16 bits, but they are in the low %u. Shift them left by %u",
			    depth, 16 - depth);
	return false;
}

static bool low_bits_dropped(struct evidence *evidence)
{
	u32 depth = family_of(evidence)->depth;
	const u32 maxima[] = { (1 << depth) - 1, 0xff, 0xffff };
	enum rounding rounding;
	bool found;

	if (depth == 8)
		return false;

	found = fits_scale(evidence, 0, depth, 0xff, &rounding);
	for (u32 i = 0; i < ARRAY_SIZE(maxima) && !found; i++)
		found = fits_scale(evidence, depth - 8, 8, maxima[i], &rounding);

	return found &&
	       name(CAUSE_LOW_BITS_DROPPED,
		    "only the top 8 bits of each sample are kept. Add the low %u", depth - 8);
}

static bool byte_order(struct evidence *evidence)
{
	const struct image *image = evidence->image;
	struct mistake mistake = evidence->none;

	for (u32 i = 0; i < (image ? image->scales.count : 1); i++) {
		if (image)
			mistake.scale = image->scales.list[i];
		mistake.scale.swapped = true;
		if (explains(evidence, &mistake))
			return name(CAUSE_BYTE_ORDER,
				    "the two bytes of each value are swapped. Put the %s byte first",
				    image && image->big_endian ? "high" : "low");
	}

	mistake = evidence->none;
	mistake.twist = TWIST_BYTES;
	return image && family_of(evidence)->group_bytes == 2 && fits(evidence, &mistake) &&
	       name(CAUSE_BYTE_ORDER, "the input is read as big endian. Read the low byte first");
}

static bool low_bits_order(struct evidence *evidence)
{
	const struct vbayer_family *family = family_of(evidence);
	struct mistake mistake = evidence->none;

	mistake.twist = TWIST_LOW_BITS;
	return family->id >= VBAYER_MIPI10 && family->id <= VBAYER_MIPI14 &&
	       fits(evidence, &mistake) &&
	       name(CAUSE_LOW_BITS_ORDER,
		    "the low bits of each group are in reverse order. Its first sample has the lowest %u bits of those",
		    family->depth - 8);
}

/* @change is what the order that fits differs by, as in enum vbayer_order. */
static bool name_order(const struct evidence *evidence, u32 change)
{
	static const char * const how[] = {
		[1] = "the columns' phase has moved, as by a horizontal flip or an odd crop",
		[2] = "the rows' phase has moved, as by a vertical flip or an odd crop",
		[3] = "red and blue are swapped",
	};
	const struct vbayer_format *format = evidence->frame->format;
	const struct vbayer_format *other = layout_in_order(format, format->order ^ change);
	bool cru = format->group == VBAYER_CRU;

	return name(CAUSE_CFA_ORDER, "%s: the order %s fits, not %s. %s %s", how[change],
		    vbayer_order_name(other->order), vbayer_order_name(format->order),
		    say(evidence, "Take the top-left 2x2 cell, row by row, as",
			cru ? "Give --order" : "Give -f"),
		    say(evidence, order_name(format), cru ? order_name(other) : other->name));
}

/* Only a capture's pattern and a demosaiced picture depend on an order. */
static bool fits_order(struct evidence *evidence, struct mistake *mistake, u32 change)
{
	const struct vbayer_format *format = evidence->frame->format;

	if (change && (format->group == VBAYER_MONO || (evidence->image && !is_picture(evidence))))
		return false;

	mistake->frame.format = layout_in_order(format, format->order ^ change);
	return fits(evidence, mistake);
}

static bool cfa_order(struct evidence *evidence)
{
	static const struct {
		u8 cell[VBAYER_NUM_SITES];
		u32 change;
	} swaps[] = {
		{ { 3, 0, 0, 3 }, 3 }, { { 3, 3, 3, 3 }, 3 }, { { 1, 1, 1, 1 }, 1 },
		{ { 2, 2, 2, 2 }, 2 }, { { 0, 3, 3, 0 }, 0 },
	};
	struct mistake mistake = evidence->none;

	if (evidence->frame->format->group == VBAYER_MONO)
		return false;

	for (u32 change = VBAYER_NUM_ORDERS - 1; change; change--)
		if (fits_order(evidence, &mistake, change))
			return name_order(evidence, change);

	mistake = evidence->none;
	for (u32 i = 0; i < ARRAY_SIZE(swaps); i++) {
		memcpy(mistake.cell, swaps[i].cell, sizeof(mistake.cell));
		if (!fits(evidence, &mistake))
			continue;
		if (swaps[i].change)
			return name_order(evidence, swaps[i].change);
		return name(CAUSE_CFA_ORDER,
			    "the greens are swapped. In %s, Gr is in the row with red and Gb in the row with blue",
			    vbayer_order_name(evidence->frame->format->order));
	}
	return false;
}

static bool flipped(struct evidence *evidence)
{
	static const char * const how[] = {
		[1] = "left to right", [2] = "top to bottom", [3] = "both ways",
	};
	static const char * const options[] = {
		[1] = "--hflip", [2] = "--vflip", [3] = "--hflip and --vflip",
	};

	for (u32 change = 0; change < VBAYER_NUM_ORDERS; change++) {
		for (u32 flips = 1; flips < ARRAY_SIZE(how); flips++) {
			struct mistake mistake = evidence->none;

			if (evidence->image) {
				mistake.hmirror = flips & 1;
				mistake.vmirror = flips & 2;
			} else {
				mistake.frame.picture.hflip ^= flips & 1;
				mistake.frame.picture.vflip ^= flips >> 1;
			}
			if (!fits_order(evidence, &mistake, change))
				continue;

			report_cause(CAUSE_FLIPPED, "the picture is mirrored %s. %s%s", how[flips],
				     say(evidence, "The first sample is the top left one",
					 "Give, or leave out, "),
				     say(evidence, "", options[flips]));
			return !change || name_order(evidence, change);
		}
	}
	return false;
}

/* What may have led to @stride. The caller frees the text. */
static char *explain_stride(const struct vbayer_frame *frame, u32 stride)
{
	u32 row = vbayer_row_bytes(frame->format, frame->width);
	char *text = NULL;
	u32 alignment = 0;

	for (u32 unit = 2; unit <= 4096; unit *= 2)
		if (round_up(row, unit) == stride)
			alignment = unit;

	if (stride == row)
		append(&text, ", which is a row without padding");
	else if (stride < row)
		append(&text, ", which is less than a row of whole groups (%u bytes)", row);
	else if (alignment)
		append(&text, ", which is a row of %u bytes aligned to %u", row, alignment);
	return text;
}

/* Padding is one byte over and over. Without this, a stride could step over damaged rows. */
static bool could_be_stride(const struct evidence *evidence, u32 stride)
{
	u32 row = vbayer_row_bytes(evidence->frame->format, evidence->frame->width);
	const u8 *bytes = evidence->bytes;

	if (stride == evidence->frame->stride)
		return false;

	return evidence->image || stride == row ||
	       (stride > row && !memcmp(bytes + row, bytes + row + 1, stride - row - 1));
}

static bool wrong_stride(struct evidence *evidence)
{
	const struct vbayer_frame *frame = evidence->frame;
	/* With a longer one, no row that could show it would be left. */
	u32 limit = MIN(evidence->size / (is_picture(evidence) ? PATCH_MARGIN + 2 : 1),
			VBAYER_MAX_STRIDE);
	struct mistake mistake = evidence->none;
	u32 *stride = &mistake.frame.stride;
	char *why;

	for (*stride = 1; *stride <= limit; ++*stride)
		if (could_be_stride(evidence, *stride) && fits(evidence, &mistake))
			break;
	if (*stride > limit)
		return false;

	why = explain_stride(frame, *stride);
	if (evidence->image)
		report_cause(CAUSE_STRIDE,
			     "a stride of %u fits%s, but the frame's is %u. Step from row to row by bytesperline",
			     *stride, why ?: "", frame->stride);
	else
		report_cause(CAUSE_STRIDE, "a stride of %u fits%s, not %u. Give --stride %u",
			     *stride, why ?: "", frame->stride, *stride);
	free(why);
	return true;
}

/* With the frame's stride, or with the @own one of the packing. */
static bool fits_packing(struct evidence *evidence, struct mistake *mistake, u32 own)
{
	mistake->frame.stride = evidence->frame->stride;
	if (fits(evidence, mistake))
		return true;

	mistake->frame.stride = own;
	return fits(evidence, mistake);
}

static bool name_packing(const struct evidence *evidence, const struct vbayer_frame *other)
{
	if (evidence->image)
		return name(CAUSE_WRONG_PACKING,
			    "the input is read as %s. Read %s, which has %u sample%s in %u byte%s",
			    other->format->name, evidence->frame->format->name,
			    family_of(evidence)->group_samples,
			    plural(family_of(evidence)->group_samples),
			    family_of(evidence)->group_bytes,
			    plural(family_of(evidence)->group_bytes));

	return name(CAUSE_WRONG_PACKING, "the bytes are %s, not %s. Give -f %s --stride %u",
		    other->format->name, evidence->frame->format->name,
		    fourcc_text(other->format->fourcc).text, other->stride);
}

static bool wrong_packing(struct evidence *evidence)
{
	const struct vbayer_frame *frame = evidence->frame;
	u32 depth = family_of(evidence)->depth, cursor = 0;
	struct mistake mistake = evidence->none;
	const struct vbayer_format *other;

	while ((other = layout_next(frame->format, &cursor)) && layout_has_fourcc(other)) {
		mistake.frame.format = other;
		if (other != frame->format &&
		    fits_packing(evidence, &mistake, vbayer_stride(other, frame->width, 0)))
			return name_packing(evidence, &mistake.frame);
	}

	mistake = evidence->none;
	for (mistake.twist = TWIST_STREAM_LE; mistake.twist <= TWIST_STREAM_BE; mistake.twist++)
		if (fits_packing(evidence, &mistake, (frame->width * depth + 7) / 8))
			return name(CAUSE_WRONG_PACKING,
				    "a plain stream of %u-bit samples fits, %s bit first. Use the layout of %s, which is not that",
				    depth, mistake.twist == TWIST_STREAM_LE ? "lowest" : "highest",
				    frame->format->name);
	return false;
}

static bool name_shift(const struct mistake *mistake)
{
	return name(CAUSE_SHIFTED,
		    "the samples have moved %d column%s %s and %d row%s %s%s. Start at the first byte of the first row",
		    abs(mistake->dx), plural(abs(mistake->dx)), mistake->dx < 0 ? "right" : "left",
		    abs(mistake->dy), plural(abs(mistake->dy)), mistake->dy < 0 ? "down" : "up",
		    (mistake->dx | mistake->dy) & 1 ? ", which changes the Bayer order too" : "");
}

static bool shifted(struct evidence *evidence)
{
	struct mistake mistake = evidence->none;

	/* The shortest shift first: in a pattern that repeats, longer ones fit too. */
	for (int distance = 1; distance <= 2 * MAX_SHIFT; distance++)
		for (mistake.dy = -MAX_SHIFT; mistake.dy <= MAX_SHIFT; mistake.dy++)
			for (mistake.dx = -MAX_SHIFT; mistake.dx <= MAX_SHIFT; mistake.dx++)
				if (abs(mistake.dx) + abs(mistake.dy) == distance &&
				    fits(evidence, &mistake))
					return name_shift(&mistake);

	/* Whole rows were tried above, where they cannot reach into the next frame. */
	mistake = evidence->none;
	for (int step = 2; step <= 2 * MAX_OFFSET + 1; step++) {
		mistake.offset = step % 2 ? -step / 2 : step / 2;
		if (step / 2 % evidence->frame->stride && fits(evidence, &mistake))
			return name(CAUSE_SHIFTED, "the frame %s %d byte%s too %s. %s",
				    say(evidence, "is read from", "starts"), step / 2,
				    plural(step / 2), mistake.offset < 0 ? "early" : "late",
				    say(evidence, "A raw frame has no header",
					"Look for a header, or for bytes lost before it"));
	}
	return false;
}

bool name_mistake(struct evidence *evidence)
{
	/* Where two predict the same data, the earlier is the likelier. */
	return msb_aligned(evidence) || byte_order(evidence) || low_bits_dropped(evidence) ||
	       low_bits_order(evidence) || cfa_order(evidence) || flipped(evidence) ||
	       wrong_stride(evidence) || wrong_packing(evidence) || shifted(evidence);
}
