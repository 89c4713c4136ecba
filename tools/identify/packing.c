// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the packing: it is the one with which a simple lossless coder would
 * make the file smallest. That needs no threshold, and puts packings of any
 * depth on one scale.
 */

#include <float.h>
#include <math.h>

#include "patterns/pack.h"
#include "base/alloc.h"
#include "frames/layout.h"
#include "frames/unpack.h"
#include "identify/packing.h"

#define BAND_BYTES	384
#define BAND_ROWS	48
#define MAX_GROUP	32

/* A packing that is this much dearer than the best, in bits a byte, is out. */
#define CLOSE		0.12f

/* Residuals 0 to 3, and then two classes for each power of two. */
#define NUM_CLASSES	32

/* For a companding curve: the bytes that are counted, and how many values make a window. */
#define COUNTED_BYTES	(1 << 20)
#define WINDOW		9

/* Evidence for a curve, or against it, that chance hardly gives. */
#define CLEAR_EVIDENCE	10

/**
 * struct band - pairs of rows, two apart, in some columns of bytes
 * @bytes: of each row, without the room to try each start of a group
 * @halves: they can only be words
 * @rows: the pairs
 */
struct band {
	u32 bytes;
	bool halves;
	u8 rows[BAND_ROWS][2][BAND_BYTES + MAX_GROUP];
};

static u64 row_offset(u32 index, u32 stride, u32 rows)
{
	return (u64)((spread(index, BAND_ROWS, rows - 5) & ~1) + index % 2) * stride;
}

/* Sets how much each column of bytes changes downwards, and how unlike its neighbour it is. */
static void measure_bytes(struct source *source, u32 stride, u32 rows, u32 period, float *lively,
			  float *unlike)
{
	u8 *row = zalloc(2 * (stride + period)), *next = row + stride + period;
	float *across = zalloc(stride * sizeof(*across));

	for (u32 i = 0; i < BAND_ROWS; i++) {
		source_read(source, row_offset(i, stride, rows), row, stride + period);
		source_read(source, row_offset(i, stride, rows) + 2 * stride, next, stride);
		for (u32 x = 0; x < stride; x++) {
			lively[x] += cost(row[x], next[x]) / BAND_ROWS;
			across[(x + period) % stride] += cost(row[x], row[x + period]) / BAND_ROWS;
		}
	}

	for (u32 x = 0; x < stride; x++) {
		for (u32 i = 0; i < period; i++) {
			u32 before = (x + i) % stride, here = (before + period) % stride;

			unlike[x] += (fabsf(lively[here] - lively[before]) +
				      fabsf(across[here] - across[before])) / period;
		}
	}
	free(across);
	free(row);
}

/* The first of @count columns that have no padding, and no row's end, among them. */
static u32 place_band(struct source *source, u32 stride, u32 rows, u32 period, u32 count)
{
	float *lively = zalloc(2 * stride * sizeof(*lively)), *unlike = lively + stride;
	float least = INFINITY;
	u32 best = 0;

	measure_bytes(source, stride, rows, period, lively, unlike);
	for (u32 first = 0; first < stride; first += 1 + count / 16) {
		float life = 0, worst = 0;

		for (u32 i = 0; i < count; i++) {
			life += lively[(first + i) % stride] / count;
			worst = MAX(worst, unlike[(first + i + stride - period % stride) % stride]);
		}
		if (life > 0 && life < 7.85f - RANDOM_SAVING && (worst + 0.25f) / life < least) {
			least = (worst + 0.25f) / life;
			best = first;
		}
	}
	free(lively);
	return best;
}

static float entropy(u32 count, u32 total)
{
	return count ? count * log2f((float)total / count) : 0;
}

/* Low bits that seldom change are coded apart. Returns how many, and adds what they take. */
static u32 price_dead_bits(u16 samples[][2][ROW_SAMPLES(BAND_BYTES)], u32 width, float *bits)
{
	u32 flips[16] = {}, most = 0, total = 0, dead = 0;

	for (u32 y = 0; y < BAND_ROWS; y++) {
		for (u32 x = y % 4; x < width; x += 4, total++)
			for (u32 v = samples[y][0][x] ^ samples[y][1][x]; v; v &= v - 1)
				flips[__builtin_ctz(v)]++;
	}
	for (u32 bit = 0; bit < 16; bit++)
		most = MAX(most, flips[bit]);
	for (; dead < 8 && flips[dead] < most / 2; dead++)
		*bits += (entropy(flips[dead], total) +
			  entropy(total - flips[dead], total)) / total;
	return dead;
}

