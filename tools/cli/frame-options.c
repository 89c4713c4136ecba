// SPDX-License-Identifier: GPL-2.0-only
/* The options that describe a frame, which several subcommands have. */

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "base/alloc.h"
#include "base/messages.h"
#include "cli/frame-options.h"
#include "cli/options.h"
#include "cli/scanning.h"
#include "frames/layout.h"
#include "frames/spelling.h"

int parse_pattern(const struct cli_option *option, const char *text)
{
	const char *names[VBAYER_NUM_PATTERNS];
	struct cli_option pattern = *option;

	for (u32 i = 0; i < VBAYER_NUM_PATTERNS; i++)
		names[i] = vbayer_pattern_name(i);

	/* The number is what people gave to v4l2-ctl. */
	if (isdigit((u8)*text)) {
		pattern.high = VBAYER_NUM_PATTERNS - 1;
		return parse_number(&pattern, text);
	}

	pattern.choices = names;
	pattern.high = VBAYER_NUM_PATTERNS;
	return parse_choice(&pattern, text);
}

int parse_size(const struct cli_option *option, const char *text)
{
	struct vbayer_frame *frame = option->value;
	const char *rest = text;
	u64 width, height;

	/* The multiplication sign comes in UTF-8 or in Latin-1. */
	if (!take_number(&rest, false, &width) ||
	    !(take_word(&rest, "x") || take_word(&rest, "\xc3\x97") || take_word(&rest, "\xd7")) ||
	    !take_number(&rest, false, &height) || *rest)
		return fail("a size is WIDTHxHEIGHT, such as 1920x1080, not '%s'", text);

	if (MIN(width, height) < VBAYER_MIN_SIZE || MAX(width, height) > VBAYER_MAX_SIZE)
		return fail("size '%s' is out of range: width and height go from %u to %u",
			    text, VBAYER_MIN_SIZE, VBAYER_MAX_SIZE);

	frame->width = width;
	frame->height = height;
	return 0;
}

int parse_solid(const struct cli_option *option, const char *text)
{
	u16 *solid = option->value;
	const char *rest = text;

	for (u32 site = 0; site < VBAYER_NUM_SITES; site++) {
		u64 value;

		if (!take_number(&rest, true, &value) || value > 0xffff ||
		    (site == VBAYER_B ? *rest : !take_word(&rest, ",")))
			return fail("--solid takes R,GR,GB,B, each from 0 to 65535, not '%s'",
				    text);
		solid[site] = value;
	}
	return 0;
}

static void add_format(struct format_list *list, const struct vbayer_format *format)
{
	for (u32 i = 0; i < list->count; i++)
		if (list->formats[i] == format)
			return;

	list->formats[list->count++] = format;
}

static int add_formats(struct format_list *list, const char *name)
{
	const struct vbayer_format *format;

	if (!strcasecmp(name, "all")) {
		for (u32 i = 0; i < VBAYER_NUM_BAYER_FORMATS; i++)
			add_format(list, &vbayer_formats[i]);
		return 0;
	}

	format = format_by_name(name);
	if (!format)
		return STATUS_ERROR;

	add_format(list, format);
	return 0;
}

int parse_formats(const struct cli_option *option, const char *text)
{
	/* v4l2-ctl prints a fourcc in quotes, and they get pasted with it. */
	static const char separators[] = ",'" BLANKS;
	char *copy = NULL, *state, *name;
	int ret = 0;

	append(&copy, "%s", text);
	name = strtok_r(copy, separators, &state);
	if (!name)
		ret = fail("-f needs a format; 'vbayer formats' lists them");
	for (; name && !ret; name = strtok_r(NULL, separators, &state))
		ret = add_formats(option->value, name);

	free(copy);
	return ret;
}

int settle_format(const struct command_line *line, struct frame_options *options)
{
	if (options->list.count > 1)
		return fail("%s takes one format", line->command);

	options->wish.frame.format = options->list.formats[0];
	return 0;
}

int require_layout(const struct command_line *line, const struct vbayer_frame *frame)
{
	if (!frame->format)
		return misuse(line, "missing", "-f FORMAT");
	return frame->width ? 0 : misuse(line, "missing", "-s WxH");
}

int settle_stride(struct vbayer_frame *frame, bool any_camera)
{
	u32 wanted = frame->stride;

	if (refuse_short_stride(frame))
		return STATUS_ERROR;
	if (wanted && any_camera)
		return 0;

	frame->stride = vbayer_stride(frame->format, frame->width, wanted);
	if (wanted && frame->stride != wanted)
		warning("the stride of %s is even: using %u, as the driver would",
			frame->format->name, frame->stride);
	return 0;
}
