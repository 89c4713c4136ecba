// SPDX-License-Identifier: GPL-2.0-only
/*
 * identify, on seeded dumps of scenes with shot noise: in every lossless layout,
 * and spoilt in the ways that must not leave it sure and wrong.
 * "unknown FIRST COUNT" only scores that run of seeds.
 */

#include <stdio.h>
#include <stdlib.h>

#include "tools/base/alloc.h"
#include "tools/frames/layout.h"
#include "tools/frames/spelling.h"
#include "tools/identify/identify.h"
#include "tests/lib/dumps.h"
#include "tests/lib/test.h"

enum outcome {
	RIGHT,
	UNSURE,
	WRONG,
	NUM_OUTCOMES
};

/* Each changes a dump, and says whether any options still read it. */
typedef bool spoiler(struct dump *dump);

static enum outcome judge(const struct dump *dump, bool readable, u32 seed)
{
	struct source source = { .memory = dump->bytes, .length = dump->size };
	const struct vbayer_frame *frame = &dump->frame;
	struct finding finding;
	char *options;

	identify(&source, &(struct vbayer_frame){}, &finding);
	if (finding.doubts)
		return UNSURE;
	if (readable && reads_dump(dump, &finding.frame, finding.offset, finding.step))
		return RIGHT;

	options = finding_options(&finding);
	wrong("seed %u: -f %s -s %ux%u --stride %u --offset %u --frame-bytes %u was taken for %s",
	      seed, frame->format->name, frame->width, frame->height, frame->stride, dump->offset,
	      dump->step, options);
	free(options);
	return WRONG;
}

/* @format is NULL for any. */
static void run(u32 first_seed, u32 count, const char *format, spoiler *spoil, u32 *outcomes)
{
	memset(outcomes, 0, NUM_OUTCOMES * sizeof(*outcomes));
	for (u32 seed = first_seed; seed < first_seed + count; seed++) {
		const struct vbayer_format *layout = format ? format_by_name(format) : NULL;
		struct shot shot = { .like = layout };
		struct dump dump;

		seed_random(seed);
		if (!layout)
			shot.like = random_between(0, 3) ?
				    vbayer_format_of(VBAYER_RAW8, random_between(0, 3)) :
				    format_by_name("GREY");
		shot.depth = layout ? layout->family->depth : 8 + 2 * random_between(0, 4);
		shot.width = random_between(200, 640);
		shot.height = random_between(96, 160);
		shot.frames = random_between(0, 3) ? 1 : random_between(2, 3);
		shot.lit = spoil;
		take_shot(&shot);
		make_dump(&dump, &shot, layout ?: any_layout(shot.like, shot.depth));

		outcomes[judge(&dump, !spoil || spoil(&dump), seed)]++;
		free(shot.samples);
		free(dump.bytes);
	}
}

/* Changes each pack group of 10P. Returns whether their fifth bytes are then all 0. */
static bool each_group(struct dump *dump, void (*change)(u8 *group))
{
	const struct vbayer_frame *frame = &dump->frame;
	u32 row = vbayer_row_bytes(frame->format, frame->width);
	u8 fifth = 0;

	for (size_t at = dump->offset; at + frame_bytes(frame) <= dump->size; at += dump->step) {
		for (u32 i = 0; i < frame->height * row; i += 5) {
			u8 *group = dump->bytes + at + i / row * frame->stride + i % row;

			change(group);
			fifth |= group[4];
		}
	}
	return !fifth;
}

static void reverse_pairs(u8 *group)
{
	u8 low = group[4];

	group[4] = low << 6 | (low & 0x0c) << 2 | (low & 0x30) >> 2 | low >> 6;
}

static void put_low_byte_first(u8 *group)
{
	u8 low = group[4];

	memmove(group + 1, group, 4);
	group[0] = low;
}

/* A byte for the low 8 bits of each sample, and then all their top bits. */
static void put_top_bits_last(u8 *group)
{
	u8 low = group[4];

	group[4] = 0;
	for (u32 i = 0; i < 4; i++) {
		group[4] |= group[i] >> 6 << 2 * i;
		group[i] = group[i] << 2 | (low >> 2 * i & 3);
	}
}

static bool reverse_low_bits(struct dump *dump)
{
	return each_group(dump, reverse_pairs);
}

static bool move_low_bits(struct dump *dump)
{
	each_group(dump, put_low_byte_first);
	return false;
}

static bool move_top_bits(struct dump *dump)
{
	return each_group(dump, put_top_bits_last);
}

