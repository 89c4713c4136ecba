// SPDX-License-Identifier: GPL-2.0-only
/* A file seen as rows of samples, and the measures that all the statistics use. */

#include <math.h>

#include "base/alloc.h"
#include "frames/unpack.h"
#include "identify/view.h"

#define SCALE_ROWS	16

float mean_cost(const u16 *a, const u16 *b, u32 count)
{
	float sum = 0;

	for (u32 i = 0; i < count; i++)
		sum += cost(a[i], b[i]);
	return sum / count;
}

float mean_byte_cost(const u8 *a, const u8 *b, u32 count)
{
	float sum = 0;

	for (u32 i = 0; i < count; i++)
		sum += cost(a[i], b[i]);
	return sum / count;
}

static int compare_floats(const void *a, const void *b)
{
	return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

float quantile(float *values, u32 count, float share)
{
	qsort(values, count, sizeof(*values), compare_floats);
	return values[(u32)(share * (count - 1))];
}

u32 samples_in(const struct vbayer_family *family, u32 bytes)
{
	if (family->ragged)
		return 8 * bytes / family->depth;
	return bytes / family->group_bytes * family->group_samples;
}

u16 *view_buffer(const struct view *view)
{
	return zalloc(ROW_SAMPLES(view->width) * sizeof(u16) +
		      view_row_bytes(view));
}

const u8 *view_row(const struct view *view, u32 y, u16 *samples)
{
	u8 *bytes = (u8 *)(samples + ROW_SAMPLES(view->width));

	source_read(view->source, view->start + (u64)y * view->stride, bytes,
		    view_row_bytes(view));
	unpack_row(view->layout->family, bytes, samples, view->width);
	for (u32 x = 0; view->dead && x < view->width; x++)
		samples[x] >>= view->dead;
	return bytes;
}

void view_scale(struct view *view)
{
	/* Differences by the power of two that they are nearest to, and samples by their length. */
	u32 steps[18] = {}, lengths[17] = {}, changes = 0, below = 0, above = 0;
	u16 *row = view_buffer(view);

	view->dead = 0;
	for (u32 i = 0; i < SCALE_ROWS; i++) {
		view_row(view, spread(i, SCALE_ROWS, view->rows), row);
		for (u32 x = 2; x < view->width; x++) {
			u32 step = abs(row[x] - row[x - 2]);

			lengths[31 - __builtin_clz(2 * row[x] + 1)]++;
			if (step) {
				steps[31 - __builtin_clz(step + step / 3)]++;
				changes++;
			}
		}
	}
	free(row);

	while (changes && view->dead < 8 && (below += steps[view->dead]) < changes / 32)
		view->dead++;

	/* A few hot pixels, or a row of a header, do not count. */
	view->bits = 16;
	while (view->bits > view->dead + 1 &&
	       (above += lengths[view->bits]) < SCALE_ROWS * view->width / 12)
		view->bits--;
	view->bits -= view->dead;
}

struct line *view_columns(const struct view *view, u32 count)
{
	struct line *columns = zalloc(view->width * sizeof(*columns));
	u16 *row = view_buffer(view), *next = view_buffer(view), *far = view_buffer(view);
	u32 range = view->rows - 2;
	float share;

	count = MIN(count, range);
	share = 1.f / count;
	for (u32 i = 0; i < count; i++) {
		/* Rows of both kinds, whatever the spacing. */
		u32 y = count == range ? i : MIN((spread(i, count, range) & ~1) + i % 2, range - 1);

		view_row(view, y, row);
		view_row(view, y + 2, next);
		view_row(view, (y + view->rows / 4 * 2) % (view->rows & ~1), far);
		for (u32 x = 0; x < view->width; x++) {
			struct line *column = &columns[x];
			u16 left = row[x < 2 ? x + 2 : x - 2];

			column->mean += row[x] * share;
			column->across += cost(row[x], left) * share;
			column->along += cost(row[x], next[x]) * share;
			column->far += cost(row[x], far[x]) * share;
			column->still += (row[x] == next[x]) * share;
			column->echo += (row[x] == left) * share;
			column->most = MAX(column->most, row[x]);
		}
	}

	free(row);
	free(next);
	free(far);
	return columns;
}

float break_at(const struct line *lines)
{
	return (lines[0].across + lines[1].across -
		MAX(lines[-2].across + lines[-1].across, lines[2].across + lines[3].across)) / 2;
}

bool is_masked(const struct line *margin, u32 count, const struct line *picture, u32 others)
{
	float darkest = INFINITY, noise = 0, low = INFINITY, high = 0, along = 0, far = 0;

	for (u32 i = 0; i < others; i++) {
		darkest = MIN(darkest, picture[i].mean);
		noise += picture[i].along / others;
	}
	for (u32 i = 0; i < count; i++) {
		if (!margin[i].along && !is_plain_black(&margin[i]))
			return false;
		low = MIN(low, margin[i].mean);
		high = MAX(high, margin[i].mean);
		along += margin[i].along / count;
		far += margin[i].far / count;
	}

	/* No brighter and no noisier than the picture, and the same all over. */
	return low <= darkest + 1 && along <= noise + WEAK_STEP && far <= along + WEAK_STEP &&
	       high - low <= 1 + low / 8 + exp2f(along);
}

bool bytes_continue(struct source *source, u64 offset, u32 count, int step)
{
	bool fits;
	u8 *bytes;
	float usual;

	if (count < 16)
		return false;

	bytes = zalloc(3 * count);
	for (int i = 0; i < 3; i++)
		source_read(source, offset + (int64_t)i * step, bytes + i * count, count);
	usual = mean_byte_cost(bytes + count, bytes + 2 * count, count);
	fits = usual > 0 && usual < 7.5f - RANDOM_SAVING && memcmp(bytes, bytes + 1, count - 1) &&
	       mean_byte_cost(bytes, bytes + count, count) < usual + 0.25f;
	free(bytes);
	return fits;
}
