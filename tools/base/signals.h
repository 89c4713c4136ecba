/* SPDX-License-Identifier: GPL-2.0-only */
/* The signals that end a command, and a way to put them off. */
#ifndef TOOLS_BASE_SIGNALS_H
#define TOOLS_BASE_SIGNALS_H

#include <signal.h>

#include "base/types.h"

/* For each signal by which a user or a pipe ends a command. */
void handle_fatal_signals(sighandler_t handler);

/*
 * Between these two calls, a signal that would end the command only sets
 * caught_signal and interrupts what waits. release_signals() then lets it act.
 */
extern volatile sig_atomic_t caught_signal;
void catch_signals(void);
void release_signals(void);

#endif
