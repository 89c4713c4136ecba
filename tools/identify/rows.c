// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the first frame's rows, and the step to the next frame. Headers, embedded
 * lines and trailers are blank or rough, and meet the picture at a sharp edge. A
 * frame ends where the picture comes again, or where such edges divide the file.
 */

#include <math.h>

#include "base/alloc.h"
#include "identify/rows.h"

/* The samples of a row that are looked at: pairs, spread over it. */
#define PROBES		256

/* Rows of a header, and those between two frames. */
#define MAX_JUNK	1024
#define MAX_ROWS	(VBAYER_MAX_SIZE + 2 * MAX_JUNK)

#define MATCH_ROWS	48
#define SUMMED		32
#define MAX_STEPS	1024
#define MAX_BREAKS	8

/* The share of the columns in which a frame's edge shows. In noise, it is a third to a half. */
#define WHOLE_WIDTH	0.72f

/**
 * struct scan - the rows that have been read so far
 * @view: all of them
 * @count: how many
 * @lines: their measures
 * @probes: some samples of each
 * @blank: whether much of each is one byte repeated
 * @buffer: for view_row()
 * @rough: the cost along a row above which it may be junk
 */
struct scan {
	struct view view;
	u32 count;
	struct line *lines;
	u16 (*probes)[PROBES];
	bool *blank;
	u16 *buffer;
	float rough;
};

static u32 probe_column(const struct view *view, u32 index)
{
	return 2 * spread(index / 2, PROBES / 2, view->width / 2 - 1) + index % 2;
}

static const u8 *probe_row(struct scan *scan, u64 offset, u16 *probes)
{
	struct view view = scan->view;
	const u8 *bytes;

	view.start = offset;
	bytes = view_row(&view, 0, scan->buffer);
	for (u32 i = 0; i < PROBES; i++)
		probes[i] = scan->buffer[probe_column(&view, i)];
	return bytes;
}

static u64 offset_of(const struct scan *scan, u32 y)
{
	return scan->view.start + (u64)y * scan->view.stride;
}

/* Embedded data fill only a part of their row. So do highlights, with 0xff. */
static bool is_blank(const u8 *bytes, u32 count)
{
	u32 runs = 0, white = 0;

	for (u32 i = 0; i < 32; i++) {
		const u8 *at = bytes + spread(i, 32, count - 12);

		if (!memcmp(at, at + 1, 11))
			++*(*at == 0xff ? &white : &runs);
	}
	return runs > 12 || white == 32;
}

/* Returns false if there is no row @y. */
static bool scan_to(struct scan *scan, u32 y)
{
	const struct view *view = &scan->view;

	for (; scan->count <= y && scan->count < view->rows; scan->count++) {
		u32 n = scan->count;
		struct line *line = &scan->lines[n];
		u16 *probes = scan->probes[n];

		scan->blank[n] = is_blank(probe_row(scan, offset_of(scan, n), probes),
					  view_row_bytes(view));
		for (u32 i = 0; i < PROBES; i++) {
			line->mean += probes[i];
			line->along += cost(probes[i], scan->buffer[probe_column(view, i) + 2]);
			line->most = MAX(line->most, probes[i]);
		}
		line->mean /= PROBES;
		line->along /= PROBES;
		line->far = mean_cost(probes, probes + PROBES / 2, PROBES / 2);
		line->across = n < 2 ? 0 : mean_cost(probes, scan->probes[n - 2], PROBES);
	}
	return y < scan->count;
}

/* How much more row @y differs from the one @inward of it, than that does from the next. */
static float step_from(struct scan *scan, u32 y, int inward)
{
	const u16 *outer, *middle, *inner;
	u32 more = 0, less = 0;

	if (!scan_to(scan, y) || !scan_to(scan, y + 2 * inward))
		return 0;

	outer = scan->probes[y];
	middle = scan->probes[y + inward];
	inner = scan->probes[y + 2 * inward];
	for (u32 i = 0; i < PROBES; i++) {
		more += abs(outer[i] - middle[i]) > abs(middle[i] - inner[i]);
		less += abs(outer[i] - middle[i]) < abs(middle[i] - inner[i]);
	}
	if (more < WHOLE_WIDTH * (more + less) || more < PROBES / 4)
		return 0;
	return mean_cost(outer, middle, PROBES) - mean_cost(middle, inner, PROBES);
}

