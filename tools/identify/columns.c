// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds where each row starts and ends. A lens draws no edge that is quite sharp
 * and quite upright, so such a one is the end of a row, of the padding, or of a
 * margin of optical black. Such a margin is part of the frame.
 */

#include <math.h>

#include "base/alloc.h"
#include "frames/layout.h"
#include "identify/columns.h"

#define PROFILE_ROWS	160
#define QUICK_ROWS	12

/* The bytes that are looked at on each side of a header's end. */
#define MEETING		16

/* A margin of optical black is at most this wide. */
#define MAX_MARGIN	320

static bool is_still(const struct line *column)
{
	return column->still > 0.985f;
}

static float pair_cost(const struct line *columns)
{
	return (columns[0].across + columns[1].across) / 2;
}

/* What lies before a row's start may be anything, so only what follows is compared. */
static float step_into(const struct line *columns)
{
	return pair_cost(columns) - pair_cost(columns + 2);
}

static bool may_be_padding(const struct line *pair)
{
	return (is_still(pair) || is_still(pair + 1)) && !is_plain_black(pair);
}

/* Padding starts with a step too. */
static float seam_step(const struct line *columns)
{
	return may_be_padding(columns) || !is_abrupt(columns + 2, 4) ? 0 : step_into(columns);
}

/**
 * struct approach - the columns that lead up to the band, from a stride before it
 * @band: the band
 * @columns: their measures
 * @groups: how many pack groups they have before the band
 */
struct approach {
	const struct view *band;
	struct line *columns;
	u32 groups;
};

static const struct line *columns_before(const struct approach *approach, u32 groups)
{
	return approach->columns +
	       (approach->groups - groups) * approach->band->layout->family->group_samples;
}

static struct seam seam_before(const struct approach *approach, u32 groups)
{
	const struct view *band = approach->band;
	u32 bytes = groups * band->layout->family->group_bytes;

	return (struct seam){
		.start = (band->start + band->stride - bytes) % band->stride,
		.step = seam_step(columns_before(approach, groups)),
	};
}

static bool is_white(const struct approach *approach, const struct line *column)
{
	for (u32 x = 0; x < approach->band->width; x++)
		if (column->mean + 1 < columns_before(approach, 0)[x].most)
			return false;
	return true;
}

/* Its step is below 0 if no pack group starts at @start. */
static struct seam natural_seam(const struct approach *approach, u32 start)
{
	const struct view *band = approach->band;
	u32 group = band->layout->family->group_bytes;
	u32 bytes = (band->start + band->stride - start) % band->stride;
	const struct line *columns = columns_before(approach, bytes / group);
	float step;

	if (bytes % group)
		return (struct seam){ start, -1, true };

	/* The picture's edge may be clipped to black, but a livelier seam comes first. */
	step = MAX(step_into(columns), 0);
	if (may_be_padding(columns) && !is_white(approach, columns))
		step = MIN(step, WEAK_STEP);
	return (struct seam){ start, step, true };
}

/* Whether the columns from @outer groups before the band to @inner are optical black. */
static bool is_margin(const struct approach *approach, u32 outer, u32 inner)
{
	u32 count = (outer - inner) * approach->band->layout->family->group_samples;

	/* The edge may lie within a group. */
	count -= MIN(count / 2, approach->band->layout->family->group_samples);
	return outer > inner && count <= MAX_MARGIN &&
	       is_masked(columns_before(approach, outer), count, columns_before(approach, 0),
			 approach->band->width);
}

static struct seam clearest_seam(const struct approach *approach)
{
	const struct view *band = approach->band;
	u32 last = (band->stride - 1) / band->layout->family->group_bytes, best = 0;
	struct seam outer = { .step = WEAK_STEP, .start = band->stride };

	for (u32 groups = 0; groups <= last; groups++)
		if (seam_before(approach, groups).step > seam_before(approach, best).step)
			best = groups;

	/* That may be the inner edge of a margin. */
	for (u32 groups = best + 2; groups <= MIN(last, best + MAX_MARGIN); groups++) {
		struct seam seam = seam_before(approach, groups);

		if (seam.step > outer.step && is_margin(approach, groups, best))
			outer = seam;
	}
	return outer.start < band->stride ? outer : seam_before(approach, best);
}

