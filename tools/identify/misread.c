// SPDX-License-Identifier: GPL-2.0-only
/* Notices when a file is read with the wrong layout. */

#include "base/alloc.h"
#include "base/messages.h"
#include "frames/layout.h"
#include "frames/names.h"
#include "frames/unpack.h"
#include "identify/columns.h"
#include "identify/identify.h"
#include "identify/misread.h"
#include "identify/samples.h"

#define GLANCED_ROWS	16
#define JUDGED_ROWS	96

/* With only these doubts, the packing and the stride stand. */
#define MINOR_DOUBTS	(1 << DOUBT_WIDTH | 1 << DOUBT_HEIGHT | 1 << DOUBT_TALL | \
			 1 << DOUBT_CUT | 1 << DOUBT_SHAPE | 1 << DOUBT_LOSSY)

/* @view has the frame, if that is there and large enough to judge; else it has no rows. */
static void view_frame(struct view *view, struct source *source, u64 offset,
		       const struct vbayer_frame *frame)
{
	*view = (struct view){
		.source = source,
		.layout = frame->format,
		.start = offset,
		.stride = frame->stride,
		.width = frame->width,
	};
	if (MIN(frame->width, frame->height) >= MIN_LINES &&
	    offset + frame_bytes(frame) <= source->length) {
		view->rows = frame->height;
		view_scale(view);
	}
}

/* Whether the first frame shows one of our patterns, with any flips, stamped or not. */
static bool shows_own_pattern(struct source *source, const struct vbayer_frame *frame)
{
	const struct view view = {
		.source = source,
		.layout = frame->format,
		.stride = frame->stride,
		.width = frame->width,
	};
	u16 *found = view_buffer(&view), *expected = view_buffer(&view);
	struct vbayer_frame own = *frame;
	u32 right = 0;

	/* Some of the rows may be spoilt, or a stamp. */
	for (u32 i = 0; i < 4 * VBAYER_NUM_PATTERNS && right < 3; i++) {
		own.picture.pattern = i / 4;
		own.picture.hflip = i & 1;
		own.picture.vflip = i & 2;
		own.picture.stamp = false;
		right = 0;
		for (u32 tried = 0; tried < 5 && tried - right < 3; tried++) {
			u32 y = frame->height / 4 + spread(tried, 5, frame->height / 2), x = 0;

			view_row(&view, y, found);
			vbayer_row_samples(&own, y, expected);
			while (x < frame->width &&
			       within_bound(frame->format->family, expected[x], found[x]))
				x++;
			right += x == frame->width;
		}
	}
	free(found);
	free(expected);
	return right >= 3;
}

/* Whether @frame at @offset has the rows of @finding, or a part of each. */
static bool has_same_rows(const struct finding *finding, const struct vbayer_frame *frame,
			  u64 offset)
{
	const struct vbayer_frame *found = &finding->frame;
	const struct vbayer_family *family = frame->format->family;
	u64 left;

	if (frame->stride != found->stride)
		return false;

	/* A byte in a word has no order. The statistics take most lossy formats for 8 bits. */
	if (is_words(family) && family->depth == 8 && found->format->family->depth == 8 &&
	    is_words(found->format->family) && offset + 1 - finding->offset <= 2)
		return true;
	if (!same_packing(frame->format, found->format) &&
	    !(family->lossy && found->format->family->id == VBAYER_RAW8))
		return false;

	/* A header may be read as rows, but those must start where the picture's do. */
	if (offset >= finding->offset)
		left = (offset - finding->offset) % finding->step % frame->stride;
	else
		left = (finding->offset - offset) % frame->stride ? frame->stride : 0;
	return !(left % family->group_bytes) && left < frame->stride &&
	       (has_doubt(finding, DOUBT_WIDTH) ||
		samples_in(family, left) + frame->width < found->width + family->group_samples);
}

/* Rows of a header, or of the next frame, are a misread only where the length shows it too. */
static bool is_misread(const struct finding *finding, const struct vbayer_frame *frame, u64 offset,
		       bool misfit)
{
	if (!finding->frame.format || finding->doubts & ~MINOR_DOUBTS)
		return false;
	return !has_same_rows(finding, frame, offset) || (misfit && !finding->doubts);
}