/* How sharply the picture changes between row @y and the one above it. */
static float edge_above(struct scan *scan, u32 y)
{
	return MIN(step_from(scan, y - 1, 2), step_from(scan, y, -2));
}

static bool may_be_junk(struct scan *scan, u32 y)
{
	return scan_to(scan, y) && (scan->blank[y] || scan->lines[y].along > scan->rough);
}

static void find_roughness(struct scan *scan)
{
	float costs[256];
	u32 count = 0;

	for (u32 y = 0; y <= MAX_JUNK && count < ARRAY_SIZE(costs) && scan_to(scan, y); y++)
		if (!scan->blank[y])
			costs[count++] = scan->lines[y].along;

	/* Text is some 2 bits short of random. */
	scan->rough = MAX((count ? quantile(costs, count, 0.15f) : 0) + WEAK_STEP,
			  scan->view.bits - RANDOM_SAVING - 2);
}

/* Whether blank row @y is optical black with next to no noise, as it is at 8 bits. */
static bool may_be_picture(const struct scan *scan, u32 y)
{
	const struct line *line = &scan->lines[y];
	u32 black = 0;

	if (scan->view.layout->family->depth == 8 && line->mean > 12 && line->most <= 20)
		return true;

	/* In words too, and beside padding that has not been cut off yet. */
	for (u32 i = 0; i < PROBES; i++)
		black += scan->probes[y][i] == 16;
	return black > PROBES / 2;
}

/* Counts the rows from @outer on, in the direction @way, that are not of the picture. */
static u32 count_junk(struct scan *scan, u32 outer, int way, u32 most, struct finding *finding)
{
	u32 junk = 0, y = outer;

	for (u32 count = 1; count <= most && may_be_junk(scan, y); count++, y += way) {
		const struct line *next = &scan->lines[y + 2 * way];
		float gap;

		if (may_be_picture(scan, y) || !scan_to(scan, y + 2 * way))
			break;

		/* A thin margin beyond the edge hides it from step_from(). */
		gap = mean_cost(scan->probes[y], scan->probes[y + 2 * way], PROBES) - next->along;
		if (step_from(scan, y, 2 * way) < WEAK_STEP && gap < 3 * STRONG_STEP)
			continue;

		/* The inner edge of a margin is sharp too, but the picture is not rougher. */
		if (scan->blank[y] || scan->lines[y].along > next->along + WEAK_STEP)
			junk = count;
	}

	/* Zeros that the picture fades into may be either. */
	y = outer + way * junk;
	if (scan_to(scan, y) && !scan->lines[y].most)
		doubt(finding, DOUBT_HEIGHT);
	return junk;
}

/**
 * struct likeness - mean costs between two sets of rows
 * @fine: between their samples
 * @coarse: between sums of those, in which faint shading outweighs the noise
 */
struct likeness {
	float fine;
	float coarse;
};

/* Compares @count of the @rows from @top on with what lies @step bytes after each. */
static struct likeness match(struct scan *scan, u32 top, u32 rows, u32 count, u64 step)
{
	struct likeness likeness = {};
	u16 buffer[PROBES];

	for (u32 i = 0; i < count; i++) {
		u32 y = top + spread(i, count, rows);
		u64 other = y + step / scan->view.stride;
		const u16 *here = scan->probes[y], *there = buffer;

		scan_to(scan, y);
		if (other < scan->count && !(step % scan->view.stride))
			there = scan->probes[other];
		else
			probe_row(scan, offset_of(scan, y) + step, buffer);

		likeness.fine += mean_cost(here, there, PROBES) / count;
		for (u32 x = 0; x < PROBES; x += SUMMED) {
			int sum = 0;

			for (u32 j = x; j < x + SUMMED; j++)
				sum += here[j] - there[j];
			likeness.coarse += cost(sum, 0) * SUMMED / PROBES / count;
		}
	}
	return likeness;
}

