// SPDX-License-Identifier: GPL-2.0-only
/* vbayer test-decoder: runs a user's decoder on known frames. */

#include "base/messages.h"
#include "cli/frame-options.h"
#include "cli/options.h"
#include "cli/subcommand.h"
#include "commands/commands.h"
#include "decoder/probes.h"
#include "decoder/trial.h"
#include "diagnosis/decoder-output.h"
#include "diagnosis/patches.h"

#define MAX_MULTIPLE	1024

static const char help[] =
	"Usage: vbayer test-decoder -f FORMAT[,FORMAT...] [OPTION...] -- COMMAND [ARG...]\n"
	"Runs COMMAND, without a shell, on small frames that expose faults, and names the\n"
	"cause of a mismatch. In its arguments {in} {out} {width} {height} {stride}\n"
	"{fourcc} {depth} {order} and {order_lower} are replaced. Without {in} it gets\n"
	"the frame on standard input; without {out} it writes to standard output; without\n"
	"{stride} it gets only the default stride.\n\n"
	"  -f, --format LIST        fourccs, names, or the groups bayer ('all'), mono, cru\n"
	"      --order ORDER        of a CRU format: RGGB, GRBG (default), GBRG or BGGR\n"
	"      --packing KIND       lsb, msb, gige, word64 or be16; -f then gives only\n"
	"                           the depth and the order\n"
	"      --shift N            16-bit words whose sample stands N bits up\n"
	"      --output KIND        samples: u16 (default), u16-msb, u8 or pgm\n"
	"                           demosaiced: rgb24, bgr24, rgb48 or ppm\n"
	"  -s, --size WxH           use only this size\n"
	"      --width-multiple N   use only widths that are multiples of N\n"
	"      --height-multiple N  the same for heights\n"
	"      --timeout SECONDS    for one run of COMMAND (default 10)\n"
	"      --tap                print the results as TAP\n\n"
	"Examples:\n"
	"  vbayer test-decoder -f SRGGB10P -- ./unpack {width} {height} {stride} {in} {out}\n"
	"  vbayer test-decoder -f all -- vbayer decode - -f {fourcc} -s {width}x{height} -o -\n";

static struct arguments {
	struct frame_options frame;
	struct decoder decoder;
	bool tap;
} args;

static int read_options(struct command_line *line)
{
	struct probe_limits *limits = &args.decoder.limits;
	const struct cli_option options[] = {
		FORMAT_OPTIONS(args.frame),
		OPT_CHOICE(0, "output", &args.decoder.kind, output_kind_names, NUM_OUTPUT_KINDS),
		OPT_NUMBER(0, "width-multiple", &limits->width_multiple, 1, MAX_MULTIPLE),
		OPT_NUMBER(0, "height-multiple", &limits->height_multiple, 1, MAX_MULTIPLE),
		OPT_VALUE(0, "timeout", parse_seconds, &args.decoder.timeout_ms),
		OPT_SWITCH(0, "tap", &args.tap),
		{}
	};

	args = (struct arguments){
		.decoder.timeout_ms = 10000,
		.decoder.limits = { .width_multiple = 1, .height_multiple = 1 },
	};

	/* A decoder's own options are not ours, even without "--". */
	line->options_first = true;
	return parse_options(line, options);
}

static int settle(struct command_line *line)
{
	struct probe_limits *limits = &args.decoder.limits;

	if (!args.frame.list.count)
		return misuse(line, "missing", "-f FORMAT");
	if (!*line->words)
		return misuse(line, "missing", "-- COMMAND");
	if (settle_formats(&args.frame))
		return STATUS_ERROR;

	args.decoder.command = line->words;
	limits->width = args.frame.wish.frame.width;
	limits->height = args.frame.wish.frame.height;
	limits->padded = command_has(&args.decoder, "{stride}");
	limits->pictures = is_demosaiced(args.decoder.kind);

	if (limits->width && limits->pictures &&
	    MIN(limits->width, limits->height) < MIN_PATCH_FRAME)
		return fail("a demosaiced picture is judged away from edges: give at least %ux%u",
			    MIN_PATCH_FRAME, MIN_PATCH_FRAME);
	return 0;
}

static int run(void)
{
	return test_decoder(&args.decoder, args.frame.list.formats, args.frame.list.count,
			    args.tap);
}

const struct subcommand test_decoder_command = {
	.name = "test-decoder",
	.summary = "run your decoder on known frames, and name its bug",
	.help = help,
	.read_options = read_options,
	.settle = settle,
	.run = run,
};
