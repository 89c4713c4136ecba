#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The probe of the module, in a guest: a choice of formats, and the scene's node.

# shellcheck source=tests/lib/probe.sh
. "$(dirname "$0")/../../lib/probe.sh"

module_parameters
nodes
nodes media_controller=1
nodes media_controller=1 formats=SRGGB10P,Y10P
nodes formats=mono,cru
nodes scene_input=1 formats=pRCC

vbayer gen -f pRCC -s 64x32 -o bars
statuses <<'END'
feed bars -f pRCC -s 64x32
feed bars -f pRCC -s 64x32 -d /dev/video1
feed missing
END