/* What a sample takes, if it is told from its neighbours to the left and above. */
static float price_samples(u16 samples[][2][ROW_SAMPLES(BAND_BYTES)], u32 width)
{
	u32 classes[NUM_CLASSES] = {}, total = BAND_ROWS * (width - 2);
	float bits = 0;
	u32 dead = price_dead_bits(samples, width, &bits);

	for (u32 y = 0; y < BAND_ROWS; y++) {
		const u16 *above = samples[y][0], *row = samples[y][1];

		for (u32 x = 2; x < width; x++) {
			u32 size = abs((row[x] >> dead) -
				       ((row[x - 2] >> dead) + (above[x] >> dead)) / 2);
			u32 plain = 30 - __builtin_clz(size | 2);

			classes[2 * plain + (size >> plain)]++;
		}
	}

	/* A class leaves the sign and the lower bits to be written plainly. */
	for (u32 i = 0; i < NUM_CLASSES; i++)
		bits += (entropy(classes[i], total) + classes[i] * (i < 2 ? i : i / 2)) / total;
	return bits;
}

/* Halves of words: every second byte hardly changes, or repeats the one before it. */
static bool are_halves(const struct band *band)
{
	for (u32 back = 1; back <= 2; back++) {
		u32 changes[2] = {};

		for (u32 y = BAND_ROWS / 8; y < BAND_ROWS * 7 / 8; y++)
			for (u32 x = 2; x < band->bytes; x++)
				changes[x % 2] += band->rows[y][0][x] != band->rows[y][0][x - back];
		if (16 * MIN(changes[0], changes[1]) < MAX(changes[0], changes[1]))
			return true;
	}
	return false;
}

static float price(const struct band *band, const struct vbayer_family *family, u32 phase,
		   u16 samples[][2][ROW_SAMPLES(BAND_BYTES)])
{
	u32 width = band->bytes / family->group_bytes * family->group_samples, stray = 0;
	float unused = 8.f * family->group_bytes / family->group_samples - family->depth;

	/* A block's two words read as well in either order: only the seam can tell. */
	if (family->id == VBAYER_COMP1)
		phase %= 4;

	if (width < 8 || (band->halves && family->group_bytes != 2))
		return INFINITY;

	for (u32 y = 0; y < BAND_ROWS; y++)
		stray += has_stray_bits(family, band->rows[y][0] + phase, width);
	if (stray > BAND_ROWS / 2 && family->id != VBAYER_WORD64)
		return INFINITY;

	for (u32 y = 0; y < BAND_ROWS; y++)
		for (u32 i = 0; i < 2; i++)
			unpack_row(family, band->rows[y][i] + phase, samples[y][i], width);

	return (price_samples(samples, width) + MAX(unused, 0) * stray / BAND_ROWS) *
	       family->group_samples / family->group_bytes;
}

/* Words stand for all their depths and shifts, and plain bytes for the companded ones. */
static bool is_tried(const struct vbayer_family *family)
{
	if (family->group_samples == 1 && family->group_bytes == 2)
		return family->depth == 16;
	return !family->lossy || family->id == VBAYER_COMP1;
}

static void insert(struct reading *readings, const struct reading *reading)
{
	for (u32 i = 0; i < MAX_RIVALS; i++) {
		if (reading->price < readings[i].price) {
			memmove(readings + i + 1, readings + i,
				(MAX_RIVALS - 1 - i) * sizeof(*readings));
			readings[i] = *reading;
			return;
		}
	}
}

u32 rank_packings(struct source *source, u32 stride, u32 rows, u32 period,
		  struct reading readings[MAX_RIVALS])
{
	u16 (*samples)[2][ROW_SAMPLES(BAND_BYTES)] = zalloc(BAND_ROWS * sizeof(*samples));
	struct band *band = zalloc(sizeof(*band));
	const struct vbayer_format *layout;
	u32 first, cursor = 0, count = 0;

	band->bytes = MIN(MAX(stride / 3, 12), BAND_BYTES);
	first = place_band(source, stride, rows, period, band->bytes + MIN(MAX_GROUP, stride / 8));
	for (u32 y = 0; y < BAND_ROWS; y++)
		for (u32 i = 0; i < 2; i++)
			source_read(source, row_offset(y, stride, rows) + 2 * i * stride + first,
				    band->rows[y][i], sizeof(band->rows[y][i]));
	band->halves = are_halves(band);

	for (u32 i = 0; i < MAX_RIVALS; i++)
		readings[i].price = INFINITY;

	while ((layout = layout_next(vbayer_format_of(VBAYER_RAW8, VBAYER_RGGB), &cursor))) {
		const struct vbayer_family *family = layout->family;

		for (u32 phase = 0; is_tried(family) && phase < family->group_bytes; phase++)
			insert(readings, &(struct reading){
				.band = {
					.source = source,
					.layout = layout,
					.start = first + phase,
					.stride = stride,
					.width = samples_in(family, band->bytes),
					.rows = rows - 2,
				},
				.price = price(band, family, phase, samples),
			});
	}

