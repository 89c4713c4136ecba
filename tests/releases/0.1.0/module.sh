#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The probe of the module, in a guest: its three modes, and the check of a device.

# shellcheck source=tests/lib/probe.sh
. "$(dirname "$0")/../../lib/probe.sh"

module_parameters
nodes media_controller=1
nodes multiplanar=1 bayer_order=RGGB max_width=640 max_height=480
nodes

statuses <<'END'
check -d /dev/video0 -s 64x32 -n 2 --io mmap
check -d /dev/video0 -s 64x32 -n 2 --io userptr
check -d /dev/video0 -s 64x32 -n 2 --io read
check --device /dev/video0 --all --tap -f pRCC -p noise -s 64x32
END
