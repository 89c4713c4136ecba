// SPDX-License-Identifier: GPL-2.0-only
/* vbayer: makes, checks and decodes raw Bayer frames, and tests other decoders. */

#include <errno.h>
#include <stdio.h>

#include "base/messages.h"
#include "cli/subcommand.h"
#include "commands/commands.h"

int main(int argc, char **argv)
{
	const struct subcommand *command;
	int status;

	status = parse_command_line(argc, argv, &command);
	if (!status && command)
		status = command->run();

	if (status != STATUS_ERROR && (fflush(stdout) || ferror(stdout)))
		return fail("cannot write standard output: %s", strerror(errno));
	return status;
}