/* Above 0 if the picture comes again after @step bytes; the more, the better. */
static float repeats(struct scan *scan, u32 top, u64 step)
{
	u32 stride = scan->view.stride;
	u64 left = scan->view.source->length - offset_of(scan, top);
	u32 rows = step < left ? MIN(MIN(step, left - step) / stride * 7 / 8, 2048) : 0;
	u32 count = MIN(rows, MATCH_ROWS);
	struct likeness again, near, far;
	bool same, shaded;

	/* Most steps fail at a glance. */
	if (rows < MIN_LINES / 2 ||
	    match(scan, top, rows, 4, step).fine > match(scan, top, rows, 4, 2 * stride).fine + 1)
		return 0;

	again = match(scan, top, rows, count, step);
	near = match(scan, top, rows, count, 2 * stride);
	far = match(scan, top, rows, count, step / stride / 6 * 2 * stride);
	same = again.fine < near.fine - 0.2f ||
	       (far.fine > near.fine + 0.2f && again.fine < near.fine + (far.fine - near.fine) / 3);
	shaded = far.coarse > near.coarse + 0.3f && again.fine < far.fine + 0.02f &&
		 again.coarse < near.coarse + (far.coarse - near.coarse) / 3;
	return same || shaded ? 100 - again.fine - again.coarse / 4 : 0;
}

/* Without an edge between them, frames must keep in step: a scene's own rhythm drifts. */
static bool drifts(struct scan *scan, u32 top, u64 step)
{
	u64 frames = (scan->view.source->length - offset_of(scan, top)) / step;
	u32 stride = scan->view.stride;

	return frames > 4 && !(step % stride) && !may_be_junk(scan, top + step / stride - 1) &&
	       step_from(scan, top + step / stride, -2) < WEAK_STEP &&
	       !repeats(scan, top, 4 * step);
}

/**
 * struct steps - those that may lead from one frame to the next
 * @bytes: each of them
 * @count: how many
 * @least: the range in which they are wanted
 * @most: likewise
 */
struct steps {
	u64 bytes[MAX_STEPS];
	u32 count;
	u64 least;
	u64 most;
};

static void add_step(struct steps *steps, u64 bytes)
{
	if (bytes >= steps->least && bytes <= steps->most && steps->count < MAX_STEPS)
		steps->bytes[steps->count++] = bytes;
}

static void add_divisors(struct steps *steps, u64 length)
{
	/* No file has more frames than this. */
	for (u64 i = 1; i * i <= length && i < 1 << 20; i++) {
		if (length % i)
			continue;
		add_step(steps, i);
		add_step(steps, length / i);
	}
}

static int compare_steps(const void *a, const void *b)
{
	return (*(const u64 *)a > *(const u64 *)b) - (*(const u64 *)a < *(const u64 *)b);
}

/* The shortest after which the picture repeats, or a better one close to that; or 0. */
static u64 best_step(struct scan *scan, u32 top, struct steps *steps)
{
	u64 left = scan->view.source->length - offset_of(scan, top), best = 0;
	float most = 0;

	qsort(steps->bytes, steps->count, sizeof(u64), compare_steps);
	for (u32 i = 0; i < steps->count && (!best || steps->bytes[i] < best + best / 4); i++) {
		u64 step = steps->bytes[i];
		float value = i && step == steps->bytes[i - 1] ? 0 : repeats(scan, top, step);

		/* In a flat scene, a step that is a little off fits as well. */
		if (value > 0)
			value += 0.1f * (!(step % scan->view.stride) + !(left % step));
		if (value > most && !drifts(scan, top, step)) {
			most = value;
			best = step;
		}
	}
	return best;
}

