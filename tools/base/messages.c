// SPDX-License-Identifier: GPL-2.0-only
/* Errors and warnings on standard error. */

#include <stdarg.h>
#include <stdio.h>

#include "base/messages.h"

#define WARNING	"vbayer: warning: "

static __printf(2, 0) void complain(const char *prefix, const char *format, va_list args)
{
	/* Keeps the two streams in order when they go to one log. */
	fflush(stdout);
	fputs(prefix, stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

int fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain("vbayer: ", format, args);
	va_end(args);
	return STATUS_ERROR;
}

void warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	complain(WARNING, format, args);
	va_end(args);
}