	for (; count < MAX_RIVALS && readings[count].price < readings[0].price + CLOSE; count++)
		view_scale(&readings[count].band);
	free(samples);
	free(band);
	return count;
}

/* How many of the family's sample values become each byte. */
static void measure_codes(const struct vbayer_family *family, float widths[256])
{
	u32 count = 1 << family->depth;
	u16 *ramp = zalloc(count * sizeof(*ramp));
	u8 *codes = zalloc(count);

	for (u32 i = 0; i < count; i++)
		ramp[i] = i;
	vbayer_pack(family, codes, ramp, count);
	for (u32 i = 0; i < count; i++)
		widths[codes[i]]++;
	free(ramp);
	free(codes);
}

/* Takes from @vector what lies along @axis. */
static void project_out(double *vector, const double *axis)
{
	double along = 0, length = 0;

	for (u32 i = 0; i < WINDOW; i++) {
		along += vector[i] * axis[i];
		length += axis[i] * axis[i];
	}
	for (u32 i = 0; length > FLT_EPSILON && i < WINDOW; i++)
		vector[i] -= axis[i] * along / length;
}

/*
 * How badly a window of counts fits light that is spread smoothly, if each byte takes
 * @widths of it: what a parabola leaves over. In square roots, all are equally noisy.
 */
static double roughness(const u32 *counts, const float *widths)
{
	double terms[4][WINDOW], left = WINDOW;

	for (u32 i = 0; i < WINDOW; i++) {
		terms[0][i] = widths ? sqrt(widths[i]) : 1;
		terms[1][i] = terms[0][i] * i;
		terms[2][i] = terms[1][i] * i;
		terms[3][i] = 2 * sqrt(counts[i]);
	}
	for (u32 axis = 0; axis < 3; axis++)
		for (u32 later = axis + 1; later < 4; later++)
			project_out(terms[later], terms[axis]);
	for (u32 i = 0; i < WINDOW; i++)
		left += terms[3][i] * terms[3][i];
	return log(left);
}

/* For the family's curve, or below 0 against it. Bytes 0 and 255 are left out: they clip. */
static float weigh_curve(const u32 counts[256], const struct vbayer_family *family)
{
	float widths[256] = {}, evidence = 0;
	u32 total = 0, impossible = 0;

	measure_codes(family, widths);
	for (u32 code = 0; code < 256; code++) {
		total += counts[code];
		impossible += widths[code] ? 0 : counts[code];
	}
	if (impossible > total / 1000)
		return -INFINITY;

	for (u32 first = 1; first + WINDOW < 256; first++) {
		u32 used = 0;

		/* One level alone, such as a margin's black, says nothing. */
		for (u32 i = 0; i < WINDOW; i++)
			used += !!counts[first + i];
		if (used > 1)
			evidence += roughness(counts + first, NULL) -
				    roughness(counts + first, widths + first);
	}
	return evidence;
}

void find_companding(const struct view *view, const struct vbayer_format *hint,
		     struct finding *finding)
{
	static const enum vbayer_family_id curves[NUM_CURVES] = { VBAYER_ALAW8, VBAYER_COMP2 };
	u32 counts[256] = {}, rows = MIN(view->rows, COUNTED_BYTES / view->width), open = 0;
	const struct vbayer_format *plain = finding->frame.format;
	u16 *row = view_buffer(view);
	float most = CLEAR_EVIDENCE;

	for (u32 i = 0; i < rows; i++) {
		const u8 *bytes = view_row(view, spread(i, rows, view->rows), row);

		for (u32 x = 0; x < view->width; x++)
			counts[bytes[x]]++;
	}
	free(row);

	for (u32 i = 0; i < NUM_CURVES; i++) {
		const struct vbayer_format *layout = layout_with_fourcc(plain, curves[i]);
		float evidence;

		if (!layout || vbayer_row_bytes(layout, view->width) > view->stride)
			continue;

		evidence = weigh_curve(counts, layout->family);

		/* Each maker has its own A-law, so nothing refutes a hint of that. */
		if (hint && hint->family == layout->family)
			evidence = (curves[i] == VBAYER_ALAW8 ? MAX(evidence, 0) : evidence) +
				   2 * CLEAR_EVIDENCE;

		if (evidence > most) {
			most = evidence;
			finding->frame.format = layout;
			doubt(finding, DOUBT_LOSSY);
		} else if (evidence > -CLEAR_EVIDENCE) {
			finding->other_curves[open++] = layout;
		}
	}
}
