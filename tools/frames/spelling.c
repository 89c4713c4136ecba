// SPDX-License-Identifier: GPL-2.0-only
/* Finds a format by any of the names that people write. */

#include <ctype.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/messages.h"
#include "frames/names.h"
#include "frames/spelling.h"

#define NAME_SIZE	32
#define V4L2_PREFIX	"V4L2_PIX_FMT_"
#define MAX_NEAREST	16

static void libcamera_name(const struct vbayer_format *format, char *name)
{
	const char *order = vbayer_order_name(format->order);

	switch (format->group == VBAYER_BAYER ? format->family->id : VBAYER_RAW8) {
	case VBAYER_MIPI10:
	case VBAYER_MIPI12:
	case VBAYER_MIPI14:
		snprintf(name, NAME_SIZE, "S%s%u_CSI2P", order, format->family->depth);
		break;
	case VBAYER_IPU3:
		snprintf(name, NAME_SIZE, "S%s10_IPU3", order);
		break;
	case VBAYER_COMP1:
		snprintf(name, NAME_SIZE, "%s_PISP_COMP1", order);
		break;
	case VBAYER_COMP2:
		snprintf(name, NAME_SIZE, "%s_PISP_COMP2", order);
		break;
	default:
		snprintf(name, NAME_SIZE, "%s", format->name);
	}
}

/* Letters to add, drop or change, whatever their case. @known fits NAME_SIZE. */
static u32 edit_distance(const char *typed, const char *known)
{
	u32 length = strlen(known);
	u32 cost[NAME_SIZE];

	for (u32 i = 0; i <= length; i++)
		cost[i] = i;

	for (; *typed; typed++) {
		u32 diagonal = cost[0]++;

		for (u32 i = 1; i <= length; i++) {
			u32 change = diagonal + (toupper((u8)*typed) != toupper(known[i - 1]));

			diagonal = cost[i];
			cost[i] = MIN(change, MIN(cost[i], cost[i - 1]) + 1);
		}
	}
	return cost[length];
}

static u32 distance_to(const char *name, const struct vbayer_format *format)
{
	u32 by_fourcc = edit_distance(name, fourcc_text(format->fourcc).text);
	u32 by_name = edit_distance(name, format->name);
	char other[NAME_SIZE];
	u32 by_other;

	/* A part of a name, such as RGGB10, may stand for any format that has it. */
	if (strlen(name) > 2 && strcasestr(format->name, name))
		return 0;

	libcamera_name(format, other);
	by_other = edit_distance(name, other);
	return MIN(by_fourcc, MIN(by_name, by_other));
}

static void suggest(const char *typed, const char *name)
{
	u32 distances[VBAYER_NUM_FORMATS];
	u32 least = UINT_MAX, count = 0;
	char *list = NULL;

	for (u32 i = 0; i < VBAYER_NUM_FORMATS; i++) {
		distances[i] = distance_to(name, &vbayer_formats[i]);
		least = MIN(least, distances[i]);
	}

	for (u32 i = 0; i < VBAYER_NUM_FORMATS && count < MAX_NEAREST; i++)
		if (distances[i] == least)
			append(&list, "%s%s (%s)", count++ ? ", " : "",
			       fourcc_text(vbayer_formats[i].fourcc).text, vbayer_formats[i].name);

	fail("%s format '%s'%s; nearest: %s. 'vbayer formats' lists them all",
	     !least && count > 1 ? "ambiguous" : "unknown", typed,
	     !least && strlen(name) == 4 ? " (case matters in a fourcc)" : "", list);
	free(list);
}

const struct vbayer_format *format_by_name(const char *name)
{
	const char *bare = name;

	if (!strncasecmp(name, V4L2_PREFIX, strlen(V4L2_PREFIX)))
		bare += strlen(V4L2_PREFIX);

	for (u32 i = 0; i < VBAYER_NUM_FORMATS; i++) {
		const struct vbayer_format *format = &vbayer_formats[i];
		char other[NAME_SIZE];

		libcamera_name(format, other);
		if (!strcmp(name, fourcc_text(format->fourcc).text) ||
		    !strcasecmp(bare, format->name) || !strcasecmp(name, other))
			return format;
	}

	suggest(name, bare);
	return NULL;
}

bool group_by_name(const char *name, enum vbayer_group *group)
{
	for (*group = 0; *group < VBAYER_NUM_GROUPS; ++*group)
		if (!strcasecmp(name, vbayer_group_name(*group)))
			return true;
	return false;
}