static void suggest(const char *name, const struct finding *finding,
		    const struct vbayer_frame *frame, bool stray)
{
	char *options = finding_options(finding);

	warning("%s: %sthe data %s %s better than %s at %ux%u%s", name,
		stray ? "bits that the format leaves unused are set, and were ignored: " : "",
		finding->doubts ? "seem to fit" : "fit", options, frame->format->name,
		frame->width, frame->height, finding->doubts ? "; see 'vbayer identify'" : "");
	free(options);
}

/* The rows are right, as far as anyone knows. */
static void explain_stray_bits(struct source *source, u64 offset, const struct vbayer_frame *frame)
{
	const struct vbayer_family *family = frame->format->family;
	struct finding finding = { .frame = *frame, .offset = offset };
	const struct vbayer_family *found;
	char *remedy = NULL;

	if (is_words(family))
		find_depth(source, &finding, family->depth);
	found = finding.frame.format->family;

	if (found == family)
		append(&remedy, "is that the format? 'vbayer identify' may tell");
	else if (found->depth == family->depth)
		append(&remedy, "the samples stand %u bits up: give --shift %u", found->shift,
		       found->shift);
	else
		append(&remedy, "they fit -f %s, or give --shift %u for just the top %u bits",
		       finding.frame.format->name, found->depth + found->shift - family->depth,
		       family->depth);

	warning("bits that %s leaves unused are set, and were ignored; %s", frame->format->name,
		remedy);
	free(remedy);
}

static void explain_look(const char *name, const struct view *view, const struct finding *finding)
{
	enum look look = judge_samples(view, JUDGED_ROWS);
	u32 stride = finding->frame.stride;

	if (look == LOOKS_NOISE || look == LOOKS_GARBLED ||
	    (look == LOOKS_SHEARED && stride && stride % view->stride))
		warning("%s: as %s the samples are %s, and %s", name, view->layout->name,
			look == LOOKS_NOISE ? "noise" : "garbage or noise, not a picture",
			"no known layout fits them for sure; see 'vbayer identify'");
}

static void investigate(struct input *input, const struct vbayer_frame *frame, bool stray,
			bool misfit)
{
	struct finding finding;
	struct source source;
	struct view view;
	u64 offset, unseen = input_source(input, &source, &offset);
	bool misread;

	if (source.length >= MIN_LINES * MIN_LINES)
		identify(&source, frame, &finding);
	else
		finding = (struct finding){};

	/* Only bare frames in a whole file have a place and a step to speak of. */
	misread = is_misread(&finding, frame, offset, misfit);
	finding.offset += unseen;
	if (source.cut || unseen)
		finding.step = 0;
	finding.framed |= input->has_headers && !source.file;

	view_frame(&view, &source, offset, frame);
	if (misread)
		suggest(input->name, &finding, frame, stray);
	else if (has_doubt(&finding, DOUBT_CONTAINER) && !input->placement.offset)
		warning("%s is %s, not a raw dump", input->name, finding.container);
	else if (!stray && view.rows && (!finding.frame.format || finding.doubts & ~MINOR_DOUBTS))
		explain_look(input->name, &view, &finding);

	if (stray && !misread && offset + frame_bytes(frame) <= source.length)
		explain_stray_bits(&source, offset, frame);
}

static bool looks_well(const struct view *view)
{
	return judge_samples(view, GLANCED_ROWS) == LOOKS_REAL && !has_odd_columns(view);
}

void warn_of_misread(struct input *input, const struct vbayer_frame *frame, bool stray)
{
	struct source held = { .memory = input->data, .length = input->size };
	bool there = input->size >= frame_bytes(frame);
	bool misfit = input->has_headers ? input->claimed != frame_bytes(frame) :
					   input_misfits(input);
	struct view view;

	view_frame(&view, &held, 0, frame);
	if (there && !stray && !misfit && (!view.rows || looks_well(&view)))
		return;
	if (there && !stray && shows_own_pattern(&held, frame))
		return;
	if (input->size || misfit)
		investigate(input, frame, stray, misfit);
}
