#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# v4l2-compliance on the output node, with streaming, has no failure and no warning.

# shellcheck source=tests/lib/guest.sh
. "$(dirname "$0")/../lib/guest.sh"

need "the output node" "it needs scene_input=1" grep -x Y /sys/module/vbayer/parameters/scene_input

# output [CAMERA]
output()
{
	local name

	name=$(grep -lsx vbayer-scene "/sys/devices/platform/vbayer.${1:-0}"/video4linux/*/name) &&
		echo "/dev/$(basename "${name%/name}")"
}

if exporter=$(output 1); then
	ok "v4l2-compliance -s, with another camera's DMABUFs" compliant -d "$(output)" -s 10 -e "$exporter"
else
	ok "v4l2-compliance -s" compliant -d "$(output)" -s 10
fi

done_testing