/* For frames that fill the file, each with its header, or all after one. */
static u64 step_by_length(struct scan *scan, u32 top)
{
	u64 length = scan->view.source->length, stride = scan->view.stride;
	struct steps steps = { .least = MIN_LINES * stride };

	steps.most = MIN(length / 2, MAX_ROWS * stride);
	add_divisors(&steps, length);
	if (offset_of(scan, top))
		add_divisors(&steps, length - offset_of(scan, top));

	/* Lines of embedded data start each frame, after the file's header. */
	if (top && scan->view.start)
		add_divisors(&steps, length - scan->view.start);
	return best_step(scan, top, &steps);
}

/* For a frame of @rows, in a file that may end anywhere. */
static u64 step_by_edge(struct scan *scan, u32 top, u32 rows)
{
	u64 left = scan->view.source->length - offset_of(scan, top), stride = scan->view.stride;
	struct steps steps = { .least = rows * stride, .most = (rows + rows / 4) * stride };

	for (u32 gap = 0; gap <= 32 && (!gap || may_be_junk(scan, top + rows + gap - 1)); gap++)
		add_step(&steps, (rows + gap) * stride);
	for (u32 unit = 16; unit <= 65536; unit *= 2) {
		add_step(&steps, howmany(steps.least, unit) * unit);
		add_step(&steps, steps.least + unit);
	}
	add_step(&steps, steps.least + offset_of(scan, top));
	if (left > steps.least)
		add_divisors(&steps, left - steps.least);
	return best_step(scan, top, &steps);
}

/* The least edge between frames of @rows above row @end, if the file is two or more of them. */
static float edge_between(struct scan *scan, u32 top, u32 rows, u32 end)
{
	u64 left = scan->view.source->length - offset_of(scan, top);
	float least = INFINITY;

	if (left % ((u64)rows * scan->view.stride))
		return 0;

	for (u32 y = top + rows; y < MIN(end, top + 4 * rows) && scan_to(scan, y + 3); y += rows)
		least = MIN(least, break_at(&scan->lines[y]));
	return isinf(least) ? 0 : least;
}

/* Whether the edge above row @y is that of a margin of optical black. */
static bool ends_margin(struct scan *scan, u32 top, u32 y, u32 end)
{
	const struct line *lines = scan->lines;
	u32 above = y - top, below = end - y;

	return (2 * above <= below && is_masked(lines + top, above, lines + y, below)) ||
	       (2 * below <= above && is_masked(lines + y, below, lines + top, above));
}

/*
 * Goes down from @top, for at most @rows. Returns the row at which the first frame
 * has ended, with what follows it. Sets the step, if it finds a shorter one.
 */
static u32 walk(struct scan *scan, u32 top, u32 rows, struct finding *finding)
{
	u32 y, tried = 0, blank = 0;

	for (y = top + MIN_LINES; y < top + rows && scan_to(scan, y); y++) {
		u64 step = 0;

		blank = scan->lines[y].most ? 0 : blank + 1;
		if (blank == MAX_JUNK)
			break;
		if (step_from(scan, y, -2) < STRONG_STEP ||
		    step_from(scan, y - 1, -2) > STRONG_STEP)
			continue;

		if (tried++ < MAX_BREAKS)
			step = step_by_edge(scan, top, y - top);
		if (!step && edge_above(scan, y) > STRONG_STEP &&
		    edge_between(scan, top, y - top, MAX_ROWS) > STRONG_STEP)
			step = (u64)(y - top) * scan->view.stride;
		if (step && (!finding->step || step < finding->step - finding->step / 4)) {
			finding->step = step;
			rows = step / scan->view.stride;
		}
	}
	return MIN(y, scan->count);
}

/* Whether the picture changes above row @y as no lens would show it. */
static bool is_cut_above(struct scan *scan, u32 top, u32 y, u32 end)
{
	const struct line *line = &scan->lines[y];
	bool from_above = y >= top + 4 && step_from(scan, y, -2) > STRONG_STEP &&
			  (y < top + 8 || is_abrupt(line - 2, -4));
	bool from_below = y + 4 <= end && step_from(scan, y - 1, 2) > STRONG_STEP &&
			  (y + 8 > end || is_abrupt(line + 2, 4));

	if (from_above && may_be_junk(scan, y) &&
	    (scan->blank[y] || line->along > line[-2].along + STRONG_STEP))
		return true;
	return (from_above || y < top + 4) && (from_below || y + 4 > end);
}

