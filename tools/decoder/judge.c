// SPDX-License-Identifier: GPL-2.0-only
/* Decides whether a decoder's output is right. */

#include "base/report.h"
#include "decoder/judge.h"
#include "diagnosis/cause.h"
#include "diagnosis/diagnose.h"
#include "diagnosis/patches.h"
#include "diagnosis/rescaling.h"
#include "frames/names.h"

/**
 * struct error - a value that is out of its range
 * @x: its column
 * @y: its row
 * @channel: from red; 0 for a sample
 * @low: the least that would be right
 * @high: the most
 * @found: what it is
 */
struct error {
	u32 x;
	u32 y;
	u32 channel;
	int low;
	int high;
	int found;
};

/*
 * In a flat area each colour must be what its sites have. Where those differ,
 * as the two greens may, every colour gets that much more room: an algorithm
 * that follows gradients carries the difference over.
 */
static void picture_ranges(const struct probe *probe, const struct scale *scale, u32 tolerance,
			   u32 x, u32 y, int *low, int *high)
{
	const struct vbayer_frame *frame = &probe->frame;
	int spread = 0;

	for (u32 channel = 0; channel < 3; channel++) {
		low[channel] = 0xffff;
		high[channel] = 0;
	}

	for (u32 row = y - 2; row <= y + 2; row++) {
		for (u32 column = x - 2; column <= x + 2; column++) {
			u32 channel = channel_at(frame->format, column, row);
			int value =
				scale_sample(scale, probe->samples[row * frame->width + column]);

			low[channel] = MIN(low[channel], value);
			high[channel] = MAX(high[channel], value);
			spread = MAX(spread, high[channel] - low[channel]);
		}
	}

	if (frame->format->group == VBAYER_MONO) {
		for (u32 channel = 0; channel < 3; channel += 2) {
			low[channel] = low[1];
			high[channel] = high[1];
		}
	}

	for (u32 channel = 0; channel < 3; channel++) {
		low[channel] = MAX(low[channel] - spread - (int)tolerance, 0);
		high[channel] += spread + tolerance;
	}
}

/* Counts the wrong values among those that are there, and gives the first. */
static u64 count_errors(const struct probe *probe, const struct image *image,
			const struct scale *scale, struct error *first)
{
	const struct vbayer_frame *frame = &probe->frame;
	u32 tolerance = image_tolerance(image, scale);
	int low[3], high[3];
	u64 count = 0;

	for (u32 y = 0; y < frame->height; y++) {
		for (u32 x = 0; x < frame->width; x++) {
			if (image->channels == 1) {
				low[0] = scale_sample(scale, probe->samples[y * frame->width + x]);
				high[0] = low[0];
			} else if (is_inside_patch(x, frame->width) &&
				   is_inside_patch(y, frame->height)) {
				picture_ranges(probe, scale, tolerance, x, y, low, high);
			} else {
				continue;
			}

			for (u32 c = 0; c < image->channels; c++) {
				int found = image_value(image, x, y, c);

				if (found >= 0 && (found < low[c] || found > high[c]) && !count++)
					*first = (struct error){ x, y, c, low[c], high[c], found };
			}
		}
	}
	return count;
}

/* The same under the right scale that fits best. */
static u64 fewest_errors(const struct probe *probe, const struct image *image, struct error *first)
{
	u64 fewest = UINT64_MAX;

	for (u32 i = 0; i < image->scales.count && fewest; i++) {
		struct error error = {};
		u64 count = count_errors(probe, image, &image->scales.list[i], &error);

		if (count < fewest) {
			fewest = count;
			*first = error;
		}
	}
	return fewest;
}

static bool has_right_size(const struct probe *probe, const struct image *image)
{
	return image->width == probe->frame.width && image->height == probe->frame.height &&
	       image->size == image_bytes(image);
}

static void describe_error(const struct probe *probe, const struct image *image,
			   const struct error *error, u64 count)
{
	static const char * const colours[] = { "red", "green", "blue" };
	u64 offset = image->header + image_offset(image, error->x, error->y, error->channel);
	const char *site = site_name_at(probe->frame.format, error->x, error->y);

	if (image->channels == 1)
		report_note("x %u, y %u, site %s, output byte offset %" PRIu64
			    ": expected %d (0x%x), found %d (0x%x)",
			    error->x, error->y, site, offset, error->low, error->low, error->found,
			    error->found);
	else
		report_note("x %u, y %u, site %s, output byte offset %" PRIu64
			    ": expected %s from %d to %d, found %d",
			    error->x, error->y, site, offset, colours[error->channel], error->low,
			    error->high, error->found);
	report_note("%" PRIu64 " value%s wrong", count, count == 1 ? " is" : "s are");
}

/* Returns the kind that @data would be right for, or NUM_OUTPUT_KINDS. */
static enum output_kind fitting_kind(const struct probe *probe, bool demosaiced,
				     const u8 *data, size_t size)
{
	struct image image;
	struct error error;
	u32 kind;

	for (kind = 0; kind < NUM_OUTPUT_KINDS; kind++)
		if (is_demosaiced(kind) == demosaiced &&
		    !image_read(&image, kind, &probe->frame, data, size) &&
		    has_right_size(probe, &image) && !fewest_errors(probe, &image, &error))
			break;
	return kind;
}

static void describe_size(const struct probe *probe, const struct image *image)
{
	const struct vbayer_frame *frame = &probe->frame;

	if (image->width != frame->width || image->height != frame->height)
		report_note("the output has the wrong size: its header says %ux%u, not %ux%u",
			    image->width, image->height, frame->width, frame->height);
	else
		report_note("the output has the wrong length: expected %" PRIu64
			    " bytes, found %zu",
			    image->header + image_bytes(image), image->header + image->size);
}

bool judge_output(const struct probe *probe, enum output_kind kind, const u8 *data, size_t size)
{
	struct image image;
	const char *problem = image_read(&image, kind, &probe->frame, data, size);
	struct error first = {};
	enum output_kind other;
	u64 count;

	if (problem) {
		report_note("cannot read the output's %zu bytes: %s", size, problem);
	} else if (!has_right_size(probe, &image)) {
		describe_size(probe, &image);
	} else {
		count = fewest_errors(probe, &image, &first);
		if (!count)
			return true;
		describe_error(probe, &image, &first, count);
	}

	/* A byte a sample, where there should be two, is a bug with a name. */
	other = fitting_kind(probe, is_demosaiced(kind), data, size);
	if (other == KIND_U8 && probe->frame.format->family->depth > 8)
		report_cause(CAUSE_LOW_BITS_DROPPED,
			     "the output has only the top 8 bits of each sample. Keep them all");
	else if (problem)
		report_cause(CAUSE_UNKNOWN, "there is no picture to look at");
	else
		diagnose_output(&probe->frame, probe->bytes, &image);

	if (other < NUM_OUTPUT_KINDS)
		report_note("the output is right for --output %s", output_kind_names[other]);
	return false;
}