/* Whether junk ends just at @place, and a picture starts that goes on with each @stride bytes. */
static bool meets_junk(struct source *source, u64 place, int64_t stride)
{
	int way = stride > 0 ? 1 : -1;
	u8 rows[3][2 * MEETING];
	float costs[2];

	if (place < MEETING)
		return false;

	for (int i = 0; i < 3; i++)
		source_read(source, place - MEETING + 2 * i * stride, rows[i], 2 * MEETING);
	for (u32 side = 0; side < 2; side++) {
		u32 at = (way > 0) == side ? MEETING : 0;

		costs[side] = mean_byte_cost(rows[0] + at, rows[1] + at, MEETING) -
			      mean_byte_cost(rows[1] + at, rows[2] + at, MEETING);
	}
	return costs[0] > STRONG_STEP && costs[1] < costs[0] / 8;
}

static bool choose_seam(const struct approach *approach, struct seam *seam)
{
	struct source *source = approach->band->source;
	u32 stride = approach->band->stride, over = source->length % stride;
	struct seam first = natural_seam(approach, 0), last = natural_seam(approach, over);
	struct seam clearest = clearest_seam(approach);
	bool head = bytes_continue(source, 0, over, 2 * stride);
	bool tail = bytes_continue(source, source->length - over, over, -2 * stride);

	*seam = over && last.step > first.step ? last : first;
	if (over && MIN(first.step, last.step) > MAX(seam->step / 2, WEAK_STEP)) {
		*seam = head ? first : last;
		return head != tail;
	}
	if (seam->step >= WEAK_STEP && seam->step > clearest.step / 3)
		return true;

	/* What comes before the first row of a file that starts with its picture is no header. */
	if (clearest.step > STRONG_STEP && (over || clearest.start >= 16) &&
	    !bytes_continue(source, 0, clearest.start, 2 * stride)) {
		*seam = clearest;
		return true;
	}

	if (!over || seam->step >= WEAK_STEP)
		return seam->step >= 0;

	/* The picture's two edges are alike. It may still meet a header, or a trailer. */
	for (u32 y = 0; y < MIN_LINES / 2; y++) {
		u64 bytes = over + y * stride;

		if (last.step >= 0 && tail && meets_junk(source, bytes, stride)) {
			*seam = last;
			return true;
		}
		if (first.step >= 0 && head &&
		    meets_junk(source, source->length - bytes, -(int64_t)stride)) {
			*seam = first;
			return true;
		}
	}
	return false;
}

bool find_seam(const struct view *band, struct seam *seam)
{
	const struct vbayer_family *family = band->layout->family;
	struct approach approach = {
		.band = band,
		.groups = band->stride / family->group_bytes + 2,
	};
	struct view view = *band;
	bool found;

	view.start += (howmany(2 * family->group_bytes, band->stride) + 1) * band->stride;
	view.start -= approach.groups * family->group_bytes;
	view.width += approach.groups * family->group_samples;
	view.rows -= 2;
	approach.columns = view_columns(&view, PROFILE_ROWS);
	found = choose_seam(&approach, seam);
	free(approach.columns);
	return found;
}

/* The cost above which a column is taken for random bytes. */
static float wild_cost(const struct view *view, const struct line *columns)
{
	u32 count = view->width / 2, top;
	float *values = zalloc(count * sizeof(*values)), usual;

	for (u32 x = 0; x < count; x++)
		values[x] = columns[x].along;
	usual = quantile(values, count, 0.5f);
	for (u32 x = 0; x < count; x++)
		values[x] = columns[x].mean;
	top = quantile(values, count, 0.95f);
	free(values);

	return MAX(usual + WEAK_STEP,
		   MAX(view->bits, log2f(top + 1)) - RANDOM_SAVING - WEAK_STEP);
}

u32 rough_width(const struct view *view)
{
	struct line *columns = view_columns(view, PROFILE_ROWS / 3);
	float wild = wild_cost(view, columns) - WEAK_STEP;
	u32 width = view->width;

	while (width > view->width / 4 &&
	       (columns[width - 1].still > 0.7f || columns[width - 1].along > wild))
		width--;
	free(columns);
	return MAX(width, MIN_LINES);
}

/* Whether rows of @width would be padded to the stride, for some power of two. */
static bool is_alignment(const struct view *view, u32 width)
{
	u32 unit = MIN(view->stride & -view->stride, 4096);

	return unit >= 8 && view->stride - vbayer_row_bytes(view->layout, width) < unit;
}

/* The same for the units that are common. */
static bool is_usual_alignment(const struct view *view, u32 width)
{
	return is_alignment(view, width) &&
	       view->stride - vbayer_row_bytes(view->layout, width) < 256;
}

/* Whether the column has any of the values that its bits allow. */
static bool is_random(const struct line *column)
{
	return column->along > ceilf(log2f(column->most + 1)) - RANDOM_SAVING - 0.4f;
}

