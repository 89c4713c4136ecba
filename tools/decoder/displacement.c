// SPDX-License-Identifier: GPL-2.0-only
/*
 * Algorithms disagree about a texture, so its values are not judged. It is only asked
 * which of each cell's two greens is the brighter. No sound algorithm has that the wrong
 * way round nearly always, or as in another cell: those that take a neighbour's green
 * take it from the same side at both sites.
 */

#include <stdlib.h>

#include "base/messages.h"
#include "base/report.h"
#include "decoder/displacement.h"
#include "diagnosis/cause.h"
#include "diagnosis/patches.h"
#include "frames/names.h"

/* A picture that moves further has its patches wrong. */
#define REACH		WIDE_MARGIN
/* An algorithm may put a pixel at the corner of its window: OpenCV's VNG is 2 rows up. */
#define WINDOW		2
#define MIN_CELLS	48

/* Whether 19 in 20 cells agree in @sign with the cell that is (@dx, @dy) away in the input. */
static bool follows(const struct specimen *specimen, int dx, int dy, int sign)
{
	const struct vbayer_frame *frame = specimen->frame;
	u32 top = channel_at(frame->format, 0, 0) != 1, cells = 0, agreeing = 0;

	for (u32 y = REACH; y + REACH + 1 < frame->height; y += 2) {
		for (u32 x = REACH; x + REACH + 1 < frame->width; x += 2) {
			const u16 *cell = specimen->samples + (y + dy) * frame->width + (x + dx);
			int given = cell[top] - cell[frame->width + !top];
			int found = image_value(&specimen->image, x + top, y, 1) -
				    image_value(&specimen->image, x + !top, y + 1, 1);

			if (!found || !(abs(given) >> (frame->format->family->depth - 7)))
				continue;
			cells++;
			agreeing += (given > 0) == (sign * found > 0);
		}
	}
	return cells >= MIN_CELLS && 20 * agreeing >= 19 * cells;
}

static void report_shift(int dx, int dy)
{
	report_cause(CAUSE_SHIFTED,
		     "the picture has moved %d column%s %s and %d row%s %s. Start at the first byte of the first row, and write no other rows",
		     abs(dx), plural(abs(dx)), dx < 0 ? "right" : "left",
		     abs(dy), plural(abs(dy)), dy < 0 ? "down" : "up");
}

static void note_small_shift(int dx, int dy)
{
	report_note("the picture has moved %d columns left and %d rows up: %s", dx, dy,
		    "that passes, since some algorithms do it, but skipped rows would look the same");
}

bool is_displaced(const struct specimen *specimen, bool report)
{
	const struct vbayer_format *format = specimen->frame->format;
	int step = format->group == VBAYER_MONO ? 1 : 2;

	if (format->group != VBAYER_MONO && follows(specimen, 0, 0, -1)) {
		if (report)
			report_cause(CAUSE_CFA_ORDER,
				     "the greens are swapped. In %s, Gr is in the row with red and Gb in the row with blue",
				     order_name(format));
		return true;
	}

	for (int dy = -REACH; dy <= REACH; dy += step) {
		for (int dx = -REACH; dx <= REACH; dx += step) {
			if ((!dx && !dy) || !follows(specimen, dx, dy, 1))
				continue;
			if (step == 1 || MIN(dx, dy) < 0 || MAX(dx, dy) > WINDOW) {
				if (report)
					report_shift(dx, dy);
				return true;
			}
			if (report)
				note_small_shift(dx, dy);
			return false;
		}
	}
	return false;
}