static bool randomise(struct dump *dump)
{
	for (size_t i = 0; i < dump->size; i++)
		dump->bytes[i] = random_u32();
	return false;
}

static bool leave_alone(struct dump *dump)
{
	return !dump->frame.format->family->lossy;
}

/* The padding has what an older picture left in the buffer. */
static bool leave_stale_padding(struct dump *dump)
{
	const struct vbayer_frame *frame = &dump->frame;
	u32 row = vbayer_row_bytes(frame->format, frame->width);
	u8 *first = dump->bytes + dump->offset;

	for (u8 *at = first; at + frame_bytes(frame) <= dump->bytes + dump->size; at += dump->step)
		for (u32 y = 0; y < frame->height; y++)
			memmove(at + y * frame->stride + row,
				first + (frame->height - 1 - y) * frame->stride,
				frame->stride - row);
	return true;
}

/* Of @count frames in @format, how many are taken for PiSP's mode 2. None may rule out its own. */
static u32 count_companded(const char *format, u32 count)
{
	const struct vbayer_format *layout = format_by_name(format);
	u32 found = 0;

	for (u32 seed = 1; seed <= count; seed++) {
		struct shot shot = {
			.width = 640, .height = 320, .frames = 1, .lit = true,
			.depth = layout->family->depth, .like = layout,
		};
		struct finding finding;
		struct dump dump;

		seed_random(seed);
		take_shot(&shot);
		make_dump(&dump, &shot, layout);
		identify(&(struct source){ .memory = dump.bytes, .length = dump.size },
			 &(struct vbayer_frame){}, &finding);
		found += has_doubt(&finding, DOUBT_LOSSY) &&
			 finding.frame.format->family->id == VBAYER_COMP2;
		free(shot.samples);
		free(dump.bytes);

		if (layout->family->lossy && !finding.doubts && !finding.other_curves[0])
			return 0;
	}
	return found;
}

static void score(u32 first_seed, u32 count, u32 *outcomes)
{
	run(first_seed, count, NULL, NULL, outcomes);
	printf("# %u right, %u not sure, %u wrong\n", outcomes[RIGHT], outcomes[UNSURE],
	       outcomes[WRONG]);
}

int main(int argc, char **argv)
{
	/* In these, filler passes for picture, or a wrong stride or byte order fits. */
	static const u32 hard_seeds[] = {
		545, 730, 1005, 1057, 1144, 1317, 1359, 1618, 1629, 1640, 1706, 100610, 101414,
		202975, 300784, 302619, 302159, 302597, 300023, 300956, 301059, 302026, 302269,
	};
	static const struct {
		const char *name;
		const char *format;
		spoiler *spoil;
	} traps[] = {
		{ "low bits in reverse", "SRGGB10P", reverse_low_bits },
		{ "low bits before their samples", "SGRBG10P", move_low_bits },
		{ "top bits after their samples", "SBGGR10P", move_top_bits },
		{ "random bytes", "SRGGB10", randomise },
		{ "DPCM", "SRGGB10DPCM8", leave_alone },
		{ "PiSP's mode 1", "PISP_COMP1_RGGB", leave_alone },
		{ "an old picture in the padding", NULL, leave_stale_padding },
	};
	bool emulated = getenv("EMULATED");
	u32 count = emulated ? 8 : 300, outcomes[NUM_OUTCOMES];

	if (argc == 3) {
		score(strtoul(argv[1], NULL, 0), strtoul(argv[2], NULL, 0), outcomes);
		return !!outcomes[WRONG];
	}

	score(1, count, outcomes);
	ok(!outcomes[WRONG], "of %u layouts, none is sure and wrong", count);
	ok(outcomes[UNSURE] <= MAX(count / 20, 1), "at least 95%% are right, or all but one");

	for (u32 i = 0; i < (emulated ? 1 : ARRAY_SIZE(hard_seeds)); i++) {
		run(hard_seeds[i], 1, NULL, NULL, outcomes);
		ok(!outcomes[WRONG], "not sure and wrong on seed %u", hard_seeds[i]);
	}

	for (u32 i = 0; i < ARRAY_SIZE(traps); i++) {
		run(1000 * (i + 1), emulated ? 1 : 8, traps[i].format, traps[i].spoil,
		    outcomes);
		ok(!outcomes[WRONG], "never sure and wrong: %s", traps[i].name);
	}

	count = emulated ? 2 : 12;
	ok(count_companded("PISP_COMP2_RGGB", count) >= count / 2,
	   "PiSP's mode 2 is mostly found, and else named as a guess");
	ok(!count_companded("SRGGB8", count), "plain bytes are not taken for it");
	return done_testing();
}
