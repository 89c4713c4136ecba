#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# v4l2-compliance, with streaming, has no failure and no warning.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

find_nodes

# A graph streams at 30 frames a second, where a machine that stalls for a frame must
# leave a gap. So a run whose only complaint is a gap or two is made once more.
graph_is_compliant()
{
	compliant -m "$1" -s && return
	[ "$(grep -cE 'warn:|fail:|FAIL' compliance.log)" = "$(grep -c 'got sequence' compliance.log)" ] &&
		grep -qE '^Grand Total.* Failed: 0, Warnings: [12]$' compliance.log &&
		echo "# a frame was late; running it again" >&3 && compliant -m "$1" -s
}

exec 3>&1

if media=$(node media); then
	ok "v4l2-compliance -m -s" graph_is_compliant "$media"
elif exporter=$(node video 1); then
	ok "v4l2-compliance -s, with another camera's DMABUFs" compliant -d "$video" -e "$exporter" -s
else
	ok "v4l2-compliance -s" compliant -d "$video" -s
fi

done_testing