/* Whether the still columns from @first on are where the scene is too bright. */
static bool is_clipped(const struct view *view, const struct line *columns, u32 first,
		       struct finding *finding)
{
	u32 full = ((1 << view->layout->family->depth) - 1) >> view->dead, white = 0;
	bool gradual = columns[first].echo > 0.5f;

	for (u32 x = 0; x < first; x++)
		white = MAX(white, columns[x].most);
	if (columns[first].most != white || columns[first].mean < 0.98f * white)
		return false;

	/* Bytes of 0xff make padding as well as white. */
	if (white < full)
		return true;
	if (!gradual && !is_alignment(view, first))
		doubt(finding, DOUBT_WIDTH);
	return gradual;
}

/* Takes off the columns that never change, and those that are random. */
static u32 strip_padding(const struct view *view, const struct line *columns,
			 struct finding *finding)
{
	const struct vbayer_family *family = view->layout->family;
	float wild = wild_cost(view, columns);
	u32 width = view->width, first;

	while (width > MIN_LINES &&
	       (is_still(&columns[width - 1]) || columns[width - 1].along > wild))
		width--;

	/*
	 * A sensor's last column may be faulty, and few have an odd width. But it may be
	 * padding if more of its kind follows, or if it shares a byte with the row's end.
	 */
	if (width % 2 && width < view->width && !is_still(&columns[width]) &&
	    !is_random(&columns[width])) {
		if ((width + 1 < view->width && !is_still(&columns[width + 1])) ||
		    (family->ragged && width * family->depth % 8))
			doubt(finding, DOUBT_WIDTH);
		return width + 1;
	}

	/* One colour may clip before the other. */
	first = width;
	while (width < view->width && is_still(&columns[width]) &&
	       (width < first + 2 ? is_clipped(view, columns, width, finding) :
				    fabsf(columns[width].mean - columns[width - 2].mean) <
				    columns[width].mean / 50))
		width++;

	if (width > first && width == view->width && is_alignment(view, width - 1) &&
	    (columns[first].most + 1) << view->dead == 1 << family->depth)
		doubt(finding, DOUBT_WIDTH);

	/* In a bit string, the row's last bits and the padding make up one more sample. */
	if (family->ragged && (width - 1) * family->depth % 8 &&
	    (columns[width - 1].across > columns[width - 3].across + STRONG_STEP ||
	     fabsf(columns[width - 1].along - columns[width - 3].along) > STRONG_STEP)) {
		if (width < view->width)
			return width - 1;
		doubt(finding, DOUBT_WIDTH);
	}
	return width;
}

/* Whether the last column has bits that no other has, or is white as the padding after it is. */
static bool has_foreign_end(const struct view *view, const struct line *columns, u32 width)
{
	const struct line *last = &columns[width - 1];
	u32 white = 0;

	for (u32 x = 0; x + 1 < width; x++)
		white = MAX(white, columns[x].most);
	return last->most > 4 * (white + 1) ||
	       (width < view->width && is_still(last) && is_still(last + 1) &&
		last->most == last[1].most);
}

/* Whether the picture ends at @width all at once, as it does where padding follows. */
static bool ends_sharply(const struct view *view, const struct line *columns, u32 width)
{
	const struct line *after = &columns[width], *before = after - 2;
	u32 spare = view->stride - vbayer_row_bytes(view->layout, width);

	if (!is_still(after))
		return after->across > before->across + WEAK_STEP &&
		       (is_alignment(view, width) || spare <= MAX(64, view->stride / 8));

	/* At 8 bits, optical black may be without noise. */
	if (view->bits + view->dead <= 8 && after->most && after->most <= 32)
		return false;
	return after->echo < 0.8f || before->still < 0.8f;
}

/* Whether @x is where a row would end, if the stride were a few times the true one. */
static bool divides_row(const struct view *view, u32 x)
{
	u32 bytes = vbayer_row_bytes(view->layout, x);

	for (u32 parts = 2; parts <= 6; parts++)
		if (!(view->stride % parts) && bytes == view->stride / parts)
			return true;
	return false;
}

/* Whether padding starts at @x: columns that never change, but not for being too bright. */
static bool starts_padding(const struct line *columns, u32 x, u32 white)
{
	return is_still(&columns[x]) && is_still(&columns[x + 1]) && columns[x].echo < 0.5f &&
	       columns[x + 1].echo < 0.5f && MIN(columns[x].most, columns[x + 1].most) < white;
}

