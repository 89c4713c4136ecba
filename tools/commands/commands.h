/* SPDX-License-Identifier: GPL-2.0-only */
/* The subcommands, and the way from a command line to one of them. */
#ifndef TOOLS_COMMANDS_COMMANDS_H
#define TOOLS_COMMANDS_COMMANDS_H

#include "cli/subcommand.h"

extern const struct subcommand formats_command;
extern const struct subcommand check_command;
extern const struct subcommand gen_command;
extern const struct subcommand feed_command;
extern const struct subcommand decode_command;
extern const struct subcommand identify_command;
extern const struct subcommand test_decoder_command;

/*
 * Returns 0, or STATUS_ERROR after a message. *@command is then ready to run, or
 * NULL if the line asked for the help or the version, which has been printed.
 */
int parse_command_line(int argc, char **argv, const struct subcommand **command);

#endif
