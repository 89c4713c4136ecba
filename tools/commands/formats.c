// SPDX-License-Identifier: GPL-2.0-only
/* vbayer formats: a line for each format. */

#include <stdio.h>

#include "base/messages.h"
#include "cli/options.h"
#include "cli/subcommand.h"
#include "commands/commands.h"
#include "frames/names.h"

static const char help[] =
	"Usage: vbayer formats\n"
	"Lists each format's fourcc, name, Bayer order, depth and pack group, whether\n"
	"it is lossy, and which part of its codec is vbayer's own choice.\n\n"
	"Example:\n"
	"  vbayer formats | grep -v lossy\n";

static const char * const storage[VBAYER_NUM_FAMILIES] = {
	[VBAYER_RAW8]	= "plain",
	[VBAYER_RAW10]	= "little endian, low aligned",
	[VBAYER_RAW12]	= "little endian, low aligned",
	[VBAYER_RAW14]	= "little endian, low aligned",
	[VBAYER_RAW16]	= "little endian",
	[VBAYER_MIPI10]	= "MIPI packed",
	[VBAYER_MIPI12]	= "MIPI packed",
	[VBAYER_MIPI14]	= "MIPI packed",
	[VBAYER_IPU3]	= "IPU3 packed",
	[VBAYER_DPCM8]	= "DPCM 10-8-10",
	[VBAYER_ALAW8]	= "the A-law curve is vbayer's own choice",
	[VBAYER_COMP1]	= "the encoder's tie-breaking is vbayer's own choice",
	[VBAYER_COMP2]	= "the encoder's tie-breaking is vbayer's own choice",
};

static int read_options(struct command_line *line)
{
	return parse_options(line, &(const struct cli_option){});
}

static int settle(struct command_line *line)
{
	return refuse_words(line);
}

static int run(void)
{
	puts("Code  Name             Order  Bits  Samples:bytes  Storage");

	for (u32 i = 0; i < VBAYER_NUM_FORMATS; i++) {
		const struct vbayer_format *format = &vbayer_formats[i];
		const struct vbayer_family *family = format->family;

		printf("%s  %-15s  %s   %4u  %7u:%-5u  %s%s\n", fourcc_text(format->fourcc).text,
		       format->name, vbayer_order_name(format->order), family->depth,
		       family->group_samples, family->group_bytes,
		       family->lossy ? "lossy; " : "", storage[family->id]);
	}
	return STATUS_OK;
}

const struct subcommand formats_command = {
	.name = "formats",
	.summary = "list the formats",
	.help = help,
	.read_options = read_options,
	.settle = settle,
	.run = run,
};
