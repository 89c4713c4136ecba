// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the layout of an unknown raw file. For a real picture, each step rests on
 * those before it: the stride, the packing, a row's start, the frame's rows, the
 * width, and then the colours and the depth. Each leaves a doubt where it cannot
 * tell, and a reading with a doubt makes way for the next.
 */

#include <math.h>

#include "base/alloc.h"
#include "files/input.h"
#include "frames/layout.h"
#include "identify/columns.h"
#include "identify/containers.h"
#include "identify/identify.h"
#include "identify/own-patterns.h"
#include "identify/packing.h"
#include "identify/rows.h"
#include "identify/samples.h"
#include "identify/stride.h"

#define LIKELY_STRIDES	3
#define ROUNDS		5
#define MAX_REGION	4096
#define JUDGED_ROWS	96

/* In bits a byte: what two packings must differ by, and what a natural seam is worth. */
#define CLEAR_MARGIN	0.02f
#define NATURAL_BONUS	0.15f

/* The bytes that the readings may go through in all, counting at most a 16th for each. */
#define MAX_EFFORT	(192 << 20)

/**
 * struct quest - what all readings share
 * @source: the file
 * @hint: what the user said
 * @strides: what the autocorrelation says
 * @effort: what is left of MAX_EFFORT
 */
struct quest {
	struct source *source;
	const struct vbayer_frame *hint;
	struct strides strides;
	int64_t effort;
};

/**
 * struct attempt - a reading, followed through
 * @finding: what came of it
 * @view: its first frame
 * @price: the reading's, less the bonus
 */
struct attempt {
	struct finding finding;
	struct view view;
	float price;
};

bool same_packing(const struct vbayer_format *a, const struct vbayer_format *b)
{
	const struct vbayer_family *one = a->family, *other = b->family;

	if (is_words(one) && is_words(other))
		return (one->id == VBAYER_BE16) == (other->id == VBAYER_BE16);

	/* A bit string of 8 bits is plain bytes. */
	if (one->depth == 8 && other->depth == 8)
		return !is_words(one) && !is_words(other);
	return one->id == other->id && one->depth == other->depth;
}

static void take_size_hint(const struct view *view, const struct vbayer_frame *hint,
			   struct finding *finding)
{
	struct vbayer_frame *frame = &finding->frame;
	u64 bytes = (u64)hint->height * frame->stride;

	if (has_doubt(finding, DOUBT_WIDTH) && hint->width >= MIN_LINES &&
	    hint->width <= view->width && hint->width + 256 >= frame->width &&
	    hint->width <= frame->width + 256) {
		frame->width = hint->width;
		finding->doubts &= ~(1 << DOUBT_WIDTH);
	}

	if (finding->doubts & (1 << DOUBT_HEIGHT | 1 << DOUBT_TALL) &&
	    hint->width == frame->width && hint->height >= MIN_LINES &&
	    !((view->source->length - finding->offset) % bytes)) {
		frame->height = hint->height;
		finding->step = bytes;
		finding->doubts &= ~(1 << DOUBT_HEIGHT | 1 << DOUBT_TALL);
	}
}

/* The bits that are set in any word. *@doubled says whether their two bytes always agree. */
static u16 used_bits(const struct view *scaled, bool *doubled)
{
	struct view view = *scaled;
	u16 *row = view_buffer(&view), used = 0;
	u8 differ = 0;

	view.dead = 0;
	for (u32 y = 0; y < view.rows; y++) {
		view_row(&view, y, row);
		for (u32 x = 0; x < view.width; x++) {
			used |= row[x];
			differ |= row[x] ^ row[x] >> 8;
		}
	}
	free(row);
	*doubled = !differ;
	return used;
}

/* In a dark frame the high byte hardly changes, and might pass for the low one. */
static bool has_swapped_bytes(const struct view *view)
{
	bool doubled;

	return is_words(view->layout->family) && view->dead == 8 &&
	       (u8)used_bits(view, &doubled) && !doubled;
}

