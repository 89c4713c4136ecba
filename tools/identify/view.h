/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A file seen as rows of samples, and the measures that all the statistics use.
 *
 * Neighbours are two apart, so that they have one colour. The "cost" of a
 * difference is about the bits that it takes to write it down. So a cost that is
 * higher by 1 stands for differences twice as large, at any depth and in any
 * light, and a few large ones do not outweigh the rest.
 */
#ifndef TOOLS_IDENTIFY_VIEW_H
#define TOOLS_IDENTIFY_VIEW_H

#include <stdlib.h>

#include "patterns/formats.h"
#include "base/types.h"
#include "files/source.h"

/* The statistics need this many rows and columns. */
#define MIN_LINES	16

/* The mean cost between random numbers of N bits is N less this. */
#define RANDOM_SAVING	2.15f

/* A step in mean cost that noise does not make, and one that a lens hardly makes. */
#define WEAK_STEP	0.6f
#define STRONG_STEP	1.2f

/**
 * struct view - one way to read the rows
 * @source: the file
 * @layout: of the samples; its colours do not matter
 * @start: the first byte of row 0
 * @stride: bytes from one row to the next
 * @width: samples in a row
 * @rows: how many there are
 * @dead: low bits that say nothing, and that view_row() takes off
 * @bits: what is left that the picture uses
 */
struct view {
	struct source *source;
	const struct vbayer_format *layout;
	u64 start;
	u32 stride;
	u32 width;
	u32 rows;
	u32 dead;
	u32 bits;
};

/**
 * struct line - a column or a row
 * @mean: of its samples
 * @across: the mean cost from the line two before it
 * @along: the mean cost between neighbours in it
 * @far: the same between samples far apart in it
 * @still: the share of its neighbours that are equal
 * @echo: the share of its samples that equal those of the line two before it
 * @most: its highest sample
 */
struct line {
	float mean;
	float across;
	float along;
	float far;
	float still;
	float echo;
	u16 most;
};

/* log2(1 + |a - b|), and straight between powers of two, as a float's bits have it. */
static inline float cost(int a, int b)
{
	union {
		float value;
		int bits;
	} number = { 1 + abs(a - b) };

	return (number.bits - (127 << 23)) / (float)(1 << 23);
}

/* The @index-th of @count numbers that are spread over 0 to @range - 1. */
static inline u32 spread(u32 index, u32 count, u32 range)
{
	return (2 * (u64)index + 1) * range / (2 * count);
}

/* Without the padding. */
static inline u32 view_row_bytes(const struct view *view)
{
	return vbayer_row_bytes(view->layout, view->width);
}

float mean_cost(const u16 *a, const u16 *b, u32 count);
float mean_byte_cost(const u8 *a, const u8 *b, u32 count);

/* Sorts @values. */
float quantile(float *values, u32 count, float share);

/* How many samples fit @bytes. */
u32 samples_in(const struct vbayer_family *family, u32 bytes);

/* Room for a row and its bytes. To be freed. */
u16 *view_buffer(const struct view *view);

/* Fills such a buffer. Returns the row's bytes, which are in it too. */
const u8 *view_row(const struct view *view, u32 y, u16 *samples);

/* Sets @dead and @bits. */
void view_scale(struct view *view);

/* Measures each column on at most @count of the rows. To be freed. */
struct line *view_columns(const struct view *view, u32 count);

/* How far the step into lines[0] and lines[1] stands out from those on both sides. */
float break_at(const struct line *lines);

/* Whether a step has left no trace in the pair at @near, as against the one further @away. */
static inline bool is_abrupt(const struct line *near, int away)
{
	return MAX(near[0].across - near[away].across,
		   near[1].across - near[away + 1].across) < WEAK_STEP;
}

/* Optical black may have too little noise to tell it from padding. Its level is a power of two. */
static inline bool is_plain_black(const struct line *line)
{
	u32 level = line->mean + 0.5f;

	return level >= 16 && !(level & (level - 1)) && line->most <= level + 1;
}

/* Whether the @count lines at @margin are optical black, beside the @others at @picture. */
bool is_masked(const struct line *margin, u32 count, const struct line *picture, u32 others);

/*
 * Whether the @count bytes at @offset go on with the picture that lies @step
 * bytes from them. False if they are too few or too blank to tell.
 */
bool bytes_continue(struct source *source, u64 offset, u32 count, int step);

#endif