/* Looks within the picture for what should be only at its sides. */
static void judge_breaks(const struct view *view, const struct line *columns,
			 const struct seam *seam, struct finding *finding)
{
	u32 width = finding->frame.width, white = 0;

	for (u32 x = 0; x < width; x++)
		white = MAX(white, columns[x].most);

	for (u32 x = 4; x + 8 <= width; x++) {
		float step = is_abrupt(columns + x + 2, 4) ? step_into(columns + x) : 0;
		bool both_sides = x < 8 || is_abrupt(columns + x - 2, -4);

		if (starts_padding(columns, x, white) &&
		    !is_masked(columns, x, columns + x, width - x))
			doubt(finding, DOUBT_START);
		if (divides_row(view, x) && both_sides && step > MAX(0.35f, 0.4f * seam->step))
			doubt(finding, DOUBT_STRIDE);
		if (step < STRONG_STEP || step < step_into(columns + x - 1) ||
		    step < step_into(columns + x + 1))
			continue;

		/* A lens blurs the far side too; what is random before a row's start is rough. */
		if (!both_sides && columns[x - 4].along < columns[x + 2].along + STRONG_STEP)
			continue;
		if (x <= MAX_MARGIN && is_masked(columns, x - 1, columns + x, width - x))
			continue;
		if (width - x <= MAX_MARGIN && seam->natural &&
		    is_masked(columns + x + 1, width - x - 1, columns, x))
			continue;

		if (is_usual_alignment(view, x) && x > width / 2) {
			finding->frame.width = x;
			doubt(finding, DOUBT_WIDTH);
			return;
		}
		if (step > (seam->natural ? 2 : 0.7f) * seam->step)
			doubt(finding, DOUBT_START);
	}
}

/* Whether the last columns are unlike the picture all down the frame, as old data would be. */
static bool has_stale_end(const struct view *view, const struct line *columns, u32 width)
{
	float roughest = 0, calmest = INFINITY;

	for (u32 x = width - 1; x > MIN_LINES && is_usual_alignment(view, x); x--) {
		const struct line *before = &columns[x - 2];
		float step = columns[x].across - MAX(before->across, before[-2].across);
		float usual = MAX(before->along, before[1].along);

		roughest = MAX(roughest, columns[x].along);
		calmest = MIN(calmest, columns[x].along);
		if (step > STRONG_STEP && is_abrupt(before, -4) && (x + 2 < width || width % 2) &&
		    (calmest > usual + WEAK_STEP || x + 8 > width || roughest < usual / 2) &&
		    !is_masked(columns + x, width - x, columns, x))
			return true;

		/* Some hardware repeats the last samples. */
		if (x + 2 == width && columns[x].echo > 0.985f && columns[x].still < 0.5f)
			return true;
	}
	return false;
}

/* Whether the rows have been cut so that their padding is at their start, or within them. */
static bool has_inner_padding(const struct view *view, const struct line *columns, u32 width)
{
	float wild = wild_cost(view, columns);
	u32 run = 0, x = 0;

	while (x + 2 < width && is_still(&columns[x]) && !is_plain_black(&columns[x]))
		x++;
	if (view->start && x >= 2 && columns[x].still < 0.5f && columns[x + 1].still < 0.5f)
		return true;

	for (x = 0; x < width && run < 4; x++)
		run = columns[x].along > wild && is_random(&columns[x]) ? run + 1 : 0;
	return run == 4;
}

void find_width(const struct view *view, const struct seam *seam, struct finding *finding)
{
	struct line *columns = view_columns(view, PROFILE_ROWS);
	u32 width = strip_padding(view, columns, finding);

	if (width <= MIN_LINES || width > VBAYER_MAX_SIZE || has_stale_end(view, columns, width) ||
	    has_foreign_end(view, columns, width) ||
	    (width < view->width && !ends_sharply(view, columns, width)))
		doubt(finding, DOUBT_WIDTH);

	finding->frame.width = MIN(MAX(width, MIN_LINES), VBAYER_MAX_SIZE);
	judge_breaks(view, columns, seam, finding);
	if (has_inner_padding(view, columns, finding->frame.width))
		doubt(finding, DOUBT_START);
	free(columns);
}

bool has_odd_columns(const struct view *view)
{
	struct line *columns = view_columns(view, QUICK_ROWS);
	const struct line *last = &columns[view->width - 2];
	u32 white = 0;
	bool odd;

	for (u32 x = 0; x < view->width; x++)
		white = MAX(white, columns[x].most);

	odd = MIN(last[0].along, last[1].along) > last[-6].along + STRONG_STEP ||
	      MIN(last[0].along, last[1].along) > view->bits - RANDOM_SAVING - WEAK_STEP ||
	      step_into(columns + view->width / 2) > STRONG_STEP;
	for (u32 x = 2; x + 2 <= view->width && !odd; x++)
		odd = starts_padding(columns, x, white);
	free(columns);
	return odd;
}