static void doubt_look(struct finding *finding, enum look look)
{
	static const enum doubt doubts[] = {
		[LOOKS_NOISE]	= DOUBT_PACKING,
		[LOOKS_QUAD]	= DOUBT_QUAD,
		[LOOKS_GARBLED]	= DOUBT_PACKING,
		[LOOKS_SHEARED]	= DOUBT_STRIDE,
		[LOOKS_DRAWN]	= DOUBT_NO_NOISE,
	};

	if (look != LOOKS_REAL)
		doubt(finding, doubts[look]);
}

/* Judges by the middle rows, which are of no header. */
static bool is_hopeless(const struct view *band)
{
	struct view middle = *band;
	enum look look;

	middle.start += (u64)band->rows / 4 * band->stride;
	middle.rows /= 2;
	if (MIN(middle.width, middle.rows) < MIN_LINES)
		return false;

	look = judge_samples(&middle, JUDGED_ROWS / 2);
	return look == LOOKS_NOISE || look == LOOKS_GARBLED;
}

/* Whether what would be the end of the header is more of the picture. */
static bool starts_earlier(const struct view *view)
{
	u32 row = view_row_bytes(view), padding = view->stride - row;

	for (u32 count = 64; count <= MIN(row, 256) && count + padding <= view->start; count *= 2)
		if (bytes_continue(view->source, view->start - padding - count, count,
				   2 * view->stride))
			return true;
	return false;
}

/*
 * Words whose high byte is always 0 read the same in the other byte order, a byte on.
 * Only padding that is not 0 tells, since it costs the wrong order its last sample.
 */
static bool starts_within_word(const struct view *view)
{
	u32 row = view_row_bytes(view);
	u8 before = 0, after = 0, byte;

	if (!is_words(view->layout->family) || !view->start || row + 2 > view->stride)
		return false;

	for (u32 y = 1; y < MIN_LINES; y++) {
		u64 start = view->start + (u64)y * view->stride;

		source_read(view->source, start - 1, &byte, 1);
		before |= byte;
		source_read(view->source, start + row + 1, &byte, 1);
		after |= byte;
	}
	return !before && after && view->bits + view->dead <= 8;
}

/* How much more rows[0] differs from rows[1] than that from rows[2], in @count samples at @x. */
static float outer_step(u16 *rows[3], u32 x, u32 count)
{
	return mean_cost(rows[0] + x, rows[1] + x, count) -
	       mean_cost(rows[1] + x, rows[2] + x, count);
}

/* Whether the first row starts with the end of a header, or the last ends with a trailer. */
static bool has_foreign_corner(const struct view *view)
{
	u16 *rows[3] = { view_buffer(view), view_buffer(view), view_buffer(view) };
	u32 width = view->width;
	bool foreign = false;

	for (u32 last = 0; last < 2; last++) {
		float usual;

		for (u32 i = 0; i < 3; i++)
			view_row(view, last ? view->rows - 1 - 2 * i : 2 * i, rows[i]);

		usual = outer_step(rows, last ? 0 : width - width / 4, width / 4);
		for (u32 count = 4; count <= width / 2; count *= 2)
			foreign |= outer_step(rows, last ? width - count : 0, count) >
				   MAX(usual, 0) + STRONG_STEP + 6 / sqrtf(count);
	}
	for (u32 i = 0; i < 3; i++)
		free(rows[i]);
	return foreign;
}

/* Whether the byte before each row is neither fixed nor random, as padding would be. */
static bool starts_within_picture(const struct view *view)
{
	u32 count = MIN(view->rows - 3, JUDGED_ROWS), changes = 0;
	float mean = 0;

	if (view_row_bytes(view) == view->stride)
		return false;

	for (u32 i = 0; i < count; i++) {
		u64 at = view->start + (1 + (u64)spread(i, count, view->rows - 3)) * view->stride;
		u8 here, below;

		source_read(view->source, at - 1, &here, 1);
		source_read(view->source, at - 1 + 2 * view->stride, &below, 1);
		changes += here != below;
		mean += cost(here, below) / count;
	}
	return changes > count / 16 && mean < 8 - RANDOM_SAVING - STRONG_STEP;
}

