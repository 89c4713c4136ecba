#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# v4l2-compliance, with streaming, has no failure and no warning.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes

if media=$(node media); then
	ok "v4l2-compliance -m -s" compliant -m "$media" -s
elif exporter=$(node video 1); then
	ok "v4l2-compliance -s, with another camera's DMABUFs" compliant -d "$video" -e "$exporter" -s
else
	ok "v4l2-compliance -s" compliant -d "$video" -s
fi

done_testing