/* Looks for signs that the rows from @top to @end are not just one frame. */
static void judge_frame(struct scan *scan, u32 top, u32 end, struct finding *finding)
{
	for (u32 y = top + 1; y < end; y++) {
		if (!is_cut_above(scan, top, y, end))
			continue;

		/* An edge shows in the rows next to it too. */
		if (!ends_margin(scan, top, y, end) &&
		    (y - 1 == top || !ends_margin(scan, top, y - 1, end)) &&
		    (y + 1 == end || !ends_margin(scan, top, y + 1, end)))
			doubt(finding, DOUBT_HEIGHT);
	}

	for (u32 rows = MIN_LINES; rows <= (end - top) / 2; rows++)
		if (edge_between(scan, top, rows, end) > WEAK_STEP)
			doubt(finding, DOUBT_HEIGHT);
}

/* Looks at what is left of the file around its only frame. */
static void judge_ends(struct scan *scan, u32 top, u32 end, struct finding *finding)
{
	struct source *source = scan->view.source;
	u32 stride = scan->view.stride;
	u64 after = source->length - offset_of(scan, end);

	if (source->cut || (after < stride &&
			    bytes_continue(source, offset_of(scan, end), after, -2 * stride)))
		doubt(finding, DOUBT_CUT);
	if (!top && bytes_continue(source, 0, scan->view.start, 2 * stride))
		doubt(finding, DOUBT_START);

	/* There is room for frames that were not recognised. */
	if (after > (u64)(end - top) * stride / 2 && scan->lines[scan->count - 1].most)
		doubt(finding, DOUBT_HEIGHT);
}

static bool find_frame(struct scan *scan, struct finding *finding)
{
	u64 length = scan->view.source->length;
	u32 stride = scan->view.stride, top, end, rows = VBAYER_MAX_SIZE + MAX_JUNK;

	find_roughness(scan);
	top = count_junk(scan, 0, 1, MIN(MAX_JUNK, scan->view.rows - MIN_LINES), finding);
	finding->offset = offset_of(scan, top);
	finding->step = step_by_length(scan, top);
	end = walk(scan, top, finding->step ? finding->step / stride : rows, finding);
	if (end < top + MIN_LINES)
		return false;

	end -= count_junk(scan, end - 1, -1, end - top - MIN_LINES, finding);
	if (end - top > VBAYER_MAX_SIZE) {
		end = top + VBAYER_MAX_SIZE;
		doubt(finding, DOUBT_HEIGHT);
	}
	finding->frame.height = end - top;
	judge_frame(scan, top, end, finding);

	/* A header's filler passes for white, or for optical black. */
	if (finding->offset && (scan->blank[top] || scan->blank[end - 1]))
		doubt(finding, DOUBT_HEIGHT);

	/* There is room for a frame that was taken for a header. */
	if (finding->offset >= (u64)(end - top) * stride)
		doubt(finding, DOUBT_HEIGHT);

	/* At a wrong stride, a few rows of one frame can pass for a frame that repeats. */
	if (finding->step && end - top < 3 * MIN_LINES)
		doubt(finding, DOUBT_HEIGHT);
	if (!finding->step) {
		finding->step = length - finding->offset;
		judge_ends(scan, top, end, finding);
	}
	return true;
}

bool find_rows(const struct view *view, struct finding *finding)
{
	u32 rows = MIN((view->source->length - view->start) / view->stride, MAX_ROWS);
	struct scan scan = {
		.view = *view,
		.lines = zalloc(rows * sizeof(*scan.lines)),
		.probes = zalloc(rows * sizeof(*scan.probes)),
		.blank = zalloc(rows * sizeof(*scan.blank)),
		.buffer = view_buffer(view),
	};
	bool found;

	scan.view.rows = rows;
	found = rows >= MIN_LINES && find_frame(&scan, finding);
	free(scan.lines);
	free(scan.probes);
	free(scan.blank);
	free(scan.buffer);
	return found;
}