static void follow(struct quest *quest, const struct reading *reading, struct attempt *attempt)
{
	struct finding *finding = &attempt->finding;
	struct vbayer_frame *frame = &finding->frame;
	struct view *view = &attempt->view;
	u32 capacity = samples_in(reading->band.layout->family, reading->band.stride);
	struct seam seam;

	*attempt = (struct attempt){ .view = reading->band, .price = reading->price };
	frame->stride = view->stride;
	if (is_hopeless(view)) {
		doubt(finding, DOUBT_PACKING);
		return;
	}

	quest->effort -= MIN(view->source->length, MAX_EFFORT / 16);
	if (!find_seam(view, &seam))
		doubt(finding, DOUBT_START);
	else if (seam.natural)
		attempt->price -= NATURAL_BONUS;

	if (quest->strides.faint && seam.step < WEAK_STEP)
		doubt(finding, DOUBT_NO_ROWS);

	view->start = seam.start;
	view->width = capacity;
	if (capacity >= MIN_LINES)
		view->width = rough_width(view);
	if (capacity < MIN_LINES || !find_rows(view, finding)) {
		doubt(finding, DOUBT_NO_ROWS);
		return;
	}

	view->start = finding->offset;
	view->rows = frame->height;
	view->width = capacity;
	find_width(view, &seam, finding);

	/* Frames of a scene with nothing in it leave no trace of where they meet. */
	if (frame->height > 2 * frame->width &&
	    finding->offset + finding->step >= view->source->length)
		doubt(finding, DOUBT_TALL);
	take_size_hint(view, quest->hint, finding);

	view->width = frame->width;
	view->rows = frame->height;
	frame->format = view->layout;
	if (starts_earlier(view) || starts_within_word(view))
		doubt(finding, DOUBT_START);
	doubt_look(finding, has_swapped_bytes(view) ? LOOKS_GARBLED :
						      judge_samples(view, JUDGED_ROWS));
	if (view->layout->family->lossy)
		doubt(finding, DOUBT_LOSSY);
}

/* Words do, in either byte order, if one of their bytes is always 0. */
static bool give_same_samples(const struct view *a, const struct view *b)
{
	bool doubled;
	u16 bits;

	if (!is_words(a->layout->family) || !is_words(b->layout->family))
		return a->layout == b->layout && a->start == b->start;

	bits = used_bits(a, &doubled);
	return !(bits & 0xff) || !(bits >> 8);
}

/* Higher is better: the gravest doubt counts. */
static u32 standing(const struct finding *finding)
{
	return __builtin_ctz(finding->doubts | 1 << NUM_DOUBTS);
}

static bool is_plausible(const struct finding *finding)
{
	return standing(finding) > DOUBT_STRIDE;
}

/* Against a reading that makes sense, having fewer doubts is not enough. */
static bool beats(const struct attempt *fresh, const struct attempt *old)
{
	u32 stride = old->finding.frame.stride;
	u32 longer = fresh->finding.frame.stride;
	bool doubled = old->finding.doubts == 1 << DOUBT_START && longer > stride &&
		       !(longer % stride);

	if (standing(&fresh->finding) <= standing(&old->finding))
		return false;
	if (doubled)
		return fresh->price < old->price - NATURAL_BONUS - CLEAR_MARGIN;
	return !is_plausible(&old->finding) || fresh->price < old->price - CLEAR_MARGIN;
}

static void try_region(struct quest *quest, u32 stride, u32 rows, struct attempt *result)
{
	struct reading readings[MAX_RIVALS];
	struct attempt attempts[MAX_RIVALS], *best = attempts;
	u32 count = rank_packings(quest->source, stride, rows, quest->strides.period, readings);

	for (u32 i = 0; i < count; i++) {
		struct attempt *attempt = &attempts[i];

		/* No bonus would bring it near. */
		if (i && is_plausible(&best->finding) &&
		    readings[i].price - NATURAL_BONUS > best->price + CLEAR_MARGIN) {
			count = i;
			break;
		}
		follow(quest, &readings[i], attempt);
		if (is_plausible(&attempt->finding) &&
		    (!is_plausible(&best->finding) || attempt->price < best->price))
			best = attempt;
	}

	for (u32 i = 0; i < count && is_plausible(&best->finding); i++) {
		const struct attempt *rival = &attempts[i];

		if (rival != best && rival->price < best->price + CLEAR_MARGIN &&
		    standing(&rival->finding) > DOUBT_PACKING &&
		    !give_same_samples(&best->view, &rival->view))
			doubt(&best->finding, DOUBT_RIVAL);
	}

	if (count && beats(best, result))
		*result = *best;
}

