/* SPDX-License-Identifier: GPL-2.0-only */
/* Takes words and numbers off the front of an option's value. */
#ifndef TOOLS_CLI_SCANNING_H
#define TOOLS_CLI_SCANNING_H

#include "base/types.h"

#define BLANKS		" \t\r\n"

/* Moves *@text past @word, in any case, if that is what comes next. */
bool take_word(const char **text, const char *word);

/*
 * Likewise for a number and the blanks around it. It is decimal, or with
 * @allow_hex hexadecimal after 0x. One too large reads as 2^64 - 1.
 */
bool take_number(const char **text, bool allow_hex, u64 *value);

#endif