/*
 * Where frames have gaps, each one's rows start elsewhere, and only the first one's
 * will do. So each further @round looks at a third as many.
 */
static void try_stride(struct quest *quest, u32 stride, u32 round, struct attempt *best)
{
	u32 rows = MIN(quest->source->length / stride, MAX_REGION);

	while (round--)
		rows /= 3;
	if (rows >= MIN_LINES && quest->effort > 0)
		try_region(quest, stride, rows, best);
}

static void try_strides(struct quest *quest, struct attempt *best)
{
	const struct strides *strides = &quest->strides;
	u32 likely = MIN(strides->count, LIKELY_STRIDES);
	bool contested;

	for (u32 round = 0; round < ROUNDS && !is_plausible(&best->finding); round++)
		for (u32 i = 0; i < likely && best->finding.doubts; i++)
			try_stride(quest, strides->bytes[i], round, best);

	/* Among so many, one may pass by chance. It does not outweigh a picture at a likely one. */
	contested = !is_plausible(&best->finding) && standing(&best->finding) > DOUBT_PACKING;
	for (u32 i = likely; i < strides->count && !is_plausible(&best->finding); i++)
		try_stride(quest, strides->bytes[i], 0, best);
	if (contested && is_plausible(&best->finding))
		doubt(&best->finding, DOUBT_STRIDE);
}

/* Words at half their stride pass for a mosaic of bytes, with the high ones as its greens. */
static void try_as_words(struct quest *quest, struct attempt *best)
{
	struct attempt words = { .finding.doubts = 1 << DOUBT_NO_ROWS };
	u32 stride = best->finding.frame.stride;

	if (!is_plausible(&best->finding) || best->view.layout->family->depth != 8 ||
	    !(stride % 2) || 2 * stride > VBAYER_MAX_STRIDE)
		return;

	for (u32 round = 0; round < ROUNDS && !is_plausible(&words.finding); round++)
		try_stride(quest, 2 * stride, round, &words);
	if (standing(&words.finding) > DOUBT_PACKING && is_words(words.view.layout->family) &&
	    words.price < best->price + NATURAL_BONUS)
		*best = words;
}

/* In a dark or a flat frame nothing may repeat, but the packing can still bear a size out. */
static void try_hinted_strides(struct quest *quest, struct attempt *best)
{
	const struct vbayer_frame *hint = quest->hint;
	u64 length = quest->source->length;
	struct strides strides = {};

	quest->effort = MAX_EFFORT;
	quest->strides.faint = false;
	if (hint->format)
		add_stride(&strides, vbayer_stride(hint->format, hint->width, 0));
	for (u32 frames = 1; frames <= 4; frames++)
		if (!(length % (frames * hint->height)))
			add_stride(&strides, length / frames / hint->height);

	for (u32 i = 0; i < strides.count && best->finding.doubts; i++) {
		struct attempt attempt = { .finding.doubts = 1 << DOUBT_NO_ROWS };
		struct finding *finding = &attempt.finding;

		try_stride(quest, strides.bytes[i], 0, &attempt);
		if (finding->frame.width != hint->width || finding->offset ||
		    finding->frame.height % hint->height || finding->doubts)
			continue;

		finding->frame.height = hint->height;
		finding->step = frame_bytes(&finding->frame);
		*best = attempt;
	}
}

/* Takes the hint's colours and depth, as far as the data allow them. */
static void name_samples(struct attempt *attempt, const struct vbayer_format *hint)
{
	struct finding *finding = &attempt->finding;
	const struct vbayer_format *found;
	bool mono;

	find_colours(&attempt->view, finding);
	found = finding->frame.format;
	mono = found->group == VBAYER_MONO;
	if (hint && (!finding->colours_clear ||
		     (!mono && hint->group != VBAYER_MONO &&
		      (hint->order == found->order || hint->order == (found->order ^ 3)))))
		finding->frame.format = with_colours(found, hint);

	if (is_words(found->family))
		find_depth(attempt->view.source, finding, hint ? hint->family->depth : 0);
	else if (found->family->id == VBAYER_RAW8)
		find_companding(&attempt->view, hint, finding);
}

/* Ours again, after a header. */
static bool find_own_after_header(struct source *source, const struct strides *strides,
				  const struct vbayer_frame *hint, struct finding *finding)
{
	for (u32 i = 0; i < MIN(strides->count, 2); i++) {
		u32 stride = strides->bytes[i];

		for (u32 rows = 0; rows < 3; rows++) {
			u32 offset = source->length % stride + rows * stride;

			if (offset && find_own_pattern(source, offset, stride, hint, finding))
				return true;
		}
	}
	return false;
}

static void identify_bare(struct source *source, const struct vbayer_frame *hint,
			  struct finding *finding)
{
	struct attempt best = { .finding.doubts = 1 << DOUBT_NO_ROWS };
	struct quest quest = { .source = source, .hint = hint, .effort = MAX_EFFORT };
	const struct strides *strides = &quest.strides;

	if (!source->cut && find_own_pattern(source, 0, 0, hint, finding))
		return;

	find_strides(source, &quest.strides);
	try_strides(&quest, &best);
	try_as_words(&quest, &best);
	if (hint->width && !is_plausible(&best.finding))
		try_hinted_strides(&quest, &best);

	/* Only now: during the search, this doubt would let a worse reading win. */
	if (!best.finding.doubts && best.view.start &&
	    (has_foreign_corner(&best.view) || starts_within_picture(&best.view)))
		doubt(&best.finding, DOUBT_START);

	if (best.finding.doubts && !source->cut &&
	    find_own_after_header(source, strides, hint, finding))
		return;

	/* A wrong packing can look like a quad Bayer mosaic, but then its rows make no sense. */
	if (has_doubt(&best.finding, DOUBT_QUAD) && has_doubt(&best.finding, DOUBT_START))
		doubt(&best.finding, DOUBT_PACKING);

	if (strides->faint && !is_plausible(&best.finding))
		doubt(&best.finding, DOUBT_NO_ROWS);

	if (standing(&best.finding) > DOUBT_PACKING)
		name_samples(&best, hint->format);
	else
		best.finding.frame = (struct vbayer_frame){
			.stride = strides->faint ? 0 : strides->likeliest,
		};
	*finding = best.finding;
}

/* A file of v4l2-ctl --stream-to-hdr gives the length of its first frame. */
static void identify_framed(struct source *source, size_t length, const struct vbayer_frame *hint,
			    struct finding *finding)
{
	struct source frame = source_part(source, STREAM_HEADER_BYTES, length);

	identify_bare(&frame, hint, finding);
	source->error = frame.error;
	finding->container = "from v4l2-ctl --stream-to-hdr";
	finding->framed = !finding->offset && frame_bytes(&finding->frame) == length;
	finding->offset += STREAM_HEADER_BYTES;
	finding->step = length + STREAM_HEADER_BYTES;
	if (frame.length < length)
		doubt(finding, DOUBT_CUT);
}

void identify(struct source *source, const struct vbayer_frame *hint, struct finding *finding)
{
	u8 head[STREAM_HEADER_BYTES];
	size_t length;

	if (find_brcm_block(source, finding))
		return;

	*finding = (struct finding){ .container = name_container(source) };
	source_read(source, 0, head, sizeof(head));
	if (finding->container)
		doubt(finding, DOUBT_CONTAINER);
	else if (is_stream_header(head, &length))
		identify_framed(source, length, hint, finding);
	else
		identify_bare(source, hint, finding);
}

char *finding_options(const struct finding *finding)
{
	const struct vbayer_frame *frame = &finding->frame;
	char *text = layout_options(frame->format);

	append(&text, " -s %ux%u", frame->width, frame->height);
	if (frame->stride != vbayer_stride(frame->format, frame->width, 0))
		append(&text, " --stride %u", frame->stride);
	if (finding->offset && !finding->framed)
		append(&text, " --offset %" PRIu64, finding->offset);
	if (finding->step > frame_bytes(frame) && !finding->framed)
		append(&text, " --frame-bytes %" PRIu64, finding->step);
	return text;
}
